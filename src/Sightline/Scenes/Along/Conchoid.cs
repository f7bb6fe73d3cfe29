namespace Sightline.Scenes;

/// <summary>
/// Where a sight line of fixed length ends, as its foot slides along a leg and it pivots on a corner: half the loop of a
/// conchoid of Nicomedes. About the pivot it is r = range − height / cos φ, which is convex.
/// <code>
///            top .--.
///                |   ) tip          The foot starts under the pivot, and slides back until the line
///                | ,'               no longer reaches the pivot.
///          pivot o'
///              ,'| height
///     -------o---+------- leg
///          foot
/// </code>
/// </summary>
/// <param name="pivot">The corner.</param>
/// <param name="height">Its distance from the leg's line as a share of the range, above 0 and below 1.</param>
/// <param name="up">The unit vector from that line towards it.</param>
/// <param name="ahead">The unit vector along the leg, the way that the sight lines lean.</param>
/// <param name="range">The sight lines' length.</param>
internal readonly struct Conchoid(Point2 pivot, double height, Point2 up, Point2 ahead, double range)
{
    /// <summary>Points on the curve from its top to the pivot, whose chords keep within a tolerance of it.</summary>
    public Point2[] Follow(double tolerance)
    {
        double farthest = Math.Sqrt((1 - height) * (1 + height));
        Tip last = TipAt(0);
        List<Point2> points = [Place(last)];
        Stack<Tip> next = new();
        next.Push(TipAt(farthest) with { Ahead = 0, Up = 0 });
        while (next.Count > 0)
        {
            // The curve lies between the chord and the tangents at its ends.
            Tip tip = next.Peek();
            double chord = new Point2(last.Ahead, last.Up).DistanceTo(new Point2(tip.Ahead, tip.Up));
            double turn = tip.Heading - last.Heading;
            if (turn > Math.PI / 2 || chord * Math.Tan(turn / 2) > 2 * tolerance / range)
            {
                next.Push(TipAt((last.Foot + tip.Foot) / 2));
                continue;
            }

            last = next.Pop();
            if (Place(last) is var point && point != points[points.Count - 1])
                points.Add(point);
        }

        return [.. points];
    }

    private Point2 Place(Tip tip) =>
        new(pivot.X + (range * ((tip.Ahead * ahead.X) + (tip.Up * up.X))),
            pivot.Y + (range * ((tip.Ahead * ahead.Y) + (tip.Up * up.Y))));

    private Tip TipAt(double foot)
    {
        double toPivot = Math.Sqrt((foot * foot) + (height * height)), beyond = Math.Max(1 - toPivot, 0);
        double heading = Math.Atan2(foot, height) + Math.Atan2(toPivot * foot, beyond * height);
        return new Tip(foot, beyond * foot / toPivot, beyond * height / toPivot, heading);
    }

    /// <summary>The line's far end, in ranges from the pivot, and how far the curve has turned there since its top.</summary>
    private readonly record struct Tip(double Foot, double Ahead, double Up, double Heading);
}
