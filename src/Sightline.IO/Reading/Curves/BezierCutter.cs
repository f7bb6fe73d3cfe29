namespace Sightline.IO.Reading;

/// <summary>
/// Halves a Bézier curve (de Casteljau) until each part's control points lie within the tolerance of its chord.
/// </summary>
/// <remarks>With positive weights a curve lies in the hull of its control points, so the tolerance is a guarantee.</remarks>
internal sealed class BezierCutter
{
    public const int MaxDegree = 25;

    // Past this many halvings only rounding error is left to follow.
    private const int MaxDepth = 48;

    // The parts still to do, the next one last. A control point is (w·x, w·y, w) from the curve's start.
    private readonly Triple[] parts = new Triple[(MaxDepth + 2) * (MaxDegree + 1)];
    private readonly int[] depths = new int[MaxDepth + 2];

    /// <summary>Adds the points between the curve's ends. Returns false when there would be too many.</summary>
    public bool TryCut(ReadOnlySpan<Point2> controls, ReadOnlySpan<double> weights, double tolerance, List<Point2> points)
    {
        int order = controls.Length, most = points.Count + Limits.CurvePieces;
        Point2 origin = controls[0];
        for (int i = 0; i < order; i++)
            parts[i] = (weights.IsEmpty ? 1 : weights[i]) * new Triple(controls[i].X - origin.X, controls[i].Y - origin.Y, 1);

        depths[0] = 0;
        for (int top = 0; top >= 0 && points.Count <= most;)
        {
            Span<Triple> part = parts.AsSpan(top * order, order);
            if (depths[top] < MaxDepth && !IsFlat(part, tolerance))
            {
                Halve(part, parts.AsSpan((top + 1) * order, order));
                depths[top + 1] = ++depths[top];
                top++;
            }
            else if (top-- > 0)
            {
                Triple end = Plain(part[^1]);
                points.Add(new Point2(origin.X + end.X, origin.Y + end.Y));
            }
        }

        return points.Count <= most;
    }

    private static Triple Plain(Triple weighted) => new(weighted.X / weighted.Z, weighted.Y / weighted.Z);

    // Leaves the second half in place of the whole.
    private static void Halve(Span<Triple> whole, Span<Triple> first)
    {
        for (int level = 0; level < whole.Length; level++)
        {
            first[level] = whole[0];
            for (int i = 0; i < whole.Length - 1 - level; i++)
                whole[i] = 0.5 * (whole[i] + whole[i + 1]);
        }
    }

    private static bool IsFlat(ReadOnlySpan<Triple> part, double tolerance)
    {
        Triple start = Plain(part[0]), chord = Plain(part[^1]) - start;
        double lengthSquared = (chord.X * chord.X) + (chord.Y * chord.Y);
        foreach (Triple control in part[1..^1])
        {
            Triple offset = Plain(control) - start;
            double along = lengthSquared > 0
                ? Math.Clamp(((offset.X * chord.X) + (offset.Y * chord.Y)) / lengthSquared, 0, 1)
                : 0;
            if ((offset - (along * chord)).Length > tolerance)
                return false;
        }

        return true;
    }
}
