namespace Sightline.Cli.Commands;

/// <summary>A point of a graph: where it is in the plane, and in the file's coordinates.</summary>
internal sealed record GraphPoint(Point2 At, Point2 Typed, string? Id = null);

/// <summary>Two points, of which the first sees the second.</summary>
internal readonly record struct SightPair(GraphPoint From, GraphPoint To, bool IsMutual)
{
    public Segment2 Line => new(From.At, To.At);
}

/// <summary>A <see cref="VisibilityGraph"/> by points, where the library has a node for each free side of one.</summary>
internal sealed class SightPairs
{
    private readonly VisibilityGraph graph;
    private readonly CancellationToken cancellation;

    // For each node, its point, or −1 if it is left out. A point's nodes come together.
    private readonly int[] pointOf;

    private SightPairs(VisibilityGraph graph, int[] pointOf, List<GraphPoint> points, Job job) =>
        (this.graph, this.pointOf, Points, cancellation) = (graph, pointOf, points, job.Terminal.Cancellation);

    public IReadOnlyList<GraphPoint> Points { get; }

    public bool HasIds { get; private set; }

    /// <summary>The vertices within <c>--bounds</c>, on the sides that face the floor of <c>--inside</c>.</summary>
    public static SightPairs OfVertices(Job job)
    {
        Site site = job.Site;
        using ProgressBar progress = new(job.Terminal, "linking");
        VisibilityGraph graph = VisibilityGraph.OfVertices(site.Scene, site.Doors, progress, job.Terminal.Cancellation);
        List<GraphPoint> points = [];
        int[] pointOf = new int[graph.Nodes.Count];
        foreach ((int number, GraphNode node) in graph.Nodes.Index())
        {
            bool isKept = site.Bounds?.Contains(node.Point) != false && (site.Layout.Inside is null || FacesFloor(site, node));
            if (isKept && (points.Count == 0 || points[^1].At != node.Point))
                points.Add(new GraphPoint(node.Point, site.ToFile(node.Point)));
            pointOf[number] = isKept ? points.Count - 1 : -1;
        }

        return new SightPairs(graph, pointOf, points, job);
    }

    /// <summary>The points of <c>--points</c>. A row that is not in free space gets a warning, and no pairs.</summary>
    public static SightPairs OfPoints(Job job)
    {
        Site site = job.Site;
        List<GraphPoint> points = [];
        List<SettledPoint> settled = [];
        using PointReader reader = job.Inputs.OpenPoints(Flag.Points, site);
        foreach (PointRow row in reader.ReadAll())
        {
            if ((row.Problem ?? Add(row)) is { } problem)
                job.Terminal.Warn($"{job.Inputs.NameOf(Flag.Points)}, line {row.Line}: {problem}");
        }

        MapSite here = site.Layout.Through([.. settled]);
        using ProgressBar progress = new(job.Terminal, "linking");
        VisibilityGraph graph = VisibilityGraph.OfPoints(
            here.Scene, points.Select(point => point.At), here.Doors, progress, job.Terminal.Cancellation);
        return new SightPairs(graph, [.. graph.Nodes.Select(node => node.Source)], points, job) { HasIds = reader.HasIds };

        string? Add(PointRow row)
        {
            try
            {
                SettledPoint point = site.Stand(site.ToPlane(row.First));
                if (!site.Scene.IsFree(point.Point))
                    return $"The point {row.First} is inside a solid or off the floor.";
                if (site.Bounds?.Contains(point.Point) == false)
                    return $"The point {row.First} is outside --bounds.";
                settled.Add(point);
                points.Add(new GraphPoint(point.Point, row.First, row.Id));
                return null;
            }
            catch (ArgumentException error)
            {
                return site.Explain(error);
            }
        }
    }

    /// <summary>Each pair once, in the order of the points. One that is not mutual starts at the point that sees.</summary>
    public IEnumerable<SightPair> Pairs()
    {
        ILookup<int, int> nodesOf = Enumerable.Range(0, pointOf.Length).ToLookup(node => pointOf[node]);
        int[][] nodes = [.. Enumerable.Range(0, Points.Count).Select(point => nodesOf[point].ToArray())];
        for (int point = 0; point < Points.Count; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int other in SeenFrom(nodes[point]))
            {
                bool isMutual = Sees(nodes[other], nodes[point]);
                if (other > point || (other < point && !isMutual))
                    yield return new SightPair(Points[point], Points[other], isMutual);
            }
        }
    }

    // The floor is asked a hair into the node's wedge, since the vertex itself may be on a wall between two rooms.
    private static bool FacesFloor(Site site, GraphNode node)
    {
        (Point2 min, Point2 max) = site.Map.Bounds;
        double hair = (1e-9 * min.DistanceTo(max)) + (1e-14 * node.Point.DistanceTo(default));
        (double sin, double cos) = Math.SinCos(node.WedgeStart + (node.WedgeSweep / 2));
        return site.Layout.Floor.Contains(new Point2(node.Point.X + (hair * cos), node.Point.Y + (hair * sin)));
    }

    private IEnumerable<int> SeenFrom(int[] nodes) => nodes.SelectMany(node => graph.SeenFrom(node).ToArray())
        .Select(node => pointOf[node]).Where(point => point >= 0).Distinct().Order();

    private bool Sees(int[] from, int[] to)
    {
        foreach (int node in from)
        {
            foreach (int other in to)
            {
                if (graph.SeenFrom(node).BinarySearch(other) >= 0)
                    return true;
            }
        }

        return false;
    }
}
