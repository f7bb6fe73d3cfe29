#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Sightline.Geometry;
using static Sightline.Scenes.BeamTree;
using static Sightline.Scenes.Lanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace Sightline.Scenes;

/// <summary>
/// The hot loop of the expansion. One step takes a beam across a whole convex cell of the <see cref="Sketch"/>, with a
/// lane for each corner and no branch that depends on the shape: it writes every possible child, and a bit mask says which
/// of them go on. Steps in one wave do not depend on each other, so the processor overlaps them.
/// </summary>
internal static unsafe class Wave
{
    private const uint AllLanes = (1 << VectorLength) - 1;

    // Past this, the mesh's own walk is the quicker way to a viewpoint.
    private const int MostHops = 6;

    private const int BiasBytes = 16 * 2 * VectorLength * sizeof(float);

    private static readonly byte* Biases = MakeBiases();

    /// <summary>Walks from a cell to the one that surely holds the viewpoint, and starts a beam at each of its edges.</summary>
    /// <returns>False if a wall or a close call is in the way.</returns>
    public static bool TrySeed(BeamTree beams, CellTable table, int cell)
    {
        Floats eyeX = Vector256.Create(beams.Eye.X), eyeY = Vector256.Create(beams.Eye.Y);
        long row = table.RowLength;
        fixed (int* treeWords = &beams.Words[0], cellWords = &table.Words[0])
        {
            Pinned<int> tree = beams.Pin(treeWords), cells = new(cellWords, table.Words.Length);
            for (int hop = 0; hop < MostHops; hop++)
            {
                Pinned<int> corner = cells + Exit.PositionOf(cell);
                Floats x = corner.At<Floats>(0) - eyeX, y = corner.At<Floats>(row) - eyeY, size = Larger(x, y);
                Floats nextX = corner.At<Floats>(1) - eyeX, nextY = corner.At<Floats>(row + 1) - eyeY;
                Floats turn = Cross(x, y, nextX, nextY, Floats.Zero), tolerance = size + Larger(nextX, nextY);
                Floats exits = corner.At<Floats>(2 * row), numbers = Numbers.AsSingle();
                int count = Exit.WaysOut(cell) + 1;
                uint edges = (1u << count) - 1, portals = edges & ~Mask(exits);
                if ((edges & ~Mask(Vector256.GreaterThan(turn, tolerance))) == 0)
                {
                    Store(tree, x, y, exits, corner.At<Floats>(3 * row), numbers, numbers);
                    Pinned<int> end = tree + count;
                    end[XRow] = tree[XRow];
                    end[YRow] = tree[YRow];
                    end[VertexRow] = tree[VertexRow];
                    end[ExitRow] = Exit.End;
                    end[LinkRow] = end[LeftRow - 1] = count;
                    beams.Count = 2 * VectorLength;
                    (beams.Live, beams.Children) = (new BeamSet(portals, 0), new BeamSet(0, 2 * VectorLength));
                    return true;
                }

                uint ways = portals & Mask(Vector256.LessThan(turn, -tolerance));
                if (ways == 0)
                    return false;
                cell = table.CellBeyond(corner[(2 * row) + Bits.TrailingZeros(ways)]);
            }
        }

        return false;
    }

    /// <summary>Runs until a beam needs an exact step, no beam is left, or a set would start past the limit.</summary>
    public static void Run(BeamTree beams, CellTable table, long limit)
    {
        fixed (int* tree = &beams.Words[0], cellWords = &table.Words[0])
        {
            Pinned<int> cells = new(cellWords, table.Words.Length);
            Run(beams, beams.Pin(tree), cells, cells + table.RowLength, new Pinned<byte>(Biases, BiasBytes), limit);
        }
    }

