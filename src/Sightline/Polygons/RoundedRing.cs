using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;

namespace Sightline.Polygons;

/// <summary>A corner that was constructed on a wall, and rounded.</summary>
/// <param name="Index">Its place in the ring.</param>
/// <param name="Wall">The wall, with the floor on its left.</param>
/// <param name="Cut">The line that ends the wall there, and along which the ring goes on.</param>
/// <param name="Way">1 when the ring leaves the corner along the wall, and −1 when it arrives along it.</param>
internal readonly record struct RoundedCorner(int Index, DirectedEdge Wall, Segment2 Cut, int Way);

/// <summary>Makes a ring of parts of walls, with rounded corners, into a valid one that holds its source.</summary>
/// <remarks>
/// Rounding a corner swings the wall that leads to it. So a wall that passes through an end of the source gets a vertex
/// there, and one that passes within a rounding of the source swings away from it. Whatever else the walls then cross is left
/// to <see cref="RingRepair"/>. Nearness only chooses between two roundings, or whether to check.
/// </remarks>
internal static class RoundedRing
{
    // Far more roundings than a corner is ever out by.
    private const double NearRoundings = 64;

    // For so few corners, a look at every vertex from each costs less than a sweep.
    private const int MostScannedCorners = 8;

    // Steps in x come first, so that a corner on a level cut stays on it.
    private static readonly Point2[] Steps =
        [new(0, 0), new(1, 0), new(-1, 0), new(0, 1), new(0, -1), new(1, 1), new(-1, -1), new(1, -1), new(-1, 1)];

    /// <summary>The finished ring, or null if rounding leaves it no area. The corners must be in order.</summary>
    public static Point2[]? Finish(Span<Point2> ring, ReadOnlySpan<RoundedCorner> corners, Segment2 source)
    {
        foreach (RoundedCorner corner in corners)
        {
            ref Point2 at = ref ring[corner.Index];
            DirectedEdge line = new(source.Start, source.End, -1), cut = new(corner.Cut.Start, corner.Cut.End, -1);
            int side = line.A != line.B && IsNear(line.A, line.B, at) ? new Intersection(corner.Wall, cut).SideOf(line) : 0;
            at = AwayFrom(source, corner.Wall, at, side);
        }

        bool isClear = corners.Length <= MostScannedCorners;
        for (int i = 0; i < corners.Length && isClear; i++)
            isClear = IsClear(ring, corners[i].Index);

        Point2[] straight = RingRepair.Straighten(Pinned(ring, corners, source));
        return isClear && straight.Length >= 3 ? straight : RingRepair.MendAround(straight, source);
    }

    /// <summary>A corner, moved if need be so that its wall does not swing over the source.</summary>
    /// <param name="source">A point or a segment.</param>
    /// <param name="wall">The wall, with the floor on its left.</param>
    /// <param name="corner">The rounded corner.</param>
    /// <param name="sourceSide">The side of the source's line that it should keep to as well, or 0 for either.</param>
    public static Point2 AwayFrom(Segment2 source, in DirectedEdge wall, Point2 corner, int sourceSide = 0)
    {
        (Point2 start, Point2 end) = source;
        int startSide = Predicates.Orient(wall.A, wall.B, start), endSide = Predicates.Orient(wall.A, wall.B, end);
        bool isNear = (startSide != 0 && IsNear(wall.A, wall.B, start)) || (endSide != 0 && IsNear(wall.A, wall.B, end));
        int wallSide = isNear ? -Math.Sign(startSide + endSide) : 0;

        // A source that runs along a wall has a corner beside it only on that wall's far face.
        if (startSide == 0 && endSide == 0 && Predicates.Dot(corner, start, corner, end) < 0)
            wallSide = 1;

        for (double size = 1; ; size *= 2, sourceSide = size > NearRoundings ? 0 : sourceSide)
        {
            foreach (Point2 step in Steps)
            {
                Point2 moved = new(corner.X + (size * step.X * Ulp(corner.X)), corner.Y + (size * step.Y * Ulp(corner.Y)));
                if (wallSide * Predicates.Orient(wall.A, wall.B, moved) >= 0 &&
                    sourceSide * Predicates.Orient(start, end, moved) >= 0)
                {
                    return moved;
                }
            }
        }

        static double Ulp(double value) => Math.Max(1.5 * Bounded.Roundoff * Math.Abs(value), double.Epsilon);
    }

