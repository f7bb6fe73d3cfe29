using NetTopologySuite.Geometries;

namespace Sightline.Tests.Polygons;

public class ShapesTests
{
    [Fact]
    public void GeneratedShapesAreSimpleAndCounterClockwise()
    {
        var random = new Random(1);
        for (int size = 1; size < 40; size++)
        {
            int turns = 1 + (size % 4);
            Polygon2[] shapes =
            [
                Shapes.Spiral(turns, size, size % 3 == 0), Shapes.DoubleSpiral(turns, size, size % 3 == 0),
                Shapes.SquareSpiral(turns, size % 3 == 0), Shapes.Comb(size), Shapes.Star(random, size + 3),
                Shapes.Maze(random, turns, 1 + (size % 5)), Shapes.RandomGrid(random, size + 2, 2 + (size % 7)),
            ];
            foreach (string text in shapes.Select(Wkt.Write))
                Assert.True(Wkt.Read(text) is Polygon { IsValid: true, Shell.IsCCW: true }, text);
        }
    }
}
