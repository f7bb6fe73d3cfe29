// Prints a name and a number for many questions, so that runtimes can be compared.
using System.Globalization;
using System.Numerics;
using Sightline;

Polygon2 ell = new([new(0, 0), new(10, 0), new(10, 10), new(6, 10), new(6, 4), new(0, 4)]);
Print("ell", ell.View(new Vector2(1, 1)).Area);
Print("kernel", ell.Kernel().Area);
Print("along", ell.ViewAlong(new Segment2(new(1, 1), new(2, 3))).Area);
Print("circular", new CircularView(ell, new Point2(1, 1)).Region.Area);

// Tenths are inexact and tiles line up, so these views need the exact arithmetic as well as the filter.
Scene tiles = new SceneBuilder()
    .AddTiles(40, 40, (x, y) => (x * x + 3 * y * y + x * y) % 11 != 1, cellSize: 0.1)
    .AddWall(new(0.05, 0.3), new(3.9, 3.1))
    .AddWall(new(0.2, 3.7), new(3.3, 0.1))
    .Build();
ViewLimits cone = new() { Range = 0.75, Heading = 1, FieldOfView = 2 };
VisibleRegion region = new();
for (int i = 0; i < 400; i++)
{
    Point2 eye = new(i % 20 * 0.2, i / 20 * 0.2 + i % 2 * 0.05);
    Print($"view-{i}", tiles.TryView(eye, region) ? region.Area : -1);
    Print($"cone-{i}", tiles.TryView(eye, region, cone) ? region.Area : -1);
}

Point2[] Star(int x, int y) =>
    [new(x - 2, y - 2), new(x, y - 0.7), new(x + 2, y - 2), new(x + 0.7, y), new(x, y + 2), new(x - 0.7, y)];
Polygon2 yard = new([new(0, 0), new(30, 0), new(30, 20), new(0, 20)], Star(6, 5), Star(14, 12), Star(22, 6));
Print("arkin-mitchell", yard.View(new Point2(2, 9), algorithm: ViewAlgorithm.ArkinMitchell).Area);
Print("profile-merge", yard.View(new Point2(2, 9), algorithm: ViewAlgorithm.ProfileMerge).Area);

Scene scene = new SceneBuilder().AddFloor(yard).Build();
Print("path", scene.ShortestPath(new(1, 5), new(28, 6)).Length);
Print("depth", GraphAnalysis.Run(scene, new WalkableArea(scene).Cells(1)).Sum(cell => cell.MeanDepth));

foreach ((string call, long bytes) in new Frames(tiles).Garbage())
    Print($"garbage-{call}", bytes);

static void Print(string name, double value) =>
    Console.WriteLine($"{name} {value.ToString("E16", CultureInfo.InvariantCulture)}");
