using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Mesh;

/// <summary>A part of one or more input segments, between two mesh vertices.</summary>
internal readonly record struct Piece(int From, int To, int Tag);

/// <summary>Decides how pieces bend where they cross, so that the bending ends soon and opens no gap.</summary>
/// <remarks>
/// A piece is only ever led through a point in the circle that has it as a diameter. Both parts are then shorter, and
/// there are only so many doubles, so the splitting ends.
/// </remarks>
internal sealed class CrossingRounder(ConstrainedMesh target)
{
    // Far more than a piece ever strays from its line.
    private const double NearRoundings = 256;

    // Bounds the search beside a piece, where thousands of walls may meet or lie in line.
    private const int MostSearched = 32;

    private readonly Triangulation mesh = target.Triangles;
    private readonly Buffer<int> nearby = new();

    /// <summary>A bound on how far bending moves any part of a segment.</summary>
    public static double GreatestBend(Segment2 segment) => NearRoundings * Bounded.Roundoff * Magnitude(segment);

    /// <summary>The point that both of two crossing pieces are to pass through.</summary>
    public Point2 Meet(Piece one, Piece other)
    {
        Point2 a = mesh.Points[one.From], b = mesh.Points[one.To], c = mesh.Points[other.From], d = mesh.Points[other.To];
        Segment2 first = Given(one), second = Given(other);

        // An end that is within a rounding of the other piece serves. Among walls that all but coincide, new points
        // would make new crossings without limit.
        double least = 4 * Bounded.Roundoff * Math.Min(Magnitude(first), Magnitude(second));
        Point2? nearest = null;
        ReadOnlySpan<(Point2 End, Point2 From, Point2 To)> candidates =
            stackalloc[] { (a, c, d), (b, c, d), (c, a, b), (d, a, b) };
        foreach ((Point2 end, Point2 from, Point2 to) in candidates)
        {
            double distance = Math.Abs(Determinant.Value(end, from, end, to)) / from.DistanceTo(to);
            if (distance <= least && IsBeside(from, to, end))
                (nearest, least) = (end, distance);
        }

        if (nearest is { } found)
            return found;

        // Taking the input lines, and not their bent pieces, keeps roundings from adding up and the order from mattering.
        if (Predicates.Cross(first.Start, first.End, second.Start, second.End) != 0)
        {
            Point2 point = Crossing.OfLines(first.Start, first.End, second.Start, second.End);
            if (Predicates.InBox(a, b, point) && Predicates.InBox(c, d, point))
                return point;
        }

        return Crossing.OfLines(a, b, c, d);
    }

    /// <summary>
    /// A vertex that bending has swept a piece over, or −1. The piece must pass through it, or a wall that ended just past
    /// this one would now fall short.
    /// </summary>
    /// <param name="piece">The piece.</param>
    /// <param name="crossed">The half-edges that it crosses, as far as it has been traced.</param>
    public int SweptVertex(Piece piece, ReadOnlySpan<int> crossed)
    {
        Point2 from = mesh.Points[piece.From], to = mesh.Points[piece.To];
        double near = GreatestBend(Given(piece)) * from.DistanceTo(to);
        bool IsNear(int vertex) => Math.Abs(Determinant.Value(from, to, from, mesh.Points[vertex], 0)) <= near;

        // It is found from the piece's ends and the edges that it crosses, by way of vertices that are all but in line.
        nearby.Clear();
        nearby.Add(piece.From);
        nearby.Add(piece.To);
        foreach (int edge in crossed)
        {
            Note(mesh.Edges[edge].Origin);
            Note(mesh.Edges[mesh.Edges[edge].Twin].Origin);
        }

        for (int i = 0; i < nearby.Count; i++)
        {
            if (i >= 2 && HasSweptOver(piece, mesh.Points[nearby[i]]))
                return nearby[i];

            int first = mesh.Outgoing[nearby[i]], edge = first;
            for (int turns = 0; turns < MostSearched && nearby.Count < MostSearched && (turns == 0 || edge != first); turns++)
            {
                Note(mesh.Edges[mesh.Edges[edge].Twin].Origin);
                edge = mesh.TurnLeft(edge);
            }
        }

        return -1;

        void Note(int vertex)
        {
            if (IsNear(vertex) && nearby.Span.Slice(Math.Max(0, nearby.Count - MostSearched)).IndexOf(vertex) < 0)
                nearby.Add(vertex);
        }
    }

    private Segment2 Given(Piece piece) => target.Segment(target.Lists.First(piece.Tag));

    private bool HasSweptOver(Piece piece, Point2 vertex)
    {
        Point2 from = mesh.Points[piece.From], to = mesh.Points[piece.To];
        int side = Predicates.Orient(from, to, vertex);
        if (side == 0 || !IsBeside(from, to, vertex))
            return false;

        for (int tag = piece.Tag; tag >= 0; tag = target.Lists.Rest(tag))
        {
            (Point2 start, Point2 end) = target.Segment(target.Lists.First(tag));
            if (Predicates.Orient(start, end, vertex) * Predicates.Dot(start, end, from, to) != side)
                return true;
        }

        return false;
    }

    private static bool IsBeside(Point2 from, Point2 to, Point2 point) => Predicates.Dot(point, from, point, to) <= 0;

    /// <summary>The greatest of a segment's coordinates, to which its roundings are in proportion.</summary>
    public static double Magnitude(Segment2 segment) => Math.Max(
        Math.Max(Math.Abs(segment.Start.X), Math.Abs(segment.Start.Y)),
        Math.Max(Math.Abs(segment.End.X), Math.Abs(segment.End.Y)));
}
