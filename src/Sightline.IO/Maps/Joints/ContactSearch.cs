using System.Numerics;
using System.Runtime.Intrinsics;

namespace Sightline.IO.Maps;

/// <summary>A vertex that is within reach of an edge, and is neither of its ends.</summary>
internal readonly record struct VertexContact(Point2 Vertex, int VertexRun, int Run, int Edge, double Distance, double Reach);

/// <summary>Finds the vertices that are within reach of edges.</summary>
/// <remarks>
/// A search for each vertex would take longer than reading a town. So edges are paired in short batches, and a vertex is tried
/// against four of them at once.
/// </remarks>
/// <param name="runs">The lines and rings.</param>
/// <param name="share">The reach, as a share of an edge's coordinates.</param>
/// <param name="width">A wider reach. With one, a run has no contact with those of its own owner.</param>
/// <param name="contacts">Receives what is found.</param>
internal sealed class ContactSearch(List<WeldedRun> runs, double share, double width, List<VertexContact> contacts)
{
    private const int BatchEdges = 8, Lanes = 4;

    // Where long edges all overlap the search is quadratic, so it may try only this many pairs of batches.
    private const long BasePairs = 1_250_000, PairsABatch = 125;

    /// <summary>Returns false if the lines are too crowded to be searched.</summary>
    public bool Run(CancellationToken cancellation)
    {
        int count = 0;
        foreach (WeldedRun run in runs)
            count += (run.Points.Length + BatchEdges - 1) / BatchEdges;

        // Each box is held as its diagonal.
        (var batches, var boxes) = (new EdgeBatch[count], new Segment2[count]);
        for (int run = 0, next = 0; run < runs.Count; run++)
        {
            for (int first = 0; first < runs[run].Points.Length; first += BatchEdges, next++)
                (batches[next], boxes[next]) = BatchAt(run, first);
        }

        long pairs = BasePairs;
        return SegmentTree.Of(boxes).VisitPairs((one, other) =>
        {
            cancellation.ThrowIfCancellationRequested();
            if (width == 0 || runs[batches[one].Run].Owner != runs[batches[other].Run].Owner)
            {
                Try(batches[one], batches[other], boxes[other]);
                if (one != other)
                    Try(batches[other], batches[one], boxes[one]);
            }

            pairs += one == other ? PairsABatch : -1;
            return pairs >= 0 && contacts.Count <= Limits.Vertices;
        });
    }

    // A bit for each lane that is zero in both.
    private static uint AreZero(Vector256<double> x, Vector256<double> y) =>
        Vector256.Equals(x | y, Vector256<double>.Zero).ExtractMostSignificantBits();

    private (EdgeBatch Batch, Segment2 Box) BatchAt(int run, int first)
    {
        Point2[] points = runs[run].Points;
        int end = Math.Min(first + BatchEdges, points.Length);
        Box2 box = Box2.Around(points.AsSpan(first..Math.Min(end + 1, points.Length)));
        (Point2 min, Point2 max) = end == points.Length && runs[run].IsClosed && first > 0 ? box.Including(points[0]) : box;
        double reach = Math.Max(width, share * new Box2(min, max).Magnitude());
        return (new EdgeBatch(run, first, end, reach),
            new Segment2(new(min.X - reach, min.Y - reach), new(max.X + reach, max.Y + reach)));
    }

    private void Try(in EdgeBatch vertices, in EdgeBatch edges, in Segment2 box)
    {
        ReadOnlySpan<Point2> points = runs[vertices.Run].Points.AsSpan(vertices.First..vertices.End);
        uint inBox = 0;
        for (int i = 0; i < points.Length; i++)
        {
            (double x, double y) = points[i];
            inBox |= ((x >= box.Start.X) & (x <= box.End.X) & (y >= box.Start.Y) & (y <= box.End.Y) ? 1u : 0) << i;
        }

        WeldedRun run = runs[edges.Run];
        Point2[] corners = run.Points;
        int end = inBox == 0 ? 0 : Math.Min(edges.End, run.EdgeCount);
        for (int first = edges.First; first < end; first += Lanes)
        {
            (Point2 p, Point2 q, Point2 r, Point2 s, Point2 t) =
                (At(first), At(first + 1), At(first + 2), At(first + 3), At(first + 4));
            Vector256<double> ax = Vector256.Create(p.X, q.X, r.X, s.X), ay = Vector256.Create(p.Y, q.Y, r.Y, s.Y);
            Vector256<double> dx = Vector256.Create(q.X, r.X, s.X, t.X) - ax, dy = Vector256.Create(q.Y, r.Y, s.Y, t.Y) - ay;
            Vector256<double> room = (Vector256.Abs(dx) + Vector256.Abs(dy)) * edges.Reach;
            uint lanes = ((1u << Math.Min(Lanes, end - first)) - 1) & ~AreZero(dx, dy);
            for (uint rest = inBox; rest != 0; rest &= rest - 1)
            {
                // A rough distance from the edge's line, with room for its own error, rules out nearly all.
                Point2 vertex = points[BitOperations.TrailingZeroCount(rest)];
                Vector256<double> x = Vector256.Create(vertex.X) - ax, y = Vector256.Create(vertex.Y) - ay, left = dx * y;
                Vector256<double> height = Vector256.Abs(left - (dy * x));
                Vector256<double> most = room + (Vector256.Abs(left) * Welding.RoundingShare);
                uint atStart = AreZero(x, y), atEnd = (atStart >> 1) | ((vertex == t ? 1u : 0) << (Lanes - 1));
                uint near = lanes & Vector256.LessThanOrEqual(height, most).ExtractMostSignificantBits() & ~(atStart | atEnd);
                for (; near != 0; near &= near - 1)
                    Measure(vertex, vertices.Run, edges, first + BitOperations.TrailingZeroCount(near));
            }
        }

        Point2 At(int i) => corners[i < corners.Length ? i : 0];
    }

    private void Measure(Point2 vertex, int vertexRun, in EdgeBatch edges, int edge)
    {
        Segment2 line = runs[edges.Run].Edge(edge);
        (Point2 min, Point2 max) = line.Box();
        if (Math.Max(Math.Max(min.X - vertex.X, vertex.X - max.X), Math.Max(min.Y - vertex.Y, vertex.Y - max.Y)) > edges.Reach)
            return;

        double distance = line.DistanceTo(vertex), reach = Math.Max(width, share * line.Box().Magnitude());
        if (distance <= reach)
            contacts.Add(new VertexContact(vertex, vertexRun, edges.Run, edge, distance, reach));
    }

    /// <summary>Some vertices of a run, and the edges that start at them.</summary>
    private readonly record struct EdgeBatch(int Run, int First, int End, double Reach);
}
