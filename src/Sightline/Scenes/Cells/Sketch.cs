using System.Runtime.CompilerServices;

namespace Sightline.Scenes;

/// <summary>A point of a <see cref="Sketch"/>, or the offset between two.</summary>
internal readonly record struct Dot(float X, float Y)
{
    /// <summary>False for a point that the sketch leaves out.</summary>
    public bool IsFinite => X < float.PositiveInfinity;

    public static Dot operator -(Dot to, Dot from) => new(to.X - from.X, to.Y - from.Y);

#if NET || NETSTANDARD2_1
    public static Dot FromBits(int x, int y) => new(BitConverter.Int32BitsToSingle(x), BitConverter.Int32BitsToSingle(y));

    public (int X, int Y) ToBits() => (BitConverter.SingleToInt32Bits(X), BitConverter.SingleToInt32Bits(Y));
#else
    // Without vectors any reversible code will do.
    public static Dot FromBits(int x, int y) =>
        x == int.MaxValue ? new(float.PositiveInfinity, float.PositiveInfinity) : new(x / 4f, y / 4f);

    public (int X, int Y) ToBits() => IsFinite ? ((int)(4 * X), (int)(4 * Y)) : (int.MaxValue, int.MaxValue);
#endif
}

/// <summary>
/// Rounds a map to a grid in single precision, so that eight corners fit one 256-bit vector. The sketch is only a filter:
/// a cross product of two offsets has the right sign if it exceeds the sum of their sizes, and otherwise an exact test
/// on the true points decides.
/// </summary>
/// <remarks>
/// Counted in grid steps, an offset is a whole number up to 2^24, which a float holds, and is at most 1 from the truth.
/// With sizes that sum to s, that moves a cross product by at most 2s + 2, and rounding its two products by at most s.
/// Unless an offset is zero, and the cross product with it, s is at least 2. So 4s bounds the error, with room for its own
/// rounding, and a step of a quarter makes that factor 1. A point outside the grid is infinite: nothing is sure about it.
/// </remarks>
internal readonly struct Sketch
{
    /// <summary>The size of every <see cref="Direction"/>.</summary>
    public const float DirectionSize = (float)(Step * MostSteps);

    private const double MostSteps = 1 << 23;
    private const float Step = 0.25f;

    private readonly Point2 centre;
    private readonly double stepsPerUnit;

    /// <summary>A sketch of a box, and of as much again round it as the margin says.</summary>
    public Sketch(in Box2 box, double margin)
    {
        centre = new Point2((box.Min.X + box.Max.X) / 2, (box.Min.Y + box.Max.Y) / 2);
        double x = Math.Max(box.Max.X - centre.X, centre.X - box.Min.X), y = Math.Max(box.Max.Y - centre.Y, centre.Y - box.Min.Y);
        stepsPerUnit = (MostSteps - 1) / Math.Max(Math.Max(x, y) * (1 + (2 * margin)), 1e-200);
    }

    /// <summary>Whether a few roundings of a true coordinate are far below one step of the grid.</summary>
    public bool HidesRoundings => (Math.Abs(centre.X) + Math.Abs(centre.Y)) * stepsPerUnit < 1e12;

    /// <summary>The offset for a ray that has no corner to pass through. It is as long as the grid allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dot Direction(Point2 from, Point2 to)
    {
        double x = to.X - from.X, y = to.Y - from.Y, size = Math.Max(Math.Abs(x), Math.Abs(y));
        return new Dot(Step * (float)Math.Round(x / size * MostSteps), Step * (float)Math.Round(y / size * MostSteps));
    }

    /// <summary>
    /// A range's square in the sketch. Rounding the points moves an edge by under 2 steps, and rounding a cross product moves
    /// its line by under 4, which the margin covers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ReachSquared(double range)
    {
        double reach = Step * ((range * stepsPerUnit * (1 + 1e-6)) + 16);
        return (float)(reach * reach);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dot Of(Point2 point)
    {
        double x = Math.Round((point.X - centre.X) * stepsPerUnit), y = Math.Round((point.Y - centre.Y) * stepsPerUnit);
        return Math.Abs(x) <= MostSteps && Math.Abs(y) <= MostSteps
            ? new Dot(Step * (float)x, Step * (float)y)
            : new Dot(float.PositiveInfinity, float.PositiveInfinity);
    }
}
