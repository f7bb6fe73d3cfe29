namespace Sightline.Analysis;

/// <summary>The multiples of a step as a person would write them: 33 × 0.04 is 1.32, and 3 × 0.1 is 0.3.</summary>
internal readonly struct GridAxis
{
    // Whole numbers up to here are exact in a double, as are powers of ten up to the last.
    private const double LargestExact = 1L << 53;
    private const double LargestPowerOfTen = 1e22;

    // A step that needs more digits than this was worked out, like a third, and not written.
    private const double MostDigits = 1e12;

    private readonly double step;
    private readonly double digits;
    private readonly double divisor = 1;

    public GridAxis(double step)
    {
        this.step = digits = step;
        for (double power = 1; power <= LargestPowerOfTen && step * power < MostDigits; power *= 10)
        {
            if (Math.Round(step * power) / power == step)
            {
                (digits, divisor) = (Math.Round(step * power), power);
                break;
            }
        }
    }

    /// <summary>One division of exact numbers rounds just as reading the decimal would.</summary>
    public double this[long index] => Math.Abs(index * digits) <= LargestExact ? index * digits / divisor : index * step;

    /// <summary>The first and last index whose multiple lies in a closed interval.</summary>
    public (long First, long Last) Within(double least, double greatest)
    {
        long first = (long)Math.Floor(least / step) - 1, last = (long)Math.Ceiling(greatest / step) + 1;
        while (this[first] < least)
            first++;
        while (this[last] > greatest)
            last--;
        return (first, last);
    }
}
