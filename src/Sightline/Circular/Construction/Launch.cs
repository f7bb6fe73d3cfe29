using Sightline.Numerics;

namespace Sightline.Circular;

internal enum LaunchKind
{
    /// <summary>Straight at the later site, a vertex.</summary>
    Straight,

    /// <summary>So as to touch the earlier site, a wall, on the ray of the later one, a vertex.</summary>
    Tangent,

    /// <summary>So as to graze both sites, the earlier one first.</summary>
    Crossing,
}

/// <summary>What fixes a launch angle exactly.</summary>
internal readonly record struct LaunchRule(LaunchKind Kind, GrazedSite Earlier, GrazedSite Later);

/// <summary>A rounded heading with a bound on its error, and its angle counted on through successive laps.</summary>
/// <param name="X">With Y, the heading, scaled so that their magnitudes sum to 1.</param>
/// <param name="Y">See X.</param>
/// <param name="Error">The most that either may be out.</param>
/// <param name="Angle">Rises with the true angle, by 1 for each quarter turn from +x, but without trigonometry.</param>
internal readonly record struct Launch(double X, double Y, double Error, double Angle)
{
    public const double Lap = 4;

    /// <summary>No launch is kept with a greater <see cref="Slack"/>.</summary>
    public const double MostSlack = 1e-7;

    /// <summary>The most that <see cref="Angle"/> may be out: the heading's error, and the rounding of up to four laps.</summary>
    public double Slack => (4 * Error) + 1e-14;

    public Heading<Estimate> Heading => new(new Offset<Estimate>(new Estimate(X, Error), new Estimate(Y, Error)));

    /// <summary>A heading, taken in the lap that brings its angle within half a turn of <paramref name="near"/>.</summary>
    public static Launch Of(Offset<Estimate> heading, double near)
    {
        double size = Math.Abs(heading.X.Value) + Math.Abs(heading.Y.Value), x = heading.X.Value / size;
        double y = heading.Y.Value / size;
        double angle = x >= 0 ? y : 2 - y, error = (Math.Max(heading.X.Error, heading.Y.Error) / size) + (4 * Bounded.Roundoff);
        return new Launch(x, y, error, angle + (Lap * Math.Round((near - angle) / Lap)));
    }

    /// <summary>The heading from one point to another.</summary>
    public static Launch Towards(Point2 from, Point2 to, double near) => Of(new Offset<Estimate>(from, to), near);
}
