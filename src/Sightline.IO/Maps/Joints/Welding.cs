using Sightline.Geometry;

namespace Sightline.IO.Maps;

/// <summary>A line or a ring to be welded. Those with the same owner are parts of one polygon.</summary>
internal record struct WeldedRun(Point2[] Points, bool IsClosed, int Owner)
{
    public readonly int EdgeCount => IsClosed ? Points.Length : Points.Length - 1;

    public readonly Segment2 Edge(int edge) => new(Points[edge], Points[edge + 1 < Points.Length ? edge + 1 : 0]);
}

/// <summary>Makes lines that all but meet share a vertex, so that no later rounding or projection can part them.</summary>
/// <remarks>
/// Vertices within reach of each other become one, the earliest. A vertex within reach of an edge becomes a vertex of that
/// edge too.
/// </remarks>
/// <param name="runs">Those that change are given new points.</param>
internal sealed class Welding(List<WeldedRun> runs)
{
    /// <summary>The reach of a rounding, as a share of the coordinates: that of numbers written with 15 digits.</summary>
    public const double RoundingShare = 1e-14;

    private readonly List<VertexContact> contacts = [];
    private readonly Dictionary<Point2, Point2> moves = [];

    /// <summary>The reach, as a share of an edge's coordinates.</summary>
    public double Share { get; init; } = RoundingShare;

    /// <summary>A wider reach. With one, a run is not welded to those of its own owner.</summary>
    public double Width { get; init; }

    /// <summary>
    /// Whether a vertex that is exactly on an edge must be added to it all the same, because the edge will bend.
    /// </summary>
    public bool WillBend { get; init; }

    /// <summary>Returns how many vertices were joined to something, or null if the lines are too crowded to tell.</summary>
    public int? Run(CancellationToken cancellation)
    {
        if (!new ContactSearch(runs, Share, Width, contacts).Run(cancellation))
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

    // Nearest pairs first. Groups join only while their own places are near, so a finely cut curve does not creep into a point.
    private void MergeVertices()
    {
        var pairs = from contact in contacts
                    let edge = runs[contact.Run].Edge(contact.Edge)
                    from end in new[] { edge.Start, edge.End }
                    where end.DistanceTo(contact.Vertex) <= contact.Reach
                    orderby end.DistanceTo(contact.Vertex)
                    select contact.Run <= contact.VertexRun
                        ? (end, contact.Vertex, contact.Reach)
                        : (contact.Vertex, end, contact.Reach);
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

            Segment2 drawn = run.Edge(i), edge = new(PlaceOf(drawn.Start), PlaceOf(drawn.End));
            Point2[] added = [.. byEdge[i].Select(contact => PlaceOf(contact.Vertex)).Distinct()
                .Where(vertex => vertex != edge.End && edge.ShareOf(vertex) is > 0 and < 1)
                .OrderBy(vertex => edge.ShareOf(vertex))];
            Point2[] off = Array.FindAll(added, vertex => Predicates.Orient(edge.Start, edge.End, vertex) != 0);
            joined.UnionWith(off);
            if (WillBend || off.Length > 0)
                points.AddRange(added);
        }

        return [.. points];
    }
}
