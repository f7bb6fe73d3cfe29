namespace Sightline.Cli.Commands;

/// <summary><c>sightline view --of</c>: from where an object is seen, or how much of it some points see.</summary>
internal static class ViewOf
{
    public static readonly Flag Of = new(
        "--of",
        "ID or X,Y:X,Y",
        "From where some of this building, wall or line is seen; with --from or --points, how much is. One X,Y picks a solid.");

    public static readonly Flag Whole = new("--whole", null, "With --of: from where all of it is seen at once.");

    private static readonly string[] ShareColumns = ["length", "seen_length", "share"];
    private static readonly MarkStyle Target = new(Stroke: PictureTheme.Pink, Width: 5),
        SeenPart = new(Stroke: PictureTheme.Green, Width: 5);

    public static void Run(Job job)
    {
        Flag? viewers = job.Call.AtMostOneOf(Flag.From, Flag.Points, Whole);
        if (viewers == Flag.From)
            FromPoint(job, job.Call.Point(Flag.From)!.Value, new ViewTaker(job));
        else if (viewers == Flag.Points)
            FromEach(job, new ViewTaker(job));
        else
            FromAnywhere(job, viewers == Whole);
    }

    // A line that was typed on a slanted thin wall lies a rounding to one side, so it gets a second face on the other.
    private static Landmark[] FindFaces(Job job)
    {
        (string text, Site site) = (job.Call.Text(Of)!, job.Site);
        bool isId = site.Scene.Shapes.Any(shape => shape.Id == text);
        if (!isId && Call.ParsePoint(text) is { } place)
            return [SolidAt(site, place)];
        if (isId || job.Call.Line(Of) is not { } typed)
            return [new Landmark(site.Scene, text)];

        Point2[] line = [.. typed.Select(site.ToPlane)];
        Point2[] front = site.Layout.SettleRoute(line), back = site.Layout.SettleRoute([.. line.Reverse()]);
        return front.SequenceEqual(back.Reverse()) ? [new(site.Scene, front)] : [new(site.Scene, front), new(site.Scene, back)];
    }

    // An obstacle, or a hole in a floor. Many maps have no ids.
    private static Landmark SolidAt(Site site, Point2 typed)
    {
        (Scene scene, Point2 point) = (site.Scene, site.ToPlane(typed));
        foreach (SceneShape shape in scene.Shapes.Where(shape => shape.Polygon?.Bounds.Contains(point) == true)
            .OrderBy(shape => shape.Kind == SceneShapeKind.Floor))
        {
            IEnumerable<int> walls = Enumerable.Range(shape.FirstWall, shape.WallCount);
            if (shape.Kind == SceneShapeKind.Obstacle && Holds(shape.Polygon!))
                return shape.Id is null ? new Landmark(scene, walls) : new Landmark(scene, shape.Id);
            for (int hole = 0; shape.Kind == SceneShapeKind.Floor && hole < shape.Polygon!.HoleCount; hole++)
            {
                Point2[] ring = shape.Polygon.GetHole(hole).ToArray();
                if (Holds(new Polygon2(ring)) && ring.ToHashSet() is var all)
                    return new Landmark(scene, walls.Where(i => all.IsSupersetOf([scene.Walls[i].Start, scene.Walls[i].End])));
            }
        }

        throw new ArgumentException(
            $"No solid holds {Readable.Point(typed)}. Give a point within one, an id, or the ends of a line: {Of.Name} X,Y:X,Y.");

        bool Holds(Polygon2 polygon) =>
            polygon.Bounds.Contains(point) && new SceneBuilder().AddFloor(polygon).Build().IsFree(point);
    }

    private static IReadOnlyList<Segment2> SeenParts(Landmark[] faces, VisibleRegion view) =>
        faces.Select(face => face.GetSeenParts(view)).MaxBy(parts => parts.Sum(part => part.Length))!;

