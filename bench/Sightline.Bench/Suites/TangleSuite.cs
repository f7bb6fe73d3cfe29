namespace Sightline.Bench.Suites;

/// <summary>Building from walls that overlap or cross each other far more often than there are walls.</summary>
internal static class TangleSuite
{
    public static void Run()
    {
        Table.Start(
            "Walls drawn over one another", "Walls", "10³, ms", "10⁴, ms", "10⁵, ms", "Greatest growth", "10⁵, MB allocated");
        foreach ((string name, double angle, double longest) in
            new[] { ("along an axis", 0, 100), ("at a slant", 0.5, 100), ("at a slant, each a tenth of the line", 0.5, 10.0) })
        {
            SceneBuilder[] builders = [.. new[] { 1_000, 10_000, 100_000 }.Select(count => Overdrawn(count, angle, longest))];
            double[] times = [.. builders.Select(builder => Timing.Best(() => builder.Build(), 1))];
            long before = GC.GetAllocatedBytesForCurrentThread();
            builders[^1].Build();
            double megabytes = (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6;
            Table.Row(name, times[0] * 1e3, times[1] * 1e3, times[2] * 1e3, Math.Max(times[1] / times[0], times[2] / times[1]),
                megabytes);
        }

        SceneBuilder legal = Hatching(316);
        double build = Timing.Best(() => legal.Build());
        Table.Start("Refusing too many crossings", "Walls", "ms", "Over building a hatching of 10⁵ crossings");
        foreach ((string name, SceneBuilder builder) in new[]
        {
            ("a hatching of 4.4 million crossings", Hatching(2098)),
            ("a hatching of 400 million", Hatching(20_000)),
            ("7,000 random walls, 5.7 million", Scribble(7000)),
        })
        {
            double refusal = Timing.Best(() => Refuse(builder));
            Table.Row(name, refusal * 1e3, refusal / build);
        }
    }

    private static SceneBuilder Overdrawn(int count, double angle, double longest)
    {
        Random random = new(1);
        Point2 At(double along) => new(along * Math.Cos(angle), along * Math.Sin(angle));
        SceneBuilder builder =
            new SceneBuilder().AddFloor(new Polygon2([new(-9, -9), new(120, -9), new(120, 120), new(-9, 120)]));
        for (int i = 0; i < count; i++)
        {
            double start = (100 - longest) * random.NextDouble();
            builder.AddWall(At(start + (longest * random.NextDouble())), At(start + (longest * random.NextDouble())));
        }

        return builder;
    }

    private static SceneBuilder Hatching(int lines)
    {
        SceneBuilder builder = new();
        for (int i = 0; i < lines; i++)
            builder.AddWall(new(0, i + 0.4), new(lines, i + 0.6)).AddWall(new(i + 0.3, 0), new(i + 0.7, lines));
        return builder;
    }

    private static SceneBuilder Scribble(int count)
    {
        Random random = new(1);
        Point2 Any() => new(random.NextDouble(), random.NextDouble());
        return Enumerable.Range(0, count).Aggregate(new SceneBuilder(), (builder, _) => builder.AddWall(Any(), Any()));
    }

    private static void Refuse(SceneBuilder builder)
    {
        try
        {
            builder.Build();
        }
        catch (ArgumentException)
        {
            return;
        }

        throw new InvalidOperationException("The walls were not refused.");
    }
}
