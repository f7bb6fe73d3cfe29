namespace Sightline.Cli.Commands;

/// <summary><c>sightline info</c>: what was read from a file, and where its walls nearly meet.</summary>
internal sealed class InfoCommand() : ToolCommand(
    "info",
    "What was read from a map, and where its walls nearly meet.",
    [],
    "sightline info samples/maps/gallery.geojson",
    "sightline info samples/maps/gallery.geojson -o map.svg"), IViewerMode
{
    private const int GapsListed = 40, LabelsDrawn = 30;

    private static readonly MarkStyle OpenGap = new(PictureTheme.Red.Faded(0.15), PictureTheme.Red, 1.6),
        ClosedGap = new(default, PictureTheme.Green, 1.2);

    public override void Run(Job job)
    {
        Site site = job.Site;
        job.Results.Write(
            ["x", "y", "to_x", "to_y", "width", "closed"],
            rows => AddGaps(rows, site),
            summary => Summarise(summary, site),
            () => Draw(site),
            overlay => Show(overlay, job));
    }

    public string Route => "floor";

    public Call CallFor(PageRequest request) => new(null);

    public bool NeedsPointer(PageRequest request) => false;

    private static void Show(PageOverlay overlay, Job job)
    {
        (Site site, MapSite layout, Map map) = (job.Site, job.Site.Layout, job.Site.Map);
        overlay.Say("size",
            $"{Readable.Number(map.Bounds.Width, 4)} by {Readable.Number(map.Bounds.Height, 4)} {site.LengthUnit}".TrimEnd());
        if (layout.Inside is not null || layout.Bounds is not null)
        {
            CoverageOptions options =
                new() { Floor = layout.Floor, Doors = layout.Doors, Cancellation = job.Terminal.Cancellation };
            Region2 floor = site.Scene.Cover([], options).Unseen;
            overlay.Fill("floor", floor.ToPolygons(site.Tolerance)).Say("floor area", floor.Area, site.AreaUnit);
            CoverCommand.WarnIfOpen(job, layout);
        }

        overlay.DrawEach("closedGap", map.ClosedGaps.Select(gap => new[] { gap.Start }))
            .DrawEach("gap", map.Gaps.Select(gap => new[] { gap.Start }))
            .DrawEach("deadEnd", map.DeadEndDoors.Select(door => new[] { door.Middle() }))
            .Say("gaps", map.Gaps.Count).Say("gaps closed", map.ClosedGaps.Count).Say("doors to nowhere", map.DeadEndDoors.Count)
            .SuggestedSnap = map.SuggestedSnap;
    }

    private static void AddGaps(ResultRows rows, Site site)
    {
        foreach ((int index, MapGap gap) in site.Map.Gaps.Concat(site.Map.ClosedGaps).Index())
        {
            rows.Add(site.ToFile(gap.Start)).Add(site.ToFile(gap.End)).Add(gap.Width);
            rows.Add(index >= site.Map.Gaps.Count)
                .End(ResultShape.Of(gap.Start).As(index < site.Map.Gaps.Count ? "gap" : "closed-gap"));
        }
    }

    private static void Summarise(Summary summary, Site site)
    {
        Map map = site.Map;
        int vertices = map.Floors.Concat(map.Obstacles).Sum(polygon => polygon.Shape.VertexCount);
        summary.Add("format", FormatName(map.Format) + (map.IsYDown ? ", with y down" : ""));
        summary.Add("units", map.Units is null ? "not stated"
            : map.Format == MapFormat.Dxf ? $"{map.Units}, says the header, which is often wrong: check the size"
            : map.Units);
        if (map.Coordinates.Crs is { } crs)
            summary.Add("system", crs.Length > 100 ? crs[..100] + "..." : crs);
        summary.Add("bounds", $"{site.Place(map.Bounds.Min)} to {site.Place(map.Bounds.Max)}");
        summary.Add("size", $"{Readable.Number(map.Bounds.Width)} by {Readable.Number(map.Bounds.Height)} {site.LengthUnit}");
        summary.Add("edges", vertices + map.Walls.Count);
        if (site.DoorIds() is { Length: > 0 } doors)
            summary.Add("doors", doors);

        if (site.Layout.Inside is { } inside)
        {
            summary.Add("inside", site.Layout.Floor.IsEnclosed
                ? $"Walls close round {site.Place(inside)}, within {site.Place(site.Layout.Floor.Bounds.Min)} to " +
                    site.Place(site.Layout.Floor.Bounds.Max)
                : $"No walls close round {site.Place(inside)}: it is open to the outside");
        }

        LayerReport.Summarise(summary, map);
        SummariseGaps(summary, site);
    }

    private static void SummariseGaps(Summary summary, Site site)
    {
        IReadOnlyList<MapGap> gaps = site.Map.Gaps;
        if (site.Map.SuggestedSnap is not { } snap)
        {
            summary.Add("gaps", site.Map.ClosedGaps.Count > 0 ? "none left" : "none");
            return;
        }

        summary.Add(
            "gaps",
            $"Walls nearly meet in {Readable.Count(gaps.Count, "place")}. To close them, add --snap {Readable.Number(snap)}");
        foreach (MapGap gap in gaps.Reverse().Take(GapsListed))
            summary.Add("", $"at {site.Place(gap.Start)}: {Readable.Number(gap.Width, 3)} wide");
        if (gaps.Count > GapsListed)
            summary.Add("", $"and {Readable.Count(gaps.Count - GapsListed, "narrower one")}; --format csv lists them all");
    }

    private static string FormatName(MapFormat format) => format switch
    {
        MapFormat.GeoJson => "GeoJSON",
        MapFormat.GeoPackage => "GeoPackage",
        MapFormat.Shapefile => "shapefile",
        MapFormat.UniversalVtt => "Universal VTT",
        MapFormat.MovingAi => "Moving AI grid",
        MapFormat.Ros => "ROS occupancy map",
        _ => format.ToString().ToUpperInvariant(),
    };

    private static MapPicture Draw(Site site)
    {
        MapPicture picture = site.Draw(site.FileName);
        string units = site.Map.Coordinates.IsLonLat ? "longitude and latitude" : site.LengthUnit;
        picture.Caption = site.Contents() + (units == "" ? "" : " · " + units);
        picture.Panel.Axes = site.ToFile;
        if (site.Layout.Inside is { } inside && site.Layout.Floor.IsEnclosed)
        {
            picture.Panel.Polygons([site.RoomAt(inside).Face], PictureTheme.Seen);
            picture.Key("reached from --inside", PictureTheme.Seen);
        }

        LayerReport.Colour(picture, site.Map);
        Mark(picture, site.Map.ClosedGaps, "closed gap", ClosedGap, 4);
        Mark(picture, site.Map.Gaps, $"gap (--snap {Readable.Number(site.Map.SuggestedSnap ?? 0)} closes them)", OpenGap, 7);

        IGrouping<string?, Wall>[] doors =
            [.. site.Map.Walls.Where(wall => wall is { Kind: WallKind.Door, Id: not null }).GroupBy(wall => wall.Id)];
        foreach (Wall door in doors.Length <= LabelsDrawn ? doors.Select(walls => walls.First()) : [])
            picture.Panel.Label(new Segment2(door.Start, door.End), door.Id!, new Lettering(PictureTheme.Red, 11));
        return picture;
    }

    private static void Mark(MapPicture picture, IReadOnlyList<MapGap> gaps, string label, MarkStyle style, double radius)
    {
        foreach (MapGap gap in gaps)
            picture.Panel.Dot(gap.Start, style, radius);
        if (gaps.Count > 0)
            picture.Key(label, style, LegendSwatch.Dot);
    }
}
