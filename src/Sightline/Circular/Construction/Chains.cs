using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>
/// The arcs that have hit nothing yet: for each launch from Low to High, those tighter than the far chain and wider than
/// the near chain. The other fields are ranges in the stacks of a <see cref="Chains"/>. The near chain may be empty.
/// </summary>
internal readonly record struct Survivors(int Low, int High, int FarBegin, int FarEnd, int NearBegin, int NearEnd)
{
    public int FarCount => FarEnd - FarBegin;

    public int NearCount => NearEnd - NearBegin;

    public bool IsEmpty => FarCount == 0;
}

/// <summary>A part of one cut's curve, between two launches. Both sides of the cut know the curve by the same number.</summary>
internal readonly record struct CurvePiece(GrazedSite Site, int Curve, int From, int To);

/// <summary>Survivors set aside, with the pieces that a cut is yet to add to their far chain.</summary>
internal readonly record struct Waiting(Survivors Arcs, int UndoMark, CurvePiece? First = null, CurvePiece? Second = null);

/// <summary>
/// The paper's two stacks, the lower bay and the upper bay, and the one operation on them: <see cref="Split"/>.
/// </summary>
/// <remarks>
/// <code>
///  curvature      near chain     cut         A cut lies at a greater polar angle than every site in the chains, so as
///     ^         ______________  /            the launch angle grows it overtakes each chain once: at `enters`, then
///     |        /   inner      `/-.__         at `leaves`. The inner part gains it at the high end of its far chain,
///     |    Low \              /     `- High  and the outer part at the low end of its near chain.
///     |         `--._________/_outer_/
///     +--> launch    far chain
/// </code>
/// Outer parts are used up first. They need only the far slots above those that inner parts keep, and the near slots that
/// they overwrite are put back. So a split copies nothing, and searching from both ends at once makes all splits O(n).
/// </remarks>
internal sealed class Chains(Launches launches, ChainStack far, ChainStack near)
{
    private readonly Buffer<(int Index, ChainSlot Slot)> undo = new();
    private int curves;

    /// <summary>The stack that runs up the launch angles.</summary>
    public ChainStack Far => far;

    /// <summary>The stack that runs down them.</summary>
    public ChainStack Near => near;

    /// <summary>A chain's pieces, counted from the low end.</summary>
    public CurvePiece PieceOf(in Survivors arcs, bool isNear, int index)
    {
        if (isNear)
        {
            int at = arcs.NearEnd - 1 - index;
            int from = index == 0 ? arcs.Low : near[at + 1].Bound, to = at == arcs.NearBegin ? arcs.High : near[at].Bound;
            return new CurvePiece(near[at].Site, near[at].Curve, from, to);
        }
        else
        {
            int at = arcs.FarBegin + index;
            int from = index == 0 ? arcs.Low : far[at].Bound, to = at + 1 == arcs.FarEnd ? arcs.High : far[at + 1].Bound;
            return new CurvePiece(far[at].Site, far[at].Curve, from, to);
        }
    }

    /// <summary>Adds arcs of every curvature with launches from the survivors' high end up to the given one.</summary>
    public CurvePiece Launch(ref Survivors arcs, int upTo)
    {
        CurvePiece straight = new(GrazedSite.Infinity, curves++, arcs.High, upTo);
        arcs = PushFar(arcs with { High = upTo }, straight);
        return straight;
    }

    public Waiting SetAside(in Survivors arcs) => new(arcs, undo.Count);

    public Survivors Resume(in Waiting waiting)
    {
        while (undo.Count > waiting.UndoMark)
        {
            (int index, ChainSlot slot) = undo.Pop();
            near[index] = slot;
        }

        return PushFar(PushFar(waiting.Arcs, waiting.First), waiting.Second);
    }

