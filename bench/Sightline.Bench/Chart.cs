using System.Globalization;
using System.Net;
using System.Text;

namespace Sightline.Bench;

/// <summary>Draws our time and a peer's for each map, on a logarithmic scale.</summary>
internal static class Chart
{
    private const int Left = 170, Top = 64, RowHeight = 26, Decade = 150;
    private const string Ours = "#d55e00", Peer = "#0072b2";

    public static void Write(string path, IReadOnlyList<(string Map, double Ours, double Peer)> microseconds)
    {
        int bottom = Top + (RowHeight * microseconds.Count);
        StringBuilder svg = new();
        void Add(FormattableString element) => svg.AppendLine(element.ToString(CultureInfo.InvariantCulture));
        static double X(double time) => Left + (Decade * Math.Log10(time / 0.3));

        Add($"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 820 {bottom + 36}" font-family="sans-serif" font-size="13">""");
        Add($"""<rect width="100%" height="100%" fill="#fff"/>""");
        Add($"""<text x="16" y="28" font-size="17" font-weight="bold">Time for one view, on one thread</text>""");
        Add($"""<text x="600" y="28" fill="{Ours}">● Sightline</text><text x="700" y="28" fill="{Peer}">● CGAL</text>""");
        foreach (int time in new[] { 1, 10, 100, 1000 })
        {
            Add($"""<path d="M{X(time):F1} {Top - 14}V{bottom}" stroke="#ddd"/>""");
            Add($"""<text x="{X(time):F1}" y="{bottom + 18}" text-anchor="middle" fill="#555">{time} µs</text>""");
        }

        int y = Top;
        foreach ((string map, double ours, double peer) in microseconds)
        {
            Add($"""<text x="{Left - 12}" y="{y + 4}" text-anchor="end">{WebUtility.HtmlEncode(map)}</text>""");
            Add($"""<path d="M{X(ours):F1} {y}H{X(peer):F1}" stroke="#aaa" stroke-width="2"/>""");
            Add($"""<circle cx="{X(ours):F1}" cy="{y}" r="6" fill="{Ours}"/><circle cx="{X(peer):F1}" cy="{y}" r="6" fill="{Peer}"/>""");
            Add($"""<text x="{X(peer) + 12:F1}" y="{y + 4}" fill="#555">{peer / ours:F0}×</text>""");
            y += RowHeight;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, svg.Append("</svg>\n").ToString());
    }
}
