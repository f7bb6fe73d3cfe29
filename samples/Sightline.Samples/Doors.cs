namespace Sightline.Samples;

/// <summary>Two rooms of tiles, with a door between them that opens without rebuilding the scene, and a window.</summary>
internal static class Doors
{
    public static void Run()
    {
        string[] level =
        [
            "....#....",
            ".........",
            "....#....",
            ".........",
            "....#....",
        ];
        Scene scene = new SceneBuilder()
            .AddTiles(level[0].Length, level.Length, (x, y) => level[y][x] != '#')
            .AddWall(new Wall(new(4.5, 1), new(4.5, 2)) { Kind = WallKind.Door, Id = "cellar" })
            .AddWall(new Wall(new(4.5, 3), new(4.5, 4)) { Kind = WallKind.Window })
            .Build();

        Point2 hero = new(1.5, 1.5), chest = new(7.5, 1.5), byTheWindow = new(3.5, 3.5), beyondIt = new(5.5, 3.5);
        DoorState doors = scene.CreateDoorState();
        Report.Check("Doors: shut, the hero sees the chest", scene.Sees(hero, chest, doors), false);
        Report.Check("Doors: the window can be seen through", scene.Sees(byTheWindow, beyondIt, doors), true);
        Report.Check("Doors: the window can be walked through", scene.ShortestPath(byTheWindow, beyondIt, doors).Found, false);

        doors.Open("cellar");
        Report.Check("Doors: open, the hero sees the chest", scene.Sees(hero, chest, doors), true);
        Report.Check(
            "Doors: the way round to the window's far side is this long",
            scene.ShortestPath(byTheWindow, beyondIt, doors).Length,
            1 + (2 * Math.Sqrt(2.5)));
        Report.Check(
            "Doors: with a state of its own, a monster sees the chest", scene.Sees(hero, chest, scene.CreateDoorState()), false);
    }
}
