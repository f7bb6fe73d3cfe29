namespace Sightline.IO.Reading;

/// <summary>The entities that are only a fill: HATCH, SOLID, TRACE and 3DFACE. Each gives what draws it.</summary>
internal static class DxfFills
{
    private const int PolylinePath = 2, TextBoxPath = 8;

    // A face is upright when its normal is within this angle, in radians, of the level.
    private const double Tilt = 1e-3;

    /// <summary>The corners of a SOLID come in a zigzag.</summary>
    public static Action<Pen> Solid(DxfRecords records)
    {
        Triple third = records.Point(12);
        DxfVertex[] corners = [new(records.Point(10)), new(records.Point(11)), new(records.Point(13, third)), new(third)];
        return Filling([pen => DxfPolyline.Draw(pen, corners, closed: true)]);
    }

    /// <summary>Null for a face that is not upright, such as a floor or a roof.</summary>
    public static Action<Pen>? UprightFace(DxfRecords records)
    {
        Triple third = records.Point(12);
        Triple[] corners = [records.Point(10), records.Point(11), third, records.Point(13, third)];
        Triple normal = (corners[2] - corners[0]).Cross(corners[3] - corners[1]);
        if (!(Math.Abs(normal.Z) < Tilt * normal.Length))
            return null;
        (Triple start, Triple end) =
            corners.SelectMany(a => corners.Select(b => (a, b))).MaxBy(ends => ends.a.Plan.DistanceTo(ends.b.Plan));
        return pen => DxfPolyline.Draw(pen, [new(start), new(end)], closed: false);
    }

    /// <summary>All within a HATCH's paths is solid, even-odd, whatever its pattern.</summary>
    public static Action<Pen> Hatch(DxfRecords records)
    {
        List<Action<Pen>> paths = [];
        DxfTag[] tags = [.. records.Tags.TakeWhile(tag => tag.Code != 75)];
        foreach (DxfTag[] path in SplitAt(tags, 92))
        {
            int flags = (int)Math.Clamp(records.Number(path[0]), 0, int.MaxValue);
            if ((flags & TextBoxPath) != 0)
                continue;
            if ((flags & PolylinePath) != 0)
            {
                DxfVertex[] vertices = [.. SplitAt(path, 10).Select(vertex => records.Part(vertex))
                    .Select(vertex => new DxfVertex(vertex.Point(10), vertex.Number(42, 0)))];
                paths.Add(pen => DxfPolyline.Draw(pen, vertices, closed: true));
            }
            else
            {
                List<Action<Pen>> edges = [.. SplitAt(path, 72).Select(edge => Edge(records.Part(edge)))];
                paths.Add(pen => edges.ForEach(edge => edge(pen)));
            }
        }

        return paths.Count > 0 ? Filling(paths) : throw records.Error("This HATCH has no boundary.");
    }

    // Each edge of a path is drawn by itself, and the runs are then joined into one ring.
    private static Action<Pen> Filling(List<Action<Pen>> paths) => pen => pen.AddSolid(PaintedAreas.Filled(
        paths.ConvertAll(path =>
        {
            path(pen);
            return pen.Take().SelectMany(run => run).ToArray();
        }),
        isEvenOdd: true));

    private static IEnumerable<DxfTag[]> SplitAt(DxfTag[] tags, int code)
    {
        int[] starts = [.. Enumerable.Range(0, tags.Length).Where(i => tags[i].Code == code), tags.Length];
        return starts.Zip(starts.Skip(1), (start, end) => tags[start..end]);
    }

    private static Action<Pen> Edge(DxfRecords edge)
    {
        int type = edge.Whole(72);
        if (type == 1)
        {
            DxfVertex[] ends = [new(edge.Point(10)), new(edge.Point(11))];
            return pen => DxfPolyline.Draw(pen, ends, closed: false);
        }

        if (type == 4)
        {
            SplineSpan[] spans =
                DxfSplines.Spans(edge, edge.Whole(94, 3), edge.AllPoints(10), edge.AllNumbers(40), edge.AllNumbers(42), false);
            return pen => Splines.Draw(pen, spans, closed: false);
        }

        if (type is not (2 or 3))
            throw edge.Error($"This HATCH has an edge of the unknown type {type}.");

        // The angles of a clockwise edge are measured clockwise. An ellipse's are true angles, and not its parameter.
        (Triple major, double ratio) = type == 2 ? (new Triple(edge.Required(40), 0), 1) : (edge.Point(11), edge.Required(40));
        Triple centre = edge.Point(10), minor = (edge.Whole(73, 1) == 0 ? -ratio : ratio) * new Triple(-major.Y, major.X);
        double Parameter(int code) =>
            double.Atan2Pi(double.SinPi(edge.Required(code) / 180), ratio * double.CosPi(edge.Required(code) / 180));
        return DxfEntityParser.ArcBetween(
            centre, major, minor, Parameter(50), Parameter(51) + (edge.Required(51) - edge.Required(50) >= 360 ? 2 : 0));
    }
}
