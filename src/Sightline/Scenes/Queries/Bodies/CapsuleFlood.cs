using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>A straight move, from an offset from a point, in a direction of unit length.</summary>
internal readonly record struct Stride(Point2 Origin, Vec2 Offset, Vec2 Direction, double Length)
{
    public static Stride Still(Point2 point) => new(point, default, new Vec2(1, 0), 0);

    public static Stride Between(Point2 from, Point2 to) => from.DistanceTo(to) is > 0 and double length
        ? new Stride(from, default, new Vec2(from, to) * (1 / length), length)
        : Still(from);

    /// <summary>How far a point is along the move, and how far to its left.</summary>
    public Vec2 Local(Point2 point)
    {
        Vec2 relative = new Vec2(Origin, point) - Offset;
        return new Vec2(Direction.Dot(relative), Direction.Cross(relative));
    }
}

/// <summary>Finds the walls near a stride by flooding the triangles near it, up to the walls.</summary>
internal sealed class CapsuleFlood
{
    private readonly Marks entered = new();
    private readonly Buffer<int> pending = new();
    private readonly Buffer<int> walls = new();

    /// <summary>
    /// The half-edges that are walls within a distance, and perhaps a few more. They last until the next flood.
    /// </summary>
    public ReadOnlySpan<int> WallsNear(in Walkway way, int seed, in Stride stride, double distance)
    {
        Flood(way, seed, stride, 0, distance);
        return walls.Span;
    }

    /// <summary>
    /// Whether no wall is nearer than a radius. The seed's triangle must be free, and come within 1% more than that.
    /// </summary>
    public bool IsClear(in Walkway way, int seed, in Stride stride, double radius) =>
        Flood(way, seed, stride, radius, 1.01 * radius);

    // Whether an edge meets the rectangle round the stride. It is measured from its nearer end: the other may be the frame's.
    private static bool MeetsBox(Vec2 a, Vec2 b, double length, double reach)
    {
        if ((a.Y > reach && b.Y > reach) || (a.Y < -reach && b.Y < -reach) ||
            (a.X < -reach && b.X < -reach) || (a.X > length + reach && b.X > length + reach))
        {
            return false;
        }

        Vec2 along = b - a, fromCentre = (a.LengthSquared < b.LengthSquared ? a : b) - new Vec2(length / 2, 0);
        return Math.Abs(fromCentre.Cross(along)) <= (((length / 2) + reach) * Math.Abs(along.Y)) + (reach * Math.Abs(along.X));
    }

    private static bool IsWithin(Vec2 a, Vec2 b, double length, double radius)
    {
        if (a.Y < 0 != b.Y < 0 && a.X + ((b.X - a.X) * (a.Y / (a.Y - b.Y))) is >= 0 and double crossing && crossing <= length)
            return true;

        Vec2 end = new(length, 0);
        double squared = radius * radius;
        return FromStride(a) < squared || FromStride(b) < squared ||
            FromOrigin(a, b) < squared || FromOrigin(a - end, b - end) < squared;

        double FromStride(Vec2 point) => new Vec2(point.X < 0 ? point.X : Math.Max(0, point.X - length), point.Y).LengthSquared;
    }

    // The squared distance to the inner part of a segment, or infinity if one of its ends is nearer.
    private static double FromOrigin(Vec2 a, Vec2 b)
    {
        Vec2 along = b - a;
        return a.Dot(along) < 0 && b.Dot(along) > 0
            ? a.Cross(along) * a.Cross(along) / along.LengthSquared
            : double.PositiveInfinity;
    }

    private bool Flood(in Walkway way, int seed, in Stride stride, double radius, double reach)
    {
        Triangulation mesh = way.Mesh;
        entered.Begin(mesh.TriangleCount);
        entered.Add(Triangulation.TriangleOf(seed));
        walls.Clear();
        pending.Clear();
        pending.Add(Triangulation.TriangleOf(seed));
        while (pending.Count > 0)
        {
            int first = 3 * pending.Pop();
            Vec2 b = stride.Local(mesh.Start(first));
            for (int edge = first + 2; edge >= first; edge--)
            {
                Vec2 a = stride.Local(mesh.Start(edge));
                int beyond = Triangulation.TriangleOf(mesh.Edges[edge].Twin);
                if (way.IsOpen(edge))
                {
                    if (!entered.Has(beyond) && MeetsBox(a, b, stride.Length, reach))
                    {
                        entered.Add(beyond);
                        pending.Add(beyond);
                    }
                }
                else if (beyond != 0 && MeetsBox(a, b, stride.Length, reach))
                {
                    if (radius > 0 && IsWithin(a, b, stride.Length, radius))
                        return false;
                    walls.Add(edge);
                }

                b = a;
            }
        }

        return true;
    }
}
