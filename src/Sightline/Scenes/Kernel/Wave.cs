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

    private static readonly byte* Biases = MakeBiases();

    /// <summary>Walks from a cell to the one that surely holds the viewpoint, and starts a beam at each of its edges.</summary>
    /// <returns>False if a wall or a close call is in the way.</returns>
    public static bool TrySeed(BeamTree beams, CellTable table, int cell)
    {
        Floats eyeX = Vector256.Create(beams.Eye.X), eyeY = Vector256.Create(beams.Eye.Y);
        nint row = table.RowLength;
        fixed (int* tree = &beams.First, cells = &table.Words[0])
        {
            for (int hop = 0; hop < MostHops; hop++)
            {
                float* corner = (float*)cells + Exit.PositionOf(cell);
                Floats x = Vector256.Load(corner) - eyeX, y = Vector256.Load(corner + row) - eyeY, size = Larger(x, y);
                Floats nextX = Vector256.Load(corner + 1) - eyeX, nextY = Vector256.Load(corner + row + 1) - eyeY;
                Floats turn = Cross(x, y, nextX, nextY, Floats.Zero), tolerance = size + Larger(nextX, nextY);
                Floats exits = Vector256.Load(corner + (2 * row)), numbers = Numbers.AsSingle();
                int count = Exit.WaysOut(cell) + 1;
                uint edges = (1u << count) - 1, portals = edges & ~Mask(exits);
                if ((edges & ~Mask(Vector256.GreaterThan(turn, tolerance))) == 0)
                {
                    Store((float*)tree, x, y, exits, Vector256.Load(corner + (3 * row)), numbers, numbers);
                    int* end = tree + count;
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
                cell = table.CellBeyond(((int*)corner)[(2 * row) + Bits.TrailingZeros(ways)]);
            }
        }

        return false;
    }

    /// <summary>Runs until a beam needs an exact step, no beam is left, or a set would start past the limit.</summary>
    public static void Run(BeamTree beams, CellTable table, long limit)
    {
        fixed (int* tree = &beams.First, cells = &table.Words[0])
            Run(beams, tree, (float*)cells, (float*)cells + table.RowLength, Biases, limit);
    }

    // A wave waits for the last step of the one before, so addresses are left for the loads to work out.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Run(BeamTree beams, int* tree, float* xs, float* ys, byte* biases, long limit)
    {
        Floats lessEyeX = Vector256.Create(-beams.Eye.X), lessEyeY = Vector256.Create(-beams.Eye.Y);
        ulong live = beams.Live.Bits, children = beams.Children.Bits;
        int* firstLive = tree + beams.Live.First;
        long count = beams.Count, filled = count - beams.Children.First, twoRows = 2 * ((byte*)ys - (byte*)xs);
        Vector256<int> fresh = Vector256.Create((int)count) + Numbers;
        while (true)
        {
            long beam = Bits.TrailingZeros(live);
            ulong portal = (uint)firstLive[beam + ExitRow], position = portal >> 4;
            Floats x = lessEyeX + Vector256.Load(xs + position), y = lessEyeY + Vector256.Load(ys + position);
            long right = (uint)firstLive[beam + LinkRow], left = (uint)firstLive[beam + LeftRow];
            Floats rightX = All(((float*)tree)[right + XRow]), rightY = All(((float*)tree)[right + YRow]);
            Floats leftX = All(((float*)tree)[left + XRow]), leftY = All(((float*)tree)[left + YRow]);
            Floats* bias = (Floats*)(biases + ((portal & 15) << 6));

            // Each is negative for a corner on the beam's own side of that ray.
            Floats pastRight = Cross(x, y, rightX, rightY, bias[0]), beforeLeft = Cross(leftX, leftY, x, y, bias[1]);
            Floats tolerance = Larger(x, y) + Larger(rightX, rightY) + Larger(leftX, leftY);
            if (Mask(Vector256.GreaterThan(Smaller(pastRight, beforeLeft), tolerance)) != AllLanes)
                break;

            // A portal gets a child if its end is past the right ray, and its start is before the left one.
            position = (position * sizeof(float)) + (ulong)twoRows;
            Floats exits = Vector256.Load((float*)((byte*)xs + position));
            uint past = Mask(pastRight) >> 1;
            children |= (ulong)(past & Mask(Vector256.AndNot(beforeLeft, exits))) << (int)filled;

            // Corners outside the beam give way to its own rays.
            Floats rights = BySign(pastRight, All(((float*)firstLive)[beam + LinkRow]), fresh.AsSingle());
            Floats lefts = BySign(beforeLeft, All(((float*)firstLive)[beam + LeftRow]), fresh.AsSingle());
            Store((float*)tree + count, x, y, exits, Vector256.Load((float*)((byte*)ys + position)), rights, lefts);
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

        beams.Live = new BeamSet(live, (long)((nuint)((byte*)firstLive - (byte*)tree) / sizeof(int)));
        beams.Children = new BeamSet(children, count - filled);
        beams.Count = (int)count;
    }

    // For each ending of a portal's code, what is added to the two tests. The entry's own ends need no test, so they and the
    // lanes past them get a sure answer: the first is short of the right ray, and the rest are beyond the left one. A
    // portal that needs an exact step gets no sure answer at all.
    private static byte* MakeBiases()
    {
        Floats* biases = (Floats*)NativeMemory.AlignedAlloc(16 * 2 * (nuint)sizeof(Floats), 64);
        for (int code = 0; code < 16; code++)
        {
            Floats infinity = All(float.PositiveInfinity), unsure = All((code & Exit.ExactBit) == 0 ? 0 : float.NaN);
            Floats first = Vector256.Equals(Numbers, Vector256<int>.Zero).AsSingle() & infinity;
            Floats rest = Vector256.GreaterThanOrEqual(Numbers, Vector256.Create(Exit.WaysOut(code))).AsSingle() & infinity;
            biases[2 * code] = first - rest + unsure;
            biases[(2 * code) + 1] = rest - first + unsure;
        }

        return (byte*)biases;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(float* run, Floats x, Floats y, Floats exits, Floats vertices, Floats rights, Floats lefts)
    {
        x.Store(run + XRow);
        y.Store(run + YRow);
        exits.Store(run + ExitRow);
        vertices.Store(run + VertexRow);
        rights.Store(run + LinkRow);
        lefts.Store(run + (LeftRow - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats All(float value) => Vector256.Create(value);
}
#endif
