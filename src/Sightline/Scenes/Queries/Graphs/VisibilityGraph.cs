using Sightline.Geometry;
using Sightline.Scenes;

namespace Sightline;

/// <summary>One free wedge at a point: a node of a <see cref="VisibilityGraph"/>.</summary>
public readonly record struct GraphNode
{
    internal GraphNode(Point2 point, int source, double wedgeStart, double wedgeSweep)
    {
        Point = point;
        Source = source;
        WedgeStart = wedgeStart;
        WedgeSweep = wedgeSweep;
    }

    /// <summary>Where the node is.</summary>
    public Point2 Point { get; }

    /// <summary>The number of the given point, or of the vertex. Nodes that share one are different sides of it.</summary>
    public int Source { get; }

    /// <summary>The direction of the wall at which the wedge starts, in radians from +x towards +y; 0 in open space.</summary>
    public double WedgeStart { get; }

    /// <summary>The wedge's counter-clockwise angle: 2π in open space, and at a wall's free end.</summary>
    public double WedgeSweep { get; }
}

/// <summary>Which points of a scene see each other.</summary>
/// <remarks>
/// A point on a wall or a corner has one node for each free wedge between the walls that stop sight, so no chain of links
/// passes through a wall. Links are mutual except across one-way walls. It takes time in proportion to what is seen.
/// </remarks>
/// <example>
/// <code>
/// VisibilityGraph graph = VisibilityGraph.OfVertices(scene);
/// foreach (int other in graph.SeenFrom(0))
///     Console.WriteLine(graph.Nodes[other].Point);
/// </code>
/// </example>
public sealed class VisibilityGraph
{
    private readonly int[][] seen;

    private VisibilityGraph(GraphSites sites, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        Nodes = sites.Nodes.Span.ToArray();
        seen = new int[Nodes.Count][];
        GraphLinker linker = new(sites);
        for (int node = 0; node < seen.Length; node++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            seen[node] = linker.SeenFrom(node);
            LinkCount += seen[node].Length;
            if (node % 256 == 255)
                progress?.Report((double)node / seen.Length);
        }

        progress?.Report(1);
    }

    /// <summary>The nodes, in the order of their points. If no given point is on a wall, node i is point i.</summary>
    public IReadOnlyList<GraphNode> Nodes { get; }

    /// <summary>The number of links, counting each direction.</summary>
    public long LinkCount { get; }

    /// <summary>The graph of the ends and crossings of a scene's walls.</summary>
    /// <exception cref="ArgumentException">The door state belongs to another scene.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static VisibilityGraph OfVertices(
        Scene scene, DoorState? doors = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.NotNull(scene, nameof(scene)).Check(doors);
        return new VisibilityGraph(GraphSites.AtVertices(scene.Mesh, doors), progress, cancellationToken);
    }

    /// <summary>The graph of some points, such as waypoints or cover spots.</summary>
    /// <exception cref="ArgumentException">A point is not in free space, or the door state belongs to another scene.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static VisibilityGraph OfPoints(
        Scene scene, IEnumerable<Point2> points, DoorState? doors = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Require.NotNull(scene, nameof(scene)).Check(doors);
        Require.NotNull(points, nameof(points));
        return new VisibilityGraph(GraphSites.At(scene.Mesh, points, doors), progress, cancellationToken);
    }

    /// <summary>The other nodes that a node sees, in ascending order.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such node.</exception>
    public ReadOnlySpan<int> SeenFrom(int node) => (uint)node < (uint)seen.Length
        ? seen[node]
        : throw new ArgumentOutOfRangeException(nameof(node), $"There is no node {node}: the graph has {seen.Length}.");
}
