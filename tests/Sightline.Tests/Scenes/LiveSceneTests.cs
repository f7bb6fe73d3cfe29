namespace Sightline.Tests.Scenes;

public class LiveSceneTests
{
    private static readonly Scene Hall = new SceneBuilder()
        .AddFloor(SceneSpec.Box(0, 0, 20, 10))
        .AddWall(new(10, 0), new(10, 10))
        .AddWall(new Wall(new(10, 4), new(10, 6), WallKind.Door, "gate"))
        .AddObstacle(SceneSpec.Box(4, 4, 6, 6), "statue")
        .Build();

    private readonly LiveScene live = new(Hall);

    [Fact]
    public void ARefusedChangeNamesItsIdAndChangesNothing()
    {
        live.Set("crate", Square(1, 1));
        double area = live.View(new(8, 8)).Area;
        Action[] refused =
        [
            () => live.Remove("barrel"),
            () => live.View(new(8, 8), ignore: "barrel"),
            () => live.Set("crate", [new(1, 1), new(2, 2), new(1, 1)]),
            () => live.Set("statue", [new(1, 1), new(2, 2), new(1, double.NaN)]),
            () => live.SetWalls("crate", []),
            () => live.SetWalls("crate", [new Wall(new(0, 0), new(1, 1), (WallKind)99)]),
            () => live.SetWall("crate", new(0, 0), new(1e99, 0)),
            () => live.Sees(new(1.5, 1.5), new(8, 8)),
        ];
        Assert.All(
            refused, change => Assert.Matches("'(crate|barrel|statue)'", Assert.ThrowsAny<ArgumentException>(change).Message));
        Assert.Throws<InvalidOperationException>(() => live.SetTile(0, 0, true));
        Assert.Contains("-1", Assert.Throws<ArgumentException>(() => new Walker(live, -1)).Message, StringComparison.Ordinal);
        Assert.Equal(GeometryError.UnknownId, live.Diagnose(new(8, 8), ignore: "barrel"));
        Assert.Equal(GeometryError.ForeignDoorState, live.Diagnose(new(8, 8), live.ToScene().CreateDoorState()));
        Assert.Equal(area, live.View(new(8, 8)).Area);
    }

    [Fact]
    public void ASnapshotKeepsItsShapesAndItsDoors()
    {
        DoorState doors = Hall.CreateDoorState();
        doors.Open("gate");
        live.Remove("statue");
        Scene snapshot = live.ToScene(doors, out DoorState kept);
        Assert.Same(snapshot, live.ToScene());
        Assert.Equal(200, live.Cover([new Viewer(new Point2(10, 5))], new CoverageOptions { Doors = doors }).Seen.Area, 9);

        doors.Close("gate");
        live.Set("crate", Square(2, 4.5));
        Assert.True(snapshot.Sees(new(1, 5), new(19, 5), kept));
        Assert.Equal(1, live.CastRay(new Point2(1, 5), 0.0, doors)?.Distance);
        Assert.Equal("gate", live.GetWall(live.CastRay(new Point2(1, 5), 0.0, doors, ignore: "crate").Value.Wall).Id);
    }

    [Fact]
    public void AFrameOfMoversAllocatesNothing()
    {
        string[] ids = ["statue", "a", "b"];
        Point2[] corners = new Point2[4];
        VisibleRegion view = new();
        DoorState doors = live.CreateDoorState();
        Assert.Equal(0, Expect.BytesOnceWarm(() =>
        {
            for (int frame = 0; frame < 50; frame++)
            {
                for (int i = 0; i < ids.Length; i++)
                {
                    (double x, double y) = (0.3 * frame, (3 * i) + 0.5);
                    (corners[0], corners[1], corners[2], corners[3]) =
                        (new(x, y), new(x + 1, y + 0.1), new(x + 1, y + 1), new(x, y + 1));
                    live.Set(ids[i], corners);
                }

                live.SetWall("shield", new(0.2 * frame, 8), new(0.2 * frame, 9));
                doors.Set("gate", frame % 2 == 0);
                live.TryView(new(3, 5), view, new ViewLimits(frame % 3 == 0 ? 9 : null, frame, 2), doors, ignore: "a");
                live.TrySees(new(1, 1), new(9, 9), out _, doors);
                live.TryCastRay(new Point2(1, 9), 0.1 * frame, out _, doors);
            }
        }));
    }

    [Fact]
    public void WalkingRoundMoversAllocatesNothing()
    {
        Point2[][] places = [.. Enumerable.Range(0, 20).Select(frame => Square(9.3 - (0.1 * frame), 4.6))];
        Point2[] hull = Square(0.5, 4.5);
        Walker body = new(live, 0.1, ignore: "hull");
        Route route = new();
        DoorState doors = live.CreateDoorState();
        doors.Open("gate");
        live.Set("hull", hull);
        bool isBlocked = false;
        Assert.Equal(0, Expect.BytesOnceWarm(() =>
        {
            foreach (Point2[] crate in places)
            {
                live.Set("crate", crate);
                isBlocked |= !body.TryShortestPath(new(1, 5), new(19, 5), route, doors);
                isBlocked |= !body.TryNearestFit(crate[0], out _, doors) || !live.TryNearestFree(new(crate[0].X + 0.5, 5), out _);
            }
        }));
        Assert.False(isBlocked);

        live.Set("crate", SceneSpec.Box(9, 4.1, 11, 5.9));
        Assert.False(body.ShortestPath(new(1, 5), new(19, 5), doors).Found);
        Assert.True(live.ShortestPath(new(2, 5), new(19, 5), doors).Found);
    }

