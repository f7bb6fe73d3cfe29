using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Circular;

/// <summary>Clips a counter-clockwise ring to a box, one side at a time, into as many rings as it falls into.</summary>
internal static class WindowClip
{
    public static List<Polygon2> Clip(List<Point2> ring, Box2 window)
    {
        List<List<Point2>> rings = [ring];
        WindowSide[] sides =
        [
            new(IsUpright: true, window.Min.X, Inwards: 1), new(IsUpright: true, window.Max.X, Inwards: -1),
            new(IsUpright: false, window.Min.Y, Inwards: 1), new(IsUpright: false, window.Max.Y, Inwards: -1),
        ];
        foreach (WindowSide side in sides)
            rings = [.. rings.SelectMany(part => Clip(part, side))];

        return [.. rings.Select(part => part.Where((point, i) => point != part[(i + 1) % part.Count]).ToArray())
            .Where(part => part.Length >= 3 && Rings.AreaSign(part) > 0).SelectMany(RingRepair.Mend)
            .Select(Polygon2.Constructed)];
    }

    private static List<List<Point2>> Clip(List<Point2> ring, WindowSide side)
    {
        int outside = ring.FindIndex(point => !side.Keeps(point));
        if (outside < 0)
            return [ring];

        List<List<Point2>> runs = [];
        for (int i = 0; i < ring.Count; i++)
        {
            Point2 from = ring[(outside + i) % ring.Count], to = ring[(outside + i + 1) % ring.Count];
            if (side.Keeps(to) && !side.Keeps(from))
                runs.Add([side.Crossing(to, from)]);
            if (side.Keeps(to) || side.Keeps(from))
                runs[runs.Count - 1].Add(side.Keeps(to) ? to : side.Crossing(from, to));
        }

        // Ways out and ways in alternate along the side. Pairing them by rank is right even where rounding swaps two.
        int[] byExit = [.. Enumerable.Range(0, runs.Count).OrderBy(run => side.Along(runs[run][runs[run].Count - 1]))];
        int[] next = [.. Enumerable.Range(0, runs.Count).OrderBy(run => side.Along(runs[run][0]))];
        Array.Sort(byExit, next);

        List<List<Point2>> rings = [];
        for (int first = 0; first < runs.Count; first++)
        {
            List<Point2> joined = [];
            for (int run = first; next[run] >= 0; (next[run], run) = (-1, next[run]))
                joined.AddRange(runs[run]);
            if (joined.Count > 0)
                rings.Add(joined);
        }

        return rings;
    }

    private readonly record struct WindowSide(bool IsUpright, double Level, int Inwards)
    {
        public bool Keeps(Point2 point) => (Across(point) - Level) * Inwards > 0;

        public double Along(Point2 point) => IsUpright ? point.Y : point.X;

        public Point2 Crossing(Point2 kept, Point2 lost)
        {
            double share = (Level - Across(lost)) / (Across(kept) - Across(lost));
            double along = Along(lost) + (share * (Along(kept) - Along(lost)));
            return IsUpright ? new Point2(Level, along) : new Point2(along, Level);
        }

        private double Across(Point2 point) => IsUpright ? point.X : point.Y;
    }
}
