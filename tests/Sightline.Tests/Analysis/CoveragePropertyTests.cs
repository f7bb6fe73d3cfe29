using Sightline.Tests.Scenes;
using static Sightline.Tests.Analysis.RegionChecks;

namespace Sightline.Tests.Analysis;

public class CoveragePropertyTests
{
    private static readonly Box2 Yard = new(new(-2, -2), new(8, 8));

    [Fact]
    public void ClassesAreThoseOfTheBruteForce()
    {
        foreach (var item in GridCase.Unrounded(50).Where(item => item.Scene.HasFloor))
        {
            var eyes = item.FreePoints(5).ToList();
            var oracle = new CoverageOracle(item.Spec, item.Oracle.Walls, eyes);
            int depth = item.Random.Next(1, 5);
            var coverage = item.Scene.Cover(eyes.Select(eye => new Viewer(eye)), new CoverageOptions { Depth = depth });
            string context = $"{item}; eyes {string.Join(' ', eyes)}";
            for (int count = 0; count <= depth; count++)
            {
                var region = count < depth ? coverage.SeenByExactly(count) : coverage.SeenByAtLeast(count);
                double area = oracle.SeenBy.Skip(count).Take(count < depth ? 1 : 9).Sum(part => part.ToDouble());
                Near(area, region.Area, 1e-12, context);
                Assert.True(area == 0 == region.IsEmpty, context);
                IsWhole(region, 1e-12, context);
                var polygons = ToGeometry(region.ToPolygons());
                Assert.True(polygons.IsValid || HasCornerOnSlant(region), $"{polygons} {context}");
                Near(area, polygons.Area, 1e-12, context);
            }

            for (int viewer = 0; viewer < eyes.Count; viewer++)
            {
                Near(oracle.Alone[viewer].ToDouble(), coverage.SeenOnlyBy(viewer).Area, 1e-12, context);
                Assert.True(oracle.Alone[viewer].Sign == 0 == coverage.IsRedundant(viewer), context);
            }
        }
    }

    [Fact]
    public void AViewerWithASideSeesTheWedgeBetweenTheWallsThere()
    {
        Scene scene = new SceneBuilder().AddFloor(SceneSpec.Box(0, 0, 10, 10))
            .AddWall(new Wall(new(4, 0), new(4, 10))).AddWall(new Wall(new(4, 3), new(10, 3)))
            .AddWall(new Wall(new(0, 3), new(4, 3)) { Kind = WallKind.Window }).Build();
        double Area(Point2 eye, Point2? side, ViewLimits limits = default) =>
            Math.Round(scene.RegionSeenBy(new Viewer(eye, limits) { Side = side }).Area, 9);

        Assert.Equal([100, 40, 40, 42, 18],
            new Point2?[] { null, new(3, 4), new(3, 2), new(5, 4), new(99, 2) }.Select(side => Area(new(4, 3), side)));
        Assert.Equal([40, 42, 100], new[] { Area(new(4, 5), new(0, 0)), Area(new(4, 5), new(5, 0)), Area(new(4, 3), new(4, 3)) });
        Assert.Equal(42, Area(new(7, 7), new(0, 0)));
        Assert.Equal(0, Area(new(0, 5), new(-1, 5), new ViewLimits { FieldOfView = 1 }));
        Assert.Equal(18, Area(new(4, 3), new(5, 2), new ViewLimits { FieldOfView = Math.PI }));
        Assert.ThrowsAny<ArgumentException>(() => Area(new(4, 3), new(double.NaN, 0)));
    }

