using Sightline.Geometry;
using Sightline.Polygons;

namespace Sightline.Tests.Polygons;

public class KernelTests
{
    [Theory]
    [InlineData("0 0, 4 0, 4 2, 2 2, 2 4, 0 4", KernelShape.Polygon, "0 0, 0 2, 2 0, 2 2")]
    [InlineData("0 0, 2 0, 2 1, 3 1, 3 2, 1 2, 1 1, 0 1", KernelShape.Segment, "1 1, 2 1")]
    [InlineData("1 0, 3 3, 0 1, -3 3, -1 0, -3 -3, 0 -1, 3 -3", KernelShape.Polygon, null)]
    [InlineData("1 0, 3 0, 0 1, 0 3, -1 0, -3 0, 0 -1, 0 -3", KernelShape.Point, "0 0")]
    [InlineData("0 0, 6 0, 6 4, 4 4, 4 2, 2 2, 2 4, 0 4", KernelShape.Empty, null)]
    public void EachShapeIsFound(string ring, KernelShape shape, string corners)
    {
        PolygonKernel kernel = new Polygon2(Wkt.Points(ring)).Kernel();
        Assert.Equal(shape, kernel.Shape);
        if (corners is not null)
            Assert.Equal(Wkt.Points(corners), Sorted(kernel.Vertices.ToArray()));
    }

    [Fact]
    public void MatchesBruteForce()
    {
        var random = new Random(1);
        HashSet<KernelShape> shapes = [];
        foreach (Polygon2 polygon in Trials.OnGrid(random, 300).Concat(Trials.Touching(random, 30))
            .Where(p => p.VertexCount < 20))
        {
            shapes.Add(Check(polygon));
            Polygon2 rounded = Trials.InTenths(random, polygon, out _);
            if (random.Next(8) == 0 && Trials.IsValid(rounded))
                Check(rounded);
        }

        Assert.Equal(4, shapes.Count);
    }

    [Fact]
    public void RingsThatTouchThemselvesMatchBruteForce()
    {
        var random = new Random(2);
        foreach (Polygon2 polygon in Trials.Pinched(random, 150).Concat(Trials.WithBentCutLines(random, 60)))
        {
            KernelShape shape = Check(polygon);
            var oracle = new PinchOracle(polygon);
            if (shape == KernelShape.Empty)
                Assert.False(polygon.Outer.ToArray().Any(vertex => oracle.SeesAll(vertex)), Wkt.Write(polygon));
        }
    }

    [Fact]
    public void AConvexPolygonIsItsOwnKernel()
    {
        Point2[] parabola = [.. Enumerable.Range(-500, 1000).Select(x => new Point2(x, x * x))];
        Assert.Equal(parabola, Sorted(new Polygon2(parabola).Kernel().Vertices.ToArray()));
    }

    [Fact]
    public void AReusedFinderAllocatesNothing()
    {
        Polygon2 star = Shapes.Star(new Random(1), 50);
        var finder = new KernelFinder();
        Assert.Equal(0, Expect.BytesOnceWarm(() => finder.Find(star.Outer, 1)));
    }

    private static Point2[] Sorted(IEnumerable<Point2> points) => [.. points.OrderBy(p => p.X).ThenBy(p => p.Y)];

    // The kernel's corners are those crossings of two edges' lines that are outside no edge's line.
    private static KernelShape Check(Polygon2 polygon)
    {
        int direction = Rings.AreaSign(polygon.Outer);
        var lines = Oracle.Edges(polygon)
            .Select(edge => (A: (RationalPoint)edge.Start, Along: (RationalPoint)edge.End - edge.Start)).ToList();
        List<RationalPoint> corners = [.. (
            from a in lines.Index()
            from b in lines.Take(a.Index)
            let whole = a.Item.Along.Cross(b.Along)
            where whole.Sign != 0
            select a.Item.A + (a.Item.Along * ((b.A - a.Item.A).Cross(b.Along) / whole)))
            .Where(p => lines.All(line => line.Along.Cross(p - line.A).Sign != -direction)).Distinct()];

        PolygonKernel kernel = polygon.Kernel();
        string context = Wkt.Write(polygon);
        Assert.True((KernelShape)Math.Min(corners.Count, 3) == kernel.Shape, context);
        Assert.True(kernel.Vertices.ToArray().All(corners.Select(corner => corner.Round()).Contains), context);

        // The edges that are said to shape it shut out every vertex that is not in it, and meet at each of its corners.
        var shaping = kernel.Edges.Select(edge => lines[edge]).ToList();
        Assert.True(corners.Count > 0 || shaping.Count is > 0 and <= 3, context);
        Assert.True(
            polygon.Outer.ToArray().Select(vertex => (RationalPoint)vertex).All(p => corners.Count is 1 or 2 ||
                shaping.Exists(line => line.Along.Cross(p - line.A).Sign == -direction) ||
                lines.TrueForAll(line => line.Along.Cross(p - line.A).Sign != -direction)),
            context);
        Assert.True(
            corners.Count < 3 || corners.TrueForAll(p => shaping.Count(line => line.Along.Cross(p - line.A).Sign == 0) > 1),
            context);
        if (corners.Count > 2)
        {
            corners = [corners[0], .. corners.Skip(1)
                .Order(Comparer<RationalPoint>.Create((p, q) => RationalPoint.Orient(corners[0], q, p)))];
            double area = corners.Zip(corners.Skip(1), (p, q) => (p - corners[0]).Cross(q - corners[0]).ToDouble()).Sum() / 2;
            Assert.True(Math.Abs(area - kernel.Area) <= (1e-12 * area) + 1e-16, context);
        }

        return kernel.Shape;
    }
}
