using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Tests.Geometry;

public class PredicateTests
{
    public static TheoryData<double, double> Frames => new()
    {
        { 1, 0 }, { 0.1, 0 }, { 0.1, 1e7 }, { 1e45, 0 }, { 1e-170, 0 }, { 5e-324, 0 }, { 1e-3, 1e-200 },
    };

    [Theory]
    [MemberData(nameof(Frames))]
    public void OrientationIsExactAndKeepsItsIdentities(double scale, double shift)
    {
        var random = new Random(1);
        for (int i = 0; i < 1500; i++)
        {
            Point2 a = NearGrid(random, scale, shift), b = NearGrid(random, scale, shift), c = NearGrid(random, scale, shift);
            int expected = RationalPoint.Orient(a, b, c);
            Assert.Equal(expected, Predicates.Orient(a, b, c));
            Assert.Equal(expected, Predicates.Orient(b, c, a));
            Assert.Equal(-expected, Predicates.Orient(b, a, c));
            Assert.Equal(((RationalPoint)b - a).Dot((RationalPoint)c - a).Sign, Predicates.Dot(a, b, a, c));
        }
    }

    [Theory]
    [MemberData(nameof(Frames))]
    public void InCircleIsExactAndAntisymmetric(double scale, double shift)
    {
        var random = new Random(2);
        for (int i = 0; i < 500; i++)
        {
            var p = Enumerable.Range(0, 4).Select(_ => NearGrid(random, scale, shift)).ToArray();
            RationalPoint a = (RationalPoint)p[0] - p[3], b = (RationalPoint)p[1] - p[3], c = (RationalPoint)p[2] - p[3];
            int expected = ((a.Dot(a) * b.Cross(c)) + (b.Dot(b) * c.Cross(a)) + (c.Dot(c) * a.Cross(b))).Sign;
            Assert.Equal(expected, Predicates.InCircle(p[0], p[1], p[2], p[3]));
            Assert.Equal(-expected, Predicates.InCircle(p[0], p[3], p[2], p[1]));
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0.1, 1e7)]
    [InlineData(1e45, 0)]
    public void CrossingsAreCorrectlyRoundedAndDeterminantsAccurate(double scale, double shift)
    {
        var random = new Random(3);
        for (int i = 0; i < 1000; i++)
        {
            var p = Enumerable.Range(0, 4).Select(_ => NearGrid(random, scale, shift + scale)).ToArray();
            RationalPoint ab = (RationalPoint)p[1] - p[0], cd = (RationalPoint)p[3] - p[2];
            Expect.Close(ab.Cross(cd).ToDouble(), Determinant.Value(p[0], p[1], p[2], p[3]), tolerance: 4e-12);
            if (ab.Cross(cd).Sign != 0)
            {
                RationalPoint crossing = p[0] + (ab * (((RationalPoint)p[2] - p[0]).Cross(cd) / ab.Cross(cd)));
                Assert.Equal(crossing.Round(), Crossing.OfLines(p[0], p[1], p[2], p[3]));
            }
        }
    }

    [Fact]
    public void SplittingFindsTheSameRoundoffAsFusedMultiplyAdd()
    {
        var random = new Random(4);
        for (int i = 0; i < 1000; i++)
        {
            double a = random.NextDouble() * 1e9, b = random.NextDouble() - 0.5;
            Assert.Equal(Math.FusedMultiplyAdd(a, b, -(a * b)), Roundoff.OfProductBySplitting(a, b, a * b));
        }
    }

    [Fact]
    public void ExactPathsDoNotAllocate()
    {
        Point2 a = new(0.1, 0.7), b = new(0.7, 0.1), c = new(-0.1, 0.7), d = new(0.7, -0.1);
        int signs = 1;
        Assert.Equal(0, Expect.BytesOnceWarm(() =>
            signs = Predicates.InCircle(a, b, c, d) | Predicates.Orient(new(0.1, 0.1), new(0.7, 0.7), new(1e9, 1e9))));
        Assert.Equal(0, signs);
    }

    // A point of a 4 × 4 grid, sometimes moved to the next double: full of ties and near ties.
    private static Point2 NearGrid(Random random, double scale, double shift)
    {
        double Next()
        {
            double value = (random.Next(4) * scale) + shift;
            return random.Next(6) == 0 ? Math.BitIncrement(value) : value;
        }

        return new Point2(Next(), Next());
    }
}
