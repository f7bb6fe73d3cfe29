using Sightline.Numerics;

namespace Sightline.Circular;

/// <summary>Where an arc hits an edge.</summary>
/// <param name="Parameter">From 0 to 1 along the edge.</param>
/// <param name="Offset">The point, <see cref="RadialRing.Magnified"/>; or null when it is exactly an end of the edge.</param>
internal readonly record struct EdgeHit(double Parameter, Point2? Offset);

/// <summary>Rounds what the diagram knows exactly: in doubles where those are good enough, else from exact values.</summary>
internal sealed class Measures(Launches launches)
{
    // The greatest error bounds let through, relative to the distance from the viewpoint. True errors are far smaller.
    private const double HitPrecision = 1e-11, CentrePrecision = 1e-9;

    private readonly RadialRing ring = launches.Ring;
    private readonly Formulas<Estimate> rough = new(launches.Ring);
    private readonly Formulas<Surd> exact = new(launches.Ring);

    /// <summary>
    /// The offset to the centre of the arc with this launch that grazes the site, or null if it is at infinity.
    /// </summary>
    public Point2? Centre(int launch, GrazedSite site)
    {
        if (launches.IsStraight(launch, site))
            return null;

        (Offset<Estimate> c, Estimate weight) = rough.Grazing(launches[launch].Heading, site);
        double x = c.X.Value / weight.Value, y = c.Y.Value / weight.Value;
        double error = ((c.X.Error + c.Y.Error) / (Math.Abs(c.X.Value) + Math.Abs(c.Y.Value)))
            + (weight.Error / Math.Abs(weight.Value));
        if (!(error < CentrePrecision))
        {
            using (Surd.Open())
            {
                Circle<Surd> circle = exact.Grazing(exact.HeadingOf(launches.Rule(launch)), site);
                (x, y) = (Surd.Ratio(circle.Centre.X, circle.Weight), Surd.Ratio(circle.Centre.Y, circle.Weight));
            }
        }

        // A centre too far off for a double is as good as at infinity.
        Point2 centre = new(x / ring.Unit, y / ring.Unit);
        return Math.Abs(centre.X) + Math.Abs(centre.Y) < double.MaxValue ? centre : null;
    }

    /// <summary>Where along an edge the arc about a centre hits it. The ends are exactly 0 and 1.</summary>
    public double Hit(Point2 centre, int edge)
    {
        if (Round(rough.Exit(rough.CircleAbout(centre), edge, isTangent: false), edge) is { } parameter)
            return parameter;

        using (Surd.Open())
            return Round(exact.Exit(exact.CircleAbout(centre), edge, isTangent: false));
    }

    /// <summary>Where the arc with this launch that grazes the site hits an edge.</summary>
    public EdgeHit Hit(int launch, GrazedSite site, int edge)
    {
        LaunchRule rule = launches.Rule(launch);
        GrazedSite wall = GrazedSite.OfWall(edge);
        bool isTangent = site == wall || rule.Earlier == wall || rule.Later == wall;
        if (Round(rough.Exit(rough.Grazing(launches[launch].Heading, site), edge, isTangent), edge) is { } parameter)
        {
            Point2 a = ring.Magnified(ring[edge]), b = ring.Magnified(ring.End(edge));
            return new EdgeHit(parameter, new Point2(a.X + (parameter * (b.X - a.X)), a.Y + (parameter * (b.Y - a.Y))));
        }

        using (Surd.Open())
        {
            Fraction<Surd> exit = exact.Exit(exact.Grazing(exact.HeadingOf(rule), site), edge, isTangent);
            bool isAtStart = exit.Top.Sign <= 0;
            if (isAtStart || (exit.Top - exit.Bottom).Sign >= 0)
                return new EdgeHit(isAtStart ? 0 : 1, null);

            Offset<Surd> ray = exact.RayTo(exit, edge);
            Surd gain = Arithmetic.Of<Surd>(ring.Magnification / ring.Unit);
            return new EdgeHit(
                Round(exit), new Point2(Surd.Ratio(ray.X * gain, exit.Bottom), Surd.Ratio(ray.Y * gain, exit.Bottom)));
        }
    }

    private static double Round(in Fraction<Surd> parameter) =>
        (parameter.Top - parameter.Bottom).Sign >= 0 ? 1 : Math.Min(Math.Max(Surd.Ratio(parameter.Top, parameter.Bottom), 0), 1);

    private double? Round(in Fraction<Estimate> parameter, int edge)
    {
        (Estimate top, Estimate bottom) = parameter;
        double value = top.Value / bottom.Value, error = (top.Error + bottom.Error) / Math.Abs(bottom.Value);
        bool isGood = value > 2 * error && value < 1 - (2 * error) &&
            error * ring[edge].DistanceTo(ring.End(edge)) < HitPrecision * ring.Viewpoint.DistanceTo(ring.Along(edge, value));
        return isGood ? value : null;
    }
}
