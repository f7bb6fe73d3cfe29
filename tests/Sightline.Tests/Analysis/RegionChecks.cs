using NetTopologySuite.Geometries;

namespace Sightline.Tests.Analysis;

/// <summary>What must hold of any region, by sums that share no code with its area.</summary>
internal static class RegionChecks
{
    public static void Near(double expected, double actual, double tolerance, string context) =>
        Assert.True(Math.Abs(expected - actual) <= tolerance, $"Expected {expected:R} but got {actual:R}. {context}");

    /// <summary>The sides close up and enclose the area, and the parts add up to it, each with a point inside.</summary>
    public static void IsWhole(Region2 region, double tolerance, string context)
    {
        double area = 0;
        Point2? start = null, reached = null;
        foreach (var side in region.Sides)
        {
            Assert.True(reached is null || reached == side.Start, $"A ring is open at {reached}. {context}");
            start ??= side.Start;
            area += (((RationalPoint)side.Start - start.Value).Cross((RationalPoint)side.End - start.Value).ToDouble() +
                (side.Radius * side.Radius * (side.Sweep - Math.Sin(side.Sweep)))) / 2;
            (start, reached) = side.End == start ? ((Point2?)null, (Point2?)null) : (start, side.End);
        }

        Assert.True(start is null, $"The last ring is open. {context}");
        Near(region.Area, area, tolerance, $"By its sides. {context}");
        Near(region.Area, region.Parts.Sum(part => part.Area), tolerance, $"By its parts. {context}");
        foreach (var part in region.Parts)
        {
            bool isFound = part.TryGetInnerPoint(out Point2 point);
            Assert.True(isFound ? region.Contains(point) : part.Area <= tolerance,
                $"No point in a part of {part.Area}: {string.Join(' ', part.Sides.ToArray())}. {context}");
        }
    }

    public static MultiPolygon ToGeometry(IEnumerable<Polygon2> polygons)
    {
        static LinearRing Ring(Point2[] ring) => new([.. ring.Append(ring[0]).Select(point => new Coordinate(point.X, point.Y))]);
        return new MultiPolygon(
            [.. polygons.Select(Oracle.RingsOf).Select(rings => new Polygon(Ring(rings[0]), [.. rings.Skip(1).Select(Ring)]))]);
    }
}
