namespace Sightline.Circular;

/// <summary>Follows a cell's outline with straight pieces, closely inside a window and loosely outside it.</summary>
/// <remarks>
/// What lies beyond a circle round the viewpoint and the window is drawn in onto that circle, which closes unbounded cells
/// and changes nothing in the window. A border gets the same points for both its cells.
/// </remarks>
internal sealed class CellFlattening
{
    /// <summary>The default tolerance, as a share of the window's diagonal.</summary>
    private const double DefaultShare = 1e-5;

    /// <summary>The finest tolerance, as a share of the diagonal. It keeps a parabola to some hundred thousand pieces.</summary>
    private const double FinestShare = 1e-10;

    private readonly Subdivision diagram;
    private readonly Measures measures;
    private readonly Box2 window;
    private readonly double tolerance;
    private readonly double radius;
    private readonly List<Point2> points = [];

    public CellFlattening(Subdivision diagram, Box2 window, double? tolerance)
    {
        RadialRing ring = diagram.Ring;
        double diagonal = window.Min.DistanceTo(window.Max);
        this.diagram = diagram;
        this.window = Box2.Around([ring.OffsetOf(ring.Reflect(window.Min)), ring.OffsetOf(ring.Reflect(window.Max))]);
        this.tolerance = Math.Max(tolerance ?? DefaultShare * diagonal, FinestShare * diagonal);
        measures = new Measures(diagram.Launches);
        radius = 2 * (this.window.Min.DistanceTo(default) + diagonal);
    }

    /// <summary>A counter-clockwise ring in the user's plane that agrees with the cell inside the window.</summary>
    public List<Point2> Follow(List<OutlineStep> outline)
    {
        for (int i = 0; i < outline.Count; i++)
        {
            // An upright step is straight, and has its ends from its neighbours unless one is the viewpoint.
            (OutlineStep step, int first) = (outline[i], points.Count);
            if (step.IsUpright)
            {
                if (step is { Top: null, IsFloor: true })
                    points.Add(default);
                continue;
            }

            Follow(step.Border);
            if (!step.IsFloor)
                points.Reverse(first, points.Count - first);
            if (!outline[(i + 1) % outline.Count].IsUpright)
                points.RemoveAt(points.Count - 1);
        }

        if (diagram.Ring.IsMirrored)
            points.Reverse();
        return points.ConvertAll(diagram.Ring.Place);
    }

    private void Follow(in Border border)
    {
        if (border.Site.IsInfinity)
        {
            Launch low = diagram.Launches[border.From], high = diagram.Launches[border.To];
            double start = Math.Atan2(low.X, -low.Y);
            double sweep = Math.Atan2(Math.Abs((low.X * high.Y) - (low.Y * high.X)), (low.X * high.X) + (low.Y * high.Y));
            bool isOverHalf = high.Angle - low.Angle + (border.To == Subdivision.Seam ? Launch.Lap : 0) > Launch.Lap / 2;
            GoRound(start, start + (isOverHalf ? (2 * Math.PI) - sweep : sweep));
            return;
        }

        BorderCurve curve = new(diagram.Launches, border.Site);
        Point2? from = measures.Centre(border.From, border.Site), to = measures.Centre(border.To, border.Site);
        double s = curve.ParameterOf(border.From, from), t = curve.ParameterOf(border.To, to), reach = curve.Reach(radius);
        if (reach == 0 || t <= -reach || s >= reach)
        {
            GoRound(curve.AngleAt(s), curve.AngleAt(t));
            return;
        }

        if (s < -reach)
            GoRound(curve.AngleAt(s), curve.AngleAt(-reach));
        else
            points.Add(from!.Value);

        Subdivide(curve, Math.Max(s, -reach), Math.Min(t, reach));
        if (t > reach)
            GoRound(curve.AngleAt(reach), curve.AngleAt(t));
        else
            points.Add(to!.Value);
    }

    // Chords of an eighth of a turn stay clear of the window.
    private void GoRound(double from, double to)
    {
        int steps = Math.Max(1, (int)Math.Ceiling((to - from) / (Math.PI / 4)));
        for (int i = 0; i <= steps; i++)
        {
            double angle = from + ((to - from) * i / steps);
            points.Add(new Point2(radius * Math.Cos(angle), radius * Math.Sin(angle)));
        }
    }

    // Adds the points strictly between two parameters.
    private void Subdivide(in BorderCurve curve, double s, double last)
    {
        Stack<double>? ends = null;
        for (double t = last; ;)
        {
            double middle = (s + t) / 2;
            if (s < middle && middle < t && curve.Sag(s, t) > tolerance && MayCrossWindow(curve, s, t))
            {
                (ends ??= new Stack<double>()).Push(t);
                t = middle;
            }
            else if (ends is { Count: > 0 })
            {
                points.Add(curve.At(t));
                (s, t) = (t, ends.Pop());
            }
            else
            {
                return;
            }
        }
    }

    private bool MayCrossWindow(in BorderCurve curve, double s, double t)
    {
        Box2 hull = Box2.Around([curve.At(s), curve.Control(s, t), curve.At(t)]);
        return hull.Min.X <= window.Max.X && hull.Max.X >= window.Min.X && hull.Min.Y <= window.Max.Y &&
            hull.Max.Y >= window.Min.Y;
    }
}
