using Vertex = (Sightline.IO.Reading.Triple Point, double Bulge);

namespace Sightline.IO.Reading;

/// <summary>Turns the current record into an entity. The group codes are those of Autodesk's DXF Reference.</summary>
internal sealed class DxfEntityParser(DxfRecords records)
{
    private const int Closed = 1, Polyline3D = 8, PolygonMesh = 16, PolyfaceMesh = 64, SplineFrameVertex = 16;

    private static readonly Triple Up = new(0, 0, 1);

    /// <summary>
    /// Gives the plain entity back when it is of a type that has no walls. A POLYLINE takes its vertices' records too.
    /// </summary>
    public DxfEntity Parse(DxfEntity entity) => entity.Type switch
    {
        "LINE" => Line(entity, records.Point(10), records.Point(11)),
        "POINT" => new DxfPoint(entity, records.Point(10, default)),
        "LWPOLYLINE" => LightPolyline(entity),
        "POLYLINE" => Polyline(entity) ?? entity with { Type = "POLYLINE mesh" },
        "CIRCLE" or "ARC" => Arc(entity),
        "ELLIPSE" => Ellipse(entity),
        "SPLINE" => FailingLate(entity, Spline),
        "MLINE" => FailingLate(entity, Multiline),
        "INSERT" => new DxfInsert(
            entity,
            records.Text(2) ?? throw records.Error("This INSERT names no block."),
            (ObjectFrame() ?? Transform.Identity) * Transform.Translation(records.Point(10, default)) *
                Transform.Rotation(records.Number(50, 0)),
            new Triple(records.Number(41, 1), records.Number(42, 1), records.Number(43, 1)),
            Math.Max(1, records.Whole(70)),
            Math.Max(1, records.Whole(71)),
            new Triple(records.Number(44, 0), records.Number(45, 0))),
        _ => entity,
    };

    // Sound drawings do hold degenerate curves. One should stop the load only if its layer is read.
    private static DxfCurve FailingLate(DxfEntity entity, Func<DxfEntity, DxfCurve> parse)
    {
        try
        {
            return parse(entity);
        }
        catch (MapFileException error)
        {
            return new DxfCurve(entity, null, _ => throw error);
        }
    }

    private static DxfCurve Line(DxfEntity entity, Triple start, Triple end) => new(entity, null, pen =>
    {
        pen.MoveTo(start);
        pen.LineTo(end);
    });

    // A bulge is the tangent of a quarter of the angle of the arc to the next vertex, counter-clockwise.
    private static void DrawPolyline(Pen pen, List<Vertex> vertices, bool closed)
    {
        if (vertices.Count == 0)
            return;
        pen.MoveTo(vertices[0].Point);
        for (int i = 0; i < (closed ? vertices.Count : vertices.Count - 1); i++)
        {
            (Triple start, double bulge) = vertices[i];
            Triple end = vertices[(i + 1) % vertices.Count].Point, chord = end - start;
            if (Math.Abs(bulge) < 1e-12)
            {
                pen.LineTo(end);
                continue;
            }

            Triple centre = start + (0.5 * chord) + ((1 - (bulge * bulge)) / (4 * bulge) * Up.Cross(chord));
            pen.ArcTo(centre, start - centre, Up.Cross(start - centre), 0, 4 * Math.Atan(bulge), end);
        }
    }

    // Angles are in half turns, in which the quarters are exact. An arc that ends where it starts is whole.
    private static Action<Pen> ArcBetween(Triple centre, Triple u, Triple v, double start, double end)
    {
        double sweep = end - start - (2 * Math.Floor((end - start) / 2));
        if (sweep is < 1e-6 or > 2 - 1e-6 && Math.Abs(end - start) is 0 or > 1)
            return pen => pen.Ellipse(centre, u, v);
        return pen =>
        {
            pen.MoveTo(At(start));
            pen.ArcTo(centre, u, v, start * Math.PI, sweep * Math.PI, At(end));
        };

        Triple At(double angle) => centre + (double.CosPi(angle) * u) + (double.SinPi(angle) * v);
    }

    private Triple Normal() => records.Point(210, Up) is { Length: > 0 } normal ? normal.Unit : Up;

    // The Reference's "arbitrary axis algorithm". A mirrored entity has the normal (0, 0, −1), which turns x round.
    private Transform? ObjectFrame()
    {
        Triple normal = Normal();
        if (normal == Up)
            return null;
        Triple x = (Math.Abs(normal.X) < 1.0 / 64 && Math.Abs(normal.Y) < 1.0 / 64 ? new Triple(0, 1) : Up).Cross(normal).Unit;
        return new Transform(x, normal.Cross(x).Unit, normal, default);
    }

    private DxfCurve LightPolyline(DxfEntity entity)
    {
        double elevation = records.Number(38, 0);
        List<Vertex> vertices = [.. records.AllPoints(10).Select(point => (point with { Z = elevation }, 0.0))];
        if (vertices.Count < records.Whole(90))
            throw records.Error($"This LWPOLYLINE should have {records.Whole(90)} vertices, but has {vertices.Count}.");

        int index = -1;
        foreach (DxfTag tag in records.Tags)
        {
            if (tag.Code == 10)
                index++;
            else if (tag.Code == 42 && index >= 0)
                vertices[index] = (vertices[index].Point, records.Number(tag));
        }

        bool closed = (records.Whole(70) & Closed) != 0;
        return new DxfCurve(entity, ObjectFrame(), pen => DrawPolyline(pen, vertices, closed));
    }

