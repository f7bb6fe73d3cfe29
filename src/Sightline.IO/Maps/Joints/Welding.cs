using Sightline.Geometry;

namespace Sightline.IO.Maps;

/// <summary>A line or a ring to be welded. Those with the same owner are parts of one polygon.</summary>
internal record struct WeldedRun(Point2[] Points, bool IsClosed, int Owner);

/// <summary>Makes lines that all but meet share a vertex, so that no later rounding or projection can part them.</summary>
/// <remarks>
/// Vertices within reach of each other become one, the earliest. A vertex within reach of an edge becomes a vertex of that
/// edge too. Edges are paired in short batches, since a search for each vertex would take longer than reading a town.
/// </remarks>
/// <param name="runs">Those that change are given new points.</param>
internal sealed class Welding(List<WeldedRun> runs)
{
    /// <summary>The reach of a rounding, as a share of the coordinates: that of numbers written with 15 digits.</summary>
    public const double RoundingShare = 1e-14;

    private const int BatchEdges = 8;

    // Where long edges all overlap the search is quadratic, so it may test only this many pairs of a vertex and a batch.
    private const long BaseEffort = 20_000_000, EffortABatch = 2_000;

    private readonly List<VertexContact> contacts = [];
    private readonly Dictionary<Point2, Point2> moves = [];

    /// <summary>The reach, as a share of an edge's coordinates.</summary>
    public double Share { get; init; } = RoundingShare;

    /// <summary>A wider reach. With one, a run is not welded to those of its own owner.</summary>
    public double Width { get; init; }

    /// <summary>Whether a vertex that is exactly on an edge must be added to it all the same, because the edge will bend.</summary>
    public bool WillBend { get; init; }

    /// <summary>Returns how many vertices were joined to something, or null if the lines are too crowded to tell.</summary>
    public int? Run(CancellationToken cancellation)
    {
        if (!FindContacts(cancellation))
            return null;
        if (!WillBend && contacts.TrueForAll(contact => contact.Distance == 0))
            return 0;

        MergeVertices();
        HashSet<Point2> joined = [.. moves.Keys];
        ILookup<int, VertexContact> byRun = contacts.ToLookup(contact => contact.Run);
        for (int run = 0; run < runs.Count; run++)
        {
            if (byRun.Contains(run) || (moves.Count > 0 && Array.Exists(runs[run].Points, moves.ContainsKey)))
                runs[run] = runs[run] with { Points = Rebuild(runs[run], byRun[run].ToLookup(contact => contact.Edge), joined) };
        }

        return joined.Count;
    }

    private static Segment2 EdgeOf(Point2[] points, int edge) => new(points[edge], points[edge + 1 < points.Length ? edge + 1 : 0]);

    private static int EdgeCount(WeldedRun run) => run.IsClosed ? run.Points.Length : run.Points.Length - 1;

    private bool FindContacts(CancellationToken cancellation)
    {
        List<EdgeBatch> batches = new(runs.Count);
        for (int run = 0; run < runs.Count; run++)
        {
            Point2[] points = runs[run].Points;
            for (int first = 0; first < points.Length; first += BatchEdges)
            {
                int end = Math.Min(first + BatchEdges, points.Length);
                Box2 box = Box2.Around(points.AsSpan(first..Math.Min(end + 1, points.Length)));
                box = end == points.Length && runs[run].IsClosed && first > 0 ? box.Including(points[0]) : box;
                double reach = Math.Max(Width, Share * box.Magnitude());
                batches.Add(new EdgeBatch(run, first, end, reach, new Box2(
                    new Point2(box.Min.X - reach, box.Min.Y - reach), new Point2(box.Max.X + reach, box.Max.Y + reach))));
            }
        }

        var tree = SegmentTree.Of([.. batches.ConvertAll(batch => new Segment2(batch.Box.Min, batch.Box.Max))]);
        List<int> near = [];
        long effort = BaseEffort;
        foreach (EdgeBatch batch in batches)
        {
            cancellation.ThrowIfCancellationRequested();
            tree.FindNear(batch.Box, 0, near);
            effort += EffortABatch - (BatchEdges * near.Count);
            if (effort < 0 || contacts.Count > Limits.Vertices)
                return false;
            foreach (int other in near)
            {
                if (Width == 0 || runs[batches[other].Run].Owner != runs[batch.Run].Owner)
                    FindContacts(batch, batches[other]);
            }
        }

        return true;
    }

