namespace Sightline.Cli.Commands;

/// <summary>How the tool reports the region of a route or of an object.</summary>
internal static class SeenRegion
{
    public static readonly string[] Columns = ["area", "perimeter"];

    public static void End(this ResultRows rows, Region2 region, Site site) =>
        rows.Add(region.Area).Add(region.Perimeter)
            .End(rows.WantsShapes ? new ResultShape.Areas(region.ToPolygons(site.Tolerance)).As("seen") : null);

    public static bool IsClipped(Region2 region) => region.Sides.ToArray().Any(side => side.Kind == RegionSideKind.Bounds);

    /// <summary>Writes a single region.</summary>
    /// <param name="job">The run.</param>
    /// <param name="region">The region.</param>
    /// <param name="id">For a first column of that name, if there is to be one.</param>
    /// <param name="introduce">Says in the summary what was asked.</param>
    /// <param name="draw">Makes the picture from the region's polygons.</param>
    public static void Write(
        Job job, Region2 region, string? id, Action<Summary> introduce, Func<IReadOnlyList<Polygon2>, MapPicture> draw)
    {
        Site site = job.Site;
        if (IsClipped(region) && (job.Destination.Format != OutputFormat.Summary || job.Results.Overlay is not null))
            job.Terminal.Tell($"note: The view is {ViewCommand.Clipped(site)}");
        job.Results.Write(
            id is null ? Columns : ["id", .. Columns],
            rows => (id is null ? rows : rows.Add(id)).End(region, site),
            summary =>
            {
                introduce(summary);
                summary.Add("area", region.Area, site.AreaUnit).Add("perimeter", region.Perimeter, site.LengthUnit);
                if (IsClipped(region))
                    summary.Add("clipped", "The view is " + ViewCommand.Clipped(site));
            },
            () =>
            {
                MapPicture picture = draw(region.ToPolygons(site.Tolerance));
                picture.Caption =
                    (Frame(picture, region.IsEmpty ? null : region.Bounds) ? "part of " : "") + site.Caption(region.Area);
                return picture;
            },
            overlay => ViewPage.Show(overlay, region.ToPolygons(site.Tolerance), region.Area, region.Perimeter, site));
    }

    /// <summary>Makes a picture take in a box, and returns whether it then shows only a part of the map.</summary>
    public static bool Frame(MapPicture picture, Box2? box)
    {
        if (box is not { } shown)
            return false;
        picture.Panel.Include(shown.Min, shown.Max);
        return picture.Panel.ZoomTo(shown);
    }

    /// <summary>Draws routes, with a dot at each start.</summary>
    public static MapPicture DrawRoutes(this MapPicture picture, IReadOnlyList<Point2[]> routes)
    {
        picture.Panel.Lines(routes, PictureTheme.Route);
        foreach (Point2[] route in routes)
            picture.Panel.Dot(route[0], PictureTheme.Viewpoint, routes.Count > 100 ? 2 : 5);
        return picture.Key("route", PictureTheme.Route).Key("start", PictureTheme.Viewpoint, LegendSwatch.Dot);
    }
}
