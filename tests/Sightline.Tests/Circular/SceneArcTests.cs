using Sightline.Tests.Scenes;

namespace Sightline.Tests.Circular;

public class SceneArcTests
{
    private static readonly Scene Pillar = SceneSpec.FromWkt("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))")
        .Build();

    [Fact]
    public void AnArcGoesRoundAPillarUnlessItMustBeTooFlat()
    {
        Arc2 arc = Pillar.ShortestArc(new(1, 5), new(9, 5)).Value;
        Expect.Close(Math.Sqrt(65), arc.Radius);
        Expect.Close(8.371, arc.Length, tolerance: 1e-4);
        Assert.Equal(new Point2(5, 12), arc.Centre);
        Assert.Equal(new Point2(5, -2), Pillar.ShortestArc(new(1, 5), new(9, 5), Turning.Clockwise)?.Centre);
        Assert.Equal(arc, Pillar.ShortestArc(new(1, 5), new(9, 5), minRadius: 8));
        Assert.Null(Pillar.ShortestArc(new(1, 5), new(9, 5), minRadius: 8.1));
    }

    [Fact]
    public void InTheOpenAFlatArcCanGoTheLongWayRound()
    {
        Arc2 arc = SceneSpec.FromWkt("LINESTRING (0 -1, 0 1)").Build().ShortestArc(new(-1, 0), new(1, 0), minRadius: 2).Value;
        Assert.Equal(2, arc.Radius);
        Expect.Close(5 * Math.PI / 3, arc.Sweep);
    }

    [Fact]
    public void NoArcRunsInsideASolidBetweenItsSides()
    {
        Assert.Equal(new Point2(5, 4.5), Pillar.ShortestArc(new(4, 5), new(6, 5))?.Centre);
        Assert.Null(Pillar.ShortestArc(new(4, 5), new(6, 5), minRadius: 4));
        Expect.Close(Math.Sqrt(2), Pillar.ShortestArc(new(4, 4), new(6, 6)).Value.Radius);
        Assert.Null(Pillar.ShortestArc(new(1, 1), new(5, 5)));
        Assert.Throws<GeometryException>(() => Pillar.ShortestArc(new(5, 5), new(1, 1)));
        Assert.Throws<ArgumentException>(() => Pillar.ShortestArc(new(1, 1), new(2, 2), minRadius: double.NaN));
    }

    [Fact]
    public void TheShortestArcAgreesWithBruteForce()
    {
        int curved = 0;
        foreach (GridCase item in GridCase.Unrounded(60))
        {
            var oracle = new SceneArcOracle(item.Spec);
            foreach (Point2[] ends in item.FreePoints(8).Chunk(2).Where(ends => ends.Length == 2))
            {
                (int side, double minRadius) = (item.Random.Next(2) * 2 - 1, item.Random.Next(2) * item.Random.Next(1, 12) / 2.0);
                Arc2? arc =
                    item.Scene.ShortestArc(ends[0], ends[1], side > 0 ? Turning.Clockwise : Turning.CounterClockwise, minRadius);
                bool isStraight = ends[0] == ends[1] || item.Oracle.Joins(ends[0], ends[1], isWalking: true).Any();
                double expected = isStraight ? ends[0].DistanceTo(ends[1]) : oracle.Length(ends[0], ends[1], side, minRadius);
                string context = $"{ends[0]} to {ends[1]} on side {side}, radius {minRadius}: {arc}, not {expected}, in {item}";
                Assert.True(arc is null ? double.IsInfinity(expected) : Math.Abs(arc.Value.Length - expected) < 1e-8, context);
                Assert.True(arc is null || (arc.Value.Radius >= minRadius && arc.Value.Sweep * side <= 0), context);
                curved += arc?.Centre is null ? 0 : 1;
            }
        }

        Assert.True(curved > 10);
    }
}
