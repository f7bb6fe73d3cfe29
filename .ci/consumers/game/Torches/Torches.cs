using System;
using Sightline;

public static class Torches
{
    public static double SeenThroughWindow()
    {
        Wall window = new(new Point2(1, 1) with { Y = -9 }, new(1, 9)) { Kind = WallKind.Window, Id = "pane" };
        ViewLimits torch = new() { Range = 2, Heading = 0, FieldOfView = Math.PI / 2 };
        return new SceneBuilder().AddWall(window).Build().View(new Point2(0, 0), torch).Area;
    }
}
