using Sightline.Mesh;
using Sightline.Scenes;

namespace Sightline.Analysis;

/// <summary>Where a walk starts, and the corners that it can meet first.</summary>
internal readonly record struct WalkStart(Point2 Point, int[] Corners);

/// <summary>The straight pieces of which taut walks are made: the tangents between corners, and from cells to corners.</summary>
/// <remarks>
/// Of all walks that pass the same walls on the same sides, the taut one is the shortest, and also turns least.
/// </remarks>
internal sealed class CornerGraph
{
    // Here, and then in a network of turns, with room for lists to grow.
    private const int BytesPerCellTangent = 40, BytesPerCornerTangent = 700;

    // This many corners, evenly spread, tell how much memory all will need.
    private const int Sample = 64;

    private readonly Point2[] points;

    // For each node of the sites: its corner, or −1.
    private readonly int[] cornerOf;

    public CornerGraph(Scene scene, DoorState? doors, Point2[] cells, Workers workers)
    {
        (Scene, Doors, Cells) = (new Scene(scene.Mesh.OnFoot()), doors?.Snapshot(), cells);
        points = [.. cells, .. WallVertices(Scene)];
        GraphSites sites = GraphSites.At(Scene.Mesh, points, Doors);
        cornerOf = [.. Enumerable.Repeat(-1, sites.Nodes.Count)];
        int[] nodes = [.. Enumerable.Range(0, cornerOf.Length).Where(node => CornerAt(sites, node) is { IsReflex: true })];
        Corners = Array.ConvertAll(nodes, node => CornerAt(sites, node)!.Value);
        for (int corner = 0; corner < nodes.Length; corner++)
            cornerOf[nodes[corner]] = corner;

        Neighbours = new int[nodes.Length][];
        int[][] cellsOf = new int[nodes.Length][];
        int stride = Math.Max(1, nodes.Length / Sample), sampled = (nodes.Length + stride - 1) / stride;
        workers.Run(sampled, 0.05, () => Linker(stride));
        CheckFits(stride * Enumerable.Range(0, sampled).Sum(i =>
            ((double)BytesPerCellTangent * cellsOf[i * stride].Length)
            + ((double)BytesPerCornerTangent * Neighbours[i * stride].Length)));
        workers.Run(nodes.Length, 1, () => Linker(1));
        CornersOfCell = Transpose(cellsOf, cells.Length);

        Action<int> Linker(int every)
        {
            GraphLinker linker = new(sites);
            return job =>
            {
                int corner = job * every;
                if (cellsOf[corner] is not null)
                    return;

                WalkCorner here = Corners[corner];
                int[] seen = Array.FindAll(linker.SeenFrom(nodes[corner]), node => here.IsTangent(sites.Nodes[node].Point));
                (cellsOf[corner], Neighbours[corner]) = (CellsAmong(seen, sites), CornersAmong(seen, here.Point));
            };
        }
    }

    /// <summary>A scene in which sight stops just where walking does.</summary>
    public Scene Scene { get; }

    public DoorState? Doors { get; }

    public Point2[] Cells { get; }

    public WalkCorner[] Corners { get; }

    /// <summary>For each corner, those with which it shares a tangent.</summary>
    public int[][] Neighbours { get; }

    /// <summary>For each cell, the corners to which it has a tangent.</summary>
    public int[][] CornersOfCell { get; }

    /// <summary>One start for each free wedge at each point, and the cells that each can walk straight to.</summary>
    public WalkStart[] StartsAt(Point2[] origins, out int[][] straightTo)
    {
        // The nodes of the cells and the corners keep their numbers.
        GraphSites sites = GraphSites.At(Scene.Mesh, [.. points, .. origins], Doors);
        GraphLinker linker = new(sites);
        var starts = new WalkStart[sites.Nodes.Count - cornerOf.Length];
        straightTo = new int[starts.Length][];
        for (int start = 0, node = cornerOf.Length; start < starts.Length; start++, node++)
        {
            int[] seen = Array.FindAll(linker.SeenFrom(node), other => other < cornerOf.Length);
            starts[start] = new WalkStart(sites.Nodes[node].Point, CornersAmong(seen, sites.Nodes[node].Point));
            straightTo[start] = CellsAmong(seen, sites);
        }

        return starts;
    }

    private static IEnumerable<Point2> WallVertices(Scene scene)
    {
        Triangulation mesh = scene.Mesh.Triangles;
        return Enumerable.Range(0, mesh.EdgeCount).Where(edge => mesh.Edges[edge].Tag >= 0 && scene.Mesh.IsFree(edge))
            .SelectMany(edge => new[] { mesh.Start(edge), mesh.End(edge) }).Distinct();
    }

    private static int[][] Transpose(int[][] lists, int count)
    {
        int[] sizes = new int[count];
        foreach (int[] list in lists)
            Array.ForEach(list, item => sizes[item]++);
        int[][] transposed = Array.ConvertAll(sizes, size => new int[size]);
        for (int index = 0; index < lists.Length; index++)
        {
            foreach (int item in lists[index])
                transposed[item][--sizes[item]] = index;
        }

        return transposed;
    }

    private WalkCorner? CornerAt(GraphSites sites, int node)
    {
        (Place place, int rim, int count) = sites.Wedges[node];
        if (sites.Nodes[node].Source < Cells.Length || !sites.StartsWedge(place, rim))
            return null;

        Triangulation mesh = Scene.Mesh.Triangles;
        Point2 first = mesh.Start(rim);
        for (; count > 0; count--)
            rim = place.NextRim(mesh, rim);
        return new WalkCorner(sites.Nodes[node].Point, first, mesh.Start(rim));
    }

    private int[] CellsAmong(int[] nodes, GraphSites sites) =>
        Array.FindAll(Array.ConvertAll(nodes, node => sites.Nodes[node].Source), source => source < Cells.Length);

    private int[] CornersAmong(int[] nodes, Point2 from) => Array.FindAll(
        Array.ConvertAll(nodes, node => cornerOf[node]),
        corner => corner >= 0 && Corners[corner].Point != from && Corners[corner].IsTangent(from));

    private void CheckFits(double bytes)
    {
        if (bytes > GraphAnalysis.SpareBytes(Cells.Length))
        {
            throw new ArgumentException(FormattableString.Invariant(
                $"Walks between {Cells.Length:N0} cells round {Corners.Length:N0} corners need {bytes / 1e6:N0} MB, ") +
                "which does not fit in memory. Use a coarser grid, or a smaller part of the map.");
        }
    }
}
