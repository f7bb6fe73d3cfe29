using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Circular;

/// <summary>
/// Finds the cell of a centre in O(log n) at worst, after O(n) work: the separating chains of Lee and Preparata, cascaded
/// as by Edelsbrunner, Guibas and Stolfi.
/// </summary>
/// <remarks>
/// Separator k parts the cells before k from the rest. Separators form a binary tree by the bits of k, and a border is
/// kept only in the highest one that it belongs to. Each node's list also holds a sample of its children's, so that one
/// binary search at the root leaves a few steps for each level.
/// </remarks>
internal sealed class CellLocator
{
    private const int SampleStep = 4;

    private readonly Subdivision diagram;
    private readonly Launches launches;
    private readonly Buffer<SlabEntry> entries;
    private readonly QuickBorder[] borders;
    private readonly int root;
    private readonly Range rootList;

    public CellLocator(Subdivision diagram)
    {
        this.diagram = diagram;
        launches = diagram.Launches;
        borders = Array.ConvertAll(diagram.Borders, border => new QuickBorder(diagram.Ring, border));
        root = HighestBit(diagram.EdgeOfCell.Length - 1);
        entries = new Buffer<SlabEntry>((diagram.Borders.Length * SampleStep / (SampleStep - 1)) + (2 * root) + 1);

        int[] firstBorder = new int[2 * root], nextBorder = new int[diagram.Borders.Length];
        firstBorder.AsSpan().Fill(-1);
        for (int i = nextBorder.Length - 1; i >= 0; i--)
        {
            Border border = diagram.Borders[i];
            int node = border.Above & -HighestBit(border.Above ^ border.Below);
            (nextBorder[i], firstBorder[node]) = (firstBorder[node], i);
        }

        // Each node follows its children, which keeps a query's last steps close together in memory.
        var lists = new Range[2 * root];
        for (int leaf = 1; leaf < 2 * root; leaf += 2)
        {
            lists[leaf] = Merge(firstBorder[leaf], nextBorder, default, default);
            for (int child = leaf, step = 1; (child & (2 * step)) != 0; child -= step, step *= 2)
                lists[child - step] = Merge(firstBorder[child - step], nextBorder, lists[child - (2 * step)], lists[child]);
        }

        rootList = lists[root];
        entries.Add(SlabEntry.Head);
    }

    /// <summary>The edge that the arc about a centre meets first, or <see cref="TrapezoidWalk.NoEdge"/>.</summary>
    /// <param name="centre">The centre.</param>
    /// <param name="isAtOnce">Whether the arc starts on the boundary and heads out of the polygon.</param>
    public int FirstEdge(Point2 centre, out bool isAtOnce)
    {
        RadialRing ring = diagram.Ring;
        isAtOnce = false;
        if (centre == ring.Viewpoint)
            return TrapezoidWalk.NoEdge;

        Offset<Estimate> toCentre = new(ring.Viewpoint, centre);
        Launch launch =
            Launch.Of(new Offset<Estimate>(toCentre.Y, default(Estimate) - toCentre.X), launches[Subdivision.Seam].Angle);
        if (launches.Compare(centre, launch, Subdivision.Seam) < 0)
            launch = launch with { Angle = launch.Angle + Launch.Lap };
        isAtOnce = ring.Start >= 0 && launches.Compare(centre, launch, diagram.LastLaunch) >= 0;
        if (isAtOnce)
            return ring.Inward;

        int tighter = EdgeOf(Locate(centre, launch, tie: 1, out bool grazes), centre);
        if (!grazes)
            return tighter;

        // The first contact stops either the arcs just inside this one or those just outside, and nothing stops them sooner.
        int wider = EdgeOf(Locate(centre, launch, tie: -1, out _), centre);
        if (tighter == TrapezoidWalk.NoEdge)
            return wider;

        using (Surd.Open())
        {
            Formulas<Surd> exact = new(ring);
            Circle<Surd> circle = exact.CircleAbout(centre);
            return exact.RayToExit(circle, wider).Cross(exact.RayToExit(circle, tighter)).Sign > 0 ? wider : tighter;
        }
    }

    private static int HighestBit(int value)
    {
        while ((value & (value - 1)) != 0)
            value &= value - 1;
        return value;
    }

