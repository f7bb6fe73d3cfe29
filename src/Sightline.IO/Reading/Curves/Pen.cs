using NetTopologySuite.Operation.Buffer;
using Sightline.IO.Maps;
using NtsGeometry = NetTopologySuite.Geometries.Geometry;

namespace Sightline.IO.Reading;

/// <summary>Draws one shape after another into a draft, cutting curves into straight pieces within the tolerance.</summary>
/// <remarks>
/// Points are given in the shape's own frame. Curves are cut after it is applied, so scaling costs no accuracy.
/// </remarks>
internal sealed class Pen(SourceFile file, MapDraft draft)
{
    // The default tolerance, as a share of each curve's own size. A circle gets 160 sides, and is 0.03% short of its area.
    private const double FineShare = 1e-4;

    // However small a curve is beside the page, it keeps its look.
    private const double CoarseShare = 1e-2;

    private static readonly Feature Solid = new() { Role = PolygonReading.Obstacles };

    private readonly List<Point2> run = [];
    private readonly List<Point2[]> runs = [];
    private readonly BezierCutter cutter = new();
    private Transform frame;
    private long line, vertexCount;
    private DraftLayer? layer;
    private bool hasCurves;

    /// <summary>A default tolerance that is fine enough for the page, which spares small details such as lettering.</summary>
    public double PageTolerance { get; set; }

    /// <summary>Whether a given tolerance, which is then in metres, may be too coarse for the file's own units.</summary>
    public bool MayBeInDegrees { get; init; }

    /// <summary>Only what is drawn within this is added to the draft.</summary>
    public ClipArea? Clip { get; set; }

    /// <param name="shapeFrame">Takes the shape's points to the map's.</param>
    /// <param name="sourceLine">Where the shape is in the file.</param>
    /// <param name="shapeLayer">The layer that it is on, if any.</param>
    public void Begin(in Transform shapeFrame, long sourceLine, DraftLayer? shapeLayer)
    {
        (frame, line, layer) = (shapeFrame, sourceLine, shapeLayer);
        run.Clear();
        runs.Clear();
    }

    public void MoveTo(Triple point)
    {
        Lift();
        LineTo(point);
    }

    public void LineTo(Triple point) => Add(frame.Apply(point));

    /// <summary>Goes on along centre + u·cos t + v·sin t from t = start, and ends exactly at <paramref name="end"/>.</summary>
    public void ArcTo(Triple centre, Triple u, Triple v, double start, double sweep, Triple end)
    {
        (centre, u, v) = (frame.Apply(centre), frame.Direction(u), frame.Direction(v));
        double radius = (double.Hypot(u.X + v.Y, u.Y - v.X) + double.Hypot(u.X - v.Y, u.Y + v.X)) / 2, angle = Math.Abs(sweep);
        if (!double.IsFinite(radius * angle))
            throw file.ErrorOnLine(line, "An arc is too large or too flat to follow.");

        // A chord that spans the angle a lies within radius·a²/8 of the arc. Each quarter turn gets whole pieces, so that a
        // circle has corners where it touches upright walls.
        double step = radius > 0 ? Math.Sqrt(8 * Tolerance(radius * Math.Min(angle, 2)) / radius) : angle;
        double quarters = Math.Max(1, Math.Round(angle / (Math.PI / 2)));
        double pieces = angle > 0 ? quarters * Math.Ceiling(angle / quarters / step) : 1;
        if (!(pieces <= Limits.CurvePieces))
            throw TooFine();
        for (int i = 1; i < pieces; i++)
        {
            (double sin, double cos) = double.SinCosPi((start / Math.PI) + (sweep / Math.PI * i / pieces));
            Add(centre + (cos * u) + (sin * v));
        }

        LineTo(end);
    }

    /// <summary>Draws the whole of centre + u·cos t + v·sin t.</summary>
    public void Ellipse(Triple centre, Triple u, Triple v)
    {
        MoveTo(centre + u);
        ArcTo(centre, u, v, 0, Math.Tau, centre + u);
        Close();
    }

    /// <summary>Goes on along a Bézier curve, which is rational if it has weights. Those must be above zero.</summary>
    public void BezierTo(ReadOnlySpan<Triple> controls, ReadOnlySpan<double> weights = default)
    {
        Span<Point2> plan = stackalloc Point2[controls.Length];
        for (int i = 0; i < controls.Length; i++)
            plan[i] = Checked(frame.Apply(controls[i]));
        Box2 box = Box2.Around(plan);
        if (!cutter.TryCut(plan, weights, Tolerance(box.Min.DistanceTo(box.Max)), run))
            throw TooFine();
        LineTo(controls[^1]);
    }