    [Fact]
    public void ConesAndRangesCountAsTheirViewsDo()
    {
        foreach (var item in GridCase.Many(120))
        {
            var viewers = Viewers(item, 6);
            var views = viewers.Select(viewer => item.Scene.View(viewer.Position, viewer.Limits)).ToList();
            var coverage = item.Scene.Cover(viewers, Options(item.Scene, 7));
            var classes = Enumerable.Range(0, 7).Select(coverage.SeenByExactly).ToList();
            string context = $"{item}; {string.Join(' ', viewers)}";
            Near(coverage.SeenByAtLeast(0).Area, item.Scene.Cover([], Options(item.Scene, 1)).FloorArea, 1e-11, context);
            Near(viewers.Select((_, i) => coverage.AreaSeenBy(i)).Sum(), classes.Select((region, k) => k * region.Area).Sum(),
                1e-11, context);
            for (int count = 0; count < classes.Count; count++)
            {
                IsWhole(classes[count], 1e-11, context);

                // Where one view ends and another starts, the line between is in both.
                foreach (var (_, inner) in classes[count].GetPieces().Where(piece => piece.Area > 1e-6))
                {
                    Point2 point = new(inner.Value.X + (Math.PI * 1e-11), inner.Value.Y + 1e-11);
                    Assert.True(
                        views.Count(view => view.Contains(point)) == count, $"{point} is not in class {count}. {context}");
                }
            }

            for (int i = 0; i < viewers.Count; i++)
            {
                var region = item.Scene.RegionSeenBy(viewers[i]);
                Near(views[i].Area, region.Area, 1e-11, context);
                if (!item.Scene.Mesh.HasBentWalls)
                    Near(views[i].Perimeter, region.Perimeter, 1e-7, $"Viewer {i}. {context}");
                Near(coverage.AreaSeenBy(i), coverage.SeenBy(i).Area, 1e-11, context);
                foreach (Point2 point in Enumerable.Range(0, 10).Select(_ => item.Any()))
                    Assert.True(views[i].Contains(point) == region.Contains(point), $"{point}, viewer {i}. {context}");
            }
        }
    }

    [Fact]
    public void TheOrderOfTheViewersChangesNothing()
    {
        foreach (var item in GridCase.Many(100))
        {
            var viewers = Viewers(item, 7).ToArray();
            var first = item.Scene.Cover(viewers, Options(item.Scene, 2));
            item.Random.Shuffle(viewers);
            var second = item.Scene.Cover(viewers, Options(item.Scene, 2));
            for (int count = 0; count < 2; count++)
            {
                Region2 one = first.SeenByExactly(count), other = second.SeenByExactly(count);
                Near(one.Area, other.Area, 1e-12, item.ToString());
                Near(one.Perimeter, other.Perimeter, 1e-9, item.ToString());
                Assert.True(one.Except(other).IsEmpty && other.Except(one).IsEmpty, item.ToString());
                if (Array.TrueForAll(viewers, viewer => viewer.Limits.Range is null))
                    Assert.True(one.Sides.SequenceEqual(other.Sides) && one.Parts.Count == other.Parts.Count, item.ToString());
            }
        }
    }

    [Fact]
    public void GuardsOnEveryVertexLeaveExactlyNothing()
    {
        foreach (var item in GridCase.Many(100).Where(item => item.Scene.HasFloor))
        {
            var scene = Placing.Any(item.Random).Of(item.Spec).Build();
            var guards = scene.Mesh.Triangles.Points.Take(scene.Mesh.Triangles.VertexCount).Where(scene.IsFree)
                .Select(point => new Viewer(point));
            var coverage = scene.Cover(guards, new CoverageOptions { Depth = 4 });
            Assert.True(
                coverage.IsComplete && coverage.SeenByExactly(1).IsEmpty && coverage.SeenByExactly(2).IsEmpty, item.ToString());
        }
    }