    // A circle that does not cut into the inward edge's ray comes back to its start untouched.
    private int EdgeOf(int cell, Point2 centre)
    {
        (RadialRing ring, int edge) = (diagram.Ring, diagram.EdgeOfCell[cell]);
        return edge >= 0 && edge == ring.Inward && Predicates.Dot(ring.Viewpoint, centre, ring.Viewpoint, ring[edge]) <= 0
            ? TrapezoidWalk.NoEdge
            : edge;
    }

    private int Locate(Point2 centre, in Launch launch, int tie, out bool grazes)
    {
        int at = rootList.Begin;
        for (int after = rootList.End; after - at > 1;)
        {
            int middle = (at + after) / 2;
            (at, after) = HasBegun(middle, centre, launch) ? (middle, after) : (at, middle);
        }

        Point2 toCentre = diagram.Ring.OffsetOf(centre);
        double radius = QuickBorder.RadiusOf(toCentre);
        int least = 0, most = diagram.EdgeOfCell.Length - 1;
        grazes = false;
        for (int node = root, step = root / 2; ; step /= 2)
        {
            // If cells on both sides of this separator are still in question, then its border here is in this node.
            if (least < node && node <= most)
            {
                ref readonly QuickBorder border = ref borders[entries[at].Border];
                int side = border.Side(toCentre, radius);
                if (side == 0)
                    side = ExactSide(centre, diagram.Borders[entries[at].Border].Site);
                grazes |= side == 0;
                (least, most) = (side != 0 ? side : tie) > 0 ? (border.Above, most) : (least, border.Below);
                if (least == most)
                    return least;
            }

            (node, at) = node <= least ? (node + step, entries[at].Right) : (node - step, entries[at].Left);
            while (HasBegun(at + 1, centre, launch))
                at++;
        }
    }

    private int ExactSide(Point2 centre, GrazedSite site)
    {
        Formulas<Estimate> rough = new(diagram.Ring);
        if (rough.Clearance(rough.HeadingAbout(centre), site).TrySign(out int sign))
            return sign;

        Formulas<Surd> exact = new(diagram.Ring);
        using (Surd.Open())
            return exact.Clearance(exact.HeadingAbout(centre), site).Sign;
    }

    private bool HasBegun(int entry, Point2 centre, in Launch launch)
    {
        double gap = launch.Angle - entries[entry].Angle;
        return Math.Abs(gap) > 2 * Launch.MostSlack ? gap > 0 : launches.Compare(centre, launch, entries[entry].Launch) >= 0;
    }

    private Range Merge(int border, int[] nextBorder, Range left, Range right)
    {
        int begin = entries.Count;
        SlabEntry entry = SlabEntry.Head with { Left = left.Begin, Right = right.Begin };
        while (true)
        {
            entries.Add(entry);
            int own = border >= 0 ? diagram.Borders[border].From : -1;
            int fromLeft = entry.Left + SampleStep < left.End ? entries[entry.Left + SampleStep].Launch : -1;
            int fromRight = entry.Right + SampleStep < right.End ? entries[entry.Right + SampleStep].Launch : -1;
            int next = Earlier(own, Earlier(fromLeft, fromRight));
            if (next < 0)
                return new Range(begin, entries.Count);

            entry = new SlabEntry(
                launches[next].Angle,
                next,
                next == own ? border : entry.Border,
                entry.Left + (next == fromLeft ? SampleStep : 0),
                entry.Right + (next == fromRight ? SampleStep : 0));
            if (next == own)
                border = nextBorder[border];
        }
    }

    private int Earlier(int launch, int other) =>
        other < 0 || (launch >= 0 && launches.Compare(launch, other) <= 0) ? launch : other;

    /// <summary>From a launch on: the node's border, and the last entry of each child's list that was sampled.</summary>
    private readonly record struct SlabEntry(double Angle, int Launch, int Border, int Left, int Right)
    {
        /// <summary>
        /// Starts each list. It is never searched for, so its angle can also stop the steps along the list before.
        /// </summary>
        public static SlabEntry Head => new(double.PositiveInfinity, -1, -1, 0, 0);
    }

    private readonly record struct Range(int Begin, int End);
}
