using System.Runtime.CompilerServices;

namespace Sightline.Analysis;

/// <summary>Running sums over a region's sides. Each side stands for the triangle or slice between it and the viewpoint.</summary>
internal struct BoundarySums(Point2 viewpoint)
{
    private double perimeter;
    private double twiceArea;

    // Six times the first moments of area about the viewpoint.
    private double momentX;
    private double momentY;
    private double nearestSquared = double.PositiveInfinity;
    private double farthestSquared;
    private bool hasArc;

    /// <summary>Returns the side's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double AddStraight(Point2 start, Point2 end, bool mayBeNearest)
    {
        double ax = start.X - viewpoint.X, ay = start.Y - viewpoint.Y, bx = end.X - viewpoint.X, by = end.Y - viewpoint.Y;
        double dx = end.X - start.X, dy = end.Y - start.Y, lengthSquared = (dx * dx) + (dy * dy);
        double cross = (ax * dy) - (ay * dx), startSquared = (ax * ax) + (ay * ay), endSquared = (bx * bx) + (by * by);
        twiceArea += cross;
        momentX += cross * (ax + bx);
        momentY += cross * (ay + by);
        farthestSquared = Greater(farthestSquared, endSquared);
        if (mayBeNearest)
        {
            // The nearest point is the foot of the perpendicular when the side holds it, and else an end.
            nearestSquared = Lesser(nearestSquared, Lesser(startSquared, endSquared));
            if (((ax * dx) + (ay * dy) < 0) & ((bx * dx) + (by * dy) > 0) & (cross * cross < nearestSquared * lengthSquared))
                nearestSquared = cross * cross / lengthSquared;
        }

        double length = Math.Sqrt(lengthSquared);
        perimeter += length;
        return length;
    }

    /// <summary>Returns the arc's length.</summary>
    public double AddArc(Point2 start, double sweep, double radius)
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
        return radius * sweep;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly IsovistMeasures ToMeasures(double area, double occlusivity, double range)
    {
        double farthest = hasArc ? range : Lesser(Math.Sqrt(farthestSquared), range);
        return new IsovistMeasures
        {
            Area = area,
            Perimeter = perimeter,
            Occlusivity = occlusivity,
            MinRadial = Lesser(Math.Sqrt(nearestSquared), farthest),
            MaxRadial = farthest,
            ToCentroid = twiceArea > 0 ? new Point2(momentX / (3 * twiceArea), momentY / (3 * twiceArea)) : default,
        };
    }

    // Math.Min and Math.Max spend time on NaN and negative zero, which cannot arise here.
#if NET10_0_OR_GREATER
    private static double Lesser(double a, double b) => double.MinNative(a, b);

    private static double Greater(double a, double b) => double.MaxNative(a, b);
#else
    private static double Lesser(double a, double b) => a < b ? a : b;

    private static double Greater(double a, double b) => a > b ? a : b;
#endif
}
