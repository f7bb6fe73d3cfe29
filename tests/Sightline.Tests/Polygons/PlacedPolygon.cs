namespace Sightline.Tests.Polygons;

/// <summary>A valid polygon off the grid, and points in it. Most were on its edges or in line with its vertices before.</summary>
internal sealed record PlacedPolygon(Polygon2 Polygon, Point2[] Points, Placing Placing)
{
    /// <summary>An area far above what rounding does to a small map's, and far below a cell of its grid.</summary>
    public double Slack => 100 * Placing.Tolerance * Placing.Scale;

    public static IEnumerable<PlacedPolygon> Stream(Random random, int count)
    {
        IEnumerable<Polygon2>[] families =
        [
            Trials.OnGrid(random, count), Trials.Touching(random, count), Trials.Pinched(random, count / 2),
            Trials.WithCutLines(random, count), Trials.WithBentCutLines(random, count),
        ];
        foreach (Polygon2 grid in families.SelectMany(family => family))
        {
            var placing = Placing.Any(random);
            if (placing.IfValid(grid) is not { } polygon)
                continue;

            IEnumerable<Point2> points = Shapes.Viewpoints(random, grid, 5)
                .Concat(Enumerable.Range(0, 3).Select(_ => grid.Outer[random.Next(grid.VertexCount)])).Select(placing.Of)
                .Select(point => random.Next(4) == 0 ? Placing.Shake(point, random) : point);
            yield return new PlacedPolygon(polygon, [.. points.Where(point => Oracle.Covers(polygon, point))], placing);
        }
    }

    /// <summary>Fails unless a result is valid and holds some points, by an exact test.</summary>
    public void ExpectSound(Polygon2 result, object question, params Point2[] held)
    {
        string fault = Record.Exception(result.Validate)?.Message ??
            (held.All(point => Oracle.Covers(result, point)) ? null : "It leaves out its source.");
        if (fault is not null)
            Assert.Fail($"{question} in {Wkt.Write(Polygon)} gives {Wkt.Write(result)}: {fault}");
    }

    public void ExpectArea(double expected, double actual, object question, double slack = 0)
    {
        if (!(Math.Abs(expected - actual) <= Slack + slack))
            Assert.Fail($"{question} in {Wkt.Write(Polygon)}: {actual}, not {expected}");
    }
}
