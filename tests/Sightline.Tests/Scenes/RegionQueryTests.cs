using System.Numerics;

namespace Sightline.Tests.Scenes;

public class RegionQueryTests
{
    private static readonly Scene Pillar = new SceneSpec([SceneSpec.Box(-10, -10, 10, 10)], [SceneSpec.Box(2, -1, 4, 1)], [])
        .Build();

    [Fact]
    public void TouchesAgreesWithExactTrianglesOnDegenerateGrids()
    {
        int touching = 0, apart = 0;
        for (int seed = 0; seed < 40 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var spec = SceneSpec.OnGrid(random, 6, true);
            Point2 Any() => new(random.Next(-1, 14) / 2.0, random.Next(-1, 14) / 2.0);
            var region = new VisibleRegion();
            Point2 eye = Any();
            spec.Build().TryView(eye, region);
            var triangles = spec.View(eye).Select(sector => new RationalPoint[] { eye, sector.Start, sector.End }).ToList();
            for (int i = 0; i < 10; i++)
            {
                Point2 p = Any(), q = new(p.X + random.Next(-2, 3), p.Y + random.Next(-2, 3));
                double radius = random.Next(4) / 2.0;
                bool segment = triangles.Any(t => Holds(t, p) || Sides(t).Any(side => Meet(side.A, side.B, p, q)));
                bool circle = triangles.Any(t =>
                    Holds(t, p) || Sides(t).Any(side => DistanceSquared(side.A, side.B, p) <= radius * radius));
                Assert.True(segment == region.Touches(new Segment2(p, q)), $"from {eye}, segment {p} {q}: {spec}");
                Assert.True(circle == region.Touches(p, radius), $"from {eye}, circle {p} {radius}: {spec}");
                (touching, apart) = segment ? (touching + 1, apart) : (touching, apart + 1);
            }
        }

        Assert.True(touching > 80 && apart > 80);
    }

    [Fact]
    public void WithARangeAndAConeTouchesAgreesWithAnOverlayLibrary()
    {
        int touching = 0, apart = 0;
        foreach (var item in GridCase.Many(100))
        {
            foreach (Point2 eye in item.FreePoints(2))
            {
                var region = item.Scene.View(eye, AnyLimits(item.Random));
                var wedges = region.ToPolygons(1e-3).Select(wedge => Wkt.Read(Wkt.Write(wedge))).ToList();
                for (int i = 0; i < 15 && wedges.Count > 0; i++)
                {
                    Point2 Near(Point2 p, double reach) =>
                        new(p.X + (reach * (item.Random.NextDouble() - 0.5)), p.Y + (reach * (item.Random.NextDouble() - 0.5)));
                    Point2 a = Near(eye, 9), b = Near(a, 5), c = Near(a, 5);
                    double radius = item.Random.NextDouble() * 2;
                    Check(region.Touches(new Segment2(a, b)), $"LINESTRING ({Wkt.Write([a, b])})", 0);
                    Check(region.Touches(a, radius), $"POINT ({Wkt.Write([a])})", radius);
                    Check(region.Touches([a, b, c]), Wkt.Write(new Polygon2([a, b, c])), 0);
                }

                void Check(bool touches, string text, double radius)
                {
                    // The wedges lie inside the true arcs by up to the tolerance.
                    var shape = Wkt.Read(text);
                    double gap = wedges.Min(wedge => wedge.Distance(shape)) - radius;
                    if (touches ? gap > 2e-3 : gap <= 0)
                        Assert.Fail($"{touches} for {text} + {radius} from {eye}: {item}");
                    (touching, apart) = touches ? (touching + 1, apart) : (touching, apart + 1);
                }
            }
        }

        Assert.True(touching > 500 && apart > 500);
    }

    [Fact]
    public void ShapesThatJustTouchTheRangeAreToldFromThoseAnUlpAway()
    {
        var region = Pillar.View(new(0, 0), new ViewLimits { Range = 5 });
        Assert.True(region.Touches(new Point2(-6, 8), 5));
        Assert.False(region.Touches(new Point2(-6, 8), Math.BitDecrement(5)));
        Assert.True(region.Touches(new Segment2(new(-7, 1), new(1, 7))));
        Assert.False(region.Touches(new Segment2(new(-7, 1), new(1, Math.BitIncrement(7)))));

        // The cone's edge meets the range at (0, 5), which is the region's nearest point to (3, 9).
        var quarter = Pillar.View(new(0, 0), new ViewLimits { Range = 5, Heading = 3 * Math.PI / 4, FieldOfView = Math.PI / 2 });
        Assert.True(quarter.Touches(new Point2(3, 9), 5));
        Assert.False(quarter.Touches(new Point2(3, 9), Math.BitDecrement(5)));
    }

