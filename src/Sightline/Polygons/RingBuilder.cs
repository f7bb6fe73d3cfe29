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

    public double Area => Math.Max(0, (twiceArea + Cross(last, first)) / 2);

    /// <summary>A ring without repeated vertices, or any at which it goes straight on. The span is overwritten.</summary>
    public static Point2[] Straighten(Span<Point2> ring)
    {
        int start = 0, end = 0;
        foreach (Point2 point in ring)
        {
            if (end > 0 && point == ring[end - 1])
                continue;
            if (end > 1 && Predicates.OnSegment(ring[end - 2], point, ring[end - 1]))
                end--;
            ring[end++] = point;
        }

        while (end - start > 3 && Predicates.OnSegment(ring[end - 2], ring[start], ring[end - 1]))
            end--;
        while (end - start > 3 && Predicates.OnSegment(ring[end - 1], ring[start + 1], ring[start]))
            start++;
        return ring.Slice(start, end - start).ToArray();
    }

    public void Add(Point2 point) => Add(point, new Point2(point.X - origin.X, point.Y - origin.Y));

    public void Add(in Intersection corner) => Add(corner.Round(), corner.From(origin));

    /// <summary>Adds the part of a wall between two sight lines, either of which may run along it.</summary>
    public void AddSeen(in DirectedEdge wall, Segment2 rightmost, Segment2 leftmost)
    {
        AddHit(wall, rightmost);
        AddHit(wall.Reversed, leftmost);
    }

    private static double Cross(Point2 a, Point2 b) => Determinant.Value(default, a, default, b);

    private void AddHit(in DirectedEdge wall, Segment2 line)
    {
        if (Predicates.Orient(line.Start, line.End, wall.A) == 0)
            Add(wall.A);
        else
            Add(new Intersection(wall, new DirectedEdge(line.Start, line.End, -1)));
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
