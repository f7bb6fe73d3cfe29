using System.Globalization;

namespace Sightline.IO;

/// <summary>Numbers and names as a person likes to read them, whatever the machine's locale.</summary>
public static class Readable
{
    /// <summary>A number to some significant digits, though never rounded before its point.</summary>
    public static string Number(double value, int digits = 6)
    {
        double size = Math.Abs(value);
        if (size is not (>= 1e-4 and < 1e15))
            return (value + 0.0).ToString($"G{digits}", CultureInfo.InvariantCulture);

        int decimals = Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(size)), 0, 15);
        return Math.Round(value, decimals).ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>A point as <c>x,y</c>, fit to be pasted after <c>--from</c>.</summary>
    public static string Point(Point2 point) => $"{Number(point.X, 11)},{Number(point.Y, 11)}";

    /// <summary>Such as "1 wall" or "1,204 walls".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The first few different names, parted by commas.</summary>
    public static string List(IEnumerable<string?> names)
    {
        const int Most = 24;
        string[] all = [.. names.OfType<string>().Distinct()];
        return string.Join(", ", all.Take(Most)) + (all.Length > Most ? $" and {all.Length - Most} more" : "");
    }

    /// <summary>Text from a file, with nothing left in it that a terminal would act on.</summary>
    public static string Text(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        char[] letters = text.ToCharArray();
        for (int i = 0; i < letters.Length; i++)
            letters[i] = char.IsControl(letters[i]) ? ' ' : letters[i];
        return new string(letters);
    }
}
