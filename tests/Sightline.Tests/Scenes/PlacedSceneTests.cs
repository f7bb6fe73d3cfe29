namespace Sightline.Tests.Scenes;

/// <summary>Questions on maps that are scaled, turned, far off and shaken, checked against each other and fed back in.</summary>
public class PlacedSceneTests
{
    [Fact]
    public void SightLinesRaysAndViewsAgree()
    {
        foreach (var item in PlacedCase.Many(250))
        {
            Scene scene = item.Scene;
            double far = 30 * item.Placing.Scale, hair = item.Placing.Tolerance;
            var views = item.Free.ToDictionary(eye => eye, eye => scene.View(eye, new ViewLimits { Range = far }));
            foreach (var (from, to) in item.Pairs)
            {
                bool sees = scene.Sees(from, to);
                double past = (scene.CastRay(from, to)?.Distance ?? far) - from.DistanceTo(to);
                if ((!sees && views[from].Contains(to)) || (sees ? past < -hair : past > hair) ||
                    (!item.Grid.HasOneWay && sees != scene.Sees(to, from)))
                {
                    Assert.Fail($"{from} to {to}, {item}");
                }
            }
        }
    }

    [Fact]
    public void ARegionsBoxHoldsAllThatItContains()
    {
        var view = new VisibleRegion();
        foreach (var item in PlacedCase.Many(100))
        {
            Random random = item.Grid.Random;
            foreach (Point2 eye in item.Free)
            {
                double? range = random.Next(4) == 0 ? null : random.Next(1, 4) * item.Placing.Scale;
                item.Scene.View(eye, view, new ViewLimits(range, random.Next(8) * Math.PI / 4, random.Next(1, 9) * Math.PI / 4));
                var onRim = Enumerable.Range(0, 16).Select(i => Math.SinCos(i * Math.PI / 8)).Select(way =>
                    new Point2(eye.X + (0.999 * (range ?? 0) * way.Cos), eye.Y + (0.999 * (range ?? 0) * way.Sin)));
                Assert.All(item.Probes.Concat(onRim), point => Assert.Equal(view.Contains(point), view.Touches(point, 0)));
                Assert.False(view.Data.MayTouch(Box2.Around([item.Placing.Of(new Point2(99, 99))])));
            }
        }
    }

    [Fact]
    public void APathIsAsLongBothWaysAndItsBendsLeadOnAsFar()
    {
        foreach (var item in PlacedCase.Many(150))
        {
            double hair = item.Placing.Tolerance;
            foreach (var (from, to) in item.Pairs.Where(pair => pair.From.X < pair.To.X))
            {
                Route route = item.Scene.ShortestPath(from, to);
                double back = item.Scene.ShortestPath(to, from).Length;
                if (route.Length != back && !(Math.Abs(route.Length - back) < hair))
                    Assert.Fail($"{from} to {to} is {route.Length}, and back is {back}: {item}");

                // A bend is on a wall, so a path from it may use more sides, but it is never longer.
                if (route.Points is [_, var bend, _, ..] &&
                    !(from.DistanceTo(bend) + item.Scene.ShortestPath(bend, to).Length < route.Length + hair))
                {
                    Assert.Fail($"{from} by {bend} to {to}: {item}");
                }
            }
        }
    }

    [Fact]
    public void NoCornerAndNoPointInTheOpenIsNearerThanTheNearestFreePoint()
    {
        foreach (var item in PlacedCase.Many(100))
        {
            Scene scene = item.Scene;
            var lattice = Enumerable.Range(0, 400).Select(i => item.Placing.Of(new Point2(0.31 * (i % 20), 0.31 * (i / 20))));
            Point2[] rivals = [.. lattice.Where(point => item.DistanceToWalls(point) > item.Placing.Tolerance)
                .Concat(item.Spec.Segments.Select(wall => wall.Start)).Where(scene.IsFree)];
            foreach (Point2 point in item.Probes.Where(_ => rivals.Length > 0))
            {
                Point2 nearest = scene.NearestFree(point);
                if (scene.NearestFree(nearest) != nearest ||
                    point.DistanceTo(nearest) > rivals.Min(point.DistanceTo) + item.Placing.Tolerance)
                {
                    Assert.Fail($"{point} gave {nearest}: {item}");
                }
            }
        }
    }

    [Fact]
    public void AFaceIsValidAndGivesTheSameViewAndTheSameFace()
    {
        int faces = 0;
        foreach (var item in PlacedCase.Many(400).Where(item => item.Scene.HasFloor))
        {
            if (item.Spec.Walls.Any(wall => wall.Kind is not (WallKind.Solid or WallKind.Door)))
                continue;

            double slack = item.Placing.Tolerance * item.Placing.Scale;
            foreach (Point2 eye in item.Free.Where(point => item.DistanceToWalls(point) > item.Placing.Tolerance).Take(2))
            {
                Polygon2 face = item.Scene.FaceAt(eye);
                Scene again = new SceneBuilder().AddFloor(face).Build();
                double seen = item.Scene.View(eye).Area;
                if (Record.Exception(face.Validate) is not null || Math.Abs(face.View(eye).Area - seen) > slack ||
                    Math.Abs(again.View(eye).Area - seen) > slack || Math.Abs(again.FaceAt(eye).Area - face.Area) > slack)
                {
                    Assert.Fail($"{eye} is in {Wkt.Write(face)}: {item}");
                }

                faces++;
            }
        }

        Assert.True(faces > 100);
    }

