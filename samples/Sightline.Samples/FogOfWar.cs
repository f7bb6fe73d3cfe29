namespace Sightline.Samples;

/// <summary>
/// A hero crosses a dungeon with a torch. Tiles are lit now, remembered or unknown, and the explored region is exact.
/// </summary>
internal static class FogOfWar
{
    private static readonly string[] Level =
    [
        "#################",
        "#.....#.....#...#",
        "#.....#.....#...#",
        "#...........#...#",
        "#.....#.....#...#",
        "#################",
    ];

    private enum Fog : byte
    {
        Unknown,
        Remembered,
        Lit,
    }

    public static void Run()
    {
        TileLayout layout = new(Level[0].Length, Level.Length);
        Scene scene = new SceneBuilder().AddTiles(layout.Columns, layout.Rows, (x, y) => Level[y][x] != '#').Build();
        ViewLimits torch = new() { Range = 5 };
        Fog[] fog = new Fog[layout.Columns * layout.Rows];
        ExploredRegion explored = new(scene);
        VisibleRegion view = new();

        for (int column = 1; column <= 11; column++)
        {
            // What was lit last turn is only remembered now. Neither the view nor the fill allocates.
            view.FillTiles(fog, layout, Fog.Remembered, withWalls: true);
            Point2 hero = layout.Centre(column, 3);
            scene.View(hero, view, torch);
            view.FillTiles(fog, layout, Fog.Lit, withWalls: true);

            // For a smooth fog, draw explored.ToRegion().ToTriangles() whenever this gives more than 0.
            explored.Add(new Viewer(hero, torch));
        }

        for (int y = 0; y < layout.Rows; y++)
            Console.WriteLine(string.Concat(Level[y].Select((tile, x) => Glyph(tile, fog[(y * layout.Columns) + x]))));

        int floorTiles = fog.Where((state, i) => state != Fog.Unknown && Level[i / layout.Columns][i % layout.Columns] == '.')
            .Count();
        Report.Check("Fog: two rooms and their doorway are explored", explored.Area, 41);
        Report.Check("Fog: so are their tiles", floorTiles, 41);
        Point2[] mesh = explored.ToRegion().ToTriangles();
        Report.Check("Fog: the mesh for drawing", mesh.Chunk(3).Sum(corners => new Polygon2(corners).Area), 41);
    }

    private static char Glyph(char tile, Fog state) => state == Fog.Unknown ? ' ' : state == Fog.Lit && tile == '.' ? '*' : tile;
}
