using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>An edge turned so that the polygon's inside is on its left, with the number that the user knows it by.</summary>
internal readonly record struct DirectedEdge(Point2 A, Point2 B, int Number)
{
    public DirectedEdge Reversed => new(B, A, Number);

    /// <summary>The edge with this number, in a ring whose direction is 1 (counter-clockwise) or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DirectedEdge Of(ReadOnlySpan<Point2> ring, int direction, int number)
    {
        Point2 from = ring[number], to = ring[number + 1 == ring.Length ? 0 : number + 1];
        return direction > 0 ? new DirectedEdge(from, to, number) : new DirectedEdge(to, from, number);
    }

    /// <summary>The number one step from this one, in a ring of so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Step(int number, int step, int count)
    {
        number += step;
        return (uint)number < (uint)count ? number : number - (step * count);
    }

    /// <summary>The sign of <see cref="Predicates.CompareEdges"/>: −1 when this edge is met first.</summary>
    public int Order(in DirectedEdge other) => Math.Sign(Predicates.CompareEdges(A, B, other.A, other.B));
}