    [Theory]
    [InlineData("2 2, 6 5", "1 8")]
    [InlineData("2 2, 6 5", "2 2")]
    [InlineData("2 2, 6 5", "4 3.5")]
    [InlineData("2 2, 7 2, 4 2, 4 6", "4 2")]
    public void AWallThatStandsAloneLeavesAValidFace(string wall, string viewpoint)
    {
        Scene scene = SceneSpec.FromWkt($"GEOMETRYCOLLECTION (POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0)), LINESTRING ({wall}))").Build();
        Point2 eye = Wkt.Point(viewpoint);
        Polygon2 face = scene.FaceAt(eye);
        face.Validate();
        Expect.Close(81, face.Area, tolerance: 1e-15);
        Expect.Close(scene.View(eye).Area, face.View(eye).Area, tolerance: 1e-14);
    }

    [Fact]
    public void ALineAlongABentWallStopsAtTheNextWall()
    {
        Scene scene = SceneSpec.FromWkt("MULTILINESTRING ((1 0, 1 4), (3 2, 0.9999999999999999 2), (-5 6, 5 6))").Build();
        Assert.False(scene.Sees(new(1, -2), new(1, 9)) || scene.Sees(new(1, 9), new(1, -2)));
        Assert.True(scene.Sees(new(1, -2), new(1, 5)));
        Assert.Equal(8, scene.CastRay(new(1, -2), new Point2(1, 5))?.Distance);
    }

    [Theory]
    [InlineData(
        "POLYGON ((5E-324 5E-324, -5E-30 1.0000000000000004E-30, -6.0000000000000005E-30 3.67394039744206E-46, " +
        "-3.9999999999999996E-30 6.0000000000000005E-30, 5E-324 5E-324)), " +
        "LINESTRING (-6.0000000000000005E-30 1.0000000000000006E-30, -4E-30 1.0000000000000003E-30)",
        "-5.0000000000000004E-30 1.0000000000000004E-30, -3.0000000000000003E-30 1.0000000000000004E-30")]
    [InlineData(
        "LINESTRING (-2.93E-30 4.7000000000000004E-30, -9.299999999999999E-31 4.7000000000000004E-30), " +
        "LINESTRING (-2.93E-30 3.7E-30, -1.9300000000000003E-30 4.700000000000001E-30)",
        "-1.93E-30 4.7000000000000004E-30, -5.9300000000000006E-30 4.7000000000000004E-30")]
    [InlineData(
        "POLYGON ((0 0, 6.0000000000000005E-25 0, 6.0000000000000005E-25 6.0000000000000005E-25, 0 6.0000000000000005E-25, 0 0)), " +
        "LINESTRING (2E-25 4E-25, -1E-25 4E-25), LINESTRING (-2E-25 6.0000000000000005E-25, 1E-25 3.0000000000000002E-25)",
        "0 4E-25, 1E-41 4E-25")]
    public void AnEyeOnABentWallSeesAlongItAndItsRayGetsThere(string shapes, string line)
    {
        Scene scene = SceneSpec.FromWkt($"GEOMETRYCOLLECTION ({shapes})").Build();
        Point2[] ends = Wkt.Points(line);
        Assert.True(scene.Sees(ends[0], ends[1]));
        Assert.False(scene.CastRay(ends[0], ends[1])?.Distance < ends[0].DistanceTo(ends[1]));
    }

    [Fact]
    public void APathAmongCrossingWallsOnDecimalsIsShortestBothWays()
    {
        Scene scene = SceneSpec.FromWkt(
            "MULTILINESTRING ((0.1 0.5, 0.6000000000000001 0.6000000000000001), (0.2 0.1, 0.7000000000000001 0.6000000000000001), " +
            "(0.5 0.7000000000000001, 0.4 0.7000000000000001), (0.8 0.7000000000000001, 0.30000000000000004 0.8))").Build();
        Point2 from = new(0.5, 0.7000000000000001), to = new(0.30000000000000004, 0.2);
        Assert.Equal(0.789, scene.ShortestPath(from, to).Length, 3);
        Assert.Equal(0.789, scene.ShortestPath(to, from).Length, 3);
    }

    [Fact]
    public void ARangeThatGrazesAWallStillTouchesWhatItHolds()
    {
        Scene scene = SceneSpec.FromWkt("POLYGON ((2 2E-09, 1.999999998 2.0000000019999997, -2E-09 2, 2 2E-09))").Build();
        Point2 near = new(0.6620368038431714, 1.7193284208094326);
        VisibleRegion view = scene.View(new(0.6666666649999999, 1.6666666673333332), new ViewLimits(range: 1 / 3.0));
        Assert.True(view.Touches(new Segment2(near, near)));
        Assert.True(view.Touches(new Point2(0.66, 1.99), 0));
    }

    [Fact]
    public void ASliverBehindFurnitureDoesNotSendAPointFarAway()
    {
        Scene scene = new SceneBuilder().AddFloor(new Polygon2(Wkt.Points("0 0, 10 3, 10 20, 0 20")))
            .AddObstacle(new Polygon2(Wkt.Points("1 0.3, 9 2.7, 9 3.7, 1 1.3"))).Build();
        Assert.InRange(scene.NearestFree(new(5, 1.6)).DistanceTo(new(5, 1.6)), 0.09, 0.863);
        for (double x = 2; x < 8; x += 0.01)
            Assert.InRange(scene.NearestFree(new(x, (0.3 * x) + 0.1)).DistanceTo(new(x, (0.3 * x) + 0.1)), 0.09, 0.863);
    }
}
