namespace Sightline.Tests.Scenes;

public class SceneBuilderTests
{
    private static readonly Polygon2 Room = SceneSpec.Box(0, 0, 10, 10);

    [Theory]
    [InlineData("MULTIPOLYGON (((0 0, 4 0, 4 2, 0 2, 0 0)), ((4 0, 7 0, 7 2, 4 2, 4 0)))", 14)]
    [InlineData("MULTIPOLYGON (((0 0, 4 0, 4 2, 0 2, 0 0)), ((3 0, 3 2, 7 2, 7 0, 3 0)))", 14)]
    [InlineData("MULTIPOLYGON (((0 0, 4 0, 4 2, 0 2, 0 0)), ((0 0, 0 2, 4 2, 4 0, 0 0)))", 8)]
    [InlineData("MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2, 0 0)), ((2 2, 4 2, 4 4, 2 4, 2 2)))", 4)]
    [InlineData("MULTIPOLYGON (((0 0, 6 0, 6 6, 0 6, 0 0), (2 2, 3 2, 3 3, 2 2)), ((2 2, 4 2, 4 4, 2 4, 2 2)))", 36)]
    [InlineData("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))", 4)]
    [InlineData("POLYGON ((0 0, 2 0, 2 1, 2 0, 4 0, 4 4, 0 4, 0 0))", 14)]
    [InlineData("POLYGON ((0 0, 0 0, 2 0, 4 0, 4 4, 4 4, 0 4, 0 0, 0 0))", 16)]
    public void FloorsAreUnitedFilledEvenOddAndKeepTheirCutLines(string floors, double area) =>
        Expect.Close(area, SceneSpec.FromWkt(floors).Build().View(new Point2(1, 1)).Area);

    [Fact]
    public void OverlappingAndRepeatedHolesStaySolid()
    {
        Point2[] hole = Wkt.Points("2 2, 5 2, 5 5, 2 5"), other = Wkt.Points("4 4, 7 4, 7 7, 4 7");
        Scene scene = new SceneBuilder().AddFloor(new Polygon2(Room.Outer.ToArray(), hole, hole, other)).Build();
        Assert.False(scene.IsFree(new Point2(3, 3)) || scene.IsFree(new Point2(4.5, 4.5)));
        Assert.True(scene.IsFree(new Point2(3, 6)));
    }

    [Fact]
    public void AnObstacleWithNoAreaBlocksAndACourtyardIsFree()
    {
        Scene scene = new SceneBuilder().AddFloor(Room).AddObstacle(new Polygon2(Wkt.Points("2 0, 2 4, 2 10")))
            .AddObstacle(Wkt.Polygon("POLYGON ((4 4, 9 4, 9 9, 4 9, 4 4), (5 5, 7 5, 7 8, 5 8, 5 5))")).Build();
        Expect.Close(20, scene.View(new Point2(1, 1)).Area);
        Expect.Close(6, scene.View(new Point2(6, 6)).Area);
    }

    [Fact]
    public void AnOpenViewIsClippedToTheMapAndTheViewpointPlusATenth()
    {
        VisibleRegion view = new SceneBuilder().AddWall(new(0, 0), new(4, 0)).Build().View(new Point2(10, 0));
        Assert.True(view.IsClipped);
        Expect.Close(12 * 2, view.Area);
        Assert.All(view.Sides.ToArray(), side => Assert.Equal(RegionSideKind.Bounds, side.Kind));
        Assert.False(new SceneBuilder().AddFloor(Room).Build().View(new Point2(1, 1)).IsClipped);
        Expect.Close(4 * Math.PI, new SceneBuilder().Build().View(new Point2(1e50, 0), new ViewLimits { Range = 2 }).Area);
    }

    [Fact]
    public void WallsKeepTheirOrderEndsKindsAndIds()
    {
        var door = new Wall(new(1, 1), new(1, 2)) { Kind = WallKind.Door, Id = "hatch", IsOpen = true };
        var builder = new SceneBuilder().AddWall(new(3, 3), new(3, 3)).AddFloor(Room, "room").AddWall(door);
        Scene scene = builder.Build();
        builder.AddWall(default, new(1, 1));
        Wall[] expected = [new(new(3, 3), new(3, 3)),
            .. Oracle.Edges(Room).Select(edge => new Wall(edge.Start, edge.End) { Id = "room" }), door];
        Assert.Equal(expected, scene.Walls);
    }

    [Theory]
    [InlineData(double.NaN, "not a number")]
    [InlineData(double.NegativeInfinity, "infinite")]
    [InlineData(1.1e50, "limit of ±1e50")]
    public void AnIllegalCoordinateIsNamedWithItsPlace(double x, string cause)
    {
        var bad = new Point2(x, 7);
        void Refuses(string place, Action action)
        {
            string message = Assert.Throws<GeometryException>(action).Message;
            Assert.All([cause, place, bad.ToString()], part => Assert.Contains(part, message));
        }

        Refuses("hole 0, vertex 1", () => _ = new Polygon2(Room.Outer.ToArray(), [new Point2(1, 1), bad, new Point2(2, 1)]));
        Refuses("wall 4", () => new SceneBuilder().AddFloor(Room).AddWall(default, bad));
        Refuses("viewpoint", () => new SceneBuilder().Build().View(bad));
    }

    [Theory]
    [InlineData(3, "(3, 3) is inside a solid")]
    [InlineData(11, "(11, 3) is off the floor")]
    public void AViewpointOutsideFreeSpaceIsNamedWithItsCause(double x, string message)
    {
        Scene scene = new SceneBuilder().AddFloor(Room).AddObstacle(SceneSpec.Box(2, 2, 4, 4)).Build();
        Assert.Contains(message, Assert.Throws<GeometryException>(() => scene.View(new Point2(x, 3))).Message);
        VisibleRegion region = scene.View(new Point2(1, 1));
        Assert.False(scene.TryView(new Point2(x, 3), region));
        Assert.True(region.Area == 0 && region.Vertices.IsEmpty && region.Sides.IsEmpty);
    }

    [Fact]
    public void AFaceIsWhatLooseWallsCloseRound()
    {
        Scene scene = SceneSpec.FromWkt(
            "MULTILINESTRING ((-1 0, 9 0), (0 -1, 0 6, 8 6, 8 -1), (5 0, 5 6), (0 3, 2 3), (3 1, 4 1, 4 2, 3 1))").Build();
        Polygon2 face = scene.FaceAt(new Point2(1, 1));
        Assert.Equal((29.5, 1), (face.Area, face.HoleCount));
        Expect.Close(scene.View(new Point2(1, 1)).Area, Oracle.Area(face, new Point2(1, 1)));
        Assert.Contains("open", Assert.Throws<GeometryException>(() => scene.FaceAt(new Point2(9, 1))).Message);
        Assert.Contains("between two faces", Assert.Throws<GeometryException>(() => scene.FaceAt(new Point2(5, 1))).Message);
    }
}
