using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Analysis;

/// <summary>
/// A free wedge of more than 180° at a vertex, counter-clockwise from its wall towards First to its wall towards Last.
/// </summary>
/// <remarks>
/// A taut walk arrives and leaves along tangents, with the walls on the side to which it turns: 1 for left, −1 for right.
/// <code>
///    Last ─────● Point     Turning left, the earliest heading is from First to Point,
///        ######│ ↑         and the latest is at most 180° on from it.
///        ######│ First
/// </code>
/// </remarks>
internal readonly record struct WalkCorner(Point2 Point, Point2 First, Point2 Last)
{
    public bool IsReflex => Predicates.Orient(Point, First, Last) < 0 || Predicates.OnSameRay(Point, First, Last);

    /// <summary>Whether the line through the corner and another point leaves both walls on one side.</summary>
    public bool IsTangent(Point2 other) => Predicates.Orient(Point, other, First) * Predicates.Orient(Point, other, Last) >= 0;

    /// <summary>Whether a heading to or from the corner has no wall on the other side than this.</summary>
    public bool Turns(int side, Segment2 heading) =>
        side * Predicates.Orient(heading.Start, heading.End, First) >= 0
            && side * Predicates.Orient(heading.Start, heading.End, Last) >= 0;

    /// <summary>How far a heading that <see cref="Turns"/> is past the earliest, in right angles.</summary>
    public double Angle(int side, Segment2 heading)
    {
        (Point2 wall, (Point2 start, Point2 end)) = (side > 0 ? First : Last, heading);
        double dot = ((Point.X - wall.X) * (end.X - start.X)) + ((Point.Y - wall.Y) * (end.Y - start.Y));
        return Math.Atan2(Math.Abs(Determinant.Value(wall, Point, start, end)), dot) / (Math.PI / 2);
    }

    /// <summary>Orders two such headings by their <see cref="Angle"/>, exactly.</summary>
    public int Compare(int side, Segment2 a, Segment2 b) =>
        Predicates.Cross(a.Start, a.End, b.Start, b.End) is not 0 and int cross ? -side * cross
        : Predicates.Dot(a.Start, a.End, b.Start, b.End) > 0 ? 0
        : -Predicates.Dot(side > 0 ? First : Last, Point, a.Start, a.End);
}
