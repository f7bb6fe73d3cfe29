namespace Sightline.Tests.Scenes;

public class SceneShapeTests
{
    private static readonly Polygon2 Room = new([new(0, 0), new(9, 0), new(9, 9), new(0, 9)]);
    private static readonly Polygon2 Desk = new([new(4, 4), new(6, 4), new(5, 6)]);

    [Fact]
    public void ASceneKeepsWhatItWasBuiltFrom()
    {
        Scene scene = new SceneBuilder().AddFloor(Room, "room").AddWall(new(1, 1), new(2, 1)).AddWall(new(2, 1), new(2, 2))
            .AddWall(new Wall(new(7, 0), new(7, 9)) { Kind = WallKind.Door, Id = "door", IsOpen = true }).AddObstacle(Desk)
            .Build();
        Assert.Equal(
            [
                (SceneShapeKind.Floor, "room", Room, 0, 4), (SceneShapeKind.Walls, null, null, 4, 2),
                (SceneShapeKind.Walls, "door", null, 6, 1), (SceneShapeKind.Obstacle, null, Desk, 7, 3),
            ],
            scene.Shapes.Select(shape => (shape.Kind, shape.Id, shape.Polygon, shape.FirstWall, shape.WallCount)));

        Scene copy = new SceneBuilder(scene).Build();
        Assert.Equal(scene.Shapes, copy.Shapes);
        Assert.Equal(scene.Walls, copy.Walls);
    }

    [Fact]
    public void ACancelledBuildLeavesTheBuilderAsItWas()
    {
        SceneBuilder builder = new SceneBuilder().AddFloor(Room);
        Assert.Throws<OperationCanceledException>(() => builder.Build(new CancellationToken(true)));
        Assert.Equal(81, builder.Build().View(new(1, 1)).Area);
    }
}
