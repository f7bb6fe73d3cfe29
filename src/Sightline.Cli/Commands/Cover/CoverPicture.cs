namespace Sightline.Cli.Commands.Cover;

/// <summary>Draws a coverage: the floor by how many see it, and the viewers with their names.</summary>
internal static class CoverPicture
{
    // More names than this would hide the plan, and more keys would hide the legend.
    private const int MostLabels = 80, MostKeys = 7;

    private static readonly MarkStyle Blind = new(Colour.Hex(0xF08A54));
    private static readonly Colour SeenOnce = Colour.Hex(0xC7E6F8), SeenMost = Colour.Hex(0x3D8FCB);

    /// <param name="site">The map.</param>
    /// <param name="layout">The layout whose scene and floor were covered.</param>
    /// <param name="coverage">The coverage.</param>
    /// <param name="viewers">The viewers to mark, and their names.</param>
    public static MapPicture Draw(Site site, MapSite layout, Coverage coverage, IReadOnlyList<(string Id, Viewer Viewer)> viewers)
    {
        MapPicture picture = site.Draw($"{coverage.ShareSeen()} of the floor is seen");
        for (int count = 0; count <= coverage.Depth; count++)
        {
            MarkStyle style = count == 0
                ? Blind
                : new(SeenOnce.Towards(SeenMost, (count - 1.0) / Math.Max(1, coverage.Depth - 1)));
            picture.Panel.Polygons(coverage.Class(count).ToPolygons(site.Tolerance), style);
            if (count <= 1 || count == coverage.Depth || count % ((coverage.Depth / MostKeys) + 1) == 0)
                picture.Key(count == 0 ? "blind" : $"seen by {count}{(count < coverage.Depth ? "" : " or more")}", style);
        }

        AddRest(picture, layout, coverage);
        Box2 floor = layout.Floor.Bounds;
        picture.Panel.Include(floor.Min, floor.Max);
        bool isZoomed = picture.Panel.ZoomTo(floor);
        picture.Caption = $"{(isZoomed ? "part of " : "")}{site.FileName} · {Readable.Count(viewers.Count, "viewer")} · " +
            $"floor {Readable.Number(coverage.FloorArea)} {site.AreaUnit}".TrimEnd();
        (string Id, Viewer Viewer)[] atPoints = [.. viewers.Where(item => item.Viewer.Sight is null)];
        AddViewers(picture.Panel, atPoints);
        return atPoints.Length > 0 ? picture.Key("viewer", PictureTheme.Viewpoint, LegendSwatch.Dot) : picture;
    }

    public static MapPicture AddWalls(MapPicture picture, IReadOnlyList<ObjectCover> objects)
    {
        MarkStyle seen = new(Stroke: PictureTheme.Green, Width: objects.Sum(item => item.Seen.Count) > 2000 ? 1 : 3);
        picture.Panel.Lines(
            objects.SelectMany(item => item.Seen, (_, part) => new[] { part.Start, part.End }), seen, PictureLayer.Walls);
        return picture.Key("wall that is seen", seen);
    }

    // A drawing's walls are pairs of lines, so what is neither floor nor outdoors is filled as wall.
    private static void AddRest(MapPicture picture, MapSite layout, Coverage coverage)
    {
        Scene scene = layout.Scene;
        bool isWalledIn = !scene.HasFloor && layout.Floor.IsEnclosed && layout.Bounds is null;
        double margin = scene.Bounds.Width + scene.Bounds.Height;
        Point2 outdoors = new(scene.Bounds.Min.X - margin, scene.Bounds.Min.Y - margin);
        if (isWalledIn && scene.IsFree(outdoors))
        {
            Region2 rest = FloorOf(null).Except(FloorOf(outdoors)).Except(coverage.SeenByAtLeast(0));
            picture.Panel.Polygons(rest.ToPolygons(), PictureTheme.Solid);
        }

        picture.Key(isWalledIn ? "wall, or shut off" : "solid", PictureTheme.Solid);

        // A map with no floor is drawn on the floor's colour, and one with a floor on the paper.
        if (scene.HasFloor ? layout.Inside is not null || layout.Bounds is not null : !isWalledIn)
            picture.Key("not counted", PictureTheme.Floor);
        if (scene.HasFloor || isWalledIn)
        {
            picture.Key("outdoors", scene.HasFloor
                ? new MarkStyle(PictureTheme.Paper, PictureTheme.Muted, 0.6)
                : PictureTheme.Floor);
        }

        Region2 FloorOf(Point2? inside) =>
            scene.Cover([], new CoverageOptions { Floor = new WalkableArea(scene, inside, layout.Doors) }).Unseen;
    }

    private static void AddViewers(PicturePanel panel, (string Id, Viewer Viewer)[] viewers)
    {
        if (viewers.Length > MostLabels)
        {
            foreach ((_, Viewer viewer) in viewers)
                panel.Dot(viewer.Position, new MarkStyle(PictureTheme.Ink), 1.2);
            return;
        }

        foreach ((_, Viewer viewer) in viewers)
            AddCone(panel, viewer.Position, viewer.Limits);
        foreach ((_, Viewer viewer) in viewers)
            panel.Dot(viewer.Position, PictureTheme.Viewpoint, 4.5);

        // A name goes behind its cone.
        static bool FacesRight(ViewLimits limits) => limits.FieldOfView < 2 * Math.PI && Math.Cos(limits.Heading) > 0.1;
        panel.NameDots(
            [.. viewers.Select(item => (item.Viewer.Position, item.Id, FacesRight(item.Viewer.Limits)))],
            new Lettering(PictureTheme.Ink, 12, IsBold: true) { HasHalo = true });
    }

    private static void AddCone(PicturePanel panel, Point2 eye, ViewLimits limits)
    {
        if (limits.FieldOfView is not (< 2 * Math.PI and double field))
            return;

        double size = Math.Max(panel.Bounds.Width, panel.Bounds.Height) / 40;
        IEnumerable<Point2> rim = Enumerable.Range(0, 25).Select(i => limits.Heading + (field * ((i / 24.0) - 0.5)))
            .Select(angle => new Point2(eye.X + (size * Math.Cos(angle)), eye.Y + (size * Math.Sin(angle))));
        panel.Rings([[eye, .. rim]], new MarkStyle(PictureTheme.Ink.Faded(0.35), PictureTheme.Ink, 0.6), PictureLayer.Top);
    }
}
