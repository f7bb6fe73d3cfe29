namespace Sightline.Tests.Scenes;

/// <summary>Routes and probes for the small scenes of <see cref="GridCase"/>.</summary>
internal static class AlongCases
{
    /// <summary>Holds every scene and route, so that open scenes are all clipped alike.</summary>
    public static readonly Box2 Bounds = new(new(-8, -8), new(14, 14));

    /// <summary>Shortest paths, which hug the walls, and short routes at random, many of which cannot be walked.</summary>
    public static IEnumerable<Point2[]> Routes(this GridCase item, int count)
    {
        for (int i = 0; i < count; i++)
        {
            Point2[] ends = [.. item.FreePoints(8).Take(3)];
            Point2[] route = ends.Length < 3 ? []
                : i % 2 == 0 ? item.Scene.ShortestPath(ends[0], ends[1]).Points.ToArray()
                : [ends[0], Near(ends[0]), Near(ends[0])];
            if (route.Distinct().Count() > 1)
                yield return route;
        }

        Point2 Near(Point2 point) => new(point.X + item.Random.Next(-1, 2), point.Y + item.Random.Next(-2, 3));
    }

    /// <summary>Points in line with no two corners: some anywhere, and some on both sides of the region's boundary.</summary>
    public static IEnumerable<Point2> Probes(this GridCase item, Region2 region, int count)
    {
        Random random = item.Random;
        var sides = region.Sides.ToArray().Where(side => side.Kind != RegionSideKind.Wall).ToArray();
        for (int i = 0; i < count; i++)
        {
            Point2 near = sides.Length == 0 || i % 3 == 0 ? item.Any() : Within(sides[random.Next(sides.Length)]);
            double spread = i % 3 == 0 ? 1 : 0.02;
            Point2 probe = new(Odd(near.X + (spread * (random.NextDouble() - 0.5)), 11),
                Odd(near.Y + (spread * (random.NextDouble() - 0.5)), 22));
            if (Bounds.Contains(probe))
                yield return probe;
        }

        Point2 Within(Region2Side side)
        {
            double share = random.NextDouble();
            return new(
                side.Start.X + (share * (side.End.X - side.Start.X)), side.Start.Y + (share * (side.End.Y - side.Start.Y)));
        }

        static double Odd(double value, int bits) => Math.ScaleB(Math.Floor(Math.ScaleB(value, bits)) + 0.5, -bits);
    }

    /// <summary>Fails unless a region holds just the points seen within range, give or take the tolerance on curves.</summary>
    public static void Check(Region2 region, Point2 probe, double distance, double? range, Func<string> context)
    {
        bool isSeen = distance < (range ?? double.PositiveInfinity);
        if (region.Contains(probe) != isSeen && !(isSeen && distance > range * (1 - 1e-3)))
            Assert.Fail($"{probe} is seen from {distance} away, with range {range}: {context()}");
    }

    public static AlongOptions Options(double? range = null) => new() { Range = range, Bounds = Bounds };
}
