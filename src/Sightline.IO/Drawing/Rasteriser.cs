using System.Runtime.InteropServices;

namespace Sightline.IO.Drawing;

/// <summary>Finds how much of each pixel some outlines cover: exactly along x, on several scan lines a row.</summary>
internal sealed class Rasteriser(int width, int height)
{
    private const int LinesPerRow = 8;

    private readonly List<Edge> edges = [];
    private readonly List<Edge> active = [];
    private readonly float[] changes = new float[width + 2];

    // Each crossing is its x in fixed point, doubled, plus 1 if its edge runs down. Plain integers sort fastest.
    private readonly List<int> crossings = [];

    /// <summary>Receives the coverage, from 0 to 1, of a run of pixels in one row.</summary>
    public delegate void RowPainter(int row, int firstColumn, ReadOnlySpan<float> coverage);

    /// <summary>The pixels that may be covered.</summary>
    public Box2 Clip { get; set; } = new(default, new Point2(width, height));

    public void AddRing(ReadOnlySpan<Point2> ring)
    {
        for (int i = 0; i < ring.Length; i++)
            AddEdge(ring[i == 0 ? ring.Length - 1 : i - 1], ring[i]);
    }

    /// <summary>Paints the rings added so far, and forgets them.</summary>
    public void Fill(bool evenOdd, RowPainter paint)
    {
        edges.Sort((a, b) => a.FirstLine.CompareTo(b.FirstLine));
        int next = 0;
        for (int row = 0; next < edges.Count || active.Count > 0; row++)
        {
            if (active.Count == 0)
                row = edges[next].FirstLine / LinesPerRow;

            int first = int.MaxValue, last = -1;
            for (int line = row * LinesPerRow; line < (row + 1) * LinesPerRow; line++)
            {
                for (; next < edges.Count && edges[next].FirstLine == line; next++)
                    active.Add(edges[next]);
                Cross(line);
                if (crossings.Count > 0)
                    (first, last) = (Math.Min(first, crossings[0] >> 9), Math.Max(last, crossings[^1] >> 9));
                Cover(evenOdd);
            }

            if (last < 0)
                continue;
            for (int column = first + 1; column <= last; column++)
                changes[column] += changes[column - 1];
            paint(row, first, changes.AsSpan(first, Math.Min(last + 1, (int)Math.Ceiling(Clip.Max.X)) - first));
            changes.AsSpan(first, last + 2 - first).Clear();
        }

        edges.Clear();
    }

    private void AddEdge(Point2 from, Point2 to)
    {
        bool runsDown = from.Y < to.Y;
        (Point2 top, Point2 bottom) = runsDown ? (from, to) : (to, from);
        int first = LineBelow(top.Y), end = LineBelow(bottom.Y);
        if (first >= end)
            return;

        double slope = (bottom.X - top.X) / (bottom.Y - top.Y);
        edges.Add(new Edge(first, end, top.X + (slope * (((first + 0.5) / LinesPerRow) - top.Y)), slope / LinesPerRow, runsDown));
    }

    private int LineBelow(double y) => (int)Math.Ceiling((Math.Clamp(y, Clip.Min.Y, Clip.Max.Y) * LinesPerRow) - 0.5);

    // Lists where the active edges cross a scan line, and drops those that end there.
    private void Cross(int line)
    {
        crossings.Clear();
        int kept = 0;
        foreach (Edge edge in CollectionsMarshal.AsSpan(active))
        {
            double x = Math.Clamp(edge.X + (edge.Step * (line - edge.FirstLine)), Clip.Min.X, Clip.Max.X);
            crossings.Add(((int)(x * 256) << 1) | (edge.RunsDown ? 1 : 0));
            if (line + 1 < edge.EndLine)
                active[kept++] = edge;
        }

        CollectionsMarshal.SetCount(active, kept);
        crossings.Sort();
    }

    // Records, for each pixel, how its coverage differs from that of the pixel on its left.
    private void Cover(bool evenOdd)
    {
        int winding = 0, mask = evenOdd ? 1 : -1;
        foreach (int crossing in crossings)
        {
            bool wasInside = (winding & mask) != 0;
            winding += (2 * (crossing & 1)) - 1;
            if (wasInside == ((winding & mask) != 0))
                continue;

            float change = (wasInside ? -1f : 1f) / LinesPerRow, late = ((crossing >> 1) & 255) / 256f;
            changes[crossing >> 9] += change * (1 - late);
            changes[(crossing >> 9) + 1] += change * late;
        }
    }

    private readonly record struct Edge(int FirstLine, int EndLine, double X, double Step, bool RunsDown);
}
