namespace Sightline.IO.Reading;

/// <summary>One span of a spline as a Bézier curve. It has no weights unless it is rational.</summary>
internal readonly record struct SplineSpan(Triple[] Controls, double[]? Weights, bool IsAfterJump);

/// <summary>Turns splines into Bézier curves, one a span.</summary>
internal static class Splines
{
    // Each sweep at least halves the error, since the system's diagonal is twice the rest of its row.
    private const int Sweeps = 60;

    public static void Draw(Pen pen, SplineSpan[] spans, bool closed)
    {
        Triple start = spans[0].Controls[0], at = start;
        pen.MoveTo(start);
        foreach ((Triple[] controls, double[]? weights, bool isAfterJump) in spans)
        {
            if (isAfterJump && controls[0] != at)
                pen.MoveTo(controls[0]);
            pen.BezierTo(controls, weights);
            at = controls[^1];
        }

        if (closed)
            pen.LineTo(start);
    }

    /// <summary>
    /// A NURBS curve. The knots must not decrease, and must number the control points plus the degree plus one.
    /// </summary>
    public static IEnumerable<SplineSpan> OfNurbs(int degree, double[] knots, Triple[] controls, double[] weights)
    {
        for (int span = degree; span < controls.Length; span++)
        {
            if (knots[span] == knots[span + 1])
                continue;

            // Only a knot repeated more often than the degree lets the curve jump.
            var bezier = new SplineSpan(new Triple[degree + 1], new double[degree + 1], knots[span] == knots[span - degree]);
            for (int i = 0; i <= degree; i++)
                (bezier.Controls[i], bezier.Weights![i]) = Blossom(degree, knots, controls, weights, span, i);
            yield return bezier;
        }
    }

    /// <summary>The smooth cubic through some points, parametrised by chord length.</summary>
    /// <param name="points">At least two, with no neighbours equal.</param>
    /// <param name="closed">Whether the last joins the first.</param>
    /// <param name="startTangent">The unit direction at the start. Without one, the curve is straight there.</param>
    /// <param name="endTangent">The same at the end.</param>
    public static IEnumerable<SplineSpan> Through(Triple[] points, bool closed, Triple? startTangent, Triple? endTangent)
    {
        int count = points.Length, spans = closed ? count : count - 1;
        Triple[] chords = [.. Enumerable.Range(0, spans).Select(i => points[(i + 1) % count] - points[i])];
        var slopes = new Triple[count];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int i = 0; i < count; i++)
            {
                if (!closed && i == 0)
                {
                    slopes[i] = startTangent ?? (0.5 * ((3 * chords[0].Unit) - slopes[1]));
                }
                else if (!closed && i == spans)
                {
                    slopes[i] = endTangent ?? (0.5 * ((3 * chords[^1].Unit) - slopes[^2]));
                }
                else
                {
                    int before = (i + count - 1) % count;
                    double share = chords[i].Length / (chords[before].Length + chords[i].Length);
                    slopes[i] = 0.5 * ((share * ((3 * chords[before].Unit) - slopes[before])) +
                        ((1 - share) * ((3 * chords[i].Unit) - slopes[(i + 1) % count])));
                }
            }
        }

        for (int i = 0; i < spans; i++)
        {
            int next = (i + 1) % count;
            double third = chords[i].Length / 3;
            yield return new SplineSpan(
                [points[i], points[i] + (third * slopes[i]), points[next] - (third * slopes[next]), points[next]], null, false);
        }
    }

    // De Boor's algorithm, with the span's end as the argument at the first levels and its start at the rest, gives one
    // control point of the span's Bézier curve.
    private static (Triple Point, double Weight) Blossom(
        int degree, double[] knots, Triple[] controls, double[] weights, int span, int atEnd)
    {
        Span<Triple> points = stackalloc Triple[degree + 1];
        Span<double> masses = stackalloc double[degree + 1];
        controls.AsSpan(span - degree, degree + 1).CopyTo(points);
        weights.AsSpan(span - degree, degree + 1).CopyTo(masses);
        for (int level = 1; level <= degree; level++)
        {
            double t = knots[level <= atEnd ? span + 1 : span];
            for (int j = degree; j >= level; j--)
            {
                double low = knots[span - degree + j], share = (t - low) / (knots[span + 1 + j - level] - low);
                double mass = ((1 - share) * masses[j - 1]) + (share * masses[j]), pull = share * masses[j] / mass;
                (points[j], masses[j]) = (((1 - pull) * points[j - 1]) + (pull * points[j]), mass);
            }
        }

        return (points[degree], masses[degree]);
    }
}
