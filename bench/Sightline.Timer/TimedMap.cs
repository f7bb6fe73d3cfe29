namespace Sightline.Timer;

/// <summary>The timed calls on one map. They use only what was released.</summary>
internal sealed class TimedMap
{
    private readonly Point2[] viewpoints;
    private readonly Point2[] doorEnds;
    private readonly Point2[][] holes;
    private readonly Polygon2 floor;

    /// <summary>Reads lists of points, each after its length: the viewpoints, the doors' ends, and the floor's rings.</summary>
    public TimedMap(string file)
    {
        using BinaryReader reader = new(File.OpenRead(file));
        Point2 Next(int _) => new(reader.ReadDouble(), reader.ReadDouble());
        List<Point2[]> lists = [];
        while (reader.BaseStream.Position < reader.BaseStream.Length)
            lists.Add([.. Enumerable.Range(0, reader.ReadInt32()).Select(Next)]);
        (viewpoints, doorEnds, holes) = (lists[0], lists[1], [.. lists.Skip(3)]);
        floor = new Polygon2(lists[2], holes);
    }

    public Trial Prepare(string question)
    {
        VisibleRegion region = new();
        if (question == "Build")
            return new Trial(1, _ => new SceneBuilder().AddFloor(floor).Build(), rounds: 10);
        if (question == "No scene")
            return new Trial(10, i => floor.View(viewpoints[i], region));

        Scene scene = Builder(question).Build();
        ViewLimits[] limits = [.. viewpoints.Select((_, i) => Limits(question, heading: i % (2 * Math.PI)))];
        VisibleRegion View(int i)
        {
            scene.View(viewpoints[i], region, limits[i]);
            return region;
        }

        return new Trial(viewpoints.Length, question switch
        {
            "Short range and area" => i => _ = View(i).Area,
            "Full view and Contains" => i => View(i).Contains(viewpoints[0]),
            _ => i => scene.View(viewpoints[i], region, limits[i]),
        });
    }

    // A program built for netstandard cannot call the init setters of the released library's build for .NET.
    private static T With<T>(T value, params (string Property, object Value)[] settings)
        where T : struct
    {
        object boxed = value;
        foreach ((string property, object setting) in settings)
            typeof(T).GetProperty(property)!.SetValue(boxed, setting);
        return (T)boxed;
    }

    private ViewLimits Limits(string question, double heading)
    {
        double range = Math.Sqrt(floor.Area) / 20;
        return With(default(ViewLimits), question switch
        {
            "Short range" or "Short range and area" => [("Range", range)],
            "Long range" => [("Range", 10 * range)],
            "Short cone" => [("Range", range), ("Heading", heading), ("FieldOfView", Math.PI / 2)],
            "Cone" => [("Heading", heading), ("FieldOfView", Math.PI / 3)],
            "Full view" or "Full view and Contains" or "Open doors" or "Open plane" => [],
            _ => throw new ArgumentException($"There is no question '{question}'."),
        });
    }

    private SceneBuilder Builder(string question)
    {
        if (question == "Open plane")
            return holes.Aggregate(new SceneBuilder(), (plane, hole) => plane.AddObstacle(new Polygon2(hole)));

        SceneBuilder builder = new SceneBuilder().AddFloor(floor);
        for (int i = 0; question == "Open doors" && i < doorEnds.Length; i += 2)
            builder.AddWall(With(new Wall(doorEnds[i], doorEnds[i + 1]), ("Kind", WallKind.Door), ("IsOpen", true)));
        return builder;
    }
}
