using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;

namespace Sightline.Scenes;

/// <summary>A visibility graph's nodes as they lie in the mesh: each node's triangles, and each triangle's nodes.</summary>
internal sealed class GraphSites(SceneMesh scene, DoorState? doors)
{
    private readonly Triangulation mesh = scene.Triangles;

    // One more than the index of each triangle's latest resident; 0 for none.
    private readonly int[] latestIn = new int[scene.Triangles.TriangleCount];

    public SceneMesh Scene => scene;

    public DoorState? Doors => doors;

    public Buffer<GraphNode> Nodes { get; } = new();

    /// <summary>For each node, its place, and the run of that place's rim that its wedge covers.</summary>
    public Buffer<(Place Place, int FirstRim, int RimCount)> Wedges { get; } = new();

    /// <summary>A node in a triangle, and the index of the one before it there or −1.</summary>
    public Buffer<(Point2 Point, int Node, int Previous)> Residents { get; } = new();

    public static GraphSites AtVertices(SceneMesh scene, DoorState? doors)
    {
        GraphSites sites = new(scene, doors);
        Triangulation mesh = scene.Triangles;
        bool[] isOnWall = new bool[mesh.VertexCount];
        foreach (HalfEdge edge in mesh.Edges.AsSpan(0, mesh.EdgeCount))
            isOnWall[edge.Origin] |= edge.Tag >= 0;

        // Sorted, so that the numbering does not depend on how the mesh was built.
        IEnumerable<int> vertices = Enumerable.Range(0, mesh.VertexCount).Where(vertex => isOnWall[vertex])
            .OrderBy(vertex => mesh.Points[vertex].X).ThenBy(vertex => mesh.Points[vertex].Y);
        foreach (int vertex in vertices)
        {
            int source = sites.Nodes.Count == 0 ? 0 : sites.Nodes.Last.Source + 1;
            sites.Add(mesh.Points[vertex], new Place(PlaceKind.OnVertex, mesh.Outgoing[vertex]), source);
        }

        return sites;
    }

    public static GraphSites At(SceneMesh scene, IEnumerable<Point2> points, DoorState? doors)
    {
        GraphSites sites = new(scene, doors);
        int source = 0;
        foreach (Point2 point in points)
        {
            if (!point.IsLegal || !scene.TryLocate(point, out Place place))
                place = scene.Locate(point, $"Point {source} at");
            sites.Add(point, place, source++);
        }

        return sites;
    }

    /// <summary>The index of the last resident of a half-edge's triangle, or −1.</summary>
    public int LastResident(int edge) => latestIn[Triangulation.TriangleOf(edge)] - 1;

    /// <summary>Whether a wall runs from a place to the start of one of its rim edges.</summary>
    public bool StartsWedge(Place place, int rim) => place.SpokeTo(mesh, rim) is >= 0 and int spoke && IsWall(spoke);

    /// <summary>Whether an edge stops sight from either side.</summary>
    public bool IsWall(int edge) => scene.EdgeOnWall(edge, doors) != SceneMesh.NoWall;

    private void Add(Point2 point, Place place, int source)
    {
        int first = place.FirstRim;
        while (!StartsWedge(place, first) && (first = place.NextRim(mesh, first)) != place.FirstRim)
        {
        }

        int rim = first;
        do
        {
            int start = rim, count = 0;
            do
                count++;
            while ((rim = place.NextRim(mesh, rim)) != first && !StartsWedge(place, rim));
            if (scene.IsFree(start))
            {
                AddNode(
                    Describe(point, source, StartsWedge(place, start), mesh.Start(start), mesh.Start(rim)), place, start, count);
            }
        }
        while (rim != first);
    }

    private static GraphNode Describe(Point2 point, int source, bool hasWalls, Point2 from, Point2 to)
    {
        double x = from.X - point.X, y = from.Y - point.Y;
        double sweep = Math.Atan2(Determinant.Value(point, from, point, to), (x * (to.X - point.X)) + (y * (to.Y - point.Y)));
        return new GraphNode(point, source, hasWalls ? Math.Atan2(y, x) : 0, sweep > 0 ? sweep : sweep + (2 * Math.PI));
    }

    private void AddNode(GraphNode node, Place place, int rim, int count)
    {
        Wedges.Add((place, rim, count));
        for (; count > 0; count--, rim = place.NextRim(mesh, rim))
        {
            Residents.Add((node.Point, Nodes.Count, LastResident(rim)));
            latestIn[Triangulation.TriangleOf(rim)] = Residents.Count;
        }

        Nodes.Add(node);
    }
}
