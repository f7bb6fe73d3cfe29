namespace Sightline.Cli.Commands;

/// <summary><c>sightline view --along</c>: all that is seen from some point of a segment.</summary>
internal static class ViewAlong
{
    public static void Run(Job job)
    {
        foreach (Flag flag in (Flag[])[Flag.Range, Flag.Heading, Flag.FieldOfView, MapFlags.Bounds])
            job.Call.AtMostOneOf(Flag.Along, flag);
        if (job.Call.Choice(ViewTaker.Algorithm) is not (null or "auto"))
            job.Call.AtMostOneOf(Flag.Along, ViewTaker.Algorithm);

        Segment2 typed = job.Call.Segment(Flag.Along)!.Value;
        Site site = job.Site;
        Segment2 source = site.Stand(site.ToPlane(typed));
        Polygon2 polygon = job.OnePolygon(source);
        WeakVisibleRegion view = polygon.ViewAlong(source);
        job.Results.Write(
            ["area", "perimeter"],
            rows => rows.Add(view.Area).Add(view.Perimeter).End(ResultShape.Of(view.ToPolygon()).As("seen")),
            summary => summary.Add("segment", site.Place(source))
                .Add("area", view.Area, site.AreaUnit)
                .Add("perimeter", view.Perimeter, site.LengthUnit)
                .Add("share seen", $"{Readable.Number(100 * view.Area / polygon.Area, 4)}% of the polygon"),
            () => Draw(view, site));
    }

    private static MapPicture Draw(WeakVisibleRegion view, Site site)
    {
        MapPicture picture = site.Draw($"The view along {site.Place(view.Source)}");
        picture.Caption = site.Caption(view.Area);
        return picture.DrawSource(view);
    }
}
