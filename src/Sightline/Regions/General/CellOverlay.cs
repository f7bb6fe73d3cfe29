using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>Which parts of an overlay are kept.</summary>
internal enum OverlayRule
{
    /// <summary>All, each with its <see cref="CellOverlay.ValueOf"/>.</summary>
    Count,

    /// <summary>
    /// Those with as many owners as the depth: a union at depth 1, and an intersection at the number of owners.
    /// </summary>
    AtDepth,

    /// <summary>Those that owner 0 has alone: a difference.</summary>
    FirstAlone,
}

/// <summary>
/// Overlays convex shapes in one convex cell, by binary space partition, and counts their owners up to a depth.
/// </summary>
/// <remarks>
/// A shape is a list of conditions: half-planes, and the insides or outsides of discs. Each node drops the conditions that hold
/// all over it and the shapes that miss it, and counts the shapes that have none left. It stops at the depth, so most shapes in a
/// well-seen cell never cut anything. Otherwise it splits by a condition of the shape that seems to cover most, and two halves
/// that come out alike are joined again. Circles never have to be crossed with each other: on each side of their radical axis one
/// disc holds the other, so a node is split by that line first.
/// </remarks>
internal sealed class CellOverlay
{
    /// <summary>The value of a part that the rule does not keep.</summary>
    public const int Dropped = int.MinValue;

    /// <summary>In place of a value: it is not the same all over, and the pieces have been written.</summary>
    public const int Mixed = int.MinValue + 1;

    private const int NoArea = int.MinValue + 2, Unsolved = int.MinValue + 3;

    // Among many small shapes, the largest is often at the rim, and cutting there would make the tree deep.
    private const int ManyShapes = 24;
    private const double SmallShare = 0.25;

    private readonly DiscCutter discCutter;
    private readonly PieceWriter writer;
    private readonly Buffer<Disc> discs = new();
    private readonly Buffer<Fork> forks = new();

    // A stack of lists of shapes. A shape is its owner, the number of its conditions, and those: a line of the cutter, or the
    // complement of a disc's number, doubled, and odd for the outside.
    private readonly Buffer<int> shapes = new();
    private CancellationToken cancellation;
    private OverlayRule rule;
    private CutPolygon root;
    private int cell, depth, latestShape;
    private bool isWholeCell;
    private uint random;

    public CellOverlay()
    {
        discCutter = new DiscCutter(Cutter);
        writer = new PieceWriter(Cutter, discCutter);
    }

    public ConvexCutter Cutter { get; } = new();

    /// <summary>The most nodes that <see cref="Solve"/> visits before it gives up.</summary>
    public long MostNodes { get; set; } = long.MaxValue;

    /// <summary>What stands for a count: itself, up to the depth; but for one owner below the depth, its complement.</summary>
    public static int ValueOf(int count, int owner, int depth) => count >= depth ? depth : count == 1 ? ~owner : count;

    /// <summary>
    /// Starts on a cell's part in a box, and returns false if there is none. Only a bounded cell can do without.
    /// </summary>
    public bool Begin(IRegionCells? cells, int cell, Box2? box, int boxWall)
    {
        (this.cell, shapes.Count, discs.Count, random) = (cell, 0, 0, 1);
        root = CellClipping.Load(Cutter, cells, cell, box, boxWall, out isWholeCell);
        return !root.IsEmpty;
    }

    /// <summary>
    /// Starts a shape, which is the whole cell until it is given conditions. One owner's shapes must come together.
    /// </summary>
    public void AddShape(int owner)
    {
        latestShape = shapes.Count;
        shapes.Add(owner);
        shapes.Add(0);
    }

    public void Require(in HalfPlane plane) => AddCondition(Cutter.AddLine(plane));

    /// <summary>Keeps the latest shape inside or outside a disc, unless that has no radius.</summary>
    public void Require(Disc disc, bool isOutside = false)
    {
        if (disc.Radius == 0)
            return;
        AddCondition(~((2 * discs.Count) + (isOutside ? 1 : 0)));
        discs.Add(disc);
    }

    public void AddShape(int owner, in RegionPiece piece)
    {
        AddShape(owner);
        for (int i = 0; i < piece.EdgeCount && !piece.IsWholeCell; i++)
            Require(piece.Edge(null, i));
        Require(piece.Within);
        Require(piece.Without, isOutside: true);
    }

