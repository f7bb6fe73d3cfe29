using Sightline.Geometry;
using Sightline.Numerics;
using Sightline.Regions;
using static Sightline.Tests.Analysis.RegionChecks;

namespace Sightline.Tests.Analysis;

public class Region2Tests
{
    private static readonly Polygon2 Room = SceneSpec.Box(0, 0, 10, 10);
    private static readonly Scene Plane = new SceneBuilder().Build();

    [Fact]
    public void TwoDiscsHaveTheLensAndTheArcsOfGeometry()
    {
        Region2 left = Disc(0, 0, 5), right = Disc(6, 0, 5), lens = left.Intersect(right), both = left.Union(right);
        double angle = 2 * Math.Atan2(4, 3);
        Expect.Close(25 * (angle - Math.Sin(angle)), lens.Area, tolerance: 1e-14);
        Expect.Close(10 * ((2 * Math.PI) - angle), both.Perimeter, tolerance: 1e-14);
        Assert.Equal([new(3, -4), new(3, 4)], both.Sides.ToArray().Select(side => side.Start));
        Assert.Equal(new Box2(new(1, -4), new(5, 4)), lens.Bounds);
        Assert.Equal([-1, 1], left.Except(right).Sides.ToArray().Select(side => Math.Sign(side.Sweep)).Order());
        Assert.True(
            lens.Contains(new(3, 4)) && !lens.Contains(new(3, Math.BitIncrement(4))) && !lens.Contains(new(double.NaN, 0)));
    }

    [Fact]
    public void ARingHasAHoleAndATangentDiscAddsNoArea()
    {
        var ring = Disc(0, 0, 5).Except(Disc(0, 0, 3));
        Assert.Equal(1, Assert.Single(ring.ToPolygons()).HoleCount);
        Assert.Single(ring.Parts);
        Expect.Close(16 * Math.PI, ring.Perimeter);
        Assert.True(ring.Intersect(Disc(8, 0, 3)).IsEmpty && ring.Intersect(Disc(1, 0, 2)).IsEmpty);
        Assert.Equal(4, Room.ToRegion().Except(Disc(5, 5, 6)).Parts.Count);
    }

    [Fact]
    public void SidesKnowWhatTheyAre()
    {
        var scene = new SceneBuilder().AddFloor(Room).AddWall(new(4, 0), new(4, 4)).Build();
        var viewer = new Viewer(new Point2(2, 2), new ViewLimits { Range = 10 });
        foreach (var seen in new[] { scene.RegionSeenBy(viewer), scene.View(viewer.Position, viewer.Limits).ToRegion().Union(Disc(1, 1, 1)) })
        {
            Assert.Equal(
                ["Wall 0", "Wall 4", "Shadow -1", "Arc -1", "Wall 2", "Wall 3"],
                seen.Sides.ToArray().Select(side => $"{side.Kind} {side.Wall}"));
            Assert.Equal([4, 8, 10, 4], seen.GetWalls().Select(part => part.Length));
        }
    }

    [Fact]
    public void AThinWallPartsBlindSpotsButIsNoSide()
    {
        var builder = new SceneBuilder().AddFloor(Room).AddWall(new(3, 0), new(3, 10));
        var unseen = builder.AddWall(new Wall(new(6, 0), new(6, 10)) { Kind = WallKind.Window }).Build().Cover([]).Unseen;
        Assert.Equal([70, 30], unseen.Parts.Select(part => part.Area));
        Assert.Equal(40, unseen.Perimeter);
    }

    [Fact]
    public void ABlindSpotThinnerThanARoundingIsFoundWhole()
    {
        // Two half-plane views all but meet along a diagonal that crosses many triangles.
        var builder = new SceneBuilder().AddFloor(Room);
        for (int x = 2; x < 9; x++)
            builder.AddWall(new Wall(new(x, 0), new(x, 10)) { Kind = WallKind.Window });
        var (scene, start) = (builder.Build(), new Point2(0, 0));
        Region2 below = new Polygon2([start, new(10, 0), new(10, 7)]).ToRegion();
        Region2 above = new Polygon2([start, new(10, Math.BitIncrement(7.0)), new(10, 10), new(0, 10)]).ToRegion();
        var coverage = scene.Cover([new Viewer(below), new Viewer(above)]);
        Assert.False(coverage.IsComplete);
        Expect.Close(5 * (Math.BitIncrement(7.0) - 7), Assert.Single(coverage.Unseen.Parts).Area);
        Assert.True(scene.Cover([new Viewer(below), new Viewer(Room.ToRegion().Except(below))]).IsComplete);
    }