    // A wave waits for the last step of the one before, so addresses are left for the loads to work out.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Run(BeamTree beams, Pinned<int> tree, Pinned<int> xs, Pinned<int> ys, Pinned<byte> biases, long limit)
    {
        Floats lessEyeX = Vector256.Create(-beams.Eye.X), lessEyeY = Vector256.Create(-beams.Eye.Y);
        ulong live = beams.Live.Bits, children = beams.Children.Bits;
        Pinned<int> firstLive = tree + beams.Live.First;
        long count = beams.Count, filled = count - beams.Children.First, twoRows = 2 * (ys.As<byte>() - xs.As<byte>());
        Vector256<int> fresh = Vector256.Create((int)count) + Numbers;
        while (true)
        {
            long beam = Bits.TrailingZeros(live);
            long portal = (uint)firstLive[beam + ExitRow], position = portal >> 4;
            Floats x = lessEyeX + xs.At<Floats>(position), y = lessEyeY + ys.At<Floats>(position);
            long right = (uint)firstLive[beam + LinkRow], left = (uint)firstLive[beam + LeftRow];
            Floats rightX = All(tree.At<float>(right + XRow)), rightY = All(tree.At<float>(right + YRow));
            Floats leftX = All(tree.At<float>(left + XRow)), leftY = All(tree.At<float>(left + YRow));
            Pinned<Floats> bias = (biases + ((portal & 15) << 6)).As<Floats>();

            // Each is negative for a corner on the beam's own side of that ray.
            Floats pastRight = Cross(x, y, rightX, rightY, bias[0]), beforeLeft = Cross(leftX, leftY, x, y, bias[1]);
            Floats tolerance = Larger(x, y) + Larger(rightX, rightY) + Larger(leftX, leftY);
            if (Mask(Vector256.GreaterThan(Smaller(pastRight, beforeLeft), tolerance)) != AllLanes)
                break;

            // A portal gets a child if its end is past the right ray, and its start is before the left one.
            position = (position * sizeof(float)) + twoRows;
            Floats exits = xs.As<byte>().At<Floats>(position);
            uint past = Mask(pastRight) >> 1;
            children |= (ulong)(past & Mask(Vector256.AndNot(beforeLeft, exits))) << (int)filled;

            // Corners outside the beam give way to its own rays.
            Floats rights = BySign(pastRight, All(firstLive.At<float>(beam + LinkRow)), fresh.AsSingle());
            Floats lefts = BySign(beforeLeft, All(firstLive.At<float>(beam + LeftRow)), fresh.AsSingle());
            Store(tree + count, x, y, exits, ys.As<byte>().At<Floats>(position), rights, lefts);
            long link = count + uint.TrailingZeroCount(past);
            tree[right + LinkRow] = (int)link;
            tree[right + LeftRow] = tree[link + LeftRow];

            count += VectorLength;
            fresh += Vector256.Create(VectorLength);
            live &= live - 1;
            if ((filled += VectorLength) == 64)
            {
                if (count > limit)
                    break;
                beams.Enqueue(new BeamSet(children, count - 64));
                (children, filled) = (0, 0);
            }

            if (live != 0)
                continue;
            if (count > limit)
                break;
            if (beams.TryDequeue(out BeamSet waiting))
            {
                live = waiting.Bits;
                firstLive = tree + waiting.First;
                continue;
            }

            if (children == 0)
                break;
            firstLive = tree + (count - filled);
            (live, children, filled) = (children, 0, 0);
        }

        beams.Live = new BeamSet(live, firstLive - tree);
        beams.Children = new BeamSet(children, count - filled);
        beams.Count = (int)count;
    }

    // For each ending of a portal's code, what is added to the two tests. The entry's own ends need no test, so they and the
    // lanes past them get a sure answer: the first is short of the right ray, and the rest are beyond the left one. A
    // portal that needs an exact step gets no sure answer at all.
    private static byte* MakeBiases()
    {
        byte* memory = (byte*)NativeMemory.AlignedAlloc(BiasBytes, 64);
        Pinned<Floats> biases = new Pinned<byte>(memory, BiasBytes).As<Floats>();
        for (int code = 0; code < 16; code++)
        {
            Floats infinity = All(float.PositiveInfinity), unsure = All((code & Exit.ExactBit) == 0 ? 0 : float.NaN);
            Floats first = Vector256.Equals(Numbers, Vector256<int>.Zero).AsSingle() & infinity;
            Floats rest = Vector256.GreaterThanOrEqual(Numbers, Vector256.Create(Exit.WaysOut(code))).AsSingle() & infinity;
            biases[2 * code] = first - rest + unsure;
            biases[(2 * code) + 1] = rest - first + unsure;
        }

        return memory;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Pinned<int> run, Floats x, Floats y, Floats exits, Floats vertices, Floats rights, Floats lefts)
    {
        run.At<Floats>(XRow) = x;
        run.At<Floats>(YRow) = y;
        run.At<Floats>(ExitRow) = exits;
        run.At<Floats>(VertexRow) = vertices;
        run.At<Floats>(LinkRow) = rights;
        run.At<Floats>(LeftRow - 1) = lefts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats All(float value) => Vector256.Create(value);
}
#endif
