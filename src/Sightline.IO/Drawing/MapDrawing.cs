using Sightline.IO.Drawing;

namespace Sightline.IO;

/// <summary>Draws a map's floors, solids and walls, leaving room between their layers for results.</summary>
public static class MapDrawing
{
    /// <summary>The share of a panel that walls may cover before they are drawn thinner.</summary>
    private const double InkShare = 0.035;

    /// <summary>Walls are also drawn thinner when more corners than this are in view, as fine detail is likely.</summary>
    private const double PlainCorners = 600;

    /// <summary>Adds a panel that shows the map, and the legend's entries for its kinds of wall.</summary>
    /// <param name="picture">The picture.</param>
    /// <param name="map">The map.</param>
    /// <param name="walls">Its thin walls, where doors have been opened or closed since it was read.</param>
    public static PicturePanel AddMap(this MapPicture picture, Map map, IReadOnlyList<Wall>? walls = null)
    {
        PicturePanel panel = new(map.Bounds) { YDown = map.IsYDown };
        Polygon2[] floors = [.. map.Floors.Select(floor => floor.Shape)],
            solids = [.. map.Obstacles.Select(solid => solid.Shape)];
        Point2[][] rims = [.. floors.SelectMany(PicturePanel.RingsOf)], outlines = [.. solids.SelectMany(PicturePanel.RingsOf)];
        if (floors.Length == 0)
        {
            panel.Add(
                PictureLayer.Ground, (canvas, view) => canvas.Path([Viewport.Corners(view.Pixels)], true, PictureTheme.Floor));
        }

        panel.Polygons(
            floors.Where(floor => floor.HoleCount > 0).Select(floor => new Polygon2(floor.Outer.ToArray())),
            PictureTheme.Solid,
            PictureLayer.Ground);

        // Floors that meet have no wall between them. Their rims go beneath them, so that only the outer half shows.
        bool floorsMayMeet = floors.Length > 1;
        panel.Barriers.AddRange(floorsMayMeet ? rims.Select(Closed) : []);
        if (floorsMayMeet)
            Strokes(panel, PictureLayer.Ground, 2, (rims, true, PictureTheme.Wall));
        panel.Polygons(floors, PictureTheme.Floor, PictureLayer.Ground);
        panel.Polygons(solids, PictureTheme.Solid, PictureLayer.Walls);
        AddWalls(picture, panel, walls ?? map.Walls, floorsMayMeet ? outlines : [.. rims, .. outlines]);
        picture.Panels.Add(panel);
        return panel;
    }

    /// <summary>Adds a panel that shows a scene, which keeps its walls but not what lies between them.</summary>
    public static PicturePanel AddScene(this MapPicture picture, Scene scene)
    {
        PicturePanel panel = new(scene.Bounds);
        AddWalls(picture, panel, scene.Walls, []);
        picture.Panels.Add(panel);
        return panel;
    }

    /// <summary>Adds a panel that shows one polygon as a floor.</summary>
    public static PicturePanel AddPolygon(this MapPicture picture, Polygon2 polygon)
    {
        PicturePanel panel = new(polygon.Bounds) { YDown = picture.Panels is [{ YDown: true }, ..] };
        panel.Polygons([polygon], PictureTheme.Floor, PictureLayer.Ground);
        AddWalls(picture, panel, [], [.. PicturePanel.RingsOf(polygon)]);
        picture.Panels.Add(panel);
        return panel;
    }

    /// <summary>Lights up what is seen, brightest at the viewpoint, and widens the panel to hold it.</summary>
    public static void DrawView(this PicturePanel panel, IReadOnlyList<Polygon2> wedges, Point2 viewpoint)
    {
        double reach = 0;
        foreach (Polygon2 wedge in wedges)
        {
            panel.Include(wedge.Bounds.Min, wedge.Bounds.Max);
            foreach (Point2 corner in wedge.Outer)
                reach = Math.Max(reach, viewpoint.DistanceTo(corner));
        }

        MarkStyle light =
            PictureTheme.Seen with { Fill = Colour.Hex(0xFFC53D), Glow = new Glow(viewpoint, 0.7 * reach, Colour.Hex(0xFFEDB0)) };
        panel.Polygons(wedges, light);
        panel.Include(viewpoint);
        panel.Dot(viewpoint, PictureTheme.Viewpoint);
    }

