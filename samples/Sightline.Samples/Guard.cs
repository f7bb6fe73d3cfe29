namespace Sightline.Samples;

/// <summary>A guard with a cone of vision spots a player who leans out from behind a crate, and gives chase.</summary>
internal static class Guard
{
    private const double PlayerRadius = 0.4;

    public static void Run()
    {
        Scene scene = new SceneBuilder()
            .AddFloor(new Polygon2([new(0, 0), new(20, 0), new(20, 10), new(0, 10)]))
            .AddObstacle(new Polygon2([new(8, 4), new(10, 4), new(10, 6), new(8, 6)]), "crate")
            .Build();

        // Made once and refilled every frame, so that the loop makes no garbage.
        VisibleRegion view = new();
        Route route = new();

        Point2 guard = new(2, 5), player = new(12, 5);
        ViewLimits cone = new() { Range = 12, Heading = 0, FieldOfView = Math.PI / 2 };
        while (player.Y < 9 && !(scene.TryView(guard, view, cone) && view.Touches(player, PlayerRadius)))
            player = player with { Y = player.Y + 0.25 };

        Report.Check("Guard: the player is spotted at y", player.Y, 6.5);
        Report.Check("Guard: the player's centre is in sight", scene.Sees(guard, player), false);

        scene.TryShortestPath(guard, player, route);
        Report.Check("Guard: the chase round the crate is this long", route.Length, Math.Sqrt(37) + Math.Sqrt(16.25));

        RayHit? shot = scene.CastRay(guard, player);
        Report.Check("Guard: a shot hits the crate", shot is { } hit && scene.Walls[hit.Wall].Id == "crate", true);

        // Physics may push a body a little way into a solid.
        Report.Check("Guard: pushed to x = 8.25, and put back at x", scene.NearestFree(new Point2(8.25, 5)).X, 8);
    }
}
