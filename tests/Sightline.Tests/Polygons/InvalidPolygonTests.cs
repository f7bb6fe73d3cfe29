namespace Sightline.Tests.Polygons;

public class InvalidPolygonTests
{
    private static readonly Action<Polygon2, Segment2>[] Questions =
    [
        (polygon, _) => polygon.Kernel(),
        (polygon, _) => polygon.VisibilityFromEdges(),
        (polygon, _) => polygon.InterceptsOnEdge(0),
        (polygon, _) => polygon.IsExternallyVisible(out int _),
        (polygon, source) => polygon.Unwind(source.Start),
        (polygon, source) => polygon.Unwind(source),
        (polygon, source) => polygon.ViewAlong(source),
    ];

    [Fact]
    public void HolesAreRefusedByPlace()
    {
        Polygon2 holed = new(Wkt.Points("0 0, 9 0, 9 9"), Wkt.Points("5 1, 7 1, 7 3"));
        Assert.All(Questions, ask =>
            Assert.Equal(
                new Point2(5, 1), Assert.Throws<GeometryException>(() => ask(holed, new(new(2, 1), new(3, 1)))).Location));
    }

    [Fact]
    public void ARingThatCrossesItselfGivesAnAnswerOrAGeometryError()
    {
        var random = new Random(1);
        foreach (Polygon2 polygon in Trials.Scribbles(random, 500).Concat(Trials.Touching(random, 30)))
        {
            Segment2 source = new(polygon.Outer[0], random.Next(2) == 0 ? polygon.Outer[1] : Trials.GridPoint(random, 5));
            foreach (var ask in Questions)
            {
                Exception error = Record.Exception(() => ask(polygon, source));
                Assert.True(error is null or GeometryException, $"{source} in {Wkt.Write(polygon)}: {error}");
            }
        }
    }
}
