using System.Runtime.CompilerServices;
using Sightline.Numerics;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Sightline.Geometry;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;
#endif

namespace Sightline.Analysis;

/// <summary>
/// Running sums over a region's sides. Each side stands for the triangle or slice between it and the viewpoint.
/// </summary>
internal struct BoundarySums(Point2 viewpoint)
{
    // A shadow's triangle has no area, but for the rounding of its corners: 2^-36 of their distance, and then the map's
    // last place. Twice that area stays well below these shares of the squares of those two sizes.
    private const double ShareOfDistances = 1.0 / (1L << 30);
    private const double ShareOfCoordinates = 1.0 / (1L << 34) / (1L << 34);

    private double perimeter;
    private double occlusivity;
    private double twiceArea;

    // Six times the first moments of area about the viewpoint.
    private double momentX;
    private double momentY;
    private double nearestSquared = double.PositiveInfinity;
    private double farthestSquared;
    private bool hasArc;

    /// <summary>
    /// Adds a ring of walls and shadows that goes all round, taking each side that has a clear area for a wall.
    /// </summary>
    /// <returns>How many it took. If they are as many as the sectors, all the rest are shadows, and the sums are right.</returns>
    public int AddRing(ReadOnlySpan<Point2> ring, bool useVectors = true)
    {
        double size = Math.Abs(viewpoint.X) + Math.Abs(viewpoint.Y);
        double leastArea = (ShareOfCoordinates * size * size) + Bounded.Underflow;
#if NET
        if (useVectors && Fma.IsSupported)
            return AddRingByVectors(ring, leastArea);
#else
        _ = useVectors;
#endif
        int walls = 0;
        for (int i = 0; i < ring.Length; i++)
        {
            Point2 start = ring[i], end = ring[i + 1 < ring.Length ? i + 1 : 0];
            double ax = start.X - viewpoint.X, ay = start.Y - viewpoint.Y, bx = end.X - viewpoint.X, by = end.Y - viewpoint.Y;
            bool isWall =
                (ax * by) - (ay * bx) > (ShareOfDistances * ((ax * ax) + (ay * ay) + (bx * bx) + (by * by))) + leastArea;
            AddStraight(start, end, isWall ? RegionSideKind.Wall : RegionSideKind.Shadow);
            walls += isWall ? 1 : 0;
        }

        return walls;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddStraight(Point2 start, Point2 end, RegionSideKind kind)
    {
        double ax = start.X - viewpoint.X, ay = start.Y - viewpoint.Y, bx = end.X - viewpoint.X, by = end.Y - viewpoint.Y;
        double dx = end.X - start.X, dy = end.Y - start.Y, lengthSquared = (dx * dx) + (dy * dy),
            length = Math.Sqrt(lengthSquared);
        double cross = (ax * dy) - (ay * dx), startSquared = (ax * ax) + (ay * ay), endSquared = (bx * bx) + (by * by);
        perimeter += length;
        occlusivity += kind == RegionSideKind.Wall ? 0 : length;
        farthestSquared = Math.Max(farthestSquared, Math.Max(startSquared, endSquared));

        // A shadow has no area, and its near end is on a wall unless it is a cone's edge.
        if (kind == RegionSideKind.Shadow)
            return;

        twiceArea += cross;
        momentX += cross * (ax + bx);
        momentY += cross * (ay + by);

        // The nearest point is the foot of the perpendicular when the side holds it, and else an end.
        bool holdsFoot = (ax * dx) + (ay * dy) < 0 && (bx * dx) + (by * dy) > 0 && lengthSquared > 0;
        nearestSquared =
            Math.Min(nearestSquared, holdsFoot ? cross * (cross / lengthSquared) : Math.Min(startSquared, endSquared));
    }

    public void AddArc(Point2 start, double sweep, double radius)
    {
        // A slice's moment is r² × chord / 3 along its middle ray, and a whole disc has none.
        if (sweep < 2 * Math.PI)
        {
            double x = start.X - viewpoint.X, y = start.Y - viewpoint.Y, sin = Math.Sin(sweep / 2), cos = Math.Cos(sweep / 2);
            double scale = 4 * radius * radius * sin;
            momentX += scale * ((x * cos) - (y * sin));
            momentY += scale * ((x * sin) + (y * cos));
        }

        hasArc = true;
        twiceArea += radius * radius * sweep;
        perimeter += radius * sweep;
        occlusivity += radius * sweep;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly IsovistMeasures ToMeasures(double area, double range)
    {
        double farthest = hasArc ? range : Math.Min(Math.Sqrt(farthestSquared), range);
        return new IsovistMeasures
        {
            Area = area,
            Perimeter = perimeter,
            Occlusivity = occlusivity,
            MinRadial = Math.Min(Math.Sqrt(nearestSquared), farthest),
            MaxRadial = farthest,
            ToCentroid = twiceArea > 0 ? new Point2(momentX / (3 * twiceArea), momentY / (3 * twiceArea)) : default,
        };
    }

#if NET
    // Two corners. Those past the end are the first one, which closes the ring and then adds sides of no length.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Corners(ReadOnlySpan<Point2> ring, int index) => Vector256.Create(
        Pair(ring[index < ring.Length ? index : 0]),
        Pair(ring[index + 1 < ring.Length ? index + 1 : 0]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Pair(Point2 point) => Vector128.Create(point.X, point.Y);

    // Four sides at a time, with no branch on their kind.
    private int AddRingByVectors(ReadOnlySpan<Point2> ring, double leastArea)
    {
        Doubles lengths = default, shadows = default, areas = default, xs = default, ys = default, farthest = default;
        Doubles nearest = Vector256.Create(double.PositiveInfinity), least = Vector256.Create(leastArea);
        Doubles origin = Vector256.Create(viewpoint.X, viewpoint.Y, viewpoint.X, viewpoint.Y);
        ReadOnlySpan<double> coordinates = MemoryMarshal.Cast<Point2, double>(ring);
        int walls = 0;
        for (int i = 0; i < ring.Length; i += 4)
        {
            Doubles first, second, firstSides, secondSides;
            if (i + 4 < ring.Length)
            {
                ReadOnlySpan<double> at = coordinates.Slice(2 * i, 10);
                (first, second) = (Vector256.Create(at), Vector256.Create(at[4..]));
                (firstSides, secondSides) = (Vector256.Create(at[2..]) - first, Vector256.Create(at[6..]) - second);
            }
            else
            {
                (first, second) = (Corners(ring, i), Corners(ring, i + 2));
                (firstSides, secondSides) = (Corners(ring, i + 1) - first, Corners(ring, i + 3) - second);
            }

            Doubles ax = Avx.UnpackLow(first - origin, second - origin), ay = Avx.UnpackHigh(first - origin, second - origin);
            Doubles dx = Avx.UnpackLow(firstSides, secondSides), dy = Avx.UnpackHigh(firstSides, secondSides);
            Doubles lengthSquared = Fma.MultiplyAdd(dx, dx, dy * dy), length = Avx.Sqrt(lengthSquared);
            Doubles cross = (ax * dy) - (ay * dx), startSquared = Fma.MultiplyAdd(ax, ax, ay * ay);

            // The side's square stands in for its end's, which changes the sum by less than a factor of 3.
            Doubles isWall = Avx.CompareGreaterThan(
                cross, Fma.MultiplyAdd(startSquared + lengthSquared, Vector256.Create(ShareOfDistances), least));
            Doubles along = Fma.MultiplyAdd(ax, dx, ay * dy), holdsFoot = Avx.AndNot(along + lengthSquared, along);

            walls += Bits.Count((uint)Avx.MoveMask(isWall));
            cross &= isWall;
            lengths += length;
            shadows += Avx.AndNot(isWall, length);
            areas += cross;
            xs = Fma.MultiplyAdd(cross, ax + ax + dx, xs);
            ys = Fma.MultiplyAdd(cross, ay + ay + dy, ys);
            farthest = Avx.Max(farthest, startSquared);
            nearest = Avx.Min(nearest, Avx.BlendVariable(startSquared, cross * (cross / lengthSquared), holdsFoot & isWall));
        }

        (perimeter, occlusivity, twiceArea) = (Vector256.Sum(lengths), Vector256.Sum(shadows), Vector256.Sum(areas));
        (momentX, momentY) = (Vector256.Sum(xs), Vector256.Sum(ys));
        Vector128<double> near = Sse2.Min(nearest.GetLower(), nearest.GetUpper());
        Vector128<double> far = Sse2.Max(farthest.GetLower(), farthest.GetUpper());
        (nearestSquared, farthestSquared) = (Math.Min(near[0], near[1]), Math.Max(far[0], far[1]));
        return walls;
    }
#endif
}
