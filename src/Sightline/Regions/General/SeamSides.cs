using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>
/// Cancels the seams between a region's pieces. What is left on each carrier is boundary, as long sides with their kinds.
/// </summary>
/// <remarks>
/// Each piece's boundary is closed, and this only adds boundaries up, so as many sides of a component leave a point as reach it,
/// whatever the rounding.
/// </remarks>
internal sealed class SeamSides(int capacity)
{
    private readonly Buffer<(Region2Side Side, int Component)> sides = new(capacity);
    private readonly Buffer<RunEnd> ends = new();
    private readonly Buffer<SeamLabel> walls = new(), bounds = new();
    private Carrier carrier;
    private int component, sign;

    public static Buffer<(Region2Side Side, int Component)> Of(PieceSeams seams)
    {
        SeamSides all = new(seams.Carriers.Count * 3 / 2);
        Span<SeamLabel> labels = seams.Labels.Span;
        int[] firstLabel = new int[seams.Carriers.Count], nextLabel = new int[labels.Length];
        for (int i = 0; i < labels.Length; i++)
            (nextLabel[i], firstLabel[labels[i].Carrier]) = (firstLabel[labels[i].Carrier], i + 1);

        for (int carrier = 0; carrier < seams.Carriers.Count; carrier++)
        {
            all.walls.Count = all.bounds.Count = 0;
            for (int label = firstLabel[carrier] - 1; label >= 0; label = nextLabel[label] - 1)
                (labels[label].Wall >= 0 ? all.walls : all.bounds).Add(labels[label]);
            Separate(all.walls);
            Separate(all.bounds);
            all.carrier = seams.Carriers[carrier];
            all.Cancel(seams.RunsOn(carrier), seams.Joined);
        }

        return all.sides;
    }

    // Leaves the labels in order, with none overlapping and one wall's stretches joined.
    private static void Separate(Buffer<SeamLabel> labels)
    {
        HeapSort.Sort(labels.Span, default(LabelOrder));
        int count = 0;
        foreach (SeamLabel label in labels.Span)
        {
            if (count == 0 || label.Low.CompareTo(labels[count - 1].High) > 0)
                labels[count++] = label;
            else if (label.Wall == labels[count - 1].Wall)
                labels[count - 1] = labels[count - 1] with { High = Station.Max(label.High, labels[count - 1].High) };
            else if (label.High.CompareTo(labels[count - 1].High) > 0)
                labels[count] = label with { Low = labels[count++ - 1].High };
        }

        labels.Count = count;
    }

    private void Cancel(ReadOnlySpan<SeamRun> runs, DisjointSets joined)
    {
        if (runs is [var only] && only.Low != only.High)
        {
            (component, sign) = (joined.Find(only.Piece), only.Sign);
            Label(only.Low, only.High, walls);
            return;
        }

        ends.Clear();
        foreach (ref readonly SeamRun run in runs)
        {
            int owner = joined.Find(run.Piece);
            ends.Add(new RunEnd(owner, run.Low, run.Sign));
            ends.Add(new RunEnd(owner, run.High, -run.Sign));
        }

        HeapSort.Sort(ends.Span, default(EndOrder));
        Station start = default;
        for (int i = 0, sum = 0, before = 0; i < ends.Count; i++)
        {
            RunEnd end = ends[i];
            sum += end.Step;
            if (sum == before || (i + 1 < ends.Count && ends[i + 1].Component == end.Component && ends[i + 1].At == end.At))
                continue;

            (component, sign) = (end.Component, Math.Sign(before));
            for (int times = Math.Abs(before); times > 0; times--)
                Label(start, end.At, walls);
            (start, before) = (end.At, sum);
        }
    }

    // Walls come before the sides of boxes, and what has neither is a shadow.
    private void Label(Station from, Station to, Buffer<SeamLabel> labels)
    {
        int first = 0;
        for (int high = labels.Count; first < high;)
        {
            int middle = (first + high) / 2;
            (first, high) = labels[middle].High.CompareTo(from) <= 0 ? (middle + 1, high) : (first, middle);
        }

        for (int i = first; i < labels.Count && labels[i].Low.CompareTo(to) < 0; i++)
        {
            Station start = Station.Max(from, labels[i].Low);
            LabelRest(from, start, labels);
            Add(start, from = Station.Min(to, labels[i].High), labels[i].Wall);
        }

        LabelRest(from, to, labels);
    }

    private void LabelRest(in Station from, in Station to, Buffer<SeamLabel> tried)
    {
        if (from == to)
            return;
        if (tried == walls)
            Label(from, to, bounds);
        else
            Add(from, to, HalfPlane.NoWall);
    }

    private void Add(in Station low, in Station high, int wall)
    {
        Point2 start = carrier.PointAt(sign > 0 ? low : high), end = carrier.PointAt(sign > 0 ? high : low);
        RegionSideKind kind = wall >= 0 ? RegionSideKind.Wall
            : wall == HalfPlane.Bounds ? RegionSideKind.Bounds
            : RegionSideKind.Shadow;
        sides.Add((
            carrier.IsCircle
                ? new Region2Side(start, end, carrier.Circle.Centre, carrier.Circle.Radius, sign * (high.Angle - low.Angle))
                : new Region2Side(kind, start, end, Math.Max(wall, -1)),
            component));
    }

    private readonly record struct RunEnd(int Component, Station At, int Step);

    private readonly struct EndOrder : IComparer<RunEnd>
    {
        public int Compare(RunEnd x, RunEnd y) => x.Component != y.Component ? x.Component - y.Component : x.At.CompareTo(y.At);
    }

    private readonly struct LabelOrder : IComparer<SeamLabel>
    {
        public int Compare(SeamLabel x, SeamLabel y) => x.Low.CompareTo(y.Low) is not 0 and int order ? order : x.Wall - y.Wall;
    }
}
