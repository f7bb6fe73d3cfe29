using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>Part of a shortest path from one end of a leg, as its node nearest to the leg and its farthest.</summary>
internal readonly record struct Geodesic(int First, int Last);

/// <summary>Trees of shortest paths, in which each node knows the one before it. Paths share their common start.</summary>
internal sealed class Geodesics
{
    /// <summary>
    /// Which way the paths from a leg's start bend, for lines that leave its left side; and those from its end.
    /// </summary>
    public const int BendsLeft = 1, BendsRight = -1;

    private readonly Buffer<(Point2 Point, int Parent)> nodes = new();

    /// <summary>Lower it to drop the newest nodes.</summary>
    public int Count
    {
        get => nodes.Count;
        set => nodes.Count = value;
    }

    public Point2 this[int node] => nodes[node].Point;

    public int Parent(int node) => nodes[node].Parent;

    public int Add(Point2 point, int parent = -1)
    {
        nodes.Add((point, parent));
        return nodes.Count - 1;
    }

    /// <summary>The node at which the shortest path to a point leaves a path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Tangent(Geodesic path, Point2 point, int bend)
    {
        int node = path.Last;
        while (node != path.First && Predicates.Orient(this[Parent(node)], this[node], point) != bend)
            node = Parent(node);
        return node;
    }
}
