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
    private readonly Buffer<int> crossed = new();
    private readonly Buffer<Piece> crossing = new();

    /// <summary>Returns whether any segments crossed.</summary>
    public bool InsertAll(CancellationToken cancellation)
    {
        Buffer<Piece> missing = new();
        for (int i = 0; i < target.Segments.Length; i++)
        {
            (int from, int to) = target.Segments[i];
            if (from != to && !TagIfEdge(from, to, i) && !TagIfEdge(to, from, i))
                missing.Add(new Piece(from, to, i));
        }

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

        // Nothing bends until every segment has met the vertices that lie exactly on it, or a joint could open.
        bool anyCross = crossing.Count > 0;
        int mostVertices = mesh.VertexCount + MaxCrossings;
        while (crossing.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            InsertOrSplit(crossing.Pop());
            if (mesh.VertexCount > mostVertices)
                throw Require.Refuse($"The walls cross more than {MaxCrossings:N0} times, which is the limit.");
        }

        return anyCross;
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
            int edge = Leave(ref piece), reached = Trace(piece, edge, false, out int obstacle);
            if (obstacle >= 0)
                crossing.Add(piece with { To = reached });
            else
                Commit(edge, piece.Tag);
            piece = piece with { From = reached };
        }
    }

    private void InsertOrSplit(Piece piece)
    {
        int edge = Leave(ref piece), reached = Trace(piece, edge, true, out int obstacle);
        if (rounder.SweptVertex(piece, crossed.Span) is >= 0 and int swept)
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
        if (crossed.Count == 0)
            Tag(edge, tag);
        else
            cavity.Open(crossed.Span, tag);
    }

    // The half-edge from the piece's start that it runs along, or whose triangle it enters. Both ends are searched in
    // turn, and the piece is reversed if its end is found first, so the cost is the lesser of their degrees.
    private int Leave(ref Piece piece)
    {
        int forth = mesh.Outgoing[piece.From], back = mesh.Outgoing[piece.To];
        for (; ; forth = mesh.TurnLeft(forth), back = mesh.TurnLeft(back))
        {
            if (LeadsTo(forth, piece.To))
                return forth;
            if (LeadsTo(back, piece.From))
            {
                piece = new Piece(piece.To, piece.From, piece.Tag);
                return back;
            }
        }
    }

    private bool LeadsTo(int edge, int vertex)
    {
        Point2 from = mesh.Start(edge), to = mesh.Points[vertex];
        return Predicates.Orient(from, mesh.End(edge), to) >= 0 &&
            Predicates.Orient(from, to, mesh.Start(Triangulation.Previous(edge))) > 0;
    }

    // Lists the edges crossed up to the first vertex on the piece, and returns it. The obstacle is a tagged one of them.
    private int Trace(Piece piece, int edge, bool stopAtObstacle, out int obstacle)
    {
        HalfEdge[] edges = mesh.Edges;
        Point2 from = mesh.Points[piece.From], to = mesh.Points[piece.To];
        crossed.Clear();
        obstacle = -1;
        int exit = Triangulation.Next(edge), apex = edges[exit].Origin;
        for (int side = Predicates.Orient(from, to, mesh.Points[apex]); side != 0;)
        {
            crossed.Add(exit);
            if (edges[exit].Tag != HalfEdge.Untagged)
            {
                obstacle = exit;
                if (stopAtObstacle)
                    break;
            }

            int entry = edges[exit].Twin;
            apex = edges[Triangulation.Previous(entry)].Origin;
            side = Predicates.Orient(from, to, mesh.Points[apex]);
            exit = side > 0 ? Triangulation.Next(entry) : Triangulation.Previous(entry);
        }

        return apex;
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
