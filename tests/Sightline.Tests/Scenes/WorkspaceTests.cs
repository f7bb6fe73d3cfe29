#if DEBUG
using Sightline.Scenes;
#endif

namespace Sightline.Tests.Scenes;

/// <summary>What a view keeps, what it needs while it works, and what guards both.</summary>
public class WorkspaceTests
{
    [Fact]
    public void ARefilledRegionKeepsOnlyItsResult()
    {
        Scene forest = SceneViewTests.Forest(new Random(1), 8);
        Point2 viewpoint = forest.NearestFree(new Point2(41, 43));
        VisibleRegion warmUp = new();
        forest.View(viewpoint, warmUp);
        int corners = warmUp.Vertices.Length;
        long before = GC.GetAllocatedBytesForCurrentThread();
        forest.View(viewpoint, new VisibleRegion());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2000 + (200 * corners));
        Assert.InRange(corners, 50, 1000);
    }

    // Many narrow beams pass between the pickets, and then cross as many thin cells.
    [Theory]
    [InlineData(null, null)]
    [InlineData(105.0, null)]
    [InlineData(null, 2.0)]
    public async Task AViewsMemoryDoesNotFollowItsSteps(double? range, double? fieldOfView)
    {
        const int Pickets = 500;
        SceneBuilder builder = new SceneBuilder().AddFloor(new([new(-10, -10), new(110, -10), new(110, 110), new(-10, 110)]));
        for (int i = 0; i < Pickets; i++)
        {
            double y = 20 + (i * 80.0 / Pickets);
            builder.AddWall(new(i * 100.0 / Pickets, 10), new((i + 0.5) * 100 / Pickets, 10));
            builder.AddWall(new(-5, y), new(-4, y)).AddWall(new(104, y), new(105, y));
        }

        Scene fence = builder.Build();
        Point2 eye = new(50, 0);
        VisibleRegion region = new();
        long bytes = await Task.Factory.StartNew(
            () =>
            {
                fence.View(eye, region, new ViewLimits(range, Math.PI / 2, fieldOfView));
                return GC.GetAllocatedBytesForCurrentThread();
            },
            default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Assert.InRange(bytes, 0, 12 << 20);

        Random random = new(1);
        for (int i = 0; i < 500; i++)
        {
            Point2 target = new(-9 + (118 * random.NextDouble()), 109 * random.NextDouble());
            bool isWithinLimits =
                !(eye.DistanceTo(target) > range) && !(2 * Math.Abs(Math.Atan2(target.X - 50, target.Y)) > fieldOfView);
            Assert.Equal(isWithinLimits && fence.Sees(eye, target), region.Contains(target));
        }
    }

    [Fact]
    public void ThreadsThatFillOneRegionThrowAtWorst()
    {
        Scene forest = SceneViewTests.Forest(new Random(1), 20);
        Polygon2 room = new([new(0, 0), new(200, 0), new(200, 200), new(0, 200)]);
        VisibleRegion shared = new();
        Parallel.For(0, 20_000, i =>
        {
            Point2 point = new(1 + (i % 197), 1 + (i % 193));
            Exception error =
                Record.Exception(() => _ = i % 3 == 0 ? room.TryView(point, shared) : forest.TryView(point, shared));
            Assert.True(error is null or InvalidOperationException, error?.ToString());
        });

        using (shared.Data.Claim())
        {
            Assert.Throws<InvalidOperationException>(() => forest.TryView(new(1, 1), shared));
            Assert.Throws<InvalidOperationException>(() => room.TryView(new(1, 1), shared));
            Assert.Throws<InvalidOperationException>(() => new[] { room }.TryView(new(-1, 1), shared));
        }

        room.View(new(1, 1), shared);
        Assert.Equal(40_000, shared.Area);
    }
#if DEBUG

    [Fact]
    public void ADebugBuildCatchesAPointerThatLeavesItsArray()
    {
        BeamTree beams = new();
        CellTable table = SceneViewTests.Forest(new Random(1), 2).Mesh.Cells;
        beams.Begin(table, default, double.PositiveInfinity);
        beams.Count = beams.Words.Length - BeamTree.LeftRow;
        Assert.Throws<InvalidOperationException>(() => beams.Add(table, 0, Exit.Alias));
    }
#endif
}