    private static void FromAnywhere(Job job, bool isWhole)
    {
        job.Call.Needs(Flag.FieldOfView, Flag.From);
        (double? range, Site site, Landmark[] faces) = (job.Call.Limits().Range, job.Site, FindFaces(job));
        Landmark landmark = faces[0];
        Region2 region;
        using (ProgressBar progress = new(job.Terminal, "looking"))
        {
            AlongOptions options = RouteInput.Options(job, range, progress);
            region =
                faces.Select(face => isWhole ? face.ViewOfAll(options) : face.ViewOfAny(options)).Aggregate((a, b) => a.Union(b));
        }

        if (site.Layout.Inside is not null)
        {
            CoverageOptions within = new()
            {
                Depth = 1,
                Floor = site.Layout.Floor,
                Doors = site.Doors,
                Cancellation = job.Terminal.Cancellation,
            };
            region = site.Scene.Cover([new Viewer(region)], within).Seen;
        }

        if (region.IsEmpty)
        {
            job.Terminal.Warn(isWhole && landmark.Length > 0
                ? $"No place sees all of {job.Call.Text(Of)} at once. For one side of a solid, give its ends: {Of.Name} X,Y:X,Y."
                : $"{job.Call.Text(Of)} is seen from nowhere on the floor.");
        }

        job.Results.Overlay?.DrawEach("object", Lines(landmark.Segments))
            .Say("object", site.Scene.Shapes.Any(shape => shape.Id == job.Call.Text(Of)) ? job.Call.Text(Of)! : "has no id")
            .Say("its length", landmark.Length, site.LengthUnit);
        string what = $"{(isWhole ? "all" : "some")} of {job.Call.Text(Of)}";
        SeenRegion.Write(job, region, null, summary => summary.Add("seeing", what), polygons =>
        {
            MapPicture picture = Draw(site, landmark, $"From where {what} is seen");
            picture.Panel.Polygons(polygons, PictureTheme.Region);
            return picture.Key($"sees {(isWhole ? "all" : "some")} of it", PictureTheme.Region);
        });
    }

    private static void FromPoint(Job job, Point2 typed, ViewTaker taker)
    {
        (Site site, Landmark[] faces) = (job.Site, FindFaces(job));
        Landmark landmark = faces[0];
        taker.Prepare(int.MaxValue);
        VisibleRegion view = taker.View(site.ToPlane(typed), new VisibleRegion());
        IReadOnlyList<Segment2> parts = SeenParts(faces, view);
        double seen = parts.Sum(part => part.Length);
        string share = $"{Readable.Number(seen > 0 ? 100 * seen / landmark.Length : 0, 4)}%";
        job.Results.Write(
            ["x", "y", .. ShareColumns],
            rows => AddRow(rows.Add(typed), landmark, parts),
            summary => summary.Add("viewpoint", Readable.Point(typed)).Add("seen", $"{share} of {job.Call.Text(Of)}")
                .Add("seen length", seen, $"of {Readable.Number(landmark.Length)} {site.LengthUnit}"),
            () =>
            {
                MapPicture picture = Draw(site, landmark, $"{share} of {job.Call.Text(Of)} is seen");
                picture.Panel.DrawView(view.ToPolygons(site.Tolerance), view.Viewpoint);
                picture.Panel.Lines(Lines(parts), SeenPart);
                picture.Panel.ZoomTo(Box2.Around([view.Viewpoint, .. Lines(landmark.Segments).SelectMany(ends => ends)]));
                return picture.Key("its seen parts", SeenPart).Key("viewpoint", PictureTheme.Viewpoint, LegendSwatch.Dot);
            });
    }

    private static void FromEach(Job job, ViewTaker taker)
    {
        (Site site, Landmark[] faces) = (job.Site, FindFaces(job));
        Landmark landmark = faces[0];
        taker.Prepare(int.MaxValue);
        PointsFile.AnswerViewers(job, ShareColumns, CreateWorker, DrawAll, drawsShapes: false);

        ViewerWorker CreateWorker()
        {
            VisibleRegion view = new();
            return (viewpoint, outlook, rows) =>
            {
                if (!taker.TryView(viewpoint, outlook, view))
                    return "is inside a solid or off the floor";
                AddRow(rows, landmark, SeenParts(faces, view));
                return null;
            };
        }

        MapPicture DrawAll(List<PointAnswer> answers)
        {
            MapPicture picture = Draw(site, landmark, $"How much of {job.Call.Text(Of)} each point sees");
            foreach (PointAnswer answer in answers)
                picture.Panel.Dot(answer.First, Dot(answer.Cells[2] as double? ?? 0), answers.Count <= 100 ? 6 : 2.5);
            return picture.Key("none", Dot(0), LegendSwatch.Dot).Key("half", Dot(0.5), LegendSwatch.Dot)
                .Key("all", Dot(1), LegendSwatch.Dot);
        }

        static MarkStyle Dot(double share) => new(PictureTheme.Heat(share), PictureTheme.Ink, 0.5);
    }

    private static void AddRow(ResultRows rows, Landmark landmark, IReadOnlyList<Segment2> parts)
    {
        double seen = parts.Sum(part => part.Length);
        rows.Add(landmark.Length).Add(seen).Add(seen / landmark.Length).End(new ResultShape.Lines(Lines(parts)).As("seen"));
    }

    private static Point2[][] Lines(IEnumerable<Segment2> segments) =>
        [.. segments.Select(segment => new[] { segment.Start, segment.End })];

    private static MapPicture Draw(Site site, Landmark landmark, string title)
    {
        MapPicture picture = site.Draw(title);
        picture.Caption = site.FileName;
        picture.Panel.Lines(Lines(landmark.Segments), Target);
        return picture.Key("the object", Target);
    }
}
