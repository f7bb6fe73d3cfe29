#if NET
using System.Numerics;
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

    private static readonly float* Biases = MakeBiases();

    /// <summary>Walks from a cell to the one that surely holds the viewpoint, and starts a beam at each of its edges.</summary>
    /// <returns>False if a wall or a close call is in the way.</returns>
    public static bool TrySow(BeamTree beams, CellTable table, int cell)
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
                    end[HeirRow] = end[LeftRow - 1] = count;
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
            Run(beams, tree, (float*)cells, table.RowLength, limit);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Run(BeamTree beams, int* tree, float* cells, long row, long limit)
    {
        // Bit k of the children stands for the slot that is k modulo 64, which saves a subtraction in each step.
        Floats lessEyeX = Vector256.Create(-beams.Eye.X), lessEyeY = Vector256.Create(-beams.Eye.Y);
        ulong live = beams.Live.Bits, children = BitOperations.RotateLeft(beams.Children.Bits, (int)beams.Children.First);
        int* firstLive = tree + beams.Live.First;
        long count = beams.Count, setEnd = beams.Children.First + 64;
        Vector256<int> fresh = Vector256.Create((int)count) + Numbers;
        while (true)
        {
            int* beam = firstLive + Bits.TrailingZeros(live);
            ulong portal = (uint)beam[ExitRow];
            float* right = (float*)tree + (uint)beam[HeirRow], left = (float*)tree + (uint)beam[LeftRow];
            float* corner = cells + (portal >> 4), bias = Biases + ((portal & 15) * 2 * VectorLength);
            Floats x = lessEyeX + Vector256.Load(corner), y = lessEyeY + Vector256.Load(corner + row);
            Floats rightX = All(right[XRow]), rightY = All(right[YRow]), leftX = All(left[XRow]), leftY = All(left[YRow]);
            Floats pastRight = Cross(rightX, rightY, x, y, Vector256.Load(bias));
            Floats beforeLeft = Cross(x, y, leftX, leftY, Vector256.Load(bias + VectorLength));
            Floats tolerance = Larger(x, y) + Larger(rightX, rightY) + Larger(leftX, leftY);
            if (Mask(Vector256.GreaterThan(Smaller(pastRight, beforeLeft), tolerance)) != AllLanes)
                break;

            // An edge gets a child unless its end is short of the right ray, or its start is beyond the left one.
            corner += 2 * row;
            Floats exits = Vector256.Load(corner);
            ulong shortOfRight = Mask(pastRight);
            children |= (((shortOfRight >> 1) | Mask(beforeLeft | exits)) ^ AllLanes) << (int)count;

            // Corners outside the beam give way to its own rays.
            Floats rights = BySign(pastRight, fresh.AsSingle(), All(((float*)beam)[HeirRow]));
            Floats lefts = BySign(beforeLeft, fresh.AsSingle(), All(((float*)beam)[LeftRow]));
            Store((float*)tree + count, x, y, exits, Vector256.Load(corner + row), rights, lefts);
            long heir = count + (long)ulong.PopCount(shortOfRight) - 1;
            ((int*)right)[HeirRow] = (int)heir;
            ((int*)right)[LeftRow] = tree[heir + LeftRow];

            count += VectorLength;
            fresh += Vector256.Create(VectorLength);
            live &= live - 1;
            if (count == setEnd)
            {
                if (count > limit)
                    break;
                beams.Enqueue(new BeamSet(BitOperations.RotateRight(children, (int)setEnd), setEnd - 64));
                (children, setEnd) = (0, count + 64);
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
            live = BitOperations.RotateRight(children, (int)setEnd);
            firstLive = tree + (setEnd - 64);
            (children, setEnd) = (0, count + 64);
        }

        beams.Live = new BeamSet(live, firstLive - tree);
        beams.Children = new BeamSet(BitOperations.RotateRight(children, (int)setEnd), setEnd - 64);
        beams.Count = (int)count;
    }

    // For each ending of a portal's code, what is added to the two tests. The entry's own ends need no test, so they and the
    // lanes past them get a sure answer: the first is short of the right ray, and the rest are beyond the left one. A
    // portal that needs care gets no sure answer at all.
    private static float* MakeBiases()
    {
        Floats* biases = (Floats*)NativeMemory.AlignedAlloc(16 * 2 * (nuint)sizeof(Floats), 64);
        for (int code = 0; code < 16; code++)
        {
            Floats infinity = All(float.PositiveInfinity), care = All((code & Exit.CareBit) == 0 ? 0 : float.NaN);
            Floats first = Vector256.Equals(Numbers, Vector256<int>.Zero).AsSingle() & infinity;
            Floats rest = Vector256.GreaterThanOrEqual(Numbers, Vector256.Create(Exit.WaysOut(code))).AsSingle() & infinity;
            biases[2 * code] = rest - first + care;
            biases[(2 * code) + 1] = first - rest + care;
        }

        return (float*)biases;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(float* run, Floats x, Floats y, Floats exits, Floats vertices, Floats rights, Floats lefts)
    {
        x.Store(run + XRow);
        y.Store(run + YRow);
        exits.Store(run + ExitRow);
        vertices.Store(run + VertexRow);
        rights.Store(run + HeirRow);
        lefts.Store(run + (LeftRow - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats All(float value) => Vector256.Create(value);
}
#endif
