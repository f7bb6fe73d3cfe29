using Sightline.Geometry;

namespace Sightline.Mesh;

/// <summary>Turns segments into mesh edges. Where two cross, both are led through one rounded point.</summary>
internal sealed class SegmentInserter(ConstrainedMesh target, Delaunay delaunay)
{
    /// <summary>n walls can cross n²/2 times. This many crossings take about a gigabyte.</summary>
    public const int MaxCrossings = 4_000_000;

    private readonly Triangulation mesh = target.Triangles;
    private readonly Cavity cavity = new(target.Triangles, delaunay);
    private readonly CrossingRounder rounder = new(target);
    private readonly SegmentTracer tracer = new(target.Triangles);
    private readonly Buffer<Piece> missing = new();
    private readonly Buffer<Piece> crossing = new();
    private bool hasCounted;

    /// <summary>Returns whether any segments were bent.</summary>
    public bool InsertAll(Func<int, int> kindOf, CancellationToken cancellation)
    {
        for (int i = 0; i < target.Segments.Length; i++)
        {
            (int from, int to) = target.Segments[i];
            if (from != to && !TagIfEdge(from, to, i) && !TagIfEdge(to, from, i))
                missing.Add(new Piece(from, to, i));
        }

        int wholeSegments = missing.Count;
        bool anyBent = Bundles.Merge(target, tracer, missing, kindOf);

        // What is left of a segment that a bundle has bent may have swept over vertices.
        for (int i = 0; anyBent && i < wholeSegments; i++)
        {
            (int from, int to, int tag) = missing[i];
            if (new Link(from, to) != target.Segments[tag])
            {
                Queue(from, to, tag);
                missing[i] = new Piece(from, from, tag);
            }
        }

        if (OftenCross(missing.Span))
            CountAhead();

        // Random rounds, each twice the last, bound the expected work of cutting through the same triangles again and
        // again. Within a round the input's own order keeps that work in the cache.
        for (long low = 0, high = (1L << 32) / (missing.Count + 1); low < 1L << 32; low = high, high *= 2)
        {
            for (int i = 0; i < missing.Count; i++)
            {
                if (InsertionOrder.Scramble(i) is var draw && (draw < low || draw >= high))
                    continue;
                cancellation.ThrowIfCancellationRequested();
                InsertUncrossedParts(missing[i]);
            }
        }

        return InsertCrossingParts(cancellation) || anyBent;
    }

    /// <summary>Adds some pieces to a finished mesh, and returns whether any were bent.</summary>
    public bool InsertFew(ReadOnlySpan<Piece> pieces)
    {
        hasCounted = true;
        foreach (Piece piece in pieces)
            InsertUncrossedParts(piece);
        return InsertCrossingParts(CancellationToken.None);
    }

    // Nothing bends until every segment has met the vertices that lie exactly on it, or a joint could open.
    private bool InsertCrossingParts(CancellationToken cancellation)
    {
        bool anyBent = crossing.Count > 0;
        int mostVertices = mesh.VertexCount + MaxCrossings;
        while (crossing.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            InsertOrSplit(crossing.Pop());
            CountAheadWhenDue();
            if (mesh.VertexCount > mostVertices)
                throw TooManyCrossings();
        }

        return anyBent;
    }

    private static ArgumentException TooManyCrossings() =>
        Require.Refuse($"The walls cross more than {MaxCrossings:N0} times, which is the limit.");

    // Whether one pair in fifty crosses, in a sample.
    private bool OftenCross(ReadOnlySpan<Piece> pieces)
    {
        int crossings = 0;
        for (int draw = 0; draw < 500 && draw < pieces.Length; draw += 2)
        {
            Piece one = pieces[(int)(InsertionOrder.Scramble(draw) % pieces.Length)];
            Piece other = pieces[(int)(InsertionOrder.Scramble(draw + 1) % pieces.Length)];
            crossings += CrossingCounter.Cross(SegmentOf(one), SegmentOf(other)) ? 1 : 0;
        }

        return crossings >= 5;
    }

    private Segment2 SegmentOf(Piece piece) => new(mesh.Points[piece.From], mesh.Points[piece.To]);

    // By now so much work has been done that counting adds little.
    private void CountAheadWhenDue()
    {
        if (!hasCounted && tracer.Steps > 50_000 + (16L * target.Segments.Length))
            CountAhead();
    }

    private void CountAhead()
    {
        hasCounted = true;
        if (CrossingCounter.Exceeds(missing.Count, i => SegmentOf(missing[i]), MaxCrossings))
            throw TooManyCrossings();
    }

    // Looks only so far round the vertex, since thousands of walls may meet there.
    private bool TagIfEdge(int from, int to, int tag)
    {
        HalfEdge[] edges = mesh.Edges;
        int first = mesh.Outgoing[from], edge = first;
        for (int turns = 0; turns < 16; turns++)
        {
            int twin = edges[edge].Twin;
            if (edges[twin].Origin == to)
            {
                Tag(edge, tag);
                return true;
            }

            edge = Triangulation.Next(twin);
            if (edge == first)
                break;
        }

        return false;
    }

    private void Tag(int edge, int tag) => mesh.SetTag(edge, target.Lists.Join(tag, mesh.Edges[edge].Tag));

    private void InsertUncrossedParts(Piece piece)
    {
        while (piece.From != piece.To)
        {
            int edge = tracer.Leave(ref piece), reached = tracer.Trace(piece, edge, false, out int obstacle);
            if (obstacle >= 0)
                crossing.Add(piece with { To = reached });
            else
                Commit(edge, piece.Tag);
            piece = piece with { From = reached };
            CountAheadWhenDue();
        }
    }

    private void InsertOrSplit(Piece piece)
    {
        int edge = tracer.Leave(ref piece), reached = tracer.Trace(piece, edge, true, out int obstacle);
        if (rounder.SweptVertex(piece, tracer.Crossed) is >= 0 and int swept)
        {
            Queue(swept, piece.To, piece.Tag);
            Queue(swept, piece.From, piece.Tag);
        }
        else if (obstacle >= 0)
        {
            Split(piece, obstacle);
        }
        else
        {
            Commit(edge, piece.Tag);
            Queue(reached, piece.To, piece.Tag);
        }
    }

    private void Commit(int edge, int tag)
    {
        if (tracer.Crossed.IsEmpty)
            Tag(edge, tag);
        else
            cavity.Open(tracer.Crossed, tag);
    }

    private void Split(Piece piece, int obstacle)
    {
        Piece other = new(mesh.Edges[obstacle].Origin, mesh.Edges[Triangulation.Next(obstacle)].Origin, mesh.Edges[obstacle].Tag);
        Point2 point = rounder.Meet(piece, other);
        mesh.SetTag(obstacle, HalfEdge.Untagged);
        delaunay.Suspect(obstacle);
        delaunay.Restore();

        int vertex = delaunay.Insert(point, obstacle);
        Queue(vertex, piece.To, piece.Tag);
        Queue(vertex, piece.From, piece.Tag);
        Queue(vertex, other.To, other.Tag);
        Queue(vertex, other.From, other.Tag);
    }

    private void Queue(int from, int to, int tag)
    {
        if (from != to)
            crossing.Add(new Piece(from, to, tag));
    }
}
