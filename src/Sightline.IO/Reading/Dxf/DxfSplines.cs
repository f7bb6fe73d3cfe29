namespace Sightline.IO.Reading;

/// <summary>Checks the numbers of a NURBS curve, as a SPLINE or the edge of a HATCH gives them.</summary>
internal static class DxfSplines
{
    public static SplineSpan[] Spans(
        DxfRecords records, int degree, Triple[] controls, double[] knots, double[] weights, bool closed)
    {
        if (degree < 1 || degree > BezierCutter.MaxDegree || degree >= controls.Length)
            throw records.Error($"A SPLINE needs a degree from 1 to {BezierCutter.MaxDegree} and more control points than that.");
        if (weights.Length == 0)
            weights = Array.ConvertAll(controls, _ => 1.0);
        if (weights.Length != controls.Length || Array.Exists(weights, weight => weight < 1 / Point2.MaxCoordinate))
            throw records.Error("A SPLINE with weights needs one above zero for each control point.");

        // With no knots, a closed spline goes on round its control points, and an open one ends at the outer two.
        if (knots.Length == 0)
        {
            bool wraps = closed && controls[0] != controls[^1];
            if (wraps)
                (controls, weights) = ([.. controls, .. controls[..degree]], [.. weights, .. weights[..degree]]);
            int last = controls.Length - degree;
            knots = [.. Enumerable.Range(-degree, controls.Length + degree + 1)
                .Select(i => (double)(wraps ? i : Math.Clamp(i, 0, last)))];
        }

        if (knots.Length != controls.Length + degree + 1 || knots.Zip(knots.Skip(1)).Any(pair => pair.First > pair.Second))
        {
            throw records.Error(
                $"This SPLINE needs {controls.Length + degree + 1} knots in rising order, and has {knots.Length}.");
        }

        SplineSpan[] spans = [.. Splines.OfNurbs(degree, knots, controls, weights)];
        return spans.Length > 0 ? spans : throw records.Error("This SPLINE's knots leave it no length.");
    }
}