    // The ring with a vertex at each end of the source that lies on an edge which rounding has swung.
    private static Span<Point2> Pinned(Span<Point2> ring, ReadOnlySpan<RoundedCorner> corners, Segment2 source)
    {
        Buffer<Point2>? pinned = null;
        int copied = 0;
        foreach ((int index, DirectedEdge wall, Segment2 cut, int way) in corners)
        {
            // The corner's two edges run to these places, where the pins go in.
            for (int place = Math.Max(index, pinned is null ? 0 : copied + 1); place <= index + 1; place++)
            {
                (Point2 a, Point2 b) = place > index == way > 0 ? new Segment2(wall.A, wall.B) : cut;
                Point2 from = ring[(place + ring.Length - 1) % ring.Length], to = ring[place % ring.Length];
                bool isForward = Predicates.Dot(from, to, source.Start, source.End) >= 0;
                foreach (Point2 end in
                    (ReadOnlySpan<Point2>)[isForward ? source.Start : source.End, isForward ? source.End : source.Start])
                {
                    if (Predicates.Dot(end, from, end, to) < 0 && Predicates.Orient(a, b, end) == 0)
                    {
                        ring.Slice(copied, place - copied).CopyTo((pinned ??= new()).Extend(place - copied));
                        pinned.Add(end);
                        copied = place;
                    }
                }
            }
        }

        if (pinned is null)
            return ring;

        // The edge that closes the ring may have been pinned at both ends of the list.
        ring.Slice(copied).CopyTo(pinned.Extend(ring.Length - copied));
        return pinned.Span.Slice(copied == ring.Length ? pinned.Span.IndexOf(ring[0]) : 0);
    }

    private static double Magnitude(Point2 point) => Math.Max(Math.Abs(point.X), Math.Abs(point.Y));

    private static double Reach(Point2 a, Point2 b) =>
        (NearRoundings * Bounded.Roundoff * Math.Max(Magnitude(a), Magnitude(b))) + Bounded.Underflow;

    private static bool IsNear(Point2 a, Point2 b, Point2 point) =>
        Math.Abs(Determinant.Value(a, b, a, point, 0)) <= Reach(a, b) * (Math.Abs(b.X - a.X) + Math.Abs(b.Y - a.Y));

    // Whether the two edges at a corner keep well away from every other vertex, and the corner from every other edge.
    private static bool IsClear(ReadOnlySpan<Point2> ring, int index)
    {
        int before = DirectedEdge.Step(index, -1, ring.Length), after = DirectedEdge.Step(index, 1, ring.Length);
        Point2 from = ring[before], corner = ring[index], to = ring[after];
        double reach = Math.Max(Reach(from, corner), Reach(corner, to));
        for (int i = 0, last = ring.Length - 1; i < ring.Length; last = i++)
        {
            if (i != index &&
                ((i != before && IsBeside(from, corner, ring[i])) || (i != after && IsBeside(corner, to, ring[i])) ||
                (last != index && IsBeside(ring[last], ring[i], corner))))
            {
                return false;
            }
        }

        return true;

        bool IsBeside(Point2 a, Point2 b, Point2 p) =>
            p.Y >= (a.Y < b.Y ? a.Y : b.Y) - reach && p.Y <= (a.Y < b.Y ? b.Y : a.Y) + reach &&
            p.X >= (a.X < b.X ? a.X : b.X) - reach && p.X <= (a.X < b.X ? b.X : a.X) + reach &&
            Math.Abs(Determinant.Value(a, b, a, p, 0)) <= (reach + Reach(a, b)) * (Math.Abs(b.X - a.X) + Math.Abs(b.Y - a.Y));
    }
}
