namespace Sightline.Native.Sites;

/// <summary>Draws results on their maps.</summary>
internal static class Pictures
{
    // More keys than this would hide the legend, and more dots of full size the plan.
    private const int MostKeys = 7, MostLargeDots = 100;

    private static readonly MarkStyle Blind = new(Colour.Hex(0xF08A54)), Beam = new(Stroke: PictureTheme.Amber, Width: 0.8);
    private static readonly Colour SeenOnce = Colour.Hex(0xC7E6F8), SeenMost = Colour.Hex(0x3D8FCB);

    public static MapPicture Of(IOnMap target) => target switch
    {
        RegionResult region => Of(region),
        PathResult path => Of(path),
        CoverageResult coverage => Of(coverage),
        _ => Start(((EditableScene)target).Now, null),
    };

    public static MapPicture OfScan(Snapshot snapshot, List<Point2[]> beams)
    {
        MapPicture picture = Start(snapshot, "A range scan");
        picture.Panel.Lines(beams, Beam);
        Mark(picture.Key("beam", Beam), "scanner", [.. beams.Select(beam => beam[0]).Distinct()]);
        return Frame(picture, beams.Select(beam => beam[1]));
    }

    public static MapPicture OfValues(Snapshot snapshot, (Point2 Point, double Value)[] samples, double? step, string label)
    {
        MapPicture picture = Start(snapshot, null);
        picture.Panel.DrawHeat(ColourScale.Fit(label, samples.Select(sample => sample.Value)), samples, step);
        return Frame(picture, samples.Select(sample => sample.Point));
    }

    private static MapPicture Of(RegionResult region)
    {
        MapPicture picture = Start(region.Snapshot, $"An area of {Amount(region.Area, region, "square ")}");
        IReadOnlyList<Polygon2> polygons = region.ToPolygons();
        picture.Key(region.View is null && region.Route is null ? "the region" : "seen", PictureTheme.Seen);
        if (region.View is { } view)
        {
            picture.Panel.DrawView(polygons, view.Viewpoint);
            picture.Key("viewpoint", PictureTheme.Viewpoint, LegendSwatch.Dot);
        }
        else
        {
            picture.Panel.Polygons(polygons, PictureTheme.Seen);
        }

        if (region.Route is { } route)
            AddRoute(picture, "route", route);
        return Frame(picture, polygons.SelectMany(polygon => new[] { polygon.Bounds.Min, polygon.Bounds.Max }));
    }

    private static MapPicture Of(PathResult path)
    {
        if (path.Points.Length == 0)
            return Start(path.Snapshot, "There is no path");
        MapPicture picture = Start(path.Snapshot, $"A path of length {Amount(path.Length, path, "")}");
        AddRoute(picture, "path", path.Points);
        return Frame(picture, path.Points);
    }

    private static MapPicture Of(CoverageResult result)
    {
        (Coverage coverage, int depth) = (result.Coverage, result.Coverage.Depth);
        double percent = Math.Floor(1000 * Math.Min(coverage.SeenShare, 0.9999)) / 10;
        string share = coverage.IsComplete ? "All" : $"{Readable.Number(percent)}%";
        MapPicture picture = Start(result.Snapshot, $"{share} of the floor is seen");
        for (int count = 0; count <= depth; count++)
        {
            MarkStyle style = count == 0 ? Blind : new(SeenOnce.Towards(SeenMost, (count - 1.0) / Math.Max(1, depth - 1)));
            Region2 region = count < depth ? coverage.SeenByExactly(count) : coverage.SeenByAtLeast(count);
            picture.Panel.Polygons(region.ToPolygons(result.Snapshot.Tolerance), style);
            if (count <= 1 || count == depth || count % ((depth / MostKeys) + 1) == 0)
                picture.Key(count == 0 ? "blind" : $"seen by {count}{(count < depth ? "" : " or more")}", style);
        }

        Mark(picture, "viewer", [.. coverage.Viewers.Where(viewer => viewer.Sight is null).Select(viewer => viewer.Position)]);
        Box2 floor = result.Snapshot.Site.Floor.Bounds;
        return Frame(picture, [floor.Min, floor.Max]);
    }

    // Other units are left out, since a drawing's are too often wrong.
    private static string Amount(double value, Result result, string power) =>
        result.Snapshot.Loaded.Map is { Units: "metres", Format: not (MapFormat.Dxf or MapFormat.Svg) }
            ? $"{Readable.Number(value)} {power}metres"
            : Readable.Number(value);

    private static MapPicture Start(Snapshot snapshot, string? title)
    {
        Map map = snapshot.Site.Map;
        string? caption = map.Format == MapFormat.Shapes ? null : Path.GetFileName(map.Name);
        MapPicture picture = new() { Title = title, Caption = caption };
        picture.AddMap(map, [.. map.Walls.Where(wall => wall.Kind != WallKind.Door), .. snapshot.Doors()]);
        return picture;
    }

    private static void AddRoute(MapPicture picture, string name, Point2[] points)
    {
        picture.Panel.Lines([points], PictureTheme.Route);
        Mark(picture.Key(name, PictureTheme.Route), "start", [points[0]]);
    }

    private static void Mark(MapPicture picture, string name, Point2[] points)
    {
        bool areFew = points.Length <= MostLargeDots;
        foreach (Point2 point in points)
            picture.Panel.Dot(point, areFew ? PictureTheme.Viewpoint : new MarkStyle(PictureTheme.Ink), areFew ? 5 : 1.2);
        picture.Panel.Include(points);
        if (points.Length > 0)
            picture.Key(name, PictureTheme.Viewpoint, LegendSwatch.Dot);
    }

    private static MapPicture Frame(MapPicture picture, IEnumerable<Point2> shown)
    {
        Point2[] points = [.. shown];
        picture.Panel.Include(points);
        if (points.Length > 0 && picture.Panel.ZoomTo(Box2.Around(points)))
            picture.Caption = $"part of {picture.Caption ?? "the scene"}";
        return picture;
    }
}
