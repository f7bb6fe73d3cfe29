#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Sightline.Geometry;
using static Sightline.Scenes.BeamTree;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace Sightline.Scenes;

/// <summary>
/// The hot loop of the expansion. One step takes a beam across a whole convex cell of the <see cref="Sketch"/>, with a
/// lane for each corner and no branch that depends on the shape: it writes every possible child, and a bit mask says which
/// of them go on. Steps in one wave do not depend on each other, so the processor overlaps them.
/// </summary>
/// <remarks>Where the processor's vectors are shorter than eight lanes, the runtime splits each operation.</remarks>
internal static unsafe class Wave
{
    // Past this, the mesh's own walk is the quicker way to a viewpoint.
    private const int MostHops = 6;

    public static bool CanRun => Vector128.IsHardwareAccelerated;

    private static Vector256<int> LaneNumbers => Vector256.Create(0, 1, 2, 3, 4, 5, 6, 7);

    /// <summary>Walks from a cell to the one that surely has the viewpoint inside, and starts a beam at each of its edges.</summary>
    /// <returns>False if a wall or a close call is in the way.</returns>
    public static bool TrySow(BeamTree beams, CellTable table, int cell)
    {
        Lanes eyeX = Vector256.Create(beams.Eye.X), eyeY = Vector256.Create(beams.Eye.Y), doubt = Vector256.Create(beams.Eye.Doubt);
        nint row = table.RowLength;
        fixed (int* tree = &beams.Words[0], cells = &table.Words[0])
        {
            for (int hop = 0; hop < MostHops; hop++)
            {
                float* corner = (float*)cells + Exit.PositionOf(cell);
                Lanes x = Vector256.Load(corner) - eyeX, y = Vector256.Load(corner + row) - eyeY, size = SizeOf(x, y);
                Lanes nextX = Vector256.Load(corner + 1) - eyeX, nextY = Vector256.Load(corner + row + 1) - eyeY;
                Lanes turn = Cross(x, y, nextX, nextY), tolerance = (size + SizeOf(nextX, nextY)) * doubt;
                int count = Exit.WaysOut(cell) + 1;
                uint edges = (1u << count) - 1, failed = edges & ~Mask(Vector256.GreaterThan(turn, tolerance));
                Vector256<int> exits = Vector256.Load((int*)corner + (2 * row));
                uint portals = edges & ~exits.ExtractMostSignificantBits();
                if (failed == 0)
                {
                    Store(tree, x, y, size, exits, Vector256.Load((int*)corner + (3 * row)), LaneNumbers, LaneNumbers);
                    int* end = tree + count;
                    (end[XRow], end[YRow], end[SizeRow], end[VertexRow]) = (tree[XRow], tree[YRow], tree[SizeRow], tree[VertexRow]);
                    (end[ExitRow], end[HeirRow], end[LeftRow - 1]) = (Exit.End, count, count);
                    (beams.Count, beams.Live, beams.Children) = (count + 1, new BeamSet(portals, 0), new BeamSet(0, count + 1));
                    return true;
                }

                uint ways = portals & Mask(Vector256.LessThan(turn, -tolerance));
                if (ways == 0)
                    return false;
                cell = table.CellBeyond(((int*)corner)[(2 * row) + Bits.TrailingZeros(ways)]);
            }
        }

        return false;
    }