    /// <summary>Joins the current run to its start.</summary>
    public void Close()
    {
        if (run.Count > 0)
            run.Add(run[0]);
        Lift();
    }

    /// <summary>Ends the shape, and gives its runs in place of adding them. A closed one ends where it starts.</summary>
    public List<Point2[]> Take()
    {
        Lift();
        List<Point2[]> taken = [.. runs];
        runs.Clear();
        return taken;
    }

    /// <summary>Ends the shape, and adds its runs as lines and outlines.</summary>
    public void End() => AddLines(Take());

    public void AddLines(List<Point2[]> lines)
    {
        List<Point2[]> outlines = [];
        foreach (Point2[] points in Clip is null ? lines : lines.SelectMany(Clip.Cut))
        {
            if (points.Length > 3 && points[0] == points[^1])
                outlines.Add(points);
            else
                draft.Add(ShapeKind.Line, points, null, layer);
        }

        draft.Add(new Shape(ShapeKind.Outline, [.. outlines], null, layer));
    }

    /// <summary>Adds the outline of what some closed runs fill. Where the clip cuts them, it follows the clip.</summary>
    public void AddFilledOutlines(List<Point2[]> rings, bool isEvenOdd) => AddLines(Clip is null || rings.TrueForAll(Clip.Holds)
        ? rings
        : [.. PaintedAreas.RingsOf(Clip.Cut(PaintedAreas.Filled(rings, isEvenOdd))).SelectMany(polygon => polygon)]);

    /// <summary>Adds what a pen of some width, in the shape's own frame, covers along a run.</summary>
    public void AddStroke(Point2[] points, double startWidth, double endWidth, BufferParameters style) =>
        AddSolid(PaintedAreas.Stroked(points, frame, startWidth, endWidth, style));

    public void AddSolid(NtsGeometry area)
    {
        foreach (Point2[][] rings in PaintedAreas.RingsOf(Clip?.Cut(area) ?? area))
        {
            foreach (Point2 point in rings[0])
                Checked(new Triple(point.X, point.Y));
            draft.Add(new Shape(ShapeKind.Polygon, rings, Solid, layer));
        }
    }

    private MapFileException PastLimit(string cause) => new(file.Name, cause, line) { IsPastLimit = true };

    private void Lift()
    {
        if ((vertexCount += run.Count) > Limits.Vertices)
            throw PastLimit(Limits.TooManyVertices);
        while (run.Count > 2 && run[^1] == run[^2])
            run.RemoveAt(run.Count - 1);
        if (run.Count > 1)
            runs.Add([.. run]);
        run.Clear();
    }

    private void Add(Triple point)
    {
        run.Add(Checked(point));
        if (run.Count > Limits.Vertices)
            throw PastLimit(Limits.TooManyVertices);
    }

    private Point2 Checked(Triple point) =>
        point.Plan.IsLegal ? point.Plan : throw file.ErrorOnLine(line, Numbers.WhyIllegal(point.Plan));

    private double Tolerance(double size)
    {
        if (!hasCurves)
        {
            hasCurves = true;
            draft.Notes.Add(draft.Options.Tolerance is { } given
                ? FormattableString.Invariant($"Curves are followed to within {given}.")
                : "Curves are followed to within 1/10,000 of their own size" +
                    (PageTolerance > 0 ? FormattableString.Invariant($" or {PageTolerance:G2}, whichever is more") : "") +
                    " (--tolerance overrides this).");
        }

        const double MetresADegree = 111_000;
        if (MayBeInDegrees && size < 1 && draft.Options is { Tolerance: { } metres, Coordinates: not CoordinateReading.Planar })
            return Math.Clamp(metres / MetresADegree, Math.Min(metres, 1e-8 * size), metres);
        return draft.Options.Tolerance ?? Math.Clamp(PageTolerance, FineShare * size, CoarseShare * size);
    }

    private MapFileException TooFine() => PastLimit(
        $"Following this curve takes more than the limit of {Words.Number(Limits.CurvePieces)} pieces. Use a larger tolerance.");
}
