using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class GapTests
{
    private const string Leaky = "LINESTRING (10 5.01, 10 10, 0 10, 0 0, 10 0, 10 5)";

    [Fact]
    public void ANearMissIsListedAndTheSuggestedSnapClosesIt()
    {
        var map = Maps.Load("a", Leaky);
        Assert.Equal(new MapGap(new(10, 5.01), new(10, 5)), Assert.Single(map.Gaps));
        Assert.Equal(0.02, map.SuggestedSnap);
        Assert.Equal(map.Gaps[0], map.FindLeak(map.ToScene().View(new Point2(2, 3))));

        var closed = Maps.Load("a", Leaky, new MapOptions { Snap = map.SuggestedSnap });
        Assert.Empty(closed.Gaps);
        Expect.Close(100, closed.AreaFrom(2, 3));
        Assert.Single(Maps.Load("a", Leaky, new MapOptions { Snap = 0.009 }).Gaps);
    }

    [Theory]
    [InlineData("LINESTRING (10 6, 10 10, 0 10, 0 0, 10 0, 10 5)")]
    [InlineData("LINESTRING (0 0, 90 0) LINESTRING (5 5, 5.2 5) LINESTRING (5.3 5, 5.5 5)")]
    [InlineData("LINESTRING (0 0, 10 0) LINESTRING (5 -0.01, 5 10)")]
    [InlineData("LINESTRING (0 0, 10 0, 10 10, 10.001 10, 10.002 10.001, 10.003 10.003)")]
    public void DoorwaysPostsOvershootsAndShortPiecesAreNoGaps(string text) => Assert.Empty(Maps.Load("a", text).Gaps);

    [Fact]
    public void AViewThatOnlyPassesAGapHasNoLeak()
    {
        var map = Maps.Load("a", "LINESTRING (5 0, 5 4) LINESTRING (5.01 4, 9 4)");
        Assert.Single(map.Gaps);
        Assert.Null(map.FindLeak(map.ToScene().View(new Point2(1, 1))));
        Assert.NotNull(map.FindLeak(map.ToScene().View(new Point2(6, 1))));
    }

    [Fact]
    public void RoundingGapsCloseByDefaultOnlyInDrawings()
    {
        const string Svg = "<svg fill='none' stroke='black'><path d='M10 5.000000000001V10H0V0H10V5'/></svg>";
        Assert.False(Maps.Load("a", Svg).ToScene().View(new Point2(2, 3)).IsClipped);
        Assert.Empty(Maps.Load("a", Leaky.Replace("5.01", "5.000000000001")).ClosedGaps);

        var exact = Maps.Load("a", Svg, new MapOptions { Snap = 0 });
        Assert.NotNull(exact.FindLeak(exact.ToScene().View(new Point2(2, 3))));
    }

    [Theory]
    [InlineData(1e-3, 0)]
    [InlineData(1e-15, 0)]
    [InlineData(1e-9, 7e6)]
    public void SnappingSealsEveryRoomOfAShakyPlan(double shake, double offset)
    {
        var random = new Random(1);
        for (int round = 0; round < 40; round++)
        {
            // A turned grid of rooms. Long walls meet in Ts, and short ones four at a corner.
            (double sin, double cos) = Math.SinCos(random.NextDouble() * 7);
            double Shake() => shake * (random.NextDouble() - 0.5);
            Point2 Place(double x, double y) =>
                new(offset + (cos * x) - (sin * y) + Shake(), offset + (sin * x) + (cos * y) + Shake());
            int step = round % 2 == 0 ? 1 : 3;
            var walls = from line in Enumerable.Range(0, 4)
                        from at in Enumerable.Range(0, 3)
                        select $"LINESTRING ({Wkt.Write([Place(line, at), Place(line, at + 1)])})" +
                            (at % step == 0 ? $"LINESTRING ({Wkt.Write([Place(at, line), Place(at + step, line)])})" : "");

            string text = string.Concat(walls);
            var scene = Maps.Load("a", text, new MapOptions { Snap = 5 * shake }).ToScene();
            for (int room = 0; room < 9; room++)
                Expect.Close(1, scene.FaceAt(Place((room % 3) + 0.5, (room / 3) + 0.5)).Area, text, 0.01);
        }
    }

    [Fact]
    public void ThousandsOfWallsAtOneVertexStillHaveTheirGapFound()
    {
        string copies = string.Concat(Enumerable.Repeat("LINESTRING (0 0, 5 0)", 20_000));
        Assert.Equal(new Point2(5, 0), Assert.Single(Maps.Load("a", copies + "LINESTRING (5.01 -5, 5.01 5)").Gaps).Start);
    }

    [Fact]
    public void ASnapThatReachesEveryWallIsRefused()
    {
        var dashes = Enumerable.Range(0, 5000).Select(i => $"LINESTRING ({2 * i} 0, {(2 * i) + 1} 0)");
        Maps.Refused("a", string.Concat(dashes), null, "too crowded", new MapOptions { Snap = 1e5 });
    }

    [Fact]
    public void SnappingClosesTheSliverBetweenTwoBuildings()
    {
        const string Pair = "POLYGON ((0 0, 4 0, 4 4, 0 4)) POLYGON ((4.01 1, 8 1, 8 3, 4.01 3))";
        var scene = Maps.Load("a", Pair, new MapOptions { Polygons = PolygonReading.Obstacles, Snap = 0.1 }).ToScene();
        Assert.False(scene.Sees(new Point2(4.005, -1), new Point2(4.005, 5)));
    }
}
