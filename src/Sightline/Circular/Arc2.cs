using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline;

/// <summary>A directed arc of a circle, or the straight segment that arcs tend to as their radius grows.</summary>
public readonly record struct Arc2
{
    private Arc2(Point2 start, Point2 end, Point2? centre, double radius, double sweep)
    {
        Start = start;
        End = end;
        Centre = centre;
        Radius = radius;
        Sweep = sweep;
    }

    /// <summary>Where it starts.</summary>
    public Point2 Start { get; }

    /// <summary>Where it ends. A whole circle ends where it starts.</summary>
    public Point2 End { get; }

    /// <summary>The circle's centre, or null when it is straight.</summary>
    public Point2? Centre { get; }

    /// <summary>The circle's radius, which is infinite when it is straight.</summary>
    public double Radius { get; }

    /// <summary>The angle that it turns through, in radians up to ±2π: positive counter-clockwise, and 0 when straight.</summary>
    public double Sweep { get; }

    /// <summary>The length along it.</summary>
    public double Length => Centre is null ? Start.DistanceTo(End) : Radius * Math.Abs(Sweep);

    /// <summary>Follows the arc with straight pieces, from <see cref="Start"/> to <see cref="End"/> inclusive.</summary>
    /// <param name="tolerance">How far the pieces may stray from the arc. The default is 1/100,000 of its length.</param>
    /// <exception cref="ArgumentException">The tolerance is not greater than 0.</exception>
    public IReadOnlyList<Point2> ToPoints(double? tolerance = null)
    {
        Require.Tolerance(tolerance);
        if (Centre is not { } centre || !(Length > 0))
            return [Start, End];

        int pieces = Math.Max(1, (int)Math.Ceiling(Math.Abs(Sweep) / Flattening.Step(Radius, tolerance ?? 1e-5 * Length)));
        double x = Start.X - centre.X, y = Start.Y - centre.Y;
        var points = new Point2[pieces + 1];
        for (int i = 0; i < pieces; i++)
        {
            // Stepping from the start, and not from the centre, keeps a nearly straight arc accurate.
            double angle = Sweep * i / pieces, sin = Math.Sin(angle), fall = 2 * Math.Pow(Math.Sin(angle / 2), 2);
            points[i] = new Point2(Start.X - ((x * fall) + (y * sin)), Start.Y + ((x * sin) - (y * fall)));
        }

        points[pieces] = End;
        return points;
    }

    /// <inheritdoc/>
    public override string ToString() => Centre is { } centre
        ? $"{Start} to {End} {(Sweep < 0 ? "clockwise" : "counter-clockwise")} about {centre}"
        : $"{Start} to {End}";

    internal static Arc2 Straight(Point2 start, Point2 end) => new(start, end, null, double.PositiveInfinity, 0);

    /// <summary>The arc about a centre that is also given as an offset from the start, which rounding has harmed less.</summary>
    internal static Arc2 About(Point2 start, Point2? end, Point2 centre, Point2 toCentre, Turning turning)
    {
        double radius = toCentre.DistanceTo(default), way = turning == Turning.Clockwise ? -1 : 1;
        if (end is not { } hit)
            return new Arc2(start, start, centre, radius, way * 2 * Math.PI);

        // The chord makes half the sweep with the heading.
        double x = hit.X - start.X, y = hit.Y - start.Y, ahead = way * ((x * toCentre.Y) - (y * toCentre.X));
        return new Arc2(start, hit, centre, radius, way * 2 * Math.Atan2(((x * x) + (y * y)) / 2, ahead));
    }

    /// <summary>The arc between two points that turns through twice the angle whose sine and cosine are in this ratio.</summary>
    internal static Arc2 Through(Point2 start, Point2 end, double sine, double cosine)
    {
        double lean = cosine / sine / 2;
        Point2 centre = new(
            ((start.X + end.X) / 2) - (lean * (end.Y - start.Y)), ((start.Y + end.Y) / 2) + (lean * (end.X - start.X)));
        double radius = start.DistanceTo(end) * new Point2(lean, 0.5).DistanceTo(default);
        return radius < double.MaxValue
            ? new Arc2(start, end, centre, radius, 2 * Math.Atan2(sine, cosine))
            : Straight(start, end);
    }

    /// <summary>An arc whose circle is known.</summary>
    internal static Arc2 On(Point2 centre, double radius, Point2 start, Point2 end, double sweep) =>
        new(start, end, centre, radius, sweep);
}