    /// <summary>Appends the pieces that the rule keeps.</summary>
    /// <param name="rule">What to keep.</param>
    /// <param name="depth">The count past which owners are not told apart.</param>
    /// <param name="known">How many other owners have all of the cell, and one of them.</param>
    /// <param name="pieces">Where the pieces go.</param>
    /// <param name="cancellation">Stops the work, after which the overlay cannot be used again.</param>
    /// <returns>False if it gave up, after which likewise.</returns>
    public bool Solve(
        OverlayRule rule, int depth, (int Count, int Owner) known, Buffer<RegionPiece> pieces, CancellationToken cancellation)
    {
        (this.rule, this.depth, this.cancellation) = (rule, depth, cancellation);
        int value = Walk(known.Count, known.Owner, stopsAtFirst: false);
        if (value == Unsolved)
            return false;

        if (isWholeCell && value > Unsolved)
            pieces.Add(new RegionPiece(cell, Cutter.Area(root)) { Value = value });
        else
            Write(new Band(root), value);
        writer.Flush(pieces);
        return true;
    }

    /// <summary>Whether owner 0 has anything alone. It stops at the first such part, and writes nothing.</summary>
    public bool KeepsAny()
    {
        (rule, depth, cancellation) = (OverlayRule.FirstAlone, 2, default);
        return Walk(0, 0, stopsAtFirst: true) > Unsolved;
    }

    // Depth first, and returns the root's value, which is Unsolved if it gave up.
    private int Walk(int count, int owner, bool stopsAtFirst)
    {
        forks.Clear();
        int value = Enter(new Band(root), 0, shapes.Count, count, owner);
        for (long nodes = 0; forks.Count > 0 && !(stopsAtFirst && value > Unsolved);)
        {
            ref Fork fork = ref forks.Last;
            if (value != Unsolved && fork.InsideValue != Unsolved)
            {
                value = Leave(value);
                continue;
            }

            if (++nodes > MostNodes)
                return Unsolved;
            fork.InsideValue = value;
            value = Enter(
                in value == Unsolved ? ref fork.Inside : ref fork.Outside, fork.Shapes, fork.ShapesEnd, fork.Count, fork.Owner);
        }

        return value;
    }

    private void AddCondition(int condition)
    {
        shapes.Add(condition);
        shapes[latestShape + 1]++;
    }

    private void Write(in Band band, int value)
    {
        if (value > Unsolved)
            writer.Add(band, cell, value);
    }

    // Returns a node's value, or pushes its two halves.
    private int Enter(in Band band, int from, int to, int count, int owner)
    {
        if (band.IsEmpty)
            return NoArea;

        int start = shapes.Count, end = start, ownersStart = start, lastOwner = -1, counted = -1, live = 0, best = 0;
        int[] list = shapes.Reserve(start + (to - from));
        double bestShare = double.NegativeInfinity;
        for (int at = from; at < to && count < depth; at += 2 + list[at + 1])
        {
            if (list[at] == counted)
                continue;
            if (list[at] != lastOwner)
                (lastOwner, ownersStart) = (list[at], end);


            // Owner 0 comes first, and where it has nothing the others do not matter to a difference.
            if (rule == OverlayRule.FirstAlone && lastOwner > 0 && end == start && count == 0)
                return Dropped;

            int left = Narrow(band, list, at, end, out double share, out int condition);
            if (left == 0)
            {
                // The owner's other shapes no longer matter, and the best so far may be one of them.
                if (end > ownersStart)
                    (bestShare, best) = (double.MinValue, list[start + 2]);
                (count, owner, counted, end) = (count + 1, lastOwner, lastOwner, ownersStart);
            }
            else if (left > 0)
            {
                (end, live) = (end + 2 + left, live + 1);
                if (share > bestShare)
                    (bestShare, best) = (share, condition);
            }
        }

        if (Settle(count, owner, list.AsSpan(start, end - start), live) is var value and not Unsolved)
            return value;

        cancellation.ThrowIfCancellationRequested();
        if (live > ManyShapes && bestShare < SmallShare)
            best = AnyCondition(list.AsSpan(start, end - start));
        shapes.Count = end;
        ref Fork fork = ref forks.Extend(1)[0];
        (fork.Shapes, fork.ShapesEnd, fork.Count, fork.Owner, fork.Corners) = (start, end, count, owner, Cutter.Corners.Count);
        fork.InsideValue = Unsolved;
        Split(band, best, ref fork);
        return Unsolved;
    }

    private int Leave(int outside)
    {
        ref readonly Fork fork = ref forks[--forks.Count];
        int inside = fork.InsideValue;
        int value = inside == NoArea ? outside : outside == NoArea || outside == inside ? inside : Mixed;
        if (value == Mixed)
        {
            Write(fork.Inside, inside);
            Write(fork.Outside, outside);
        }

        (shapes.Count, Cutter.Corners.Count) = (fork.Shapes, fork.Corners);
        return value;
    }

