using Sightline.Geometry;

namespace Sightline.Mesh;

/// <summary>Follows a piece through the triangles, without changing them.</summary>
internal sealed class SegmentTracer(Triangulation mesh)
{
    private readonly Buffer<int> crossed = new();

    /// <summary>The half-edges that the last trace crossed, each running from its right to its left.</summary>
    public ReadOnlySpan<int> Crossed => crossed.Span;

    /// <summary>How many edges all traces have crossed.</summary>
    public long Steps { get; private set; }

    /// <summary>
    /// The half-edge from the piece's start that it runs along, or whose triangle it enters. Both ends are searched in
    /// turn, and the piece is reversed if its end is found first, so the cost is the lesser of their degrees.
    /// </summary>
    public int Leave(ref Piece piece)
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

    /// <summary>
    /// Lists the edges crossed up to the first vertex on the piece, and returns it. The obstacle is a tagged one.
    /// </summary>
    public int Trace(Piece piece, int edge, bool stopAtObstacle, out int obstacle)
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

        Steps += crossed.Count;
        return apex;
    }

    private bool LeadsTo(int edge, int vertex)
    {
        Point2 from = mesh.Start(edge), to = mesh.Points[vertex];
        return Predicates.Orient(from, mesh.End(edge), to) >= 0 &&
            Predicates.Orient(from, to, mesh.Start(Triangulation.Previous(edge))) > 0;
    }
}
