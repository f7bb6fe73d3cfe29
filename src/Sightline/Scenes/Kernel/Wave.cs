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

    private const int BiasBytes = 16 * 2 * VectorLength * sizeof(float);

    private static readonly byte* Biases = MakeBiases();

    /// <summary>Runs until a beam needs an exact step, no beam is left, or a set would start past the tree's limit.</summary>
    public static void Run(BeamTree beams, CellTable table)
    {
        fixed (int* tree = &beams.Words[0], cellWords = &table.Words[0])
        {
            Pinned<int> xs = new(cellWords, table.Words.Length), ys = xs + table.RowLength;
            Pinned<byte> biases = new(Biases, BiasBytes);
            if (beams.HasRange)
                Run<Ranged>(beams, beams.Pin(tree), xs, ys, biases, table.Sketch.ReachSquared(beams.Range));
            else
                Run<Unranged>(beams, beams.Pin(tree), xs, ys, biases, 0);
        }
    }

    /// <summary>Turns to <see cref="Exit.Beyond"/> each portal that is surely out of reach, as <see cref="Reach.Meets"/> would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats StopBeyond(Floats reachSquared, Floats x, Floats y, Floats nextX, Floats nextY, Floats exits)
    {
        Floats dx = nextX - x, dy = nextY - y, across = Cross(x, y, dx, dy, Floats.Zero);
        Floats endsAreOut = Vector256.GreaterThan(Along(x, y, x, y), reachSquared) &
            Vector256.GreaterThan(Along(nextX, nextY, nextX, nextY), reachSquared);
        Floats lineIsOut = Vector256.GreaterThan(across * across, reachSquared * Along(dx, dy, dx, dy));

        // Only signs count from here on. The line's nearest point is on the edge if the ends lie to either side of it.
        Floats mayDipIn = Vector256.AndNot(Along(x, y, dx, dy) ^ Along(nextX, nextY, dx, dy), lineIsOut);
        return BySign(Vector256.AndNot(Vector256.AndNot(endsAreOut, exits), mayDipIn), exits, Vector256.Create(Exit.Beyond).AsSingle());
    }

    // A wave waits for the last step of the one before, so addresses are left for the loads to work out.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Run<TRange>(
        BeamTree beams, Pinned<int> tree, Pinned<int> xs, Pinned<int> ys, Pinned<byte> biases, float reachSquared)
        where TRange : struct
    {
        Floats lessEyeX = All(-beams.Eye.X), lessEyeY = All(-beams.Eye.Y), reach = All(reachSquared);
        ulong live = beams.Live.Bits, children = beams.Children.Bits;
        Pinned<int> firstLive = tree + beams.Live.First;
        long count = beams.Count, filled = count - beams.Children.First, twoRows = 2 * (ys.As<byte>() - xs.As<byte>());
        Vector256<int> fresh = Vector256.Create((int)count) + Numbers;
        while (true)
        {
            long beam = Bits.TrailingZeros(live);
            long portal = (uint)firstLive[beam + ExitRow], position = (long)((ulong)portal >> 4);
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
            long lowerRows = (position * sizeof(float)) + twoRows;
            Floats exits = xs.As<byte>().At<Floats>(lowerRows);
            if (typeof(TRange) == typeof(Ranged))
                exits = StopBeyond(reach, x, y, lessEyeX + xs.At<Floats>(position + 1), lessEyeY + ys.At<Floats>(position + 1), exits);
            uint past = Mask(pastRight) >> 1;
            children |= (ulong)(past & Mask(Vector256.AndNot(beforeLeft, exits))) << (int)filled;

            // Corners outside the beam give way to its own rays.
            Floats rights = BySign(pastRight, All(firstLive.At<float>(beam + LinkRow)), fresh.AsSingle());
            Floats lefts = BySign(beforeLeft, All(firstLive.At<float>(beam + LeftRow)), fresh.AsSingle());
            Store(tree + count, x, y, exits, ys.As<byte>().At<Floats>(lowerRows), rights, lefts);
            long link = count + uint.TrailingZeroCount(past);
            tree[right + LinkRow] = (int)link;
            tree[right + LeftRow] = tree[link + LeftRow];

            count += VectorLength;
            fresh += Vector256.Create(VectorLength);
            live &= live - 1;
            if ((filled += VectorLength) == 64)
            {
                if (count > beams.Limit)
                    break;
                beams.Enqueue(new BeamSet(children, count - 64));
                (children, filled) = (0, 0);
            }

            if (live != 0)
                continue;
            if (count > beams.Limit)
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
    public static void Store(Pinned<int> run, Floats x, Floats y, Floats exits, Floats vertices, Floats rights, Floats lefts)
    {
        run.At<Floats>(XRow) = x;
        run.At<Floats>(YRow) = y;
        run.At<Floats>(ExitRow) = exits;
        run.At<Floats>(VertexRow) = vertices;
        run.At<Floats>(LinkRow) = rights;
        run.At<Floats>(LeftRow - 1) = lefts;
    }

    // The runtime compiles the loop once for each, so a view with no range pays nothing for pruning.
    private struct Ranged;

    private struct Unranged;
}
#endif
