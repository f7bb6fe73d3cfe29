namespace Sightline.Tests.Scenes;

public class SightLineTests
{
    [Fact]
    public void SeesAgreesWithTheOracleAndIsSymmetric()
    {
        int seen = 0, hidden = 0;
        foreach (var item in GridCase.Many(150))
        {
            foreach (Point2 from in item.FreePoints(30))
            {
                Point2 to = item.Random.Next(2) == 0 ? item.Any() : InLineWith(from, item.Random);
                string context = $"{from} to {to}, {item}";
                bool sees = item.Scene.Sees(from, to);
                Assert.True(item.Oracle.IsFree(to) == item.Scene.IsFree(to), context);
                Assert.True(sees == item.Oracle.Sees(from, to), $"{sees} {context}");
                if (!item.HasOneWay && item.Scene.IsFree(to))
                    Assert.True(sees == item.Scene.Sees(to, from), context);
                (seen, hidden) = sees ? (seen + 1, hidden) : (seen, hidden + 1);
            }
        }

        Assert.True(seen > 500 && hidden > 500);
    }

    [Fact]
    public void SeesAgreesWithTheRegionAwayFromItsBoundary()
    {
        foreach (var item in GridCase.Many(300))
        {
            foreach (Point2 from in item.FreePoints(5))
            {
                var region = item.Scene.View(from, new ViewLimits { Range = 100 });
                for (int i = 0; i < 30; i++)
                {
                    var to = new Point2((item.Random.NextDouble() * 8) - 1, (item.Random.NextDouble() * 8) - 1);
                    if (region.Contains(to) != item.Scene.Sees(from, to))
                        Assert.Fail($"{from} to {to}, {item}");
                }
            }
        }
    }

    [Fact]
    public void RaysStopWhereTheOracleDoesAndOnTheWallThatTheyName()
    {
        foreach (var item in GridCase.Many(100))
        {
            foreach (Point2 from in item.FreePoints(20))
            {
                Point2 through = item.Random.Next(2) == 0 ? item.Any() : InLineWith(from, item.Random);
                if (from == through)
                    continue;

                string context = $"{from} through {through}, {item}";
                var far = new Point2(from.X + (64 * (through.X - from.X)), from.Y + (64 * (through.Y - from.Y)));
                double share = item.Oracle.Reach(from, far).ToDouble();
                RayHit? result = item.Scene.CastRay(from, through);
                Assert.True(result is null == (share == 1), context);
                if (result is not { } hit)
                    continue;

                Wall wall = item.Scene.Walls[hit.Wall];
                double detour =
                    wall.Start.DistanceTo(hit.Point) + hit.Point.DistanceTo(wall.End) - wall.Start.DistanceTo(wall.End);
                Assert.True(Math.Abs(hit.Distance - (share * from.DistanceTo(far))) < 1e-9 && detour < 1e-9, $"{hit} {context}");
            }
        }
    }

    [Theory]
    [InlineData("LINESTRING (2 0, 2 1)", true)]
    [InlineData("LINESTRING (1 0, 3 0)", true)]
    [InlineData("LINESTRING (1 1, 1 0, 3 0, 3 1)", true)]
    [InlineData("MULTILINESTRING ((1 0, 1 1), (3 0, 3 -1))", true)]
    [InlineData("LINESTRING (0 1, 0 0, 4 0, 4 -1)", true)]
    [InlineData("LINESTRING (1 1, 2 0, 1 -1)", false)]
    [InlineData("LINESTRING (1 1, 1 0, 3 0, 3 -1)", false)]
    public void ALineMayTouchWallsButNeverChangesSides(string walls, bool isClear)
    {
        var spec = SceneSpec.FromWkt(walls);
        Assert.Equal(isClear, spec.Build().Sees(new(0, 0), new(4, 0)));
        Assert.Equal(isClear, new LineOracle(spec).Sees(new(0, 0), new(4, 0)));
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(1, false)]
    [InlineData(3, true)]
    public void NothingPassesBetweenObstaclesThatTouch(int secondStarts, bool isClear)
    {
        Scene scene = new SceneSpec([], [SceneSpec.Box(0, 0, 2, 1), SceneSpec.Box(secondStarts, -1, 4, 0)], []).Build();
        Assert.Equal(isClear, scene.Sees(new(0, 0), new(4, 0)));
        Assert.Equal(isClear, scene.ShortestPath(new(0, 0), new(4, 0)).Length == 4);
    }

    private static Point2 InLineWith(Point2 from, Random random)
    {
        double length = random.Next(1, 12) / 2.0;
        return new Point2(from.X + (length * random.Next(-1, 2)), from.Y + (length * random.Next(-1, 2)));
    }

    [Fact]
    public void ARayAtAHeadingCanBeTried()
    {
        Scene scene = new SceneBuilder().AddFloor(new Polygon2(Wkt.Points("0 0, 4 0, 4 4, 0 4"))).Build();
        Assert.True(scene.TryCastRay(new Point2(1, 1), 0, out RayHit? hit));
        Assert.Equal(new Point2(4, 1), hit.Value.Point);
        Assert.False(scene.TryCastRay(new Point2(1, 1), double.NaN, out _));
        Assert.False(scene.TryCastRay(new Point2(5, 1), 0, out _));
    }
}
