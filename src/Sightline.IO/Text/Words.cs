using System.Globalization;
using System.Text;

namespace Sightline.IO;

/// <summary>Pieces of messages.</summary>
internal static class Words
{
    private const int LongestQuote = 40, MostTallied = 20;

    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Text from a file, cut short and made safe for a terminal.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) ? '?' : c))}" +
        (text.Length > LongestQuote ? "...'" : "'");

    public static string Quote(ReadOnlySpan<byte> text) =>
        Quote(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 4 * LongestQuote)]));

    public static void Add(Dictionary<string, int> counts, string name) => counts[name] = counts.GetValueOrDefault(name) + 1;

    /// <summary>Such as "12 TEXT, 3 HATCH", commonest first.</summary>
    public static string Tally(Dictionary<string, int> counts) =>
        string.Join(", ", counts.OrderByDescending(pair => pair.Value).Take(MostTallied)
            .Select(pair => $"{Number(pair.Value)} {pair.Key}")) + (counts.Count > MostTallied ? " and more" : "");
}
