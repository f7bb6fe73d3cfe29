using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>
/// Whether a region shares a point with a shape. A region is the union of its closed sectors, each cut to the range and so
/// convex. Only the sectors in the shape's angular span are looked at.
/// </summary>
internal readonly struct Touching(SectorFan fan, double radius)
{
    private readonly Point2 viewpoint = fan.Viewpoint;
    private readonly Buffer<Sector> sectors = fan.Sectors;

    private Disc Range => new(viewpoint, radius);

    private bool HasRange => radius < double.PositiveInfinity;

    public bool Segment(Point2 p, Point2 q)
    {
        if (sectors.Count == 0 || Predicates.OnSegment(p, q, viewpoint))
            return sectors.Count > 0;
        if (p == q)
            return Circle(new Disc(p, 0));
        if (Predicates.Orient(viewpoint, p, q) < 0)
            (p, q) = (q, p);
        if (!new Stretch(p, q).Meets(Range))
            return false;

        // The sector before the first may end on the ray through p.
        int first = fan.Find(p);
        for (int step = -1; step < sectors.Count; step++)
        {
            ref Sector sector = ref At(first + step);
            if (step > 0 && Predicates.CompareAngles(viewpoint, p, sector.Right, q) > 0)
                break;

            Stretch part = new(p, q);
            if (part.Clip(viewpoint, sector) && part.Meets(Range))
                return true;
        }

        return false;
    }

    public bool Circle(Disc disc)
    {
        if (sectors.Count == 0 || Predicates.CompareDistance(disc.Centre, viewpoint, disc.Radius) <= 0)
            return sectors.Count > 0;
        if (HasRange && !IsInReach(disc))
            return false;

        int middle = fan.Find(disc.Centre), step = 1;
        if (Meets(At(middle), disc))
            return true;
        for (; step < sectors.Count && Ray(At(middle + step).Right).Meets(disc); step++)
        {
            if (Meets(At(middle + step), disc))
                return true;
        }

        for (int back = 1; back <= sectors.Count - step && Ray(At(middle - back).Left).Meets(disc); back++)
        {
            if (Meets(At(middle - back), disc))
                return true;
        }

        return false;
    }

    /// <summary>
    /// For one ring, filled even-odd. A region hangs together, so if it misses the ring it is all in or all out.
    /// </summary>
    public bool Polygon(ReadOnlySpan<Point2> ring) => sectors.Count > 0 && (Outline(ring) || Rings.Encloses(ring, viewpoint));

    public bool Polygon(Polygon2 polygon)
    {
        if (sectors.Count == 0 || Outline(polygon.Outer))
            return sectors.Count > 0;

        bool isInside = Rings.Encloses(polygon.Outer, viewpoint);
        for (int hole = 0; hole < polygon.HoleCount; hole++)
        {
            if (Outline(polygon.GetHole(hole)))
                return true;
            isInside &= !Rings.Encloses(polygon.GetHole(hole), viewpoint);
        }

        return isInside;
    }

    private ref Sector At(int index) => ref sectors[(index + sectors.Count) % sectors.Count];

    private Stretch Ray(Point2 through) => new(viewpoint, through, true);

    private Stretch RayToWall(in Sector sector, Point2 through)
    {
        Stretch ray = Ray(through);
        if (sector.Wall != Sector.Open)
            ray.Clip(sector.A, sector.B);
        return ray;
    }

    // For a disc that is in reach, and that the viewpoint is outside.
    private bool Meets(in Sector sector, Disc disc)
    {
        // The sector's point nearest to the centre is the centre itself, or on the arc straight towards it, or on a straight
        // side.
        if (Predicates.Orient(viewpoint, sector.Right, disc.Centre) >= 0 &&
            Predicates.Orient(viewpoint, disc.Centre, sector.Left) >= 0 &&
            (sector.Contains(viewpoint, disc.Centre) || (HasRange && RayToWall(sector, disc.Centre).Leaves(Range))))
        {
            return true;
        }

        Stretch wall = new(sector.A, sector.B);
        return (sector.Wall != Sector.Open && wall.ClipToRays(viewpoint, sector) && wall.Meets(disc, Range)) ||
            RayToWall(sector, sector.Right).Meets(disc, Range) || RayToWall(sector, sector.Left).Meets(disc, Range);
    }

    private bool IsInReach(Disc disc)
    {
        if (Clearance<Bounded>(disc).TrySign(out int sign))
            return sign <= 0;
        using (Exact.Open())
            return Clearance<Exact>(disc).Sign <= 0;
    }

    private T Clearance<T>(Disc disc)
        where T : struct, IArithmetic<T>
    {
        T reach = Arithmetic.Of<T>(radius) + Arithmetic.Of<T>(disc.Radius);
        return new Offset<T>(viewpoint, disc.Centre).LengthSquared - (reach * reach);
    }

    private bool Outline(ReadOnlySpan<Point2> ring)
    {
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
        {
            if (Segment(ring[previous], ring[i]))
                return true;
        }

        return false;
    }
}
