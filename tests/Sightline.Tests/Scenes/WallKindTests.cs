namespace Sightline.Tests.Scenes;

public class WallKindTests
{
    private static readonly Point2 West = new(1, 2), East = new(7, 2);

    [Fact]
    public void OpenDoorsGiveTheAnswersOfASceneBuiltWithoutThem()
    {
        int compared = 0;
        foreach (var item in GridCase.Many(300))
        {
            // A door that lies along a plain wall replaces it, so without the door that wall would be whole.
            var plain = (item.Spec with { Walls = [.. item.Spec.Walls.Where(wall => wall.Kind == WallKind.Solid)] }).Segments;
            DoorState doors = item.Scene.CreateDoorState();
            var kept = new List<Wall>();
            foreach (Wall wall in item.Spec.Walls)
            {
                if (wall.Kind == WallKind.Door && !plain.Any(other => AreInLine(wall, other)) && item.Random.Next(3) > 0)
                    doors.Open(wall.Id);
                else
                    kept.Add(wall);
            }

            if (kept.Count == item.Spec.Walls.Count)
                continue;

            Scene without = (item.Spec with { Walls = kept }).Build();
            var limits = new ViewLimits { Range = 20 };
            foreach (var (from, to) in item.FreePoints(8).ToList().Zip(item.FreePoints(8)))
            {
                string context = $"{from} to {to}, {item}";
                Route route = item.Scene.ShortestPath(from, to, doors), expected = without.ShortestPath(from, to);
                Expect.Close(without.View(from, limits).Area, item.Scene.View(from, limits, doors).Area, context);
                Assert.True(without.Sees(from, to) == item.Scene.Sees(from, to, doors), context);
                Assert.True(expected.Found ? Math.Abs(expected.Length - route.Length) < 1e-9 : !route.Found, context);
                compared++;
            }
        }

        Assert.True(compared > 300);
    }

    [Fact]
    public void ViewsThroughWallsOfEveryKindMatchTheOracle()
    {
        foreach (var item in GridCase.Many(40).Where(item => item.Scene.HasFloor))
        {
            foreach (Point2 eye in item.FreePoints(2).Where(_ => item.Oracle.Walls.IsExact))
            {
                var hiding = item.Oracle.Walls.Pieces.Where(piece =>
                    RationalPoint.Orient(piece.A, piece.B, eye) > 0 ? piece.HidesFromLeft : piece.HidesFromRight);
                double expected = Oracle.Area(Oracle.View(hiding.Select(piece => piece.Rounded), eye, item.Spec.IsFree), eye);
                Expect.Close(expected, item.Scene.View(eye).Area, $"from {eye}: {item}");
            }
        }
    }

    [Theory]
    [InlineData(WallKind.Solid, false, false, false, false)]
    [InlineData(WallKind.Door, false, false, false, false)]
    [InlineData(WallKind.Door, true, true, true, true)]
    [InlineData(WallKind.Window, false, true, true, false)]
    public void AnOpeningReplacesThePlainWallBeneathIt(WallKind kind, bool isOpen, bool eastwards, bool westwards, bool walks)
    {
        Scene scene = TwoRooms(new Wall(new(4, 1), new(4, 3)) { Kind = kind, IsOpen = isOpen });
        Assert.Equal(
            (eastwards, westwards, walks),
            (scene.Sees(West, East), scene.Sees(East, West), scene.ShortestPath(West, East).Found));
    }

    [Fact]
    public void AOneWayWallIsSeenThroughFromItsLeftAndNeverWalkedThrough()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 8, 4))
            .AddWall(new Wall(new(4, 0), new(4, 4)) { Kind = WallKind.OneWay }).Build();
        Assert.Equal((true, false), (scene.Sees(West, East), scene.Sees(East, West)));
        Assert.Equal((32, 16), (scene.View(West).Area, scene.View(East).Area));
        Assert.False(scene.ShortestPath(West, East).Found || scene.ShortestPath(East, West).Found);
    }

    [Fact]
    public void ACurtainIsWalkedThroughAndOpensNoWall()
    {
        var curtain = new Wall(new(4, 0), new(4, 4)) { Kind = WallKind.Curtain };
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 8, 4)).AddWall(curtain).Build();
        Assert.Equal((false, 16, 6), (scene.Sees(West, East), scene.View(East).Area, scene.ShortestPath(West, East).Length));
        Assert.Equal(curtain, scene.Walls[^1]);
        Assert.False(TwoRooms(curtain).ShortestPath(West, East).Found);
    }

    [Fact]
    public void ThreadsKeepTheirOwnDoorStates()
    {
        Scene scene = TwoRooms(new Wall(new(4, 0), new(4, 4)) { Kind = WallKind.Door, Id = "gate" });
        Parallel.For(0, 8, thread =>
        {
            var (doors, region, route) = (scene.CreateDoorState(), new VisibleRegion(), new Route());
            for (int frame = thread; frame < 2000; frame++)
            {
                bool isOpen = frame % 3 == 0;
                doors.Set("gate", isOpen);
                scene.View(West, region, doors: doors);
                Assert.Equal(
                    (isOpen ? 32 : 16, isOpen, isOpen), (Math.Round(region.Area), scene.Sees(West, East, doors),
                        scene.TryShortestPath(West, East, route, doors)));
            }
        });
        Assert.False(scene.Sees(West, East));
    }

    [Fact]
    public void AnUnknownDoorOrAnotherScenesStateIsAnErrorThatNamesIt()
    {
        Scene scene = TwoRooms(new Wall(new(4, 1), new(4, 3)) { Kind = WallKind.Window, Id = "pane" });
        DoorState foreign = new SceneBuilder().Build().CreateDoorState();
        Assert.Contains("'pane'", Assert.Throws<ArgumentException>(() => scene.CreateDoorState().Open("pane")).Message);
        Assert.Contains("another scene", Assert.Throws<ArgumentException>(() => scene.ShortestPath(West, East, foreign)).Message);
        Assert.False(scene.TrySees(West, East, out _, foreign));
    }

    private static Scene TwoRooms(Wall opening) =>
        new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 8, 4)).AddWall(new(4, 0), new(4, 4)).AddWall(opening).Build();

    private static bool AreInLine(Wall wall, Segment2 other) =>
        RationalPoint.Orient(wall.Start, wall.End, other.Start) == 0 &&
        RationalPoint.Orient(wall.Start, wall.End, other.End) == 0;
}
