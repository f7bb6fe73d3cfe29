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

    private const int BiasBytes = VectorLength * 2 * VectorLength * sizeof(float);

    private static readonly byte* Biases = MakeBiases();

    /// <summary>Runs until a beam needs an exact step, no beam is left, or a set would start past the tree's limit.</summary>
    public static void Run(BeamTree beams, CellTable table, in ExactStep exact)
    {
        fixed (int* tree = &beams.Words[0], cellWords = &table.Words[0])
        {
            Pinned<int> xs = new(cellWords, table.Words.Length), ys = xs + table.RowLength;
            Pinned<byte> biases = new(Biases, BiasBytes);
            if (beams.HasRange)
                Run<Ranged>(beams, beams.Pin(tree), xs, ys, biases, exact, table.Sketch.ReachSquared(beams.Range));
            else
                Run<Unranged>(beams, beams.Pin(tree), xs, ys, biases, exact, 0);
        }
    }

    /// <summary>Turns to <see cref="Exit.Beyond"/> each portal that is surely out of <see cref="Reach"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Floats StopBeyond(Floats reachSquared, Floats x, Floats y, Floats nextX, Floats nextY, Floats exits)
    {
        Floats dx = nextX - x, dy = nextY - y, across = Cross(x, y, dx, dy, Floats.Zero);
        Floats endsAreOut = Vector256.GreaterThan(Along(x, y, x, y), reachSquared) &
            Vector256.GreaterThan(Along(nextX, nextY, nextX, nextY), reachSquared);
        Floats lineIsOut = Vector256.GreaterThan(across * across, reachSquared * Along(dx, dy, dx, dy));

        // Only signs count from here on. The line's nearest point is on the edge if the ends lie to either side of it.
        Floats mayDipIn = Vector256.AndNot(Along(x, y, dx, dy) ^ Along(nextX, nextY, dx, dy), lineIsOut);
        Floats isFarPortal = Vector256.AndNot(Vector256.AndNot(endsAreOut, exits), mayDipIn);
        return BySign(isFarPortal, exits, Vector256.Create(Exit.Beyond).AsSingle());
    }

    // A wave waits for the last step of the one before, so addresses are left for the loads to work out.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Run<TRange>(
        BeamTree beams, Pinned<int> tree, Pinned<int> xs, Pinned<int> ys, Pinned<byte> biases, in ExactStep exact,
        float reachSquared)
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
            if ((portal & Exit.ExactBit) != 0 && !exact.IsOpenDoor((int)portal))
                break;

            Floats x = lessEyeX + xs.At<Floats>(position), y = lessEyeY + ys.At<Floats>(position);
            long right = (uint)firstLive[beam + LinkRow], left = (uint)firstLive[beam + LeftRow];
            Floats rightX = All(tree.At<float>(right + XRow)), rightY = All(tree.At<float>(right + YRow));
            Floats leftX = All(tree.At<float>(left + XRow)), leftY = All(tree.At<float>(left + YRow));
            Pinned<Floats> bias = (biases + ((portal & 7) << 6)).As<Floats>();

            // Each is negative for a corner on the beam's own side of that ray.
            Floats pastRight = Cross(x, y, rightX, rightY, bias[0]), beforeLeft = Cross(leftX, leftY, x, y, bias[1]);
            Floats tolerance = Larger(x, y) + Larger(rightX, rightY) + Larger(leftX, leftY);
            if (Mask(Vector256.GreaterThan(Smaller(pastRight, beforeLeft), tolerance)) != AllLanes)
                break;

            // A portal gets a child if its end is past the right ray, and its start is before the left one.
            long lowerRows = (position * sizeof(float)) + twoRows;
            Floats exits = xs.As<byte>().At<Floats>(lowerRows);
            if (typeof(TRange) == typeof(Ranged))
            {
                Floats nextX = lessEyeX + xs.At<Floats>(position + 1), nextY = lessEyeY + ys.At<Floats>(position + 1);
                exits = StopBeyond(reach, x, y, nextX, nextY, exits);
            }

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

    // For each number of ways out of a cell, what is added to the two tests. The entry's own ends need no test, so they and the
    // lanes past them get a sure answer: the first is short of the right ray, and the rest are beyond the left one.
    private static byte* MakeBiases()
    {
        byte* memory = (byte*)NativeMemory.AlignedAlloc(BiasBytes, 64);
        Pinned<Floats> biases = new Pinned<byte>(memory, BiasBytes).As<Floats>();
        for (int ways = 0; ways < VectorLength; ways++)
        {
            Floats infinity = All(float.PositiveInfinity);
            Floats first = Vector256.Equals(Numbers, Vector256<int>.Zero).AsSingle() & infinity;
            Floats rest = Vector256.GreaterThanOrEqual(Numbers, Vector256.Create(ways)).AsSingle() & infinity;
            biases[2 * ways] = first - rest;
            biases[(2 * ways) + 1] = rest - first;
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
}
#endif
