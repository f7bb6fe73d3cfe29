using Sightline.Tests.Analysis;
using Sightline.Tests.Polygons;

namespace Sightline.Tests.Scenes;

public class RouteViewTests
{
    private const string TwoRooms = "GEOMETRYCOLLECTION (POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0)), LINESTRING (0 4, 10 4))";
    private const string Pillar = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))";

    [Theory]
    [InlineData(Pillar, "1 4, 1 6", 88)] // The strip behind the pillar is hidden.
    [InlineData(Pillar, "4 4.5, 4 5.5", 40)] // Along a solid.
    [InlineData(Pillar, "4 4, 4 6", 88)] // The ends see round their corners.
    [InlineData(TwoRooms, "1 1, 2 4, 8 4", 40)] // It came from below.
    [InlineData(TwoRooms, "2 4, 8 4, 9 1", 40)] // It leaves below.
    [InlineData(TwoRooms, "2 4, 8 4", 60)] // Nothing tells, so it is on the left.
    [InlineData(TwoRooms, "8 4, 5 4, 2 4", 40)]
    [InlineData(TwoRooms, "2 4, 8 4, 3 4", 60)] // Turning back does not change sides.
    [InlineData(TwoRooms, "5 1, 5 4", 40)] // It ends on the wall.
    [InlineData(TwoRooms, "5 4, 5 4", 100)] // A point on a wall sees both sides.
    public void KnownAreas(string map, string route, double area) =>
        Expect.Close(area, SceneSpec.FromWkt(map).Build().ViewAlong(Wkt.Points(route)).Area);

    [Theory]
    [InlineData(Pillar, "1 5, 9 5", GeometryError.InsideSolid, "enters a solid at (4, 5)")]
    [InlineData(Pillar, "1 1, 2 2, 2 12", GeometryError.OffFloor, "leaves the floor at (2, 10)")]
    [InlineData(Pillar, "5 5, 9 5", GeometryError.InsideSolid, "start (5, 5) is inside a solid")]
    [InlineData(TwoRooms, "1 1, 3 7", GeometryError.CrossesWall, "passes through a wall at (2, 4)")]
    [InlineData(TwoRooms, "1 1, 2 4, 6 4, 7 7", GeometryError.CrossesWall, "passes through a wall at (6, 4)")]
    public void ARouteThroughAWallIsRefusedWithThePlace(string map, string route, GeometryError kind, string message)
    {
        var error = Assert.Throws<GeometryException>(() => SceneSpec.FromWkt(map).Build().ViewAlong(Wkt.Points(route)));
        Assert.Equal(kind, error.Kind);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void ADoorMustBeOpenToBeWalkedThrough()
    {
        var spec = SceneSpec.FromWkt(TwoRooms);
        spec.Walls.Add(new Wall(new(4, 4), new(6, 4)) { Kind = WallKind.Door, Id = "hatch" });
        Scene scene = spec.Build();
        Point2[] route = [new(5, 1), new(5, 9)];
        Assert.Contains(
            "closed door ('hatch') at (5, 4)", Assert.Throws<GeometryException>(() => scene.ViewAlong(route)).Message);

        DoorState doors = scene.CreateDoorState();
        doors.Open("hatch");
        Expect.Close(100, scene.ViewAlong(route, new AlongOptions { Doors = doors }).Area);
    }

    [Fact]
    public void WithNothingInTheWayALegSeesAStadiumWithTrueArcs()
    {
        Region2 seen = new SceneBuilder().Build().ViewAlong(new Segment2(new(1, 2), new(4, 6)), new AlongOptions { Range = 3 });
        Expect.Close((9 * Math.PI) + 30, seen.Area);
        Expect.Close((6 * Math.PI) + 10, seen.Perimeter);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-6)]
    public void PastACornerTheRangeEndsAtAConchoid(double tolerance)
    {
        // Lines from the route pivot on (0, 1) and sweep half the loop r = 3 − 1 / cos φ above the wall.
        Scene scene = SceneSpec.FromWkt("LINESTRING (0 1, 50 1)").Build();
        Region2 seen =
            scene.ViewAlong(new Segment2(new(-20, 0), new(0, 0)), new AlongOptions { Range = 3, Tolerance = tolerance });
        double halfLoop = ((9 * Math.Acos(1.0 / 3)) - (6 * Math.Log(3 + Math.Sqrt(8))) + Math.Sqrt(8)) / 2;
        double hiddenByWall = ((9 * Math.Acos(1.0 / 3)) - Math.Sqrt(8)) / 2;
        Assert.InRange((9 * Math.PI) + 120 - hiddenByWall + halfLoop - seen.Area, 0, 4 * tolerance);
    }

    [Fact]
    public void TheRegionHoldsJustWhatTheOracleSees()
    {
        int compared = 0;
        foreach (GridCase item in GridCase.Unrounded(60))
        {
            var oracle = new AlongOracle(item.Spec);
            foreach (Point2[] route in item.Routes(4))
            {
                double? range = item.Random.Next(2) == 0 ? null : item.Random.Next(1, 11) / 2.0;
                List<OracleLeg> legs = oracle.Walk(route);
                Region2 seen = null;
                Exception error = Record.Exception(() => seen = item.Scene.ViewAlong(route, AlongCases.Options(range)));
                Assert.True(legs is null ? error is GeometryException : error is null, $"{Wkt.Write(route)} in {item}: {error}");
                if (legs is null || legs.Any(oracle.IsAmbiguous))
                    continue;

                compared++;
                RegionChecks.IsWhole(seen, 1e-9, $"{Wkt.Write(route)} in {item}");
                foreach (Point2 probe in item.Probes(seen, 12))
                    AlongCases.Check(seen, probe, oracle.DistanceSeen(legs, probe), range, () => $"{Wkt.Write(route)} in {item}");
            }
        }

        Assert.True(compared > 50);
    }

    [Fact]
    public void WithoutHolesItIsTheViewAlongASegmentOfThePolygon()
    {
        var random = new Random(1);
        foreach (Polygon2 polygon in Trials.Simple(random, 60).Concat(Trials.WithCutLines(random, 20)))
        {
            Scene scene = new SceneBuilder().AddFloor(polygon).Build();
            foreach (Segment2 source in Trials.Segments(random, polygon, 3))
            {
                WeakVisibleRegion expected = polygon.ViewAlong(source);
                Region2 seen = scene.ViewAlong(source);
                Expect.Close(expected.Area, seen.Area, $"{source} in {Wkt.Write(polygon)}");
            }
        }
    }

    [Fact]
    public void ItHoldsTheViewFromEveryPointAndSplittingALegChangesNothing()
    {
        foreach (GridCase item in GridCase.Unrounded(40))
        {
            foreach (Point2[] route in item.Routes(1))
            {
                Point2[] finer =
                    [route[0], .. route.Zip(route[1..]).SelectMany(leg => new[] { Part(leg, 0.25), Part(leg, 0.5), leg.Second })];
                Region2 seen = item.Scene.ViewAlong(route, AlongCases.Options()),
                    split = item.Scene.ViewAlong(finer, AlongCases.Options());
                Assert.True(seen.Except(split).Area + split.Except(seen).Area < 1e-12, $"{Wkt.Write(route)} in {item}");

                // A point on a wall would see both its sides.
                foreach (Point2 point in finer.Where(
                    point => !item.Oracle.Walls.Pieces.Any(wall => ((RationalPoint)point).IsOn(wall.A, wall.B))))
                {
                    Region2 view = item.Scene.RegionSeenBy(new Viewer(point, new ViewLimits { Bounds = AlongCases.Bounds }));
                    Assert.True(view.Except(seen).Area < 1e-12, $"{point} on {Wkt.Write(route)} in {item}");
                }
            }
        }

        static Point2 Part((Point2 A, Point2 B) leg, double share) =>
            new(leg.A.X + (share * (leg.B.X - leg.A.X)), leg.A.Y + (share * (leg.B.Y - leg.A.Y)));
    }

    [Fact]
    public void APathLightsOnlyItsOwnRoomHoweverTheMapIsRounded()
    {
        foreach (GridCase item in GridCase.Many(120).Where(item => item.Seed % 5 >= 3 && item.Scene.HasFloor))
        {
            var placing = Placing.Any(item.Random);
            Scene scene = placing.Of(item.Spec).Build();
            Point2 Any() =>
                placing.Of(new Point2(GridCase.Size * item.Random.NextDouble(), GridCase.Size * item.Random.NextDouble()));
            Route route = new();
            if (!scene.TryShortestPath(Any(), placing.Of(item.Any()), route))
                continue;

            double? range = item.Seed % 2 == 0 ? null : 3 * placing.Scale;
            Region2 seen = scene.ViewAlong(route, new AlongOptions { Range = range });
            Assert.True(seen.Contains(route.Points[0]), $"{placing} {item}");
            foreach (Point2 probe in Enumerable.Range(0, 40).Select(_ => Any()).Where(seen.Contains))
            {
                Assert.True(scene.ShortestPath(route.Points[0], probe).Found,
                    $"{probe} from {Wkt.Write(route.Points.ToArray())}, {placing} {item}");
            }
        }
    }

    [Fact]
    public void AWallSeesWhatARouteAlongItDoes()
    {
        var random = new Random(2);
        foreach (Polygon2 polygon in Trials.Simple(random, 30))
        {
            Scene scene = new SceneBuilder().AddFloor(polygon).Build();
            int wall = random.Next(scene.Walls.Count);
            Segment2 edge = new(scene.Walls[wall].Start, scene.Walls[wall].End);
            Expect.Close(edge.Length > 0 ? polygon.ViewAlong(edge).Area : 0, scene.ViewFromWall(wall).Area,
                $"{edge} in {Wkt.Write(polygon)}");
        }
    }

    [Fact]
    public void StopsKeepToTheRoutesSideOfAWall()
    {
        Scene scene = new Placing(0.1, 0.5).Of(SceneSpec.FromWkt(TwoRooms.Replace("0 4, 10 4", "-1 4, 11 4"))).Build();
        Point2[] route = [.. Wkt.Points("1 1, 1 3").Select(new Placing(0.1, 0.5).Of),
            scene.FaceAt(new(0.01, 0.1)).Outer.ToArray().MaxBy(p => p.Y)];
        route = [.. route, scene.FaceAt(new(0.01, 0.1)).Outer.ToArray().MinBy(p => p.X)];
        RouteStop[] stops = [.. scene.StopsAlong(route, 0.05)];
        Assert.Equal(stops[..^1].Select((_, i) => i * 0.05), stops[..^1].Select(stop => stop.Distance));
        Expect.Close(route.Zip(route[1..], (a, b) => a.DistanceTo(b)).Sum(), stops[^1].Distance);
        Assert.All(stops, stop => Expect.Close(0.4, scene.View(stop.Point).Area));
    }

    [Fact]
    public void ALongRouteIsUnitedInStages()
    {
        var (scene, square) = (SceneSpec.FromWkt(Pillar).Build(), new Box2(new(0, 0), new(10, 10)));
        Sightline.Scenes.RegionBuilder builder = new(scene.Mesh, null, square);
        Sightline.Regions.HalfPlane[] below =
            [.. Enumerable.Repeat(new Sightline.Regions.HalfPlane(new(10, 1), new(0, 1)), 1 << 16)];
        int[] free =
            [.. Enumerable.Range(1, scene.Mesh.Triangles.TriangleCount - 1).Where(triangle => scene.Mesh.IsFree(3 * triangle))];
        foreach (int triangle in free)
            builder.Add(triangle, below);
        foreach (int triangle in free)
        {
            builder.Add(triangle, below.AsSpan(0, 1000));
            builder.Add(triangle, [new(new(0, 8), new(10, 8))]);
        }

        Expect.Close(30, builder.Build().Area);
    }

    [Fact]
    public void ItCanBeCancelled() => Assert.ThrowsAny<OperationCanceledException>(() =>
        SceneSpec.FromWkt(Pillar).Build()
            .ViewAlong(Wkt.Points("1 1, 2 2"), new AlongOptions { Cancellation = new(canceled: true) }));
}
