namespace Sightline.IO.Reading;

/// <summary>Path data (SVG 1.1, section 8.3).</summary>
internal static class SvgPath
{
    public static void Draw(Pen pen, SvgScanner data)
    {
        Triple at = default, start = default, control = default;
        char command = ' ', previous = ' ';
        while (!data.AtEnd)
        {
            // Numbers with no letter repeat the last command, and those after a move are lines.
            command = previous == ' ' ? data.OneOf("Mm", "a move (M)")
                : !data.AtNumber || previous == 'Z' ? data.OneOf("MmLlHhVvCcSsQqTtAaZz", "a path command")
                : command switch { 'M' => 'L', 'm' => 'l', _ => command };
            char kind = char.ToUpperInvariant(command);
            Triple origin = command == kind ? default : at, from = at;
            if (previous == 'Z' && kind != 'M')
                pen.MoveTo(at);

            switch (kind)
            {
                case 'M':
                    pen.MoveTo(at = start = origin + data.Pair());
                    break;
                case 'L':
                    pen.LineTo(at = origin + data.Pair());
                    break;
                case 'H':
                    pen.LineTo(at = at with { X = origin.X + data.Number() });
                    break;
                case 'V':
                    pen.LineTo(at = at with { Y = origin.Y + data.Number() });
                    break;
                case 'C' or 'S':
                    Triple first = kind == 'C' ? origin + data.Pair() : previous is 'C' or 'S' ? at + (at - control) : at;
                    pen.BezierTo([from, first, control = origin + data.Pair(), at = origin + data.Pair()]);
                    break;
                case 'Q' or 'T':
                    control = kind == 'Q' ? origin + data.Pair() : previous is 'Q' or 'T' ? at + (at - control) : at;
                    pen.BezierTo([from, control, at = origin + data.Pair()]);
                    break;
                case 'A':
                    Arc(pen, from, data.Pair(), data.Number(), data.Flag(), data.Flag(), at = origin + data.Pair());
                    break;
                default:
                    pen.Close();
                    at = start;
                    break;
            }

            previous = kind;
        }
    }

    // Appendix F.6, worked in the frame where the ellipse is the unit circle.
    private static void Arc(Pen pen, Triple from, Triple radii, double degrees, bool isLarge, bool isPositive, Triple to)
    {
        Triple half = Transform.Rotation(-degrees).Direction(0.5 * (from - to));
        half = new Triple(half.X / Math.Abs(radii.X), half.Y / Math.Abs(radii.Y));
        if (!(half.Length is > 0 and < double.PositiveInfinity))
        {
            pen.LineTo(to);
            return;
        }

        // Radii too small to span the ends grow until they do.
        double growth = Math.Max(1, half.Length), sine = Math.Min(1, half.Length), cosine = Math.Sqrt(1 - (sine * sine));
        Triple centre = (isLarge != isPositive ? cosine : -cosine) * new Triple(half.Y, -half.X).Unit;
        Triple spoke = (1 / growth * half) - centre;
        double sweep = isLarge ? Math.Tau - (2 * Math.Asin(sine)) : 2 * Math.Asin(sine);

        Transform axes = Transform.Rotation(degrees) * Transform.Scaling(growth * Math.Abs(radii.X), growth * Math.Abs(radii.Y));
        pen.ArcTo((0.5 * (from + to)) + axes.Direction(centre), axes.X, axes.Y, Math.Atan2(spoke.Y, spoke.X),
            isPositive ? sweep : -sweep, to);
    }
}