    /// <summary>Closes in on a part of the map that would otherwise be too small to make out. Returns whether it did.</summary>
    public static bool ZoomTo(this PicturePanel panel, Box2 part)
    {
        double side = Math.Max(part.Width, part.Height);
        if (side == 0 || 8 * side > Math.Max(panel.Bounds.Width, panel.Bounds.Height))
            return false;

        double x = (part.Min.X + part.Max.X) / 2, y = (part.Min.Y + part.Max.Y) / 2;
        panel.Bounds =
            new Box2(new Point2(x - (0.85 * side), y - (0.65 * side)), new Point2(x + (0.85 * side), y + (0.65 * side)));
        return true;
    }

    private static void AddWalls(MapPicture picture, PicturePanel panel, IReadOnlyList<Wall> walls, Point2[][] rings)
    {
        (string? Label, MarkStyle Style, Func<Wall, bool> Fits)[] kinds =
        [
            (null, PictureTheme.Wall, wall => wall.Kind == WallKind.Solid),
            (null, PictureTheme.Wall with { Stroke = PictureTheme.Ground, Width = 2.8 },
                wall => wall is { Kind: WallKind.Door, IsOpen: true }),
            ("closed door", PictureTheme.Door, wall => wall is { Kind: WallKind.Door, IsOpen: false }),
            ("open door", PictureTheme.OpenDoor, wall => wall is { Kind: WallKind.Door, IsOpen: true }),
            ("window", PictureTheme.Window, wall => wall.Kind == WallKind.Window),
            ("curtain", PictureTheme.Curtain, wall => wall.Kind == WallKind.Curtain),
            ("one-way wall", PictureTheme.OneWay, wall => wall.Kind == WallKind.OneWay),
        ];

        panel.Barriers.AddRange(
            [.. rings.Select(Closed), .. Chains(walls.Where(wall => wall is not { Kind: WallKind.Door, IsOpen: true }))]);
        List<(Point2[][], bool, MarkStyle)> groups = [(rings, true, PictureTheme.Wall)];
        foreach ((string? label, MarkStyle style, Func<Wall, bool> fits) in kinds)
        {
            Point2[][] lines = Chains(walls.Where(fits));
            groups.Add((lines, false, style));
            if (lines.Length > 0 && label is not null && !picture.Legend.Exists(entry => entry.Label == label))
                picture.Key(label, style);
        }

        Strokes(panel, PictureLayer.Walls, 1, [.. groups]);
    }

    private static Point2[] Closed(Point2[] ring) => [.. ring, ring[0]];

    // Walls that follow on from each other become one line, which halves the size of an SVG.
    private static Point2[][] Chains(IEnumerable<Wall> walls)
    {
        List<List<Point2>> chains = [];
        foreach (Wall wall in walls)
        {
            if (chains.Count == 0 || chains[^1][^1] != wall.Start)
                chains.Add([wall.Start]);
            chains[^1].Add(wall.End);
        }

        return [.. chains.Select(chain => chain.ToArray())];
    }

    private static void Strokes(
        PicturePanel panel, PictureLayer layer, double weight,
        params (Point2[][] Parts, bool IsClosed, MarkStyle Style)[] groups) =>
        panel.Add(layer, (canvas, view) =>
        {
            List<Point2[]>[] shown = Array.ConvertAll(groups, group => view.ToPixels(group.Parts));
            double length = shown.SelectMany(parts => parts).Sum(part => LengthWithin(part, view.Pixels));
            double byInk = InkShare * view.Pixels.Width * view.Pixels.Height / (length * PictureTheme.Wall.Width);
            double byDetail = Math.Sqrt(PlainCorners / shown.SelectMany(parts => parts).Sum(part => (double)part.Length));
            double scale = weight * Math.Clamp(Math.Min(byInk, byDetail), 0.2, 1);
            for (int i = 0; i < groups.Length; i++)
            {
                if (shown[i].Count == 0)
                    continue;

                // A coloured wall may match the heat beside it, so it gets a dark rim.
                MarkStyle style = groups[i].Style with { Width = groups[i].Style.Width * scale };
                bool isColoured = style.Stroke != PictureTheme.Ink && style.Stroke != PictureTheme.Ground;
                if (panel.Heat is not null && style.Dash == 0 && isColoured)
                    canvas.Path(shown[i], groups[i].IsClosed, PictureTheme.Wall with { Width = 1.5 * style.Width });
                canvas.Path(shown[i], groups[i].IsClosed, style);
            }
        });

    // Roughly: a piece counts if it starts in the box.
    private static double LengthWithin(Point2[] line, Box2 box)
    {
        double length = 0;
        for (int i = 1; i < line.Length; i++)
            length += box.Contains(line[i - 1]) ? Math.Min(line[i - 1].DistanceTo(line[i]), box.Width) : 0;
        return length;
    }
}
