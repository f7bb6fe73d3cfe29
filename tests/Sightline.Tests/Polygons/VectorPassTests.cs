using Sightline.Geometry;
using Sightline.Polygons;

namespace Sightline.Tests.Polygons;

/// <summary>The vector passes over a ring, against their plain loops and exact arithmetic.</summary>
public class VectorPassTests
{
    [Fact]
    public void LengthsHaveTheSameBits()
    {
        foreach (var (ring, _, context) in Cases())
            Assert.True(Rings.Length(ring) == Rings.Length(ring, useVectors: false), context);
    }

    [Fact]
    public void AreaSignsAreExact()
    {
        foreach (var (ring, _, context) in Cases())
        {
            Rational twice = 0;
            for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
                twice += ((Rational)ring[previous].X * ring[i].Y) - ((Rational)ring[previous].Y * ring[i].X);
            Assert.True(twice.Sign == Rings.AreaSign(ring) && twice.Sign == Rings.AreaSign(ring, useVectors: false), context);
        }
    }

    [Fact]
    public void ATurnThatIsKnownIsTrue()
    {
        EdgeTurns vector = new(), plain = new();
        int known = 0, edges = 0;
        foreach (var (ring, z, context) in Cases())
        {
            vector.Load(ring, z);
            plain.Load(ring, z, useVectors: false);
            Assert.True(vector.Span.SequenceEqual(plain.Span), context);
            for (int edge = 0; edge < ring.Length; edge++, edges++)
            {
                Point2 a = ring[edge], b = ring[(edge + 1) % ring.Length];
                if (vector.Span[edge] == 0)
                    continue;

                known++;
                Assert.True(vector.Span[edge] == Predicates.Orient(z, a, b), context);
                Assert.True(Math.Min(a.Y, b.Y) > z.Y || Math.Max(a.Y, b.Y) < z.Y, context);
            }
        }

        Assert.InRange(known, edges / 5, edges * 9 / 10);
    }

    // Every length that a vector loop can leave over, on a small grid, in general position, and within roundings of a line.
    private static IEnumerable<(Point2[] Ring, Point2 Z, string Context)> Cases()
    {
        for (int seed = 0; seed < 3000 * Effort.Factor; seed++)
        {
            var random = new Random(seed);
            double scale = Math.Pow(10, 20 * random.Next(-2, 3)), shift = random.Next(2) * 1e7 * scale;
            Point2 At(double x, double y) => new(shift + (x * scale), shift + (y * scale));
            Point2 OnLine(double t) => At(0.3 * t, 0.7 * t);
            Point2 Next() => (seed % 3) switch
            {
                0 => At(random.Next(5), random.Next(5)),
                1 => At(random.NextDouble(), random.NextDouble()),
                _ => OnLine(random.NextDouble()),
            };
            yield return ([.. Enumerable.Range(0, random.Next(3, 24)).Select(_ => Next())], Next(), $"seed {seed}");
        }
    }
}