    /// <summary>Returns the arcs that pass outside a cut, and sets aside those inside it. Either part may be empty.</summary>
    public Survivors Split(in Survivors arcs, in Cut cut, out Waiting inner)
    {
        inner = SetAside(arcs);
        int farIndex = FirstOvertaken(arcs, isNear: false, cut, least: 1);
        if (farIndex == arcs.FarCount)
            return default;

        // The inner part keeps the near pieces before nearKept, and the outer part those from nearShared on.
        int leaves = arcs.High, nearKept = arcs.NearCount, nearShared = FirstOvertaken(arcs, isNear: true, cut, least: 0);
        if (nearShared < arcs.NearCount)
        {
            CurvePiece ceiling = PieceOf(arcs, isNear: true, nearShared);
            if (nearShared == 0 && cut.Compare(ceiling.From, ceiling.Site) >= 0)
            {
                inner = SetAside(default);
                return arcs;
            }

            leaves = cut.Compare(ceiling.To, ceiling.Site) == 0 ? ceiling.To : cut.Crossing(ceiling);
            nearKept = nearShared + 1;
            nearShared += leaves == ceiling.To ? 1 : 0;
        }

        CurvePiece floor = PieceOf(arcs, isNear: false, farIndex);
        int enters = cut.Compare(floor.From, floor.Site) >= 0 ? floor.From : cut.Crossing(floor);
        int farKept = enters == floor.From ? farIndex : farIndex + 1;
        (CurvePiece first, CurvePiece? second) = cut.Between(enters, leaves, curves);
        curves += 2;

        // The far chain's first slot may be shared with a part that is waiting, so it is never overwritten.
        int farBegin = farKept == 0 ? arcs.FarBegin + 1 : arcs.FarBegin;
        Survivors kept = new(arcs.Low, leaves, farBegin, farBegin + farKept, arcs.NearEnd - nearKept, arcs.NearEnd);
        inner = new Waiting(kept, undo.Count, first, second);
        Survivors outer = arcs with { Low = enters, FarBegin = arcs.FarBegin + farIndex, NearEnd = arcs.NearEnd - nearShared };
        return PushNear(PushNear(outer, second), first);
    }

    /// <summary>The greatest launch at which a point's curve meets the survivors or their border, or −1.</summary>
    public int LastMeeting(in Survivors arcs, in Cut point)
    {
        CurvePiece last = PieceOf(arcs, isNear: false, arcs.FarCount - 1);
        if (launches.IsStraight(arcs.High, point.End))
            return arcs.High;
        if (point.Compare(arcs.High, last.Site) < (launches.IsStraight(arcs.High, last.Site) ? 1 : 0))
            return -1;

        int index = FirstOvertaken(arcs, isNear: true, point, least: 1);
        if (index == arcs.NearCount)
            return arcs.High;

        CurvePiece ceiling = PieceOf(arcs, isNear: true, index);
        int side = point.Compare(ceiling.From, ceiling.Site);
        return side > 0 ? -1 : side == 0 ? ceiling.From : point.Crossing(ceiling);
    }

    private Survivors PushFar(in Survivors arcs, in CurvePiece? added)
    {
        if (added is not { } piece)
            return arcs;

        far[arcs.FarEnd] = new ChainSlot(piece.Site, piece.Curve, piece.From);
        return arcs with { FarEnd = arcs.FarEnd + 1 };
    }

    private Survivors PushNear(in Survivors arcs, in CurvePiece? added)
    {
        if (added is not { } piece)
            return arcs;

        undo.Add((arcs.NearEnd, near[arcs.NearEnd]));
        near[arcs.NearEnd] = new ChainSlot(piece.Site, piece.Curve, piece.To);
        return arcs with { NearEnd = arcs.NearEnd + 1 };
    }

    // The first piece at whose high end the cut compares as at least `least`. The cost is the log of the smaller part.
    private int FirstOvertaken(in Survivors arcs, bool isNear, in Cut cut, int least)
    {
        int before = -1, found = isNear ? arcs.NearCount : arcs.FarCount;
        for (int step = 1, tries = 0; found - before > 1; tries++)
        {
            bool fromHigh = tries % 2 == 0;
            int reach = Math.Min(step, (found - before) / 2), index = fromHigh ? found - reach : before + reach;
            CurvePiece piece = PieceOf(arcs, isNear, index);
            if (cut.Compare(piece.To, piece.Site) >= least)
                found = index;
            else
                before = index;
            if (!fromHigh && step < found - before)
                step *= 2;
        }

        return found;
    }
}