    private void FindContacts(in EdgeBatch vertices, in EdgeBatch edges)
    {
        Point2[] points = runs[edges.Run].Points;
        int end = Math.Min(edges.End, EdgeCount(runs[edges.Run]));
        foreach (Point2 vertex in runs[vertices.Run].Points.AsSpan(vertices.First..vertices.End))
        {
            if (!edges.Box.Contains(vertex))
                continue;
            for (int edge = edges.First; edge < end; edge++)
            {
                // A rough distance from the edge's line, with room for its own error, rules out nearly all.
                (Point2 a, Point2 b) = EdgeOf(points, edge);
                double x = b.X - a.X, y = b.Y - a.Y, left = x * (vertex.Y - a.Y), right = y * (vertex.X - a.X);
                if (Math.Abs(left - right) > (edges.Reach * (Math.Abs(x) + Math.Abs(y))) + (RoundingShare * Math.Abs(left)) ||
                    vertex == a || vertex == b || a == b)
                {
                    continue;
                }

                var line = new Segment2(a, b);
                double distance = line.DistanceTo(vertex), reach = Math.Max(Width, Share * line.Box().Magnitude());
                if (distance <= reach)
                    contacts.Add(new VertexContact(vertex, vertices.Run, edges.Run, edge, distance, reach));
            }
        }
    }

    // Nearest pairs first. Groups join only while their own places are near, so a finely cut curve does not creep into a point.
    private void MergeVertices()
    {
        var pairs = from contact in contacts
                    let edge = EdgeOf(runs[contact.Run].Points, contact.Edge)
                    from end in new[] { edge.Start, edge.End }
                    where end.DistanceTo(contact.Vertex) <= contact.Reach
                    orderby end.DistanceTo(contact.Vertex)
                    select contact.Run <= contact.VertexRun ? (end, contact.Vertex, contact.Reach) : (contact.Vertex, end, contact.Reach);
        foreach ((Point2 earlier, Point2 later, double reach) in pairs)
        {
            (Point2 kept, Point2 moved) = (PlaceOf(earlier), PlaceOf(later));
            if (kept != moved && kept.DistanceTo(moved) <= 1.5 * reach)
                moves[moved] = kept;
        }
    }

    private Point2 PlaceOf(Point2 vertex)
    {
        while (moves.TryGetValue(vertex, out Point2 next))
            vertex = next;
        return vertex;
    }

    private Point2[] Rebuild(WeldedRun run, ILookup<int, VertexContact> byEdge, HashSet<Point2> joined)
    {
        List<Point2> points = [];
        for (int i = 0; i < run.Points.Length; i++)
        {
            points.Add(PlaceOf(run.Points[i]));
            if (!byEdge.Contains(i))
                continue;

            Segment2 drawn = EdgeOf(run.Points, i), edge = new(PlaceOf(drawn.Start), PlaceOf(drawn.End));
            Point2[] added = [.. byEdge[i].Select(contact => PlaceOf(contact.Vertex)).Distinct()
                .Where(vertex => vertex != edge.End && edge.ShareOf(vertex) is > 0 and < 1).OrderBy(vertex => edge.ShareOf(vertex))];
            Point2[] off = Array.FindAll(added, vertex => Predicates.Orient(edge.Start, edge.End, vertex) != 0);
            joined.UnionWith(off);
            if (WillBend || off.Length > 0)
                points.AddRange(added);
        }

        return [.. points];
    }

    /// <summary>Some vertices of a run, and the edges that start at them.</summary>
    private readonly record struct EdgeBatch(int Run, int First, int End, double Reach, Box2 Box);

    /// <summary>A vertex that is within reach of an edge, and is neither of its ends.</summary>
    private readonly record struct VertexContact(Point2 Vertex, int VertexRun, int Run, int Edge, double Distance, double Reach);
}