    // The node's value, if the shapes that still cut it cannot change that.
    private int Settle(int count, int owner, ReadOnlySpan<int> cutting, int live) => rule switch
    {
        OverlayRule.Count => count >= depth || cutting.IsEmpty ? ValueOf(count, owner, depth) : Unsolved,
        OverlayRule.AtDepth => count >= depth ? 0 : cutting.IsEmpty || count + live < depth ? Dropped : Unsolved,
        _ when count > 1 || (count == 1 ? owner != 0 : cutting.IsEmpty || cutting[0] != 0) => Dropped,
        _ => cutting.IsEmpty ? 0 : Unsolved,
    };

    // Copies the shape at one place in the list to another, with only the conditions that cut the band. Returns how many those
    // are, or −1 if the shape misses the band. It also guesses the share covered, and picks the condition that removes most.
    private int Narrow(in Band band, int[] list, int from, int to, out double share, out int tightest)
    {
        int left = 0;
        double least = double.PositiveInfinity;
        (share, tightest) = (1, 0);
        for (int at = from + 2, end = at + list[from + 1]; at < end; at++)
        {
            int condition = list[at];
            int side = condition >= 0
                ? Cutter.Side(band.Polygon, condition, out double kept)
                : DiscSide(band, ~condition, out kept);
            if (side < 0)
                return -1;
            if (side > 0)
                continue;

            list[to + 2 + left++] = condition;
            share -= 1 - kept;

            // Lines go first, since the halves that a disc makes each keep the whole polygon.
            double order = condition >= 0 ? kept : 1 + kept;
            if (!(order >= least))
                (least, tightest) = (order, condition);
        }

        (list[to], list[to + 1]) = (list[from], left);
        return left;
    }

    private int DiscSide(in Band band, int condition, out double share)
    {
        Disc disc = discs[condition >> 1];
        int side = discCutter.Side(band.Polygon, disc);
        if (side == 0 && band.HasWithin && RadicalSide(band, disc, band.Within) > 0)
            side = 1;
        if (side == 0 && band.HasWithout && RadicalSide(band, band.Without, disc) > 0)
            side = -1;

        share = side == 0 ? GuessShare(band.Polygon, disc) : 0;
        if ((condition & 1) == 0)
            return side;
        share = 1 - share;
        return -side;
    }

    private double GuessShare(CutPolygon polygon, Disc disc)
    {
        Point2 centre = discCutter.Centre(disc);
        double inside = disc.Radius / 16, outside = 0;
        foreach (ref readonly CutCorner corner in Cutter[polygon])
        {
            double beyond = centre.DistanceTo(new Point2(corner.X, corner.Y)) - disc.Radius;
            (inside, outside) = beyond < 0 ? (inside - beyond, outside) : (inside, outside + beyond);
        }

        return inside > 0 ? inside / (inside + outside) : 0;
    }

    private int RadicalSide(in Band band, Disc larger, Disc smaller)
    {
        if (larger.Centre == smaller.Centre)
            return larger.Radius >= smaller.Radius ? 1 : -1;

        int line = Cutter.AddLine(HalfPlane.Radical(larger, smaller)), side = Cutter.Side(band.Polygon, line);
        Cutter.RemoveLinesFrom(line);
        return side;
    }

    private void Split(in Band band, int condition, ref Fork fork)
    {
        fork.Inside = band;
        fork.Outside = band;
        if (condition < 0)
        {
            Disc disc = discs[~condition >> 1];
            if (band.HasWithin && RadicalSide(band, band.Within, disc) == 0)
                condition = Cutter.AddLine(HalfPlane.Radical(band.Within, disc));
            else if (band.HasWithout && RadicalSide(band, disc, band.Without) == 0)
                condition = Cutter.AddLine(HalfPlane.Radical(disc, band.Without));
            else
                fork.Inside.Within = fork.Outside.Without = disc;
        }

        if (condition >= 0)
            (fork.Inside.Polygon, fork.Outside.Polygon) = Cutter.Split(band.Polygon, condition);
        if (condition >= 0 && (band.HasWithin || band.HasWithout))
            (fork.Inside, fork.Outside) = (discCutter.Tidy(fork.Inside), discCutter.Tidy(fork.Outside));
    }

    private int AnyCondition(ReadOnlySpan<int> list)
    {
        random = (random * 1664525) + 1013904223;
        int goal = (int)((ulong)random * (uint)list.Length >> 32), at = 0;
        while (at + 2 + list[at + 1] <= goal)
            at += 2 + list[at + 1];
        return list[at + 2];
    }

    /// <summary>A node that has been split, and what its halves inherit.</summary>
    private struct Fork
    {
        public Band Inside, Outside;
        public int InsideValue, Shapes, ShapesEnd, Count, Owner, Corners;
    }
}
