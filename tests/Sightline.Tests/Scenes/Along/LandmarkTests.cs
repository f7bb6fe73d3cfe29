namespace Sightline.Tests.Scenes;

public class LandmarkTests
{
    private static readonly Scene Yard = new SceneBuilder()
        .AddFloor(SceneSpec.Box(0, 0, 10, 10))
        .AddObstacle(SceneSpec.Box(4, 4, 6, 6), "tower")
        .AddWall(new Wall(new(4, 4.5), new(4, 5.5)) { Id = "sign" })
        .Build();

    [Fact]
    public void ASignOnASolidIsSeenFromInFront()
    {
        var sign = new Landmark(Yard, "sign");
        Expect.Close(40, sign.ViewOfAny().Area);
        Expect.Close(40, sign.ViewOfAll().Area);
        Expect.Close((2 * Math.PI) + 2, sign.ViewOfAny(new AlongOptions { Range = 2 }).Area);
    }

    [Fact]
    public void ASolidIsSeenFromAllRoundButNeverWhole()
    {
        var tower = new Landmark(Yard, "tower");
        Expect.Close(96, Yard.ViewOf("tower").Area);
        Assert.True(tower.ViewOfAll().IsEmpty);
        Expect.Close(8, tower.Length);
        Expect.Close(4, tower.GetSeenParts(Yard.View(new Point2(1, 1))).Sum(part => part.Length));
    }

    [Fact]
    public void ALineThatEndsOnAThinWallIsNotSeenWholeFromBehindIt()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 10, 10)).AddWall(new Wall(new(4, 2), new(4, 5))).Build();
        Expect.Close(60, new Landmark(scene, [new Point2(4, 3), new Point2(5, 3)]).ViewOfAll().Area);
        Expect.Close(40, new Landmark(scene, [new Point2(3, 3), new Point2(4, 3)]).ViewOfAll().Area);
    }

    [Fact]
    public void AnUnknownIdIsRefusedWithTheNearest() => Assert.Contains(
        "Nothing has the id 'Towr'. The nearest ids: 'tower', 'sign'.",
        Assert.Throws<ArgumentException>(() => Yard.ViewOf("Towr")).Message);

    [Fact]
    public void EachAnswerAgreesWithTheOracle()
    {
        foreach (GridCase item in GridCase.Unrounded(70))
        {
            var oracle = new AlongOracle(item.Spec);
            int wall = item.Random.Next(2 * item.Scene.Walls.Count);
            bool isWall = wall < item.Scene.Walls.Count && item.Spec.Floors.Count < 2;
            Point2 start = item.Any();
            Point2[] line = isWall ? [item.Scene.Walls[wall].Start, item.Scene.Walls[wall].End]
                : [start, new(start.X + item.Random.Next(-1, 2), start.Y + item.Random.Next(-1, 2))];
            if (line[0] == line[1])
                continue;

            var landmark = isWall ? new Landmark(item.Scene, [wall]) : new Landmark(item.Scene, line);
            List<OracleLeg> legs = [.. oracle.Cut(line).Where(leg => !isWall || leg.Lanes.Any())];
            double? range = item.Random.Next(2) == 0 ? null : item.Random.Next(2, 11) / 2.0;
            Region2 any = landmark.ViewOfAny(AlongCases.Options(range)), all = landmark.ViewOfAll(AlongCases.Options(range));
            foreach (Point2 probe in item.Probes(any, 8).Concat(item.Probes(all, 8)))
            {
                var stretches = oracle.SeenFrom(legs, probe);
                double length = stretches.Sum(stretch => stretch.A.Round().DistanceTo(stretch.B.Round()));
                double farthest = length > 0 && length > landmark.Length - 1e-12
                    ? legs.Max(leg => Math.Max(probe.DistanceTo(leg.A.Round()), probe.DistanceTo(leg.B.Round())))
                    : double.PositiveInfinity;
                string Context() => $"{Wkt.Write(line)} in {item}";
                AlongCases.Check(any, probe, AlongOracle.Nearest(stretches, probe), range, () => "any of " + Context());
                AlongCases.Check(all, probe, farthest, range, () => "all of " + Context());

                VisibleRegion view = new();
                item.Scene.TryView(probe, view, new ViewLimits { Bounds = AlongCases.Bounds });
                Assert.True(
                    Math.Abs(landmark.GetSeenParts(view).Sum(part => part.Length) - length) < 1e-9, $"{probe}: {Context()}");
            }
        }
    }

    [Fact]
    public void TheRangeCutsTheSeenParts()
    {
        var kerb = new Landmark(Yard, [new Point2(0, 0), new Point2(10, 0)]);
        Assert.Equal(
            [new Segment2(new(1, 0), new(9, 0))], kerb.GetSeenParts(Yard.View(new Point2(5, 3), new ViewLimits { Range = 5 })));
    }
}
