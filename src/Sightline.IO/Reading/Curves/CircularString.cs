using Sightline.Geometry;
using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>The curve of GIS formats: circular arcs, each from one point through a second to a third.</summary>
internal static class CircularString
{
    public const string NeedsOddCount = "A CIRCULARSTRING needs 3, 5, 7 or more points.";

    /// <summary>The straight pieces that follow it. The count of its points must be odd.</summary>
    public static Point2[] Follow(Point2[] points, Pen pen, long line)
    {
        pen.Begin(Transform.Identity, line, null);
        pen.MoveTo(new Triple(points[0].X, points[0].Y));
        for (int i = 2; i < points.Length; i += 2)
        {
            Triple start = new(points[i - 2].X, points[i - 2].Y), end = new(points[i].X, points[i].Y);
            Triple through = new Triple(points[i - 1].X, points[i - 1].Y) - start, chord = end - start;
            int turn = start == end ? 1 : Predicates.Orient(points[i - 2], points[i - 1], points[i]);
            double twice = 2 * through.Cross(chord).Z, a = through.Length * through.Length, b = chord.Length * chord.Length;
            if (turn == 0 || (start != end && Math.Abs(twice) < 1e-12 * b))
            {
                pen.LineTo(end);
                continue;
            }

            // An arc that ends where it starts is a whole circle, with the second point opposite.
            Triple spoke = start == end ? -0.5 * through
                : -1 / twice * new Triple((chord.Y * a) - (through.Y * b), (through.X * b) - (chord.X * a));
            Triple last = spoke + chord;
            double sweep = turn * Math.Atan2(spoke.Cross(last).Z, (spoke.X * last.X) + (spoke.Y * last.Y));
            pen.ArcTo(start - spoke, spoke, turn * new Triple(-spoke.Y, spoke.X), 0, sweep > 0 ? sweep : sweep + Math.Tau, end);
        }

        return pen.Take() is [Point2[] run] ? run : [points[0]];
    }

    /// <summary>A pen for a GIS file, whose units are not known until it is read. They may be degrees.</summary>
    public static Pen PenFor(SourceFile file, MapDraft draft) => new(file, draft) { MayBeInDegrees = true };
}
