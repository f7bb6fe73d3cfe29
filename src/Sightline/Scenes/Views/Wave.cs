#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using Sightline.Geometry;
#if NET
using Lanes = System.Runtime.Intrinsics.Vector512<double>;
#endif

namespace Sightline.Scenes;

/// <summary>
/// The hot loop of the expansion. One step takes a beam across a whole convex cell, with a lane for each corner and no
/// branch that depends on the shape: it writes every possible child, and a bit mask says which of them go on. Steps in
/// one wave do not depend on each other, so the processor overlaps them.
/// </summary>
internal unsafe struct Wave
{
    private const int FullSet = 64 - ConvexCells.MostCorners;

    // The CellTable and the BeamTree, pinned.
    public double* CornerX;
    public double* CornerY;
    public Lane* Edges;
    public double* X;
    public double* Y;
    public Lane* Beams;
    public int* Heirs;
    public BeamSet* Waiting;

    public Point2 Viewpoint;

    /// <summary>A cross product about the viewpoint that is larger than this has the right sign.</summary>
    public double Tolerance;

    /// <summary>The beams that have yet to step in this wave, as a <see cref="BeamSet"/>.</summary>
    public ulong Live;
    public long FirstLive;

    /// <summary>The children that go on, as a <see cref="BeamSet"/>.</summary>
    public ulong Children;
    public long FirstChild;

    /// <summary>The first free slot.</summary>
    public long Count;

    /// <summary>The vector loop starts no wave past this slot.</summary>
    public long Limit;

    public int QueueHead;
    public int QueueTail;

    public readonly long Current => FirstLive + Bits.TrailingZeros(Live);

    /// <summary>Whether another step's children might not fit the mask.</summary>
    public readonly bool IsFull => Count - FirstChild > FullSet;

    /// <summary>Puts the children in the queue, and starts an empty set.</summary>
    public void QueueChildren()
    {
        if (Children != 0)
            Waiting[QueueTail++] = new BeamSet(Children, FirstChild);
        (Children, FirstChild) = (0, Count);
    }

    /// <summary>Starts the wave that has waited longest. Returns false when there is none.</summary>
    public bool Turn()
    {
        if (QueueHead < QueueTail)
        {
            (Live, FirstLive) = Waiting[QueueHead++];
            return true;
        }

        (Live, FirstLive, Children, FirstChild) = (Children, FirstChild, 0, Count);
        return Live != 0;
    }

#if NET
    public static bool CanRun => Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian;

    /// <summary>Runs until <see cref="Current"/> needs an exact step, no beam is left, or a turn comes past the limit.</summary>
    /// <remarks>Where the processor's vectors are shorter than eight lanes, the runtime splits each operation.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Run()
    {
        Lanes originX = Vector512.Create(Viewpoint.X), originY = Vector512.Create(Viewpoint.Y);
        Lanes tolerance = Vector512.Create(Tolerance);
        ulong live = Live, children = Children;
        long count = Count;
        double* rayX = X, rayY = Y;
        Lane* beams = Beams;
        while (true)
        {
            long slot = FirstLive + Bits.TrailingZeros(live);
            long* beam = (long*)(beams + slot);
            long portal = ((Lane*)beam)->Exit, position = Exit.PositionOf(portal);
            Lanes x = Vector512.Load(CornerX + position), y = Vector512.Load(CornerY + position);
            Lanes rightX = Vector512.Create(rayX[slot]), rightY = Vector512.Create(rayY[slot]);
            Lanes leftX = Vector512.Create(rayX[slot + 1]), leftY = Vector512.Create(rayY[slot + 1]);
            Lanes pastRight = SumOfProducts(rightX - originX, y - originY, originY - rightY, x - originX);
            Lanes beforeLeft = SumOfProducts(leftY - originY, x - originX, originX - leftX, y - originY);

            // An edge gets a child when its start is before the left ray and its end is past the right one.
            ulong edges = (1UL << Exit.WaysOut((int)portal)) - 1;
            ulong sure = (Mask(Vector512.GreaterThan(Vector512.Abs(pastRight), tolerance)) >> 1)
                & Mask(Vector512.GreaterThan(Vector512.Abs(beforeLeft), tolerance));
            if (((edges & ~sure) | (ulong)(portal & Exit.CareBit)) != 0)
                break;

            Vector512<long> exits = Vector512.Load((long*)(Edges + position));
            ulong born = edges & ~((Mask(pastRight) >> 1) | Mask(beforeLeft));
            children |= (born & ~exits.ExtractMostSignificantBits()) << (int)(count - FirstChild);

            // Corners outside the beam give way to its own rays, and to those rays' numbers.
            Lanes isPast = Vector512.GreaterThan(pastRight, tolerance), isBefore = Vector512.GreaterThan(beforeLeft, tolerance);
            Vector512.ConditionalSelect(isPast, Vector512.ConditionalSelect(isBefore, x, leftX), rightX).Store(rayX + count);
            Vector512.ConditionalSelect(isPast, Vector512.ConditionalSelect(isBefore, y, leftY), rightY).Store(rayY + count);
            Vector512<long> fresh = Vector512.Create(count) + Vector512.Create(0, 1, 2, 3, 4, 5, 6, 7L);
            Vector512<long> numbers = Vector512.ConditionalSelect(isBefore.AsInt64(), fresh, Vector512.Create(beam[1]));
            numbers = Vector512.ConditionalSelect(isPast.AsInt64(), numbers, Vector512.Create(beam[0]));
            Vector512.ConditionalSelect(Vector512.Create((long)uint.MaxValue), numbers, exits).Store((long*)(beams + count));
            (Vector256.Create((int)count) + Vector256.Create(0, 1, 2, 3, 4, 5, 6, 7)).Store(Heirs + count);
            Heirs[(uint)beam[0]] = (int)(count + Bits.TrailingZeros(born));

            count += Exit.WaysOut((int)portal) + 1;
            live &= live - 1;
            if (count - FirstChild > FullSet)
            {
                if (count > Limit)
                    break;
                Waiting[QueueTail] = new BeamSet(children, FirstChild);
                (QueueTail, children, FirstChild) = (QueueTail + (children != 0 ? 1 : 0), 0, count);
            }

            if (live != 0)
                continue;
            if (count > Limit)
                break;
            if (QueueHead < QueueTail)
                (live, FirstLive) = Waiting[QueueHead++];
            else if (children != 0)
                (live, FirstLive, children, FirstChild) = (children, FirstChild, 0, count);
            else
                break;
        }

        (Live, Children, Count) = (live, children, count);
    }

    // Fusing only takes a rounding away, so the tolerance holds either way.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes SumOfProducts(Lanes a, Lanes b, Lanes c, Lanes d) =>
        Avx512F.IsSupported ? Avx512F.FusedMultiplyAdd(a, b, c * d) : (a * b) + (c * d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mask(Lanes signs) => signs.ExtractMostSignificantBits();
#endif
}
