namespace Sightline.Cli.Commands;

/// <summary>What <c>view --solid</c> stands on a map, which is not built again for it.</summary>
internal static class AddedSolids
{
    public static readonly Flag Solid =
        new("--solid", "X,Y:X,Y:X,Y...", "Stand a solid with these corners on the map, such as a crate. Repeat for more.")
        {
            Repeats = true,
        };

    /// <summary>Each solid's corners, as typed.</summary>
    public static Point2[][] Typed(Call call) => Array.ConvertAll(call.All(Solid), text =>
        new Call(null).With(Solid, text).Line(Solid) is { Length: > 2 } corners
            ? corners
            : throw new UsageException($"{Solid.Name} must be three or more corners, such as 0,0:1,0:1,1, but is '{text}'."));

    public static LiveScene On(Scene scene, Point2[][] typed, Site site)
    {
        LiveScene live = new(scene);
        foreach ((int index, Point2[] corners) in typed.Index())
            live.Set($"{Solid.Name} {index + 1}", Array.ConvertAll(corners, site.ToPlane));
        return live;
    }

    public static MapPicture DrawSolids(this MapPicture picture, Job job)
    {
        Point2[][] rings = Array.ConvertAll(Typed(job.Call), corners => Array.ConvertAll(corners, job.Site.ToPlane));
        MarkStyle style = new(PictureTheme.Muted, PictureTheme.Ink, 1.2);
        foreach (Point2[] ring in rings)
            picture.Panel.Rings([ring], style, PictureLayer.Walls);
        return rings.Length > 0 ? picture.Key("added solid", style) : picture;
    }
}
