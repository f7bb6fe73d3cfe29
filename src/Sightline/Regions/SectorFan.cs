using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>The sectors of one view, in counter-clockwise order: the exact form of a <see cref="VisibleRegion"/>.</summary>
internal sealed class SectorFan
{
    private Buffer<Sector>? spare;
    private bool isSwapped;

    public Point2 Viewpoint { get; set; }

    public Buffer<Sector> Sectors { get; private set; } = new();

    /// <summary>Empties the fan and returns what it held, which stays valid until the next call.</summary>
    public ReadOnlySpan<Sector> TakeAll()
    {
        (Sectors, spare, isSwapped) = (spare ?? new Buffer<Sector>(), Sectors, !isSwapped);
        Sectors.Clear();
        return spare.Span;
    }

    public void Clear()
    {
        // Every view starts in the same buffer, so that one warm-up grows each of the two as far as it will need.
        if (isSwapped)
            (Sectors, spare, isSwapped) = (spare!, Sectors, false);
        Sectors.Clear();
    }

    /// <summary>Cuts the sectors down to the limits' cone, if they have one, and arranges them.</summary>
    public void Arrange(in ViewLimits limits)
    {
        if (limits.HasCone)
            new Cone(Viewpoint, limits).Clip(this);
        Arrange();
    }

    /// <summary>Joins neighbours on one wall, marks where wedges start, and turns the list to begin with a wedge.</summary>
    public void Arrange()
    {
        Span<Sector> all = Sectors.Span;
        if (all.IsEmpty)
            return;

        int count = 1;
        for (int i = 1; i < all.Length; i++)
        {
            if (!Join(ref all[count - 1], ref all[i]) && count++ != i)
                all[count - 1] = all[i];
        }

        Sectors.Count = count;
        JoinEnds();
        count = Sectors.Count;

        int first = 0;
        while (first < count && !all[first].StartsWedge)
            first++;
        if (first > 0 && first < count)
        {
            all.Slice(0, first).Reverse();
            all.Slice(first, count - first).Reverse();
            all.Slice(0, count).Reverse();
        }
    }

    /// <summary>Does for the last sector and the first what <see cref="Arrange()"/> does for any neighbours.</summary>
    public void JoinEnds()
    {
        if (Sectors.Count > 0 && Join(ref Sectors.Last, ref Sectors[0]))
            Sectors[0] = Sectors.Pop();
    }

    /// <summary>The last sector whose right ray is not past the point, which must not be the viewpoint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(Point2 point)
    {
        int guess = Guess(point);
        ref readonly Sector sector = ref Sectors[guess];
        return Predicates.Orient(Viewpoint, sector.Right, point) > 0 & Predicates.Orient(Viewpoint, point, sector.Left) > 0
            ? guess
            : FindExactly(point);
    }

    // The same search in plain doubles, with no branch to mispredict.
    private int Guess(Point2 point)
    {
        ReadOnlySpan<Sector> all = Sectors.Span;
        (double eyeX, double eyeY) = Viewpoint;
        double x = point.X - eyeX, y = point.Y - eyeY, zeroX = all[0].Right.X - eyeX, zeroY = all[0].Right.Y - eyeY;
        long isLate = BitConverter.DoubleToInt64Bits((zeroX * y) - (zeroY * x)) >> 63;
        int low = 0;
        for (int count = all.Length; count > 1; count -= count >> 1)
        {
            ref readonly Point2 ray = ref all[low + (count >> 1)].Right;
            double rayX = ray.X - eyeX, rayY = ray.Y - eyeY;
            long rayIsLate = BitConverter.DoubleToInt64Bits((zeroX * rayY) - (zeroY * rayX)) >> 63;
            long isPast = BitConverter.DoubleToInt64Bits((rayX * y) - (rayY * x)) >> 63;
            low += (count >> 1) & (int)((isLate & ~rayIsLate) | (~(isLate ^ rayIsLate) & ~isPast));
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FindExactly(Point2 point)
    {
        Point2 zero = Sectors[0].Right;
        int half = Predicates.HalfTurn(Viewpoint, zero, point), low = 0, high = Sectors.Count - 1;

        // Most points that no sector holds are outside a cone.
        if (high > 0 && Predicates.CompareAngles(Viewpoint, zero, Sectors[high].Right, point) <= 0)
            return high;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            Point2 ray = Sectors[middle].Right;
            int halves = half - Predicates.HalfTurn(Viewpoint, zero, ray);
            if (halves > 0 || (halves == 0 && Predicates.Orient(Viewpoint, ray, point) >= 0))
                low = middle;
            else
                high = middle - 1;
        }

        return low;
    }

    /// <summary>Puts some sectors in the place of a run of others.</summary>
    public void Replace(int index, int count, ReadOnlySpan<Sector> parts)
    {
        int later = Sectors.Count - index - count;
        Span<Sector> all = Sectors.Reserve(Sectors.Count += parts.Length - count);
        if (parts.Length != count)
            all.Slice(index + count, later).CopyTo(all.Slice(index + parts.Length));
        parts.CopyTo(all.Slice(index));
    }

    /// <summary>Splits the sector, if there is one, that has the ray through a point strictly inside it.</summary>
    public void SplitAt(Point2 ray)
    {
        if (Sectors.Count == 0 || ray == Viewpoint)
            return;

        int index = Find(ray);
        Sector whole = Sectors[index];
        if (Predicates.Orient(Viewpoint, whole.Right, ray) > 0 && Predicates.Orient(Viewpoint, ray, whole.Left) > 0)
            Replace(index, 1, stackalloc Sector[] { whole with { Left = ray }, whole with { Right = ray } });
    }

    public bool Contains(Point2 point)
    {
        if (Sectors.Count == 0 || point == Viewpoint)
            return Sectors.Count > 0;

        // A point on the ray between two sectors may belong to either.
        int index = Find(point);
        return Sectors[index].Contains(Viewpoint, point) ||
            Sectors[(index == 0 ? Sectors.Count : index) - 1].Contains(Viewpoint, point);
    }

    // Extends a sector over the next when they are parts of one; otherwise notes whether the two touch.
    private bool Join(ref Sector sector, ref Sector next)
    {
        next.StartsWedge = !Predicates.OnSameRay(Viewpoint, sector.Left, next.Right);
        if (next.StartsWedge || next.Wall == Sector.Open || sector.Wall != next.Wall || sector.A != next.A || sector.B != next.B)
            return false;

        sector.Left = next.Left;
        return true;
    }
}
