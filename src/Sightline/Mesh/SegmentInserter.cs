using Sightline.Geometry;

namespace Sightline.Mesh;

/// <summary>Turns segments into mesh edges. Where two cross, both are led through one rounded point.</summary>
/// <remarks>
/// A rounded crossing lies in the boxes of both pieces, so splitting keeps their total length in the taxicab metric
/// while it adds a piece. There are only so many doubles, so the splitting ends.
/// </remarks>
internal sealed class SegmentInserter(ConstrainedMesh target, Delaunay delaunay)
{
    /// <summary>n walls can cross n²/2 times. This many crossings take about a gigabyte.</summary>
    public const int MaxCrossings = 4_000_000;

    private readonly Triangulation mesh = target.Triangles;
    private readonly int inputVertices = target.Triangles.VertexCount;
    private readonly Cavity cavity = new(target.Triangles, delaunay);
    private readonly Buffer<int> crossed = new();
    private readonly Buffer<Piece> crossing = new();

    /// <summary>Returns whether any segments crossed.</summary>
    public bool InsertAll()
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
                if (InsertionOrder.Scramble(i) is var draw && draw >= low && draw < high)
                    InsertUncrossedParts(missing[i]);
            }
        }

        // Nothing bends until every segment has met the vertices that lie exactly on it, or a joint could open.
        bool anyCross = crossing.Count > 0;
        int mostVertices = mesh.VertexCount + MaxCrossings;
        while (crossing.Count > 0)
        {
            InsertOrSplit(crossing.Pop());
            if (mesh.VertexCount > mostVertices)
                throw new ArgumentException(FormattableString.Invariant($"The walls cross more than {MaxCrossings:N0} times, which is the limit."));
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
        if (SweptVertex(piece, obstacle) is >= 0 and int swept)
        {
            Queue(swept, piece.To, piece.Tag);
            Queue(swept, piece.From, piece.Tag);
            return;
        }

        if (obstacle >= 0)
        {
            Split(piece, obstacle);
            return;
        }

        Commit(edge, piece.Tag);
        Queue(reached, piece.To, piece.Tag);
    }

    // A piece that has bent may pass on the wrong side of an input vertex. That would free a wall that poked through it
    // by less than a rounding, so the piece is led through the vertex. If there are any between the piece and its input
    // line, one ends an edge that the last trace crossed, or an edge from a bent end. Returns it, or −1.
    private int SweptVertex(Piece piece, int obstacle)
    {
        Point2 from = mesh.Points[piece.From], to = mesh.Points[piece.To];
        (Point2 start, Point2 end) = target.Segment(target.Lists.First(piece.Tag));
        int direction = Predicates.Dot(start, end, from, to), swept = -1;
        for (int i = obstacle >= 0 ? -1 : 0; i < crossed.Count; i++)
        {
            int edge = i < 0 ? obstacle : crossed[i];
            Consider(edge);
            Consider(Triangulation.Next(edge));
        }

        ConsiderNeighbours(piece.From);
        ConsiderNeighbours(piece.To);
        return swept;

        void ConsiderNeighbours(int vertex)
        {
            if (Predicates.Orient(start, end, mesh.Points[vertex]) == 0)
                return;
            int edge = mesh.Outgoing[vertex];
            do
                Consider(Triangulation.Next(edge));
            while ((edge = mesh.TurnLeft(edge)) != mesh.Outgoing[vertex]);
        }

        void Consider(int edge)
        {
            int vertex = mesh.Edges[edge].Origin;
            Point2 point = mesh.Points[vertex];
            if (vertex < inputVertices && Predicates.InBox(from, to, point) &&
                Predicates.Orient(from, to, point) is var side && side != 0 && side != direction * Predicates.Orient(start, end, point))
            {
                swept = vertex;
            }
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
        for (int forth = mesh.Outgoing[piece.From], back = mesh.Outgoing[piece.To]; ; forth = mesh.TurnLeft(forth), back = mesh.TurnLeft(back))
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
        return Predicates.Orient(from, mesh.End(edge), to) >= 0 && Predicates.Orient(from, to, mesh.Start(Triangulation.Previous(edge))) > 0;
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
            if (edges[exit].Tag != HalfEdge.Untagged)
            {
                obstacle = exit;
                if (stopAtObstacle)
                    break;
            }

            crossed.Add(exit);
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
        Point2 point = BendOn(other, piece.From) ?? BendOn(other, piece.To) ?? BendOn(piece, other.From) ?? BendOn(piece, other.To)
            ?? CrossingOf(piece, other);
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

    // An earlier crossing that lies within a rounding of a piece serves again. Otherwise a wall that crosses two all but
    // equal ones would be bent back across each in turn, creeping along them by a rounding at a time.
    private Point2? BendOn(Piece piece, int vertex)
    {
        Point2 a = mesh.Points[piece.From], b = mesh.Points[piece.To], bend = mesh.Points[vertex];
        double slack = 4 * Bounded.Roundoff * (Math.Abs(bend.X * (b.Y - a.Y)) + Math.Abs(bend.Y * (b.X - a.X)));
        return vertex >= inputVertices && Predicates.InBox(a, b, bend) && Math.Abs(Determinant.Value(bend, a, bend, b)) <= slack ? bend : null;
    }

    // Taking the input lines, and not their bent pieces, keeps roundings from adding up and the order from mattering.
    private Point2 CrossingOf(Piece one, Piece other)
    {
        Point2 a = mesh.Points[one.From], b = mesh.Points[one.To], c = mesh.Points[other.From], d = mesh.Points[other.To];
        Segment2 first = target.Segment(target.Lists.First(one.Tag)), second = target.Segment(target.Lists.First(other.Tag));
        if (Predicates.Cross(first.Start, first.End, second.Start, second.End) != 0)
        {
            Point2 point = Crossing.OfLines(first.Start, first.End, second.Start, second.End);
            if (Predicates.InBox(a, b, point) && Predicates.InBox(c, d, point))
                return point;
        }

        return Crossing.OfLines(a, b, c, d);
    }

    private readonly record struct Piece(int From, int To, int Tag);
}
