using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Polygons;

/// <summary>A counter-clockwise ring being built. Its area is summed about an origin, before corners are rounded.</summary>
internal sealed class RingBuilder(Point2 origin)
{
    private Point2 first;
    private Point2 last;
    private double twiceArea;

    public Buffer<Point2> Points { get; } = new();

    public Buffer<RoundedCorner> Corners { get; } = new();

    public double Area => Math.Max(0, (twiceArea + Cross(last, first)) / 2);

    public void Add(Point2 point) => Add(point, new Point2(point.X - origin.X, point.Y - origin.Y));

    public void Add(in Intersection corner) => Add(corner.Round(), corner.From(origin));

    /// <summary>Adds the part of a wall between two sight lines, either of which may run along it.</summary>
    public void AddSeen(in DirectedEdge wall, Segment2 rightmost, Segment2 leftmost)
    {
        AddHit(wall, rightmost, 1);
        AddHit(wall, leftmost, -1);
    }

    private static double Cross(Point2 a, Point2 b) => Determinant.Value(default, a, default, b);

    private void AddHit(in DirectedEdge wall, Segment2 line, int way)
    {
        Point2 end = way > 0 ? wall.A : wall.B, other = way > 0 ? wall.B : wall.A;
        if (Predicates.Orient(line.Start, line.End, end) == 0)
        {
            Add(end);
        }
        else if (Predicates.Orient(line.Start, line.End, other) == 0)
        {
            Add(other);
        }
        else
        {
            Intersection corner = new(wall, new DirectedEdge(line.Start, line.End, -1));
            Corners.Add(new RoundedCorner(Points.Count, wall, line, way));
            Add(corner);
        }
    }

    private void Add(Point2 point, Point2 offset)
    {
        if (Points.Count == 0)
            first = offset;
        else if (offset != last)
            twiceArea += Cross(last, offset);
        last = offset;
        Points.Add(point);
    }
}
