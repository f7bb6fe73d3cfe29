using Sightline.Tests.Scenes;
using static Sightline.Tests.Analysis.RegionChecks;

namespace Sightline.Tests.Analysis;

public class FogOfWarTests
{
    private static readonly string[] Level = ["#######", "#...#.#", "#.#...#", "#...#.#", "#######"];

    [Fact]
    public void TheExploredRegionIsTheUnionSoFar()
    {
        foreach (var item in GridCase.Many(40))
        {
            var explored = new ExploredRegion(item.Scene);
            var union = Region2.Empty;
            foreach (var viewer in CoveragePropertyTests.Viewers(item, 12))
            {
                var next = union.Union(item.Scene.RegionSeenBy(viewer));
                double gained = item.Random.Next(3) > 0
                    ? explored.Add(viewer)
                    : explored.Add(item.Scene.View(viewer.Position, viewer.Limits));
                Near(next.Area - union.Area, gained, 1e-11, item.ToString());
                Assert.Equal(0, explored.Add(viewer), 1e-13);
                union = next;
            }

            Near(union.Area, explored.Area, 1e-11, item.ToString());
            IsWhole(explored.ToRegion(), 1e-11, item.ToString());

            // A view follows a wall as it was given, and the mesh as a crossing has bent it.
            double aside = item.Scene.Mesh.HasBentWalls ? 1e-9 : 0;
            foreach (Point2 point in Enumerable.Range(0, 30).Select(_ => item.Any())
                .Select(p => new Point2(p.X + aside, p.Y + (Math.PI * aside))))
            {
                Assert.True(union.Contains(point) == explored.Contains(point), $"{point} {item}");
            }
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALongWalkInOneTriangleIsItsCoverage(bool hasFloor)
    {
        var builder = new SceneBuilder();
        var scene = (hasFloor ? builder.AddFloor(SceneSpec.Box(-99, -99, 99, 99)) : builder).Build();
        var torch = new ViewLimits { Range = 3 };
        var steps = Enumerable.Range(0, 300)
            .Select(i => new Viewer(new Point2(i * 0.1 * Math.Cos(i / 20.0), i * 0.1 * Math.Sin(i / 20.0)), torch)).ToList();
        var explored = new ExploredRegion(scene);
        steps.ForEach(step => explored.Add(step));
        var seen = scene.Cover(
            steps, new CoverageOptions { Floor = new WalkableArea(scene, bounds: new Box2(new(-99, -99), new(99, 99))) }).Seen;
        Expect.Close(seen.Area, explored.Area);
        Expect.Close(seen.Perimeter, explored.ToRegion().Perimeter);
        Assert.True(seen.Except(explored.ToRegion()).IsEmpty && explored.ToRegion().Except(seen).IsEmpty);
        explored.Clear();
        Assert.True(explored.ToRegion().IsEmpty && explored.Area == 0 && !explored.Contains(default));
    }

    [Fact]
    public void TilesAreThoseWhoseCentresAreContained()
    {
        foreach (var item in GridCase.Many(150))
        {
            // Centres fall on the lattice or between it, and the grid may cut the view off or reach past a word of bits.
            double size = new[] { 1, 0.5, 0.25, 0.1, 1 / 16.0 }[item.Random.Next(5)];
            Point2 origin = new(item.Random.Next(-3, 2) - (size / 2 * item.Random.Next(2)), item.Random.Next(-3, 2) - (size / 2));
            var layout =
                new TileLayout((int)(item.Random.Next(3, 11) / size), (int)(item.Random.Next(3, 7) / size), size, origin);
            var viewers = CoveragePropertyTests.Viewers(item, 3);
            foreach (var view in viewers.Select(viewer => item.Scene.View(viewer.Position, viewer.Limits)))
                Check(tiles => view.FillTiles(tiles, layout, true), view.Contains);
            if (viewers is [var a, var b, ..] && item.Scene.RegionSeenBy(a).Except(item.Scene.RegionSeenBy(b)) is var region)
                Check(tiles => region.FillTiles(tiles, layout, true), region.Contains);

            void Check(Action<bool[]> fill, Func<Point2, bool> contains)
            {
                bool[] tiles = new bool[layout.Columns * layout.Rows];
                fill(tiles);
                int wrong = Enumerable.Range(0, tiles.Length).FirstOrDefault(i => tiles[i] != contains(Centre(i)), -1);
                Assert.True(wrong < 0, wrong < 0 ? "" : $"{Centre(wrong)} of {layout}; {string.Join(' ', viewers)} {item}");
            }

            Point2 Centre(int tile) => layout.Centre(tile % layout.Columns, tile / layout.Columns);
        }
    }

    [Theory]
    [InlineData(1, 0, false, "       | ooo   | o     | o     |       ")]
    [InlineData(1, 0, true, " ooo   |ooooo  |ooo    |oo     | oo    ")]
    [InlineData(0.1, 0.7, true, " ooo   |ooooo  |ooo    |oo     | oo    ")]
    public void WallTilesAreThoseWithAFaceInView(double size, double offset, bool withWalls, string expected)
    {
        var layout = new TileLayout(7, 5, size, new Point2(offset, -offset));
        var scene = new SceneBuilder().AddTiles(7, 5, (x, y) => Level[y][x] != '#', size, layout.Origin).Build();
        Viewer viewer = new(layout.Centre(1, 1), new ViewLimits { Range = 2.9 * size });
        char[] byView = [.. new string(' ', 35)], byRegion = [.. byView];
        scene.View(viewer.Position, viewer.Limits).FillTiles(byView, layout, 'o', withWalls);
        scene.RegionSeenBy(viewer).FillTiles(byRegion, layout, 'o', withWalls);
        Assert.Equal(expected, string.Join('|', byView.Chunk(7).Select(row => new string(row))));
        Assert.Equal(byView, byRegion);
    }

    [Fact]
    public void FillingTilesAllocatesNothing()
    {
        var scene = new SceneBuilder().AddTiles(7, 5, (x, y) => Level[y][x] != '#').Build();
        var (view, region, tiles) = (new VisibleRegion(), scene.RegionSeenBy(new Viewer(new Point2(1.5, 1.5))), new byte[35]);
        Assert.Equal(0, Expect.BytesOnceWarm(() =>
        {
            scene.View(new Point2(3.5, 2.5), view, new ViewLimits { Range = 3, FieldOfView = Math.PI / 2 });
            view.FillTiles(tiles, new TileLayout(7, 5), (byte)1, withWalls: true);
            region.FillTiles(tiles, new TileLayout(7, 5), (byte)2, withWalls: true);
        }));
        Assert.Contains(
            "7 by 6", Assert.Throws<ArgumentException>(() => view.FillTiles(tiles, new TileLayout(7, 6), (byte)1)).Message);
    }
}