    [Fact]
    public void MapsOffTheGridLeaveNoSlivers()
    {
        foreach (var item in GridCase.Many(150))
        {
            var placing = Placing.Any(item.Random);
            var scene = placing.Of(item.Spec).Build();
            var viewers = Viewers(item, 5)
                .Select(viewer => new Viewer(placing.Of(viewer.Position),
                    viewer.Limits with { Range = viewer.Limits.Range * placing.Scale, Bounds = null }))
                .Where(viewer => scene.IsFree(viewer.Position)).ToList();
            var options = new CoverageOptions { Depth = 3, Floor = new WalkableArea(scene) };
            var coverage = scene.Cover(viewers, options);
            var floor = coverage.SeenByAtLeast(0);
            var union = Region2.Union(viewers.Select(viewer => scene.RegionSeenBy(viewer))).Intersect(floor);
            string context = $"{placing} {item}";
            Assert.True(union.Except(coverage.Seen).IsEmpty && coverage.Seen.Except(union).IsEmpty, context);
            Assert.True(union.Intersect(coverage.Unseen).IsEmpty && floor.Except(union.Union(coverage.Unseen)).IsEmpty, context);
            for (int count = 0; count < 3; count++)
                IsWhole(coverage.SeenByExactly(count), placing.Tolerance * placing.Scale, context);
            foreach (var (area, point) in coverage.Unseen.GetPieces().Where(piece => piece.InnerPoint is not null))
            {
                Assert.False(viewers.Exists(viewer => scene.View(viewer.Position, viewer.Limits).Contains(point.Value)),
                    $"{area} {context}");
            }
        }
    }

    [Fact]
    public void ViewsCombineAsTheirPolygonsDo()
    {
        foreach (var item in GridCase.Many(80))
        {
            if (Viewers(item, 4) is not [var a, var b, ..])
                continue;

            VisibleRegion first = item.Scene.View(a.Position, a.Limits), second = item.Scene.View(b.Position, b.Limits);
            Region2 one = item.Seed % 3 == 0 ? item.Scene.RegionSeenBy(a) : first.ToRegion(), other = second.ToRegion();
            Region2 both = one.Intersect(other), either = one.Union(other), only = one.Except(other);
            string context = $"{item}; {a} {b}";
            double shared = Polygons(first).Sum(p => Polygons(second).Sum(q => p.Intersection(q).Area));
            Near(shared, both.Area, a.Limits.Range is null && b.Limits.Range is null ? 1e-11 : 0.03, context);
            Near(first.Area + second.Area - both.Area, either.Area, 1e-11, context);
            Near(first.Area - both.Area, only.Area, 1e-11, context);
            Array.ForEach([both, either, only], region => IsWhole(region, 1e-11, context));
            Near(either.Area, ToGeometry(either.ToTriangles(1e-5).Chunk(3).Select(corners => new Polygon2(corners))).Area, 1e-3,
                context);
            Near(item.Scene.Cover([a, b], Options(item.Scene, 2)).SeenByAtLeast(2).Area, both.Area,
                item.Scene.HasFloor ? 1e-11 : 999, context);
        }

        static IEnumerable<NetTopologySuite.Geometries.Geometry> Polygons(VisibleRegion view) =>
            view.ToPolygons().Select(polygon => ToGeometry([polygon]).Buffer(0));
    }

    /// <summary>Viewers on the lattice, whose cones and circles pass through its points and touch its lines.</summary>
    internal static List<Viewer> Viewers(GridCase item, int tries)
    {
        var random = item.Random;
        bool hasRanges = random.Next(3) > 0;
        return [.. item.FreePoints(tries).Select(point => new Viewer(point, new ViewLimits
        {
            Heading = random.Next(24) * Math.PI / 12,
            FieldOfView = random.Next(2) == 0 ? null : random.Next(1, 13) * Math.PI / 6,
            Range = hasRanges && random.Next(4) > 0 ? random.Next(1, 11) / 2.0 : null,
            Bounds = item.Scene.HasFloor && random.Next(8) > 0
                ? null
                : new Box2(new(-2, -2), new(random.Next(2) + Math.Max(point.X, 5), 9)),
        }))];
    }

    private static CoverageOptions Options(Scene scene, int depth) =>
        new() { Depth = depth, Floor = scene.HasFloor ? null : new WalkableArea(scene, bounds: Yard) };

    // A corner that touches a slanting side may cross it once both are rounded.
    private static bool HasCornerOnSlant(Region2 region)
    {
        var sides = region.Sides.ToArray();
        return sides.Any(side => side.Start.X != side.End.X && side.Start.Y != side.End.Y && sides.Any(other =>
            other.Start != side.Start && other.Start != side.End &&
            side.Start.DistanceTo(other.Start) + other.Start.DistanceTo(side.End) < side.Length + 1e-13));
    }
}
