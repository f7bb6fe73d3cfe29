namespace Sightline.IO;

/// <summary>The colours of a <see cref="ColourScale"/>. Dark walls show on all of them.</summary>
public enum HeatPalette
{
    /// <summary>From violet to yellow, steadily lighter: for amounts.</summary>
    Sequential,

    /// <summary>Blue below the middle, white at it and red above: for differences.</summary>
    Diverging,

    /// <summary>Ends in the colour that it starts with: for directions.</summary>
    Cyclic,
}

/// <summary>Gives values their colours. Those beyond its range take the colour of the nearer end.</summary>
/// <example><c>ColourScale scale = ColourScale.Fit("integration", values);</c></example>
public sealed record ColourScale
{
    /// <summary>The share of values at each end that may be taken for outliers.</summary>
    private const double Tail = 0.02;

    /// <summary>Outliers are left out when all other values would have less than this share of the colours.</summary>
    private const double FairShare = 0.75;

    /// <summary>A scale is too flat when three quarters of the values have less than this share of it.</summary>
    private const double Crowded = 0.2;

    /// <summary>A scale with a given range.</summary>
    /// <param name="label">What the values are.</param>
    /// <param name="least">The value at its start.</param>
    /// <param name="greatest">The value at its end.</param>
    /// <param name="isLogarithmic">Whether equal ratios, and not equal differences, are equally far apart.</param>
    /// <exception cref="ArgumentException">The range is reversed or not finite, or is logarithmic and not above zero.</exception>
    public ColourScale(string label, double least, double greatest, bool isLogarithmic = false)
    {
        if (!(least <= greatest && double.IsFinite(greatest - least)) || (isLogarithmic && least <= 0))
        {
            string kind = isLogarithmic ? "logarithmic scale" : "scale";
            throw new ArgumentException($"A {kind} cannot run from {Readable.Number(least)} to {Readable.Number(greatest)}.");
        }

        (Label, Least, Greatest, IsLogarithmic) = (label, least, greatest, isLogarithmic);
    }

    /// <summary>What the values are.</summary>
    public string Label { get; }

    /// <summary>The value at its start.</summary>
    public double Least { get; }

    /// <summary>The value at its end.</summary>
    public double Greatest { get; }

    /// <summary>Whether equal ratios are equally far apart.</summary>
    public bool IsLogarithmic { get; }

    /// <summary>Its colours.</summary>
    public HeatPalette Palette { get; init; }

    /// <summary>A line for the legend, on how the range was chosen.</summary>
    public string? Note { get; init; }

    /// <summary>A scale that outliers cannot spoil: it leaves out the farthest 2% at an end, if they would stretch it.</summary>
    /// <param name="label">What the values are.</param>
    /// <param name="values">The values. Those that are not finite are passed over.</param>
    /// <param name="isLogarithmic">
    /// By default it is, if all values are above zero and most would crowd into the lowest fifth.
    /// </param>
    /// <exception cref="ArgumentException">It must be logarithmic, and no value is above zero.</exception>
    public static ColourScale Fit(string label, IEnumerable<double> values, bool? isLogarithmic = null)
    {
        double[] sorted = Sorted(values.Where(value => isLogarithmic != true || value > 0));
        if (sorted.Length == 0 && isLogarithmic == true)
            throw new ArgumentException("A logarithmic scale needs values above zero.");
        if (sorted.Length == 0)
            return new ColourScale(label, 0, 0);

        bool isLog = isLogarithmic ?? (sorted[0] > 0 && IsCrowded(sorted));
        double[] spaced = isLog ? Array.ConvertAll(sorted, Math.Log) : sorted;
        (int low, int high) = (Rank(sorted, Tail), Rank(sorted, 1 - Tail));
        if (!isLog && IsCrowded(sorted) && sorted[Rank(sorted, 0.9)] > sorted[low])
            high = Rank(sorted, 0.9);

        double kept = spaced[high] - spaced[low];
        if (IsFlat(sorted[low], sorted[high]))
            return new ColourScale(label, sorted[0], IsFlat(sorted[0], sorted[^1]) ? sorted[0] : sorted[^1], isLog);
        double least = kept < FairShare * (spaced[high] - spaced[0]) ? sorted[low] : sorted[0];
        double greatest = kept < FairShare * (spaced[^1] - spaced[low]) ? sorted[high] : sorted[^1];
        return new ColourScale(label, least, greatest, isLog);
    }

    /// <summary>
    /// A diverging scale with zero in its middle. It leaves out the largest 2% of the differences that are not zero.
    /// </summary>
    public static ColourScale FitDifferences(string label, IEnumerable<double> differences)
    {
        double[] sizes = Sorted(differences.Where(value => value != 0).Select(Math.Abs));
        double reach = sizes.Length == 0 ? 0 : sizes[Rank(sizes, 1 - Tail)];
        if (sizes.Length > 0 && reach >= FairShare * sizes[^1])
            reach = sizes[^1];
        return new ColourScale(label, -reach, reach) { Palette = HeatPalette.Diverging };
    }

    /// <summary>How far along the scale a value lies, from 0 to 1.</summary>
    public double ShareOf(double value) =>
        Greatest == Least ? 0.5
        : value <= Least ? 0
        : Math.Min(1, IsLogarithmic
            ? Math.Log(value / Least) / Math.Log(Greatest / Least)
            : (value - Least) / (Greatest - Least));

    /// <summary>A value's colour; or, if it is not finite, that of <see cref="PictureTheme.Blank"/>.</summary>
    public Colour ColourOf(double value) =>
        double.IsFinite(value) ? PictureTheme.Heat(ShareOf(value), Palette) : PictureTheme.Blank.Fill;

    private static double[] Sorted(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite)];
        Array.Sort(sorted);
        return sorted;
    }

    private static int Rank(double[] sorted, double share) => (int)Math.Round(share * (sorted.Length - 1));

    // The views in a convex room have one area, but for their roundings, which must not be shown as a pattern.
    private static bool IsFlat(double low, double high) => high - low <= 1e-9 * Math.Abs(high);

    private static bool IsCrowded(double[] sorted)
    {
        (double low, double high) = (sorted[Rank(sorted, Tail)], sorted[Rank(sorted, 1 - Tail)]);
        return high > 10 * low && sorted[Rank(sorted, 0.75)] - low < Crowded * (high - low);
    }
}
