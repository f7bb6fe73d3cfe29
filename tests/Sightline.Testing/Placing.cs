namespace Sightline.Testing;

/// <summary>
/// Puts a map drawn on whole numbers where real maps lie: on decimals, at a slant or far from the origin. Its joints and
/// straight lines then hold only to within a rounding, which is where exact code goes wrong.
/// </summary>
/// <param name="Scale">The length of a grid step.</param>
/// <param name="Turn">The angle about the origin, in radians.</param>
/// <param name="Offset">How far the map is then moved, in grid steps.</param>
/// <param name="ShakeSeed">Unless 0, chooses about one point in four to move by a unit in the last place.</param>
public sealed record Placing(double Scale, double Turn = 0, double Offset = 0, int ShakeSeed = 0)
{
    private static readonly double[] Scales = [1, 0.1, 0.1, 0.3, 1 / 7.0, 1e-25, 1e25];
    private static readonly double[] Turns = [0, 0, 0, 0.5, Math.PI / 4, Math.PI / 2, 1e-10];
    private static readonly double[] Offsets = [0, 0, 0.7, 4e6];

    /// <summary>A length far above the rounding of a small map's coordinates, and far below its grid step.</summary>
    public double Tolerance => 1e-12 * Scale * (100 + Offset);

    public static Placing Any(Random random) => new(
        Scales[random.Next(Scales.Length)],
        Turns[random.Next(Turns.Length)],
        Offsets[random.Next(Offsets.Length)],
        random.Next(3) == 0 ? random.Next(1, int.MaxValue) : 0);

    /// <summary>The point itself, or one of the eight that are a unit in the last place away.</summary>
    public static Point2 Shake(Point2 point, Random random) => new(Step(point.X, random.Next(3)), Step(point.Y, random.Next(3)));

    /// <summary>
    /// Where a grid point goes. Equal points go to equal places, so rings stay closed and shared ends stay shared.
    /// </summary>
    public Point2 Of(Point2 point)
    {
        var (sin, cos) = Math.SinCos(Turn);
        var placed = new Point2(
            ((point.X * cos) - (point.Y * sin) + (Offset / 8)) * Scale, ((point.X * sin) + (point.Y * cos) + Offset) * Scale);
        if (ShakeSeed == 0)
            return placed;

        int draw = (int)((uint)(point.GetHashCode() ^ ShakeSeed) * 0x9E3779B97F4A7C15 >> 40) % 36;
        return draw < 9 ? new Point2(Step(placed.X, draw % 3), Step(placed.Y, draw / 3)) : placed;
    }

    public SceneSpec Of(SceneSpec spec) => spec.Map(Of);

    /// <summary>The placed polygon, or null if rounding has made it invalid, as it can where a corner touched an edge.</summary>
    public Polygon2 IfValid(Polygon2 polygon)
    {
        try
        {
            Polygon2 placed = polygon.Moved(Of);
            placed.Validate();
            return placed;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static double Step(double value, int way) => way switch
    {
        1 => Math.BitIncrement(value),
        2 => Math.BitDecrement(value),
        _ => value,
    };
}
