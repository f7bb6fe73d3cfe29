using System.Globalization;

namespace Sightline.Tool.Tests.Placement;

public class GuardPlanTests
{
    private static readonly Polygon2 Hall = SceneSpec.Box(0, 0, 20, 10);

    [Theory]
    [InlineData(GuardSites.Vertices)]
    [InlineData(GuardSites.Walls)]
    [InlineData(GuardSites.Anywhere)]
    public void NoGuardSeesBothSidesOfAThinWall(GuardSites on)
    {
        for (int seed = 0; seed < 6 * Effort.Factor; seed++)
        {
            Placing placing = Placing.Any(new Random(seed));
            Point2[] at =
                [.. new Point2[] { new(0, 0), new(9, 0), new(20, 0), new(20, 10), new(9, 10), new(0, 10) }.Select(placing.Of)];
            Scene rooms = new SceneBuilder().AddFloor(new Polygon2(at)).AddWall(at[1], at[4]).Build();

            GuardPlan plan = rooms.PlaceGuards(new PlacementOptions { On = on });

            Assert.Equal((seed, 2, true), (seed, plan.Guards.Count, plan.IsFewest));
            Assert.Equal(1, rooms.Cover(plan.Guards).SeenShare, 1e-9);
        }
    }

    [Fact]
    public void AGuardIsFoundWhereOnlyOnePointSeesAll()
    {
        // A pinwheel, whose kernel is the point (1, 2) alone.
        Polygon2 pinwheel = new Polygon2(
        [
            new(1, 0), new(9, 0), new(9, 1), new(2, 1.5), new(0, 1), new(0, 9), new(-1, 9), new(-1.5, 2), new(-1, 0), new(-9, 0),
            new(-9, -1), new(-2, -1.5), new(0, -1), new(0, -9), new(1, -9), new(1.5, -2),
        ]).Moved(point => new Point2(point.X + 1, point.Y + 2));
        Scene scene = new SceneBuilder().AddFloor(pinwheel).Build();

        GuardPlan plan = scene.PlaceGuards(new PlacementOptions { On = GuardSites.Anywhere });

        Assert.Equal(new Point2(1, 2), Assert.Single(plan.Guards).Position);
        Assert.True(plan.Coverage.IsComplete);
    }

    [Fact]
    public void CamerasAreAimedFlushWithTheWalls()
    {
        Scene scene = new SceneBuilder().AddFloor(Hall).Build();

        GuardPlan square = scene.PlaceGuards(new PlacementOptions { FieldOfView = Math.PI / 2 });
        GuardPlan narrow = scene.PlaceGuards(new PlacementOptions { FieldOfView = Math.PI / 4, On = GuardSites.Vertices });

        Assert.Equal((1, true), (square.Guards.Count, square.IsFewest));
        Assert.Equal((2, BoundScope.Candidates, false), (narrow.Guards.Count, narrow.BoundScope, narrow.IsFewest));
        Assert.Equal(1, scene.Cover(narrow.Guards).SeenShare, 1e-10);
    }

    [Fact]
    public void WhatNoWallIsInRangeOfIsLeftOutAndNamed()
    {
        Scene scene = new SceneBuilder().AddFloor(Hall).Build();

        GuardPlan plan = scene.PlaceGuards(new PlacementOptions { On = GuardSites.Vertices, Range = 3, Share = 0.9 });

        Assert.Equal(4, plan.Guards.Count);
        Assert.Equal(200 - (9 * Math.PI), plan.OutOfReach.Area, 1e-9);
    }

    [Fact]
    public void AStoppedSearchStillSeesAllAndARunThatEndsRepeats()
    {
        Scene maze = new SceneBuilder().AddFloor(Shapes.Maze(new Random(1), 4, 4)).Build();
        var cameras = new PlacementOptions { On = GuardSites.Vertices, FieldOfView = 2, Range = 6, Share = 0.8 };

        GuardPlan stopped =
            maze.PlaceGuards(new PlacementOptions { On = GuardSites.Anywhere }, null, new CancellationToken(true));

        Assert.True(stopped is { WasStopped: true, IsFewest: false, Coverage.IsComplete: true });
        Assert.Equal(maze.PlaceGuards(cameras).Guards, maze.PlaceGuards(cameras).Guards);
    }

    [Fact]
    public void KeptViewersThatSeeEnoughLeaveNothingToPlace()
    {
        GuardPlan plan =
            new SceneBuilder().AddFloor(Hall).Build().PlaceGuards(new PlacementOptions { Keep = [new Viewer(new Point2(1, 1))] });

        Assert.True(plan is { Guards.Count: 0, IsFewest: true, Coverage.IsComplete: true });
    }

    [CorpusFact]
    public void ThePublishedOptimaAreFoundAndProven()
    {
        foreach (string[] row in File.ReadLines(Corpus.PathOf("files/agp/optimal.tsv")).Skip(1).Select(line => line.Split('\t')))
        {
            int Cell(int column) => int.Parse(row[column], CultureInfo.InvariantCulture);
            Scene scene = new SceneBuilder().AddFloor(Wkt.Polygon(File.ReadAllText(Corpus.PathOf($"files/agp/{row[0]}"))))
                .Build();
            void Check(GuardSites on, int fewest)
            {
                GuardPlan plan = scene.PlaceGuards(new PlacementOptions { On = on });
                Assert.Equal((row[0], on, fewest, true), (row[0], on, plan.Guards.Count, plan.IsFewest));
                Assert.InRange(scene.Cover(plan.Guards).SeenShare, 1 - 1e-9, 1);
            }

            Check(GuardSites.Vertices, Cell(4));

            // The published table of these two has each count in the row below its own.
            int anywhere = row[0] switch
            {
                "gB_simple-simple_25_100v-10h_10.wkt" => 13,
                "gB_simple-simple_50_200v-20h_3.wkt" => 25,
                _ => Cell(3),
            };
            if (Cell(1) <= 600 || Effort.Factor > 1)
                Check(GuardSites.Anywhere, anywhere);
        }
    }
}
