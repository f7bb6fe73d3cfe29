using Sightline.Geometry;
using Sightline.Numerics;

namespace Sightline.Polygons;

/// <summary>
/// Skips holes that are surely hidden, in O(h). For each of a fixed number of slots of angle it keeps a distance beyond
/// which nothing is seen, and holes are offered to it roughly from near to far. Every rounding here errs towards keeping
/// a hole, so no answer depends on one.
/// </summary>
internal sealed class Horizon(Compass compass, RingSet rings)
{
    private const int SlotShift = 24;
    private const int Slots = 1 << (32 - SlotShift);
    private const int Shells = 32;

    // A key is within this of the true angle.
    private const int KeyError = 2;

    // Distances are squared throughout.
    private readonly double[] depths = new double[Slots];
    private readonly int[] shellStarts = new int[Shells + 1];
    private readonly Buffer<(Box2 Box, double Near, int Shell)> extents = new();
    private readonly Buffer<int> order = new();

    /// <summary>Starts a view, and returns the rings sorted into shells, each √2 times as far away as the one before.</summary>
    public ReadOnlySpan<int> Begin(double range)
    {
        depths.AsSpan().Fill(range * range);
        shellStarts.AsSpan().Clear();
        extents.Clear();
        Point2 from = compass.Viewpoint;
        int innermost = Exponent(Farthest(rings.Bounds)) - Shells + 1;
        for (int ring = 0; ring < rings.Count; ring++)
        {
            Box2 box = rings.Box(ring);
            double x = Larger(0, Larger(box.Min.X - from.X, from.X - box.Max.X));
            double y = Larger(0, Larger(box.Min.Y - from.Y, from.Y - box.Max.Y));
            double near = (x * x) + (y * y);
            extents.Add((box, near, Math.Max(0, Exponent(near) - innermost)));
            shellStarts[extents.Last.Shell + 1]++;
        }

        for (int shell = 1; shell < Shells; shell++)
            shellStarts[shell] += shellStarts[shell - 1];
        Span<int> sorted = order.Reserve(rings.Count).AsSpan(0, rings.Count);
        for (int ring = 0; ring < rings.Count; ring++)
            sorted[shellStarts[extents[ring].Shell]++] = ring;
        return sorted;
    }

    /// <summary>Whether a ring's whole box is beyond the horizon.</summary>
    public bool Hides(int ring)
    {
        var ((min, max), near, _) = extents[ring];
        near = (near * (1 - 1e-9)) - Bounded.Underflow;
        if (near <= 0)
            return false;

        // The two corners that make the box's outline.
        Point2 from = compass.Viewpoint;
        bool east = min.X > from.X, west = max.X < from.X, north = min.Y > from.Y, south = max.Y < from.Y;
        long first =
            compass.KeyOf(new Point2(north || (west && !south) ? max.X : min.X, east || (north && !west) ? min.Y : max.Y));
        long last =
            compass.KeyOf(new Point2(south || (west && !north) ? max.X : min.X, west || (north && !east) ? min.Y : max.Y));
        first -= KeyError;
        last = first + unchecked((uint)(last + KeyError - first));
        for (long slot = first >> SlotShift; slot <= last >> SlotShift; slot++)
        {
            if (depths[slot & (Slots - 1)] >= near)
                return false;
        }

        return true;
    }

    /// <summary>Brings the horizon in to a ring, between the two bearings that it spans.</summary>
    public void Cover(int ring, Bearing from, Bearing to)
    {
        double depth = Farthest(extents[ring].Box);
        for (long slot = ((from.Key + KeyError) >> SlotShift) + 1; slot < (to.Key - KeyError) >> SlotShift; slot++)
            Lower(slot, depth);
    }

    /// <summary>Brings the horizon in to an unrolled profile that ends with an open step.</summary>
    public void Cover(ReadOnlySpan<Step> profile)
    {
        long slot = profile.IsEmpty ? 0 : (profile[0].From.Key - KeyError) >> SlotShift;
        double deepest = double.PositiveInfinity;
        for (int i = 0; i + 1 < profile.Length; i++)
        {
            Front front = profile[i].Front;
            double depth = front.IsSegment ? Larger(Distance(front.A), Distance(front.B)) : double.PositiveInfinity;
            deepest = Larger(deepest, depth);
            while (slot < (profile[i + 1].From.Key - KeyError) >> SlotShift)
            {
                Lower(slot++, deepest);

                // The steps before this one count for the new slot only if they may reach into it.
                if ((profile[i].From.Key + KeyError) >> SlotShift < slot)
                    deepest = depth;
            }
        }
    }

    private static int Exponent(double value) => (int)(BitConverter.DoubleToInt64Bits(value) >> 52);

    private static double Larger(double a, double b) =>
#if NET10_0_OR_GREATER
        double.MaxNative(a, b);
#else
        a > b ? a : b;
#endif

    private void Lower(long slot, double depth) => depths[slot & (Slots - 1)] = -Larger(-depth, -depths[slot & (Slots - 1)]);

    private double Distance(int vertex)
    {
        double x = compass.Vertices[vertex].X - compass.Viewpoint.X, y = compass.Vertices[vertex].Y - compass.Viewpoint.Y;
        return (x * x) + (y * y);
    }

    private double Farthest(Box2 box)
    {
        Point2 from = compass.Viewpoint;
        double x = Larger(box.Max.X - from.X, from.X - box.Min.X), y = Larger(box.Max.Y - from.Y, from.Y - box.Min.Y);
        return (x * x) + (y * y);
    }
}