    [Fact]
    public void EveryKindOfRegionConverts()
    {
        var ell = new Polygon2([new(0, 0), new(6, 0), new(6, 2), new(2, 2), new(2, 6), new(0, 6)]);
        var (view, along) = (ell.View(new Point2(5, 1)), ell.ViewAlong(new Segment2(new(4, 1), new(5, 1))));
        Assert.Equal(20, ell.ToRegion().Area);
        Assert.Equal(4, ell.Kernel().ToRegion().Area);
        Expect.Close(along.Area, along.ToRegion().Area);
        Expect.Close(ell.Area - view.Area, ell.ToRegion().Except(view.ToRegion()).Area);
        var reached = new CircularView(ell, new Point2(5, 1)).Region;
        Expect.Close(reached.Area, reached.ToRegion().Area, tolerance: 1e-4);
    }

    [Fact]
    public void CrossingsAreCorrectlyRounded()
    {
        var random = new Random(1);
        for (int i = 0; i < 3000 * Effort.Factor; i++)
        {
            var placing = Placing.Any(random);
            Point2[] ends =
                [.. Enumerable.Range(0, 4).Select(_ => placing.Of(new Point2(random.Next(-4, 5), random.Next(-4, 5))))];
            if (Predicates.Cross(ends[0], ends[1], ends[2], ends[3]) != 0 && Sine(ends) > 1e-100)
            {
                Assert.Equal(
                    Crossing.OfLines(ends[0], ends[1], ends[2], ends[3]),
                    LineCrossings.Rounded(new HalfPlane(ends[0], ends[1]), new HalfPlane(ends[2], ends[3])));
            }
        }

        static double Sine(Point2[] ends) =>
            Math.Abs(Determinant.Value(ends[0], ends[1], ends[2], ends[3])) / ends[0].DistanceTo(ends[1]) / ends[2].DistanceTo(
                ends[3]);
    }

    [Fact]
    public void CoverageRefusesWhatItCannotAnswer()
    {
        var scene = new SceneBuilder().AddFloor(Room).Build();
        Viewer[] viewers = [new(new Point2(1, 1))];
        Assert.Contains("Floor", Assert.Throws<ArgumentException>(() => Plane.Cover(viewers)).Message);
        Assert.Contains("(11, 1)", Assert.Throws<GeometryException>(() => scene.Cover([new(new Point2(11, 1))])).Message);
        Assert.Throws<ArgumentException>(() => scene.Cover([new(new Point2(1, 1), new ViewLimits { Range = -1 })]));
        Assert.Throws<ArgumentException>(() => scene.Cover(viewers, new() { Depth = 0 }));
        Assert.Throws<ArgumentException>(() => scene.Cover(viewers, new() { Floor = new WalkableArea(Plane) }));
        Assert.Contains(
            "Depth of 2", Assert.Throws<ArgumentOutOfRangeException>(() => scene.Cover(viewers).SeenByExactly(2)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => scene.Cover(viewers).SeenOnlyBy(1));
        Assert.ThrowsAny<OperationCanceledException>(
            () => scene.Cover(viewers, new() { Cancellation = new CancellationToken(true) }));
    }

    [Fact]
    public void CoverageKeepsTheDoorsAsTheyStood()
    {
        var scene = new SceneBuilder().AddFloor(Room).AddWall(new Wall(new(4, 0), new(4, 10)) { Kind = WallKind.Door, Id = "d" })
            .Build();
        var (doors, explored, viewer) = (scene.CreateDoorState(), new ExploredRegion(scene), new Viewer(new Point2(1, 1)));
        var shut = scene.Cover([viewer], new() { Doors = doors, Depth = 1 });
        Assert.Equal(40, explored.Add(viewer, doors));
        doors.Open("d");
        Assert.Equal(60, explored.Add(viewer, doors));
        Assert.Equal((40, 40), (shut.AreaSeenBy(0), shut.SeenOnlyBy(0).Area));
        Assert.True(scene.Cover([viewer], new() { Doors = doors }).IsComplete);
    }

    [CorpusFact]
    public void GuardsOnEveryVertexOfARealMapLeaveNothing()
    {
        foreach (string name in new[] { "arena", "pol01_smoothed", "scene_mp_2p_01" })
        {
            var floor = Corpus.Map(name);
            var scene = new SceneBuilder().AddFloor(floor).Build();
            Assert.True(scene.Cover(
                Oracle.RingsOf(floor).SelectMany(ring => ring).Select(corner => new Viewer(corner))).IsComplete, name);

            var views = Corpus.Views(name, "").Take(30).ToList();
            var coverage = scene.Cover(views.Select(view => new Viewer(view.Viewpoint)), new() { Depth = 31 });
            Expect.Close(views.Sum(view => view.Area), Enumerable.Range(1, 30).Sum(k => coverage.SeenByAtLeast(k).Area), name);
            IsWhole(coverage.Unseen, 1e-11 * floor.Area, name);
        }
    }

    private static Region2 Disc(double x, double y, double radius) =>
        Plane.RegionSeenBy(new Viewer(new Point2(x, y), new ViewLimits { Range = radius }));
}
