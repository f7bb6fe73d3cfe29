using Sightline.Mesh;

namespace Sightline.Tests.Mesh;

public class ConstrainedMeshTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(0.1, 0)]
    [InlineData(0.001, 1e7)]
    [InlineData(1e48, 0)]
    public void CrossingSegmentsOnAGridBecomeChainsInADelaunayMesh(double step, double shift)
    {
        for (int seed = 0; seed < 40 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            Check([.. Enumerable.Range(0, 2 * random.Next(1, 12))
                .Select(_ => new Point2(shift + (step * random.Next(-3, 4)), shift + (step * random.Next(-3, 4))))]);
        }
    }

    [Fact]
    public void SegmentsWithinARoundingOfOneLineOrOnePointSettle()
    {
        for (int seed = 0; seed < 6 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            double centre = seed % 2;
            var steps = Enumerable.Range(0, 24).Select(_ => random.NextDouble() - 0.5);
            Check([.. steps.Select(t => new Point2(centre + (3 * t), centre + (0.7 * t)))], coincide: true);
            Check([.. Enumerable.Range(0, 24).Select(i => (Math.PI * (i % 2)) + (0.26 * (i / 2)) + seed)
                .Select(angle => new Point2(centre + Math.Cos(angle), centre + Math.Sin(angle)))]);
        }
    }

    [Fact]
    public void WallsThatEndARoundingPastABentOneStillMeetIt()
    {
        for (int seed = 0; seed < 30 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            List<Point2> ends = [new(1, 1), new(8, 4)];
            for (int i = 0; i < 8; i++)
            {
                double t = random.NextDouble(), overshoot = i % 2;
                ends.AddRange([new Point2(1 + (7 * t), 1 + (3 * t) - overshoot), new Point2(1.1 + (7 * t), 6)]);
            }

            Check([.. ends]);
        }
    }

    [Fact]
    public void ALongSegmentPassesLooseEndsAndDanglingEdges()
    {
        for (int seed = 0; seed < 20 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            List<Point2> ends = [new(-1, 0), new(31, 0)];
            for (int i = 0; i < 25; i++)
            {
                double x = random.Next(30), side = (2 * random.Next(2)) - 1;
                ends.AddRange([new Point2(x, side * random.Next(1, 20) / 16), new Point2(x, side * random.Next(2, 30))]);
            }

            Check([.. ends]);
        }
    }

    [Fact]
    public void PointsAreFoundInACrowdWithAFarOutlier()
    {
        var random = new Random(1);
        Point2[] points =
            [.. Enumerable.Range(0, 3000).Select(_ => new Point2(random.Next(99), random.Next(99))), new(1e12, -1e9)];
        Triangulation mesh = new ConstrainedMesh(points, []).Triangles;
        var locator = new PointLocator(mesh);
        for (int i = 0; i < 500; i++)
        {
            var point = new Point2(random.Next(-9, 220) / 2.0, random.Next(-9, 220) / 2.0);
            Place place = locator.Locate(point);
            Assert.Equal(points.Contains(point), place.Kind == PlaceKind.OnVertex);
            int rim = place.FirstRim;
            do
            {
                Assert.Equal(1, RationalPoint.Orient(point, mesh.Start(rim), mesh.End(rim)));
                rim = place.NextRim(mesh, rim);
            }
            while (rim != place.FirstRim);
        }
    }

    // Each two points are one segment.
    private static void Check(Point2[] ends, bool coincide = false)
    {
        var built =
            new ConstrainedMesh(ends, [.. Enumerable.Range(0, ends.Length / 2).Select(i => new Link(2 * i, (2 * i) + 1))]);
        Triangulation mesh = built.Triangles;
        string context = Wkt.Write(ends);
        var pieces = Enumerable.Range(0, ends.Length / 2).Select(_ => new List<Segment2>()).ToList();
        for (int edge = 3; edge < mesh.EdgeCount; edge++)
        {
            HalfEdge half = mesh.Edges[edge], twin = mesh.Edges[half.Twin];
            RationalPoint a = mesh.Start(edge), b = mesh.End(edge), c = mesh.Start(Triangulation.Previous(edge));
            Assert.True(twin.Twin == edge && twin.Tag == half.Tag && mesh.Start(half.Twin) == mesh.End(edge), context);
            Assert.True(
                mesh.Edges[mesh.Outgoing[half.Origin]].Origin == half.Origin && RationalPoint.Orient(a, b, c) > 0, context);
            if (half.Tag == HalfEdge.Untagged && edge < half.Twin)
                Assert.False(IsInCircle(a, b, c, mesh.Start(Triangulation.Previous(half.Twin))), context);
            for (int tag = half.Tag; tag >= 0; tag = built.Lists.Rest(tag))
                pieces[built.Lists.First(tag)].Add(new Segment2(mesh.Start(edge), mesh.End(edge)));
        }

        // Nothing leaks: segments that cross as given share a vertex, or where several all but coincide, are joined by the rest.
        var chains = pieces.Select((chain, i) => CheckChain(built.Segment(i), chain, ends, context)).ToList();
        for (int i = 0; i < chains.Count; i++)
        {
            HashSet<Point2> joined = [.. chains[i]];
            for (int round = 0; coincide && round < chains.Count; round++)
                joined.UnionWith([.. chains.Where(joined.Overlaps).SelectMany(chain => chain)]);
            for (int j = 0; j < i; j++)
            {
                bool cross = Parts(built.Segment(i), built.Segment(j)) && Parts(built.Segment(j), built.Segment(i));
                Assert.True(!cross || joined.Overlaps(chains[j]), context);
            }
        }
    }

    // The pieces join the ends, stay within rounding of the segment, and meet every input point that is on it.
    private static HashSet<Point2> CheckChain(Segment2 segment, List<Segment2> pieces, Point2[] inputs, string context)
    {
        HashSet<Point2> reached = [segment.Start];
        while (pieces.Any(piece => reached.Contains(piece.Start) && reached.Add(piece.End)))
        {
        }

        RationalPoint along = (RationalPoint)segment.End - segment.Start;
        double rounding = 4e-15 * inputs.Max(point => Math.Max(Math.Abs(point.X), Math.Abs(point.Y)));
        Assert.True(pieces.All(piece => reached.Contains(piece.Start)), context);
        Assert.True(reached.All(point =>
            Math.Abs(along.Cross((RationalPoint)point - segment.Start).ToDouble()) <= rounding * segment.Length), context);
        Assert.True(
            inputs.Where(point => ((RationalPoint)point).IsOn(segment.Start, segment.End)).All(reached.Contains), context);
        return reached;
    }

    private static bool Parts(Segment2 line, Segment2 other) =>
        RationalPoint.Orient(line.Start, line.End, other.Start) * RationalPoint.Orient(line.Start, line.End, other.End) < 0;

    private static bool IsInCircle(RationalPoint a, RationalPoint b, RationalPoint c, RationalPoint d)
    {
        RationalPoint p = a - d, q = b - d, r = c - d;
        return ((p.Dot(p) * q.Cross(r)) + (q.Dot(q) * r.Cross(p)) + (r.Dot(r) * p.Cross(q))).Sign > 0;
    }
}