    [Fact]
    public void AnAddedWallIsSealedToOneThatACrossingHasBent()
    {
        for (int i = 1; i < 40; i++)
        {
            // A fence runs from the floor's edge to a point exactly on the long wall, which a stub crosses off the grid.
            LiveScene yard = new(new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 12, 4))
                .AddWall(new(0, 0), new(12, 4)).AddWall(new(7 + (i / 41.0), 2), new(7.1, 3)).Build());
            yard.SetWall("fence", new(6, 0), new(6, 2));
            Assert.False(yard.ShortestPath(new(5, 1), new(6.5, 1)).Found);
        }
    }

    [Fact]
    public void ASliverBehindAddedFurnitureIsPassedOver()
    {
        Random random = new(1);
        for (int room = 0; room < 300 * Effort.Factor; room++)
        {
            double slope = 0.05 + random.NextDouble(), x = 2 + (6 * random.NextDouble());
            LiveScene hall = new(
                new SceneBuilder().AddFloor(new Polygon2([new(0, 0), new(10, 10 * slope), new(10, 30), new(0, 30)])).Build());
            hall.Set("desk", [new(1, slope), new(9, 9 * slope), new(9, (9 * slope) + 1), new(1, slope + 1)]);
            Point2 under = new(x, (x * slope) + 0.1), found = hall.NearestFree(under);
            Assert.True(hall.IsFree(found));
            Assert.InRange(found.DistanceTo(under), 0.06, 0.9);
        }
    }

    [Fact]
    public void BatchesAndFacesFollowTheChanges()
    {
        DoorState doors = live.CreateDoorState();
        doors.Open("gate");
        live.Remove("statue");
        live.Set("crate", Square(0, 0));
        Assert.Equal([99, 0, 100], live.ViewEach([new(5, 5), new(0.5, 0.5), new(15, 5)], view => Math.Round(view.Area, 9)));
        Assert.Equal(99, live.FaceAt(new(5, 5)).Area, 9);
        Assert.Equal(199, live.FaceAt(new(5, 5), doors).Area, 9);
    }

    [Fact]
    public void ThreadsWalkRoundOneCrateAtOnce()
    {
        live.Set("crate", Square(1, 1));
        Parallel.For(0, 2000, i => Assert.Equal(
            i % 2 == 0 ? 2 : 1 + Math.Sqrt(2),
            new Walker(live, 0, i % 2 == 0 ? "crate" : null).ShortestPath(new(0.5, 1.5), new(2.5, 1.5)).Length,
            9));
    }

    [Fact]
    public void EndlessEditsKeepNoMoreThanTheSceneHolds()
    {
        LiveScene cave = new(new SceneBuilder().AddTiles(16, 16, (x, y) => y < 8).Build());
        Random random = new(1);
        for (int edit = 0; edit < 20_000 * Effort.Factor; edit++)
        {
            cave.SetTile(random.Next(16), random.Next(16), random.Next(2) == 0);
            cave.Set($"shot {edit}", Square(random.Next(16), random.Next(16)));
            if (edit >= 10)
                cave.Remove($"shot {edit - 10}");
        }

        // Every side of every tile, the first floor, and ten squares.
        Assert.Throws<ArgumentOutOfRangeException>(() => cave.GetWall((2 * 16 * 17) + 4 + 40));
    }

    [Fact]
    public void ManyLastingShapesGetBuiltInAndCanStillMove()
    {
        LiveScene plane = new(new SceneBuilder().Build());
        for (int i = 0; i < 600; i++)
            plane.Set($"post {i}", Square(2 * i, 1));
        Assert.Equal(1, plane.CastRay(new Point2(10.5, 0), Math.PI / 2)?.Distance);

        plane.Set("post 5", Square(10, 7));
        Assert.Equal(7, plane.CastRay(new Point2(10.5, 0), Math.PI / 2)?.Distance);
        Assert.Equal(600, plane.ToScene().Shapes.Count);
    }

    [Fact]
    public void RemovingOneOfManyOverdrawnWallsLeavesTheRest()
    {
        SceneBuilder builder = new();
        for (int i = 0; i < 200; i++)
            builder.AddWall(new Wall(new(i, 1), new(1000 - i, 1), WallKind.Solid, $"w{i}"));
        LiveScene drawing = new(builder.Build());
        for (int i = 0; i < 199; i++)
            drawing.Remove($"w{i}");
        Assert.False(drawing.Sees(new(500, 0), new(500, 2)));
        Assert.True(drawing.Sees(new(100, 0), new(100, 2)));
    }

    [Fact]
    public void AChangeDuringAQuestionThrowsAtWorst()
    {
        live.Set("crate", Square(1, 1));
        double near = live.View(new(8, 8)).Area;
        live.Set("crate", Square(2, 7));
        double far = live.View(new(8, 8)).Area;
        Parallel.For(0, 20_000, i =>
        {
            Exception error = Record.Exception(() =>
            {
                if (i % 3 == 0)
                    live.Set("crate", i % 2 == 0 ? Square(1, 1) : Square(2, 7));
                else
                    Assert.Contains(live.View(new(8, 8)).Area, new[] { near, far });
            });
            Assert.True(error is null or InvalidOperationException, error?.ToString());
        });

        using (live.Ask())
            Assert.Throws<InvalidOperationException>(() => live.Remove("crate"));
        live.Remove("crate");
        Assert.Equal(Hall.View(new(8, 8)).Area, live.View(new(8, 8)).Area);
    }

    private static Point2[] Square(double x, double y) => [new(x, y), new(x + 1, y), new(x + 1, y + 1), new(x, y + 1)];
}