    /// <summary>Runs until the next live beam needs an exact step, no beam is left, or a set would start past the limit.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Run(BeamTree beams, CellTable table, long limit)
    {
        Lanes eyeX = Vector256.Create(beams.Eye.X), eyeY = Vector256.Create(beams.Eye.Y), doubt = Vector256.Create(beams.Eye.Doubt);
        (ulong live, long firstLive) = beams.Live;
        (ulong children, long firstChild) = beams.Children;
        long count = beams.Count, row = table.RowLength;
        fixed (int* pinnedTree = &beams.Words[0], pinnedCells = &table.Words[0])
        {
            int* tree = pinnedTree;
            while (true)
            {
                long slot = firstLive + Bits.TrailingZeros(live);
                long portal = (uint)tree[slot + ExitRow], right = (uint)tree[slot + HeirRow], left = (uint)tree[slot + LeftRow];
                float* corner = (float*)pinnedCells + (portal >> 4);
                Lanes x = Vector256.Load(corner) - eyeX, y = Vector256.Load(corner + row) - eyeY, size = SizeOf(x, y);
                Lanes pastRight = Cross(Field(tree, right + XRow), Field(tree, right + YRow), x, y);
                Lanes beforeLeft = Cross(x, y, Field(tree, left + XRow), Field(tree, left + YRow));
                Lanes tolerance = (size + (Field(tree, right + SizeRow) + Field(tree, left + SizeRow))) * doubt;

                // The entry's own ends need no test. The care bit asks for a ninth lane, which is never sure.
                uint inner = (1u << (int)(portal & 15)) - 2;
                if ((inner & ~Mask(Vector256.GreaterThan(LeastMagnitude(pastRight, beforeLeft), tolerance))) != 0)
                    break;

                // An edge gets a child unless its end is short of the right ray, or its start is beyond the left one.
                corner += 2 * row;
                Vector256<int> exits = Vector256.Load((int*)corner);
                uint shortOfRight = Mask(pastRight) & inner, beyondLeft = Mask(beforeLeft) & inner;
                ulong goOn = (inner + 1) & ~((shortOfRight >> 1) | beyondLeft | exits.ExtractMostSignificantBits());
                children |= goOn << (int)(count - firstChild);

                // Corners outside the beam give way to its own rays.
                Vector256<int> fresh = Vector256.Create((int)count) + LaneNumbers;
                Vector256<int> rights = Choose(Vector256.GreaterThan(pastRight, tolerance), fresh, Field(tree, slot + HeirRow));
                Vector256<int> lefts = Choose(Vector256.GreaterThan(beforeLeft, tolerance), fresh, Field(tree, slot + LeftRow));
                Store(tree + count, x, y, size, exits, Vector256.Load((int*)corner + row), rights, lefts);
                long heir = count + (long)ulong.PopCount(shortOfRight);
                tree[right + HeirRow] = (int)heir;
                tree[right + LeftRow] = tree[heir + LeftRow];

                count += (portal & 7) + 1;
                live &= live - 1;
                if (count - firstChild > FullSet)
                {
                    if (count > limit)
                        break;
                    beams.Waiting[beams.QueueTail] = new BeamSet(children, firstChild);
                    (beams.QueueTail, children, firstChild) = (beams.QueueTail + (children != 0 ? 1 : 0), 0, count);
                }

                if (live != 0)
                    continue;
                if (count > limit)
                    break;
                if (beams.QueueHead < beams.QueueTail)
                    (live, firstLive) = beams.Waiting[beams.QueueHead++];
                else if (children != 0)
                    (live, firstLive, children, firstChild) = (children, firstChild, 0, count);
                else
                    break;
            }
        }

        (beams.Live, beams.Children, beams.Count) = (new BeamSet(live, firstLive), new BeamSet(children, firstChild), (int)count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(
        int* run, Lanes x, Lanes y, Lanes size, Vector256<int> exits, Vector256<int> vertices, Vector256<int> rights,
        Vector256<int> lefts)
    {
        x.Store((float*)run + XRow);
        y.Store((float*)run + YRow);
        size.Store((float*)run + SizeRow);
        exits.Store(run + ExitRow);
        vertices.Store(run + VertexRow);
        rights.Store(run + HeirRow);
        lefts.Store(run + (LeftRow - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Field(int* tree, long word) => Vector256.Create(((float*)tree)[word]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Choose(Lanes mask, Vector256<int> set, Lanes clear) =>
        Vector256.ConditionalSelect(mask, set.AsSingle(), clear).AsInt32();

    // Fusing only takes a rounding away, so the tolerance holds either way.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Cross(Lanes ux, Lanes uy, Lanes vx, Lanes vy) =>
        Fma.IsSupported ? Fma.MultiplySubtract(ux, vy, uy * vx) : (ux * vy) - (uy * vx);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes SizeOf(Lanes x, Lanes y) => Vector256.Abs(x) + Vector256.Abs(y);

    // Where either is NaN the tolerance is infinite, so the result does not matter.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LeastMagnitude(Lanes a, Lanes b) => Avx512DQ.VL.IsSupported
        ? Avx512DQ.VL.Range(a, b, 0b1010)
        : Vector256.Min(Vector256.Abs(a).AsInt32(), Vector256.Abs(b).AsInt32()).AsSingle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Mask(Lanes signs) => signs.ExtractMostSignificantBits();
}
#endif
