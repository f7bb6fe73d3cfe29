using Sightline.Mesh;

namespace Sightline.Tests.Scenes;

/// <summary>Walls that overlap or cross in great numbers.</summary>
public class TangledWallTests
{
    [Fact]
    public void TheRightWallWinsEachStretchOfAnOverdrawnLine()
    {
        for (int seed = 0; seed < 12 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            Placing placing = seed % 3 == 0 ? new Placing(1) : Placing.Any(random);
            List<(int Low, int High, Wall Wall)> drawn = [];
            var builder = new SceneBuilder();
            for (int i = 0; i < 900; i++)
            {
                int from = random.Next(200), to = Math.Clamp(from + random.Next(-120, 120), 0, 200);
                var kind = random.Next(300) switch { 0 => WallKind.Door, 1 => WallKind.Window, _ => WallKind.Solid };
                var wall = new Wall(placing.Of(new Point2(from, 0)), placing.Of(new Point2(to, 0))) { Kind = kind };
                drawn.Add((Math.Min(from, to), Math.Max(from, to), wall));
                builder.AddWall(wall);
            }

            Scene scene = builder.Build();
            for (int x = 0; x < 200; x++)
            {
                int First(WallKind kind) => drawn.FindIndex(item => item.Low <= x && x < item.High && item.Wall.Kind == kind);
                int expected = First(WallKind.Door) >= 0 || First(WallKind.Window) >= 0
                    ? First(WallKind.Door)
                    : First(WallKind.Solid);
                RayHit? hit = scene.CastRay(placing.Of(new Point2(x + 0.5, 1)), placing.Of(new Point2(x + 0.5, -1)));

                // Off the axis, few walls keep the slivers between them, so any that is there may be in front.
                Assert.True(
                    hit is { Wall: int wall } && seed % 3 != 0
                        ? drawn[wall].Low <= x && x < drawn[wall].High
                        : expected == (hit?.Wall ?? -1),
                    $"At {x}, {hit} is not wall {expected}: seed {seed}, {placing}");
            }
        }
    }

    [Fact]
    public void RoomsAlongAnOverdrawnWallStaySealedAndSolidsStayFilled()
    {
        for (int seed = 0; seed < 12 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var placing = Placing.Any(random);
            var spec =
                new SceneSpec([], [SceneSpec.Box(20, -3, 60, 0)], [new(new(-1, 5), new(101, 5)), new(new(-1, 0), new(9, 0))]);
            for (int x = 0; x <= 100; x += 10)
                spec.Walls.Add(new Wall(new(x, 6), new(x, -1)));
            for (double start = 0; start < 100; start += 0.2 * random.NextDouble())
                spec.Walls.Add(new Wall(new(start, 0), new(start + 5 + (40 * random.NextDouble()), 0)));

            Scene scene = placing.Of(spec).Build();
            Assert.False(scene.IsFree(placing.Of(new Point2(45, -2))));
            for (int x = 5; x < 100; x += 10)
            {
                Expect.Close(
                    50 * placing.Scale * placing.Scale, scene.FaceAt(placing.Of(new Point2(x, 2))).Area, $"{placing}", 1e-8);
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void OverdrawnWallsLeaveShortListsAndNoNewVertices(double angle)
    {
        var random = new Random(1);
        var placing = new Placing(100, angle);
        Point2[] ends = [.. Enumerable.Range(0, 4000).Select(_ => placing.Of(new Point2(random.NextDouble(), 0)))];
        var built = new ConstrainedMesh(ends, [.. Enumerable.Range(0, 2000).Select(i => new Link(2 * i, (2 * i) + 1))], _ => 0);
        int Length(int tag) => tag < 0 ? 0 : 1 + Length(built.Lists.Rest(tag));
        Assert.Equal(ends.Length + Triangulation.FrameVertices, built.Triangles.VertexCount);
        Assert.InRange(built.Triangles.Edges.Max(edge => Length(edge.Tag)), 1, 30);
    }

    [Fact]
    public void CrossingsAreCountedOncePerPoint()
    {
        // 300 by 300 lines, all drawn twice, and 200 more through one of their crossings.
        var lines = Enumerable.Range(0, 1200).Select(i => i % 300).SelectMany((at, i) => i % 600 < 300
            ? new Point2[] { new(-1, at), new(300, at) } : [new(at, -1), new(at, 300)]);
        var star =
            Enumerable.Range(1, 200).SelectMany(i => new Point2[] { new(7 - (i / 512.0), 6.5), new(7 + (i / 512.0), 7.5) });
        Point2[] ends = [.. lines, .. star];
        Segment2[] segments = [.. ends.Chunk(2).Select(pair => new Segment2(pair[0], pair[1]))];
        Assert.False(CrossingCounter.Exceeds(segments.Length, i => segments[i], 90_000));
        Assert.True(CrossingCounter.Exceeds(segments.Length, i => segments[i], 89_000));
    }
}