    // Null for a mesh.
    private DxfCurve? Polyline(DxfEntity entity)
    {
        int flags = records.Whole(70);
        bool isMesh = (flags & (PolygonMesh | PolyfaceMesh)) != 0, isFlat = (flags & Polyline3D) == 0;
        double elevation = records.Number(30, 0);
        Transform? frame = isFlat ? ObjectFrame() : null;
        List<Vertex> vertices = [];
        while (records.MoveNext() && !records.IsLast && records.Type == "VERTEX")
        {
            if (!isMesh && (records.Whole(70) & SplineFrameVertex) == 0)
                vertices.Add(isFlat ? (records.Point(10) with { Z = elevation }, records.Number(42, 0)) : (records.Point(10), 0));
        }

        if (records.Type != "SEQEND")
        {
            throw records.IsLast
                ? records.CutOff("inside a POLYLINE")
                : records.Error($"The POLYLINE on line {entity.Line} has no SEQEND.");
        }

        return isMesh ? null : new DxfCurve(entity, frame, pen => DrawPolyline(pen, vertices, (flags & Closed) != 0));
    }

    private DxfCurve Arc(DxfEntity entity)
    {
        double radius = Math.Abs(records.Required(40));
        (double start, double end) = entity.Type == "ARC" ? (records.Required(50) / 180, records.Required(51) / 180) : (0, 2);
        return new DxfCurve(entity, ObjectFrame(), ArcBetween(records.Point(10), new(radius, 0), new(0, radius), start, end));
    }

    private DxfCurve Ellipse(DxfEntity entity)
    {
        Triple major = records.Point(11), minor = records.Required(40) * Normal().Cross(major);
        double start = records.Number(41, 0) / Math.PI, end = records.Number(42, Math.Tau) / Math.PI;
        return new DxfCurve(entity, null, ArcBetween(records.Point(10), major, minor, start, end));
    }

    private DxfCurve Spline(DxfEntity entity)
    {
        Triple[] controls = records.AllPoints(10);
        bool closed = (records.Whole(70) & Closed) != 0;
        if (controls.Length == 0)
            return FittedSpline(entity, closed);

        int degree = records.Whole(71, 3);
        double[] knots = records.AllNumbers(40), weights = records.AllNumbers(41);
        if (degree < 1 || degree > BezierCutter.MaxDegree || degree >= controls.Length)
            throw records.Error($"A SPLINE needs a degree from 1 to {BezierCutter.MaxDegree} and more control points than that.");
        if (knots.Length == 0)
        {
            knots = [.. Enumerable.Range(-degree, controls.Length + degree + 1)
                .Select(i => (double)Math.Clamp(i, 0, controls.Length - degree))];
        }

        if (knots.Length != controls.Length + degree + 1 || knots.Zip(knots.Skip(1)).Any(pair => pair.First > pair.Second))
            throw records.Error($"This SPLINE needs {controls.Length + degree + 1} knots in rising order, and has {knots.Length}.");
        if (weights.Length == 0)
            weights = Array.ConvertAll(controls, _ => 1.0);
        if (weights.Length != controls.Length || Array.Exists(weights, weight => weight < 1 / Point2.MaxCoordinate))
            throw records.Error("A SPLINE with weights needs one above zero for each control point.");

        SplineSpan[] spans = [.. Splines.OfNurbs(degree, knots, controls, weights)];
        return spans.Length > 0
            ? new DxfCurve(entity, null, pen => Splines.Draw(pen, spans, closed))
            : throw records.Error("This SPLINE's knots leave it no length.");
    }

    private DxfCurve FittedSpline(DxfEntity entity, bool closed)
    {
        Triple[] all = records.AllPoints(11);
        Triple[] points = [.. all.Where((point, i) => i == 0 || (point - all[i - 1]).Length > 0)];
        if (closed && points.Length > 1 && points[0] == points[^1])
            points = points[..^1];
        if (points.Length < 2)
            throw records.Error("This SPLINE has no control points, and under two fit points.");
        SplineSpan[] spans = [.. Splines.Through(points, closed, Tangent(12), Tangent(13))];
        return new DxfCurve(entity, null, pen => Splines.Draw(pen, spans, closed));

        Triple? Tangent(int code) => records.Point(code, default) is { Length: > 0 } tangent ? tangent.Unit : null;
    }

    // At each vertex, each of the parallel lines has a list of numbers (74). The first (41) is its distance along the mitre.
    private DxfCurve Multiline(DxfEntity entity)
    {
        Triple[] points = records.AllPoints(11), mitres = records.AllPoints(13);
        double[] offsets =
            [.. records.Tags.Where((tag, i) => tag.Code == 41 && i > 0 && records.Tags[i - 1].Code == 74).Select(records.Number)];
        int lines = records.Whole(73);
        if (points.Length == 0 || mitres.Length != points.Length || offsets.Length != (long)lines * points.Length)
            throw records.Error("This MLINE lacks a mitre or an offset at some vertex.");

        bool closed = (records.Whole(71) & 2) != 0;
        return new DxfCurve(entity, null, pen =>
        {
            for (int line = 0; line < lines; line++)
            {
                DrawPolyline(
                    pen, [.. points.Select((point, i) => (point + (offsets[(i * lines) + line] * mitres[i]), 0.0))], closed);
            }
        });
    }
}
