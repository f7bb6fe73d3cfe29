namespace Sightline.IO.Reading;

/// <summary>Turns the current record into an entity. The group codes are those of Autodesk's DXF Reference.</summary>
internal sealed class DxfEntityParser(DxfRecords records, DxfObjects objects, bool readsFills)
{
    private const int Closed = 1, Polyline3D = 8, PolygonMesh = 16, PolyfaceMesh = 64, SplineFrameVertex = 16;

    private static readonly Triple Up = new(0, 0, 1);

    /// <summary>
    /// Gives the plain entity back when it is of a type that has no walls. A POLYLINE takes its vertices' records too.
    /// </summary>
    public DxfEntity Parse(DxfEntity entity) =>
        entity.Type == "POLYLINE" ? Polyline(entity) ?? entity with { Type = "POLYLINE mesh" } : FailingLate(entity, ParseRecord);

    /// <summary>Angles are in half turns, in which the quarters are exact. One that ends where it starts is whole.</summary>
    public static Action<Pen> ArcBetween(Triple centre, Triple u, Triple v, double start, double end)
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

    // Sound drawings do hold degenerate curves. One is worth a warning only if its layer is read.
    private static DxfEntity FailingLate(DxfEntity entity, Func<DxfEntity, DxfEntity> parse)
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

    private DxfEntity ParseRecord(DxfEntity entity) => entity.Type switch
    {
        "LINE" => Line(entity, records.Point(10), records.Point(11)),
        "POINT" => new DxfPoint(entity, records.Point(10, default)),
        "LWPOLYLINE" => LightPolyline(entity),
        "CIRCLE" or "ARC" => Arc(entity),
        "ELLIPSE" => Ellipse(entity),
        "SPLINE" => Spline(entity),
        "MLINE" => new DxfCurve(entity, null, new DxfMultiline(records, objects, Normal()).Draw),
        "HATCH" or "SOLID" or "TRACE" or "3DFACE" when !readsFills => new DxfUnreadFill(entity),
        "HATCH" => new DxfCurve(entity, ObjectFrame(), DxfFills.Hatch(records)),
        "SOLID" or "TRACE" => new DxfCurve(entity, ObjectFrame(), DxfFills.Solid(records)),
        "3DFACE" => DxfFills.UprightFace(records) is { } face
            ? new DxfCurve(entity, null, face)
            : entity with { Type = "3DFACE not upright" },
        "INSERT" => new DxfInsert(
            entity,
            records.Text(2) ?? throw records.Error("This INSERT names no block."),
            (ObjectFrame() ?? Transform.Identity) * Transform.Translation(records.Point(10, default)) *
                Transform.Rotation(records.Number(50, 0)),
            new Triple(records.Number(41, 1), records.Number(42, 1), records.Number(43, 1)),
            Math.Max(1, records.Whole(70)),
            Math.Max(1, records.Whole(71)),
            new Triple(records.Number(44, 0), records.Number(45, 0)))
        { Handle = records.Text(5) },
        _ => entity,
    };

    private static DxfCurve Line(DxfEntity entity, Triple start, Triple end) => new(entity, null, pen =>
    {
        pen.MoveTo(start);
        pen.LineTo(end);
    });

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
        double elevation = records.Number(38, 0), width = records.Number(43, 0);
        DxfVertex[] vertices =
            [.. records.AllPoints(10).Select(point => new DxfVertex(point with { Z = elevation }, 0, width, width))];
        if (vertices.Length < records.Whole(90))
            throw records.Error($"This LWPOLYLINE should have {records.Whole(90)} vertices, but has {vertices.Length}.");

        int index = -1;
        foreach (DxfTag tag in records.Tags)
        {
            index += tag.Code == 10 ? 1 : 0;
            if (index < 0 || tag.Code is < 40 or > 42 || records.Number(tag) is not (not 0 and double value))
                continue;
            vertices[index] = tag.Code == 42 ? vertices[index] with { Bulge = value }
                : tag.Code == 40 ? vertices[index] with { StartWidth = value }
                : vertices[index] with { EndWidth = value };
        }

        return PolylineOf(entity, ObjectFrame(), vertices, (records.Whole(70) & Closed) != 0);
    }

    // Null for a mesh.
    private DxfEntity? Polyline(DxfEntity entity)
    {
        int flags = records.Whole(70);
        bool isMesh = (flags & (PolygonMesh | PolyfaceMesh)) != 0, isFlat = (flags & Polyline3D) == 0;
        (double elevation, double startWidth, double endWidth) =
            (records.Number(30, 0), records.Number(40, 0), records.Number(41, 0));
        Transform? frame = isFlat ? ObjectFrame() : null;
        List<DxfVertex> vertices = [];
        DxfEntity? damaged = null;
        DxfEntity AddVertex(DxfEntity same)
        {
            if ((records.Whole(70) & SplineFrameVertex) == 0)
            {
                vertices.Add(!isFlat ? new DxfVertex(records.Point(10)) : new DxfVertex(
                    records.Point(10) with { Z = elevation }, records.Number(42, 0), records.Number(40, startWidth),
                    records.Number(41, endWidth)));
            }

            return same;
        }

        while (records.MoveNext() && !records.IsLast && records.Type == "VERTEX")
            damaged ??= isMesh ? null : FailingLate(entity, AddVertex) as DxfCurve;
        if (records.Type != "SEQEND")
        {
            throw records.IsLast
                ? records.CutOff("inside a POLYLINE")
                : records.Error($"The POLYLINE on line {entity.Line} has no SEQEND.");
        }

        return isMesh ? null : damaged ?? PolylineOf(entity, frame, [.. vertices], (flags & Closed) != 0);
    }

    private DxfCurve PolylineOf(DxfEntity entity, Transform? frame, DxfVertex[] vertices, bool closed)
    {
        bool isWide = Array.Exists(vertices, vertex => vertex.StartWidth > 0 || vertex.EndWidth > 0);
        return isWide && readsFills
            ? new DxfCurve(entity, frame, pen => DxfPolyline.DrawWide(pen, vertices, closed))
            : new DxfCurve(entity, frame, pen => DxfPolyline.Draw(pen, vertices, closed)) { LacksWidth = isWide };
    }

    private DxfCurve Arc(DxfEntity entity)
    {
        double radius = Math.Abs(records.Required(40));
        (double start, double end) = entity.Type == "ARC" ? (records.Required(50) / 180, records.Required(51) / 180) : (0, 2);
        if (Math.Abs(end - start) < 1e-12)
            return new DxfCurve(entity, null, _ => { });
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

        SplineSpan[] spans =
            DxfSplines.Spans(records, records.Whole(71, 3), controls, records.AllNumbers(40), records.AllNumbers(41), closed);
        return new DxfCurve(entity, null, pen => Splines.Draw(pen, spans, closed));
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
}