    [Fact]
    public void APolygonTouchesARegionInsideItButNotOneInItsHole()
    {
        var region = Pillar.View(new(0, 0), new ViewLimits { Range = 5 });
        Point2[] outer = SceneSpec.Box(-9, -9, 9, 9).Outer.ToArray();
        Assert.True(region.Touches(new Polygon2(outer)));
        Assert.True(region.Touches(new Polygon2(outer, SceneSpec.Box(-5, -6, 6, 6).Outer.ToArray())));
        Assert.False(region.Touches(new Polygon2(outer, SceneSpec.Box(-6, -6, 6, 6).Outer.ToArray())));
        Assert.False(new VisibleRegion().Touches(new Polygon2(outer)));
        Assert.Contains("radius", Assert.Throws<ArgumentException>(() => region.Touches(new Point2(0, 0), -1)).Message);
    }

    [Fact]
    public void AFanCoversTheRegionWithTrianglesThatFaceOneWay()
    {
        foreach (var item in GridCase.Many(200))
        {
            foreach (Point2 eye in item.FreePoints(3))
            {
                var region = item.Scene.View(eye, item.Random.Next(2) == 0 ? default : AnyLimits(item.Random));
                var fan = new Point2[region.GetFanSize(1e-3)];
                var singles = new Vector2[fan.Length];
                Assert.True(
                    region.TryWriteFan(fan, out int size, 1e-3) && region.TryWriteFan(singles, out _, 1e-3) &&
                    size == fan.Length);
                if (size == 0)
                    continue;

                var areas = Enumerable.Range(1, size - 2).Select(i =>
                    (((fan[i].X - eye.X) * (fan[i + 1].Y - eye.Y)) - ((fan[i].Y - eye.Y) * (fan[i + 1].X - eye.X))) / 2).ToList();
                double arcs = region.Sides.ToArray().Sum(side => side.Kind == RegionSideKind.Arc ? side.Sweep * region.Range : 0);
                Assert.True(fan[0] == eye && areas.Min() > -1e-12, $"from {eye}: {item}");
                Assert.InRange(region.Area - areas.Sum(), -1e-9, 1e-9 + (arcs * 1e-3));
                Assert.Equal(fan.Select(vertex => (Vector2)vertex), singles);
                Assert.False(region.TryWriteFan(fan.AsSpan(1), out int needed, 1e-3) || needed != size);
            }
        }
    }

    [Fact]
    public void SeenWallsAreTheOraclesWhereNoneIsSeenEdgeOn()
    {
        for (int seed = 0; seed < 40 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            var spec = SceneSpec.OnGrid(random, 6, seed % 2 == 0);
            var eye = new Point2(random.NextSingle() * 6, random.NextSingle() * 6);
            var region = new VisibleRegion();
            spec.Build().TryView(eye, region);
            var parts = region.GetSeenWalls();
            var sectors = spec.View(eye);
            Expect.Close(
                sectors.Sum(s => s.Start.Round().DistanceTo(s.End.Round())), parts.Sum(part => part.Length), $"seed {seed}");
            Assert.Equal(parts.Select(part => part.Wall).Order(), parts.Select(part => part.Wall));
            foreach (WallPart part in parts)
            {
                Segment2 wall = spec.Segments[part.Wall];
                Assert.True(
                    DistanceSquared(wall.Start, wall.End, part.Start) + DistanceSquared(wall.Start, wall.End, part.End) < 1e-24);
            }
        }
    }

    [Fact]
    public void AWallIsSeenInOnePartOnEachSideOfAShadow()
    {
        var parts = Pillar.View(new(0, 0)).GetSeenWalls().Select(part => (part.Wall, part.Length));
        Assert.Equal([(0, 20), (1, 5), (1, 5), (2, 20), (3, 20), (7, 2)], parts);

        // A wall that others end on is still one part.
        Scene tee = SceneSpec.FromWkt("MULTILINESTRING ((-3 1, 3 1), (0 1, 0 2), (1 1, 1 2))").Build();
        Assert.Equal(6, Assert.Single(tee.View(new(0.5, 0)).GetSeenWalls()).Length);
    }

    private static ViewLimits AnyLimits(Random random) => new()
    {
        Range = random.Next(1, 12) / 2.0,
        Heading = random.Next(16) * Math.PI / 8,
        FieldOfView = random.Next(2) == 0 ? null : random.Next(1, 8) * Math.PI / 4,
    };

    private static IEnumerable<(RationalPoint A, RationalPoint B)> Sides(RationalPoint[] t) =>
        [(t[0], t[1]), (t[1], t[2]), (t[2], t[0])];

    private static bool Holds(RationalPoint[] triangle, RationalPoint p) =>
        Sides(triangle).All(side => RationalPoint.Orient(side.A, side.B, p) >= 0);

    private static bool Meet(RationalPoint a, RationalPoint b, RationalPoint c, RationalPoint d) =>
        a.IsOn(c, d) || b.IsOn(c, d) || c.IsOn(a, b) || d.IsOn(a, b) ||
        (RationalPoint.Orient(a, b, c) * RationalPoint.Orient(a, b, d) < 0 &&
        RationalPoint.Orient(c, d, a) * RationalPoint.Orient(c, d, b) < 0);

    private static Rational DistanceSquared(RationalPoint a, RationalPoint b, RationalPoint p)
    {
        Rational share = (p - a).Dot(b - a) / (b - a).Dot(b - a);
        RationalPoint gap = p - (share < 0 ? a : share > 1 ? b : a + ((b - a) * share));
        return gap.Dot(gap);
    }
}
