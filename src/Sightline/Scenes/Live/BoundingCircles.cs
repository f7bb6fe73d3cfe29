using System.Runtime.CompilerServices;
using Sightline.Geometry;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;
#endif

namespace Sightline.Scenes;

/// <summary>What a view may reach: a box, a range and a cone.</summary>
/// <remarks>The heading and half the field are unit vectors at those angles. A heading of no length means no cone.</remarks>
internal readonly record struct ViewExtent(Point2 Eye, Box2 Box, double Range, Vec2 Heading, Vec2 HalfField);

/// <summary>Circles round boxes, laid out so that one vector tests four of them against a view.</summary>
internal sealed class BoundingCircles
{
    // Relative to the coordinates. It is far above the rounding here and in a cone's rays.
    private const double Slack = 1e-9;

    // A length whose square does not underflow.
    private const double Least = 1e-150;

    // A block has four x's, four y's and four radii.
    private const int Width = 4;
    private const int BlockLength = 3 * Width;

    private readonly Buffer<double> blocks = new();

    public int Count { get; private set; }

    /// <summary>Sets a circle round a box. The index may be <see cref="Count"/>, which adds one.</summary>
    public void Set(int index, in Box2 box)
    {
        Count = Math.Max(Count, index + 1);
        blocks.Reserve(blocks.Count = BlockLength * ((Count + Width - 1) / Width));
        double x = (box.Min.X + box.Max.X) / 2, y = (box.Min.Y + box.Max.Y) / 2, half = box.Min.DistanceTo(box.Max) / 2;
        int at = PlaceOf(index);
        (blocks[at], blocks[at + Width]) = (x, y);
        blocks[at + (2 * Width)] = half + (Slack * (Math.Abs(x) + Math.Abs(y) + half)) + Least;
    }

    public BoundingCircles Copy()
    {
        BoundingCircles copy = new() { Count = Count };
        blocks.Span.CopyTo(copy.blocks.Extend(blocks.Count));
        return copy;
    }

    public void RemoveAt(int index)
    {
        for (Count--; index < Count; index++)
        {
            for (int row = 0; row < BlockLength; row += Width)
                blocks[PlaceOf(index) + row] = blocks[PlaceOf(index + 1) + row];
        }
    }

    /// <summary>Lists the circles that a view may reach, with room to spare for rounding.</summary>
    public void Select(in ViewExtent view, Buffer<int> near)
    {
        near.Clear();
        for (int first = 0; first < Count; first += 64)
        {
            for (ulong bits = Test(first, view); bits != 0; bits &= bits - 1)
                near.Add(first + (int)Bits.TrailingZeros(bits));
        }
    }

    public bool MayMeet(in ViewExtent view)
    {
        for (int first = 0; first < Count; first += 64)
        {
            if (Test(first, view) != 0)
                return true;
        }

        return false;
    }

    // A bit for each of up to 64 circles.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong Test(int first, in ViewExtent view)
    {
        (double eyeX, double eyeY) = view.Eye;
        (Point2 min, Point2 max) = view.Box;
        double slack = Slack * (Math.Abs(eyeX) + Math.Abs(eyeY)), range = view.Range * (1 + Slack);
        double left = min.X - eyeX, right = max.X - eyeX, bottom = min.Y - eyeY, top = max.Y - eyeY;
        Vec2 along = view.Heading * view.HalfField.Y, across = view.Heading.Left;
        double cos = view.HalfField.X;
        int count = Math.Min(64, Count - first);
        ulong near = 0;
#if NET
        if (Vector256.IsHardwareAccelerated)
        {
            ReadOnlySpan<Doubles> rows = MemoryMarshal.Cast<double, Doubles>(blocks.Span[PlaceOf(first)..]);
            for (int i = 0, row = 0; i < count; i += Width, row += 3)
            {
                Doubles x = rows[row] - Vector256.Create(eyeX), y = rows[row + 1] - Vector256.Create(eyeY);
                Doubles radius = rows[row + 2] + Vector256.Create(slack), far = radius + Vector256.Create(range);
                Doubles outside = (Vector256.Abs((x * across.X) + (y * across.Y)) * cos) - ((x * along.X) + (y * along.Y));
                Doubles isNear = Vector256.LessThanOrEqual((x * x) + (y * y), far * far) &
                    Vector256.LessThanOrEqual(outside, radius) &
                    Vector256.LessThanOrEqual(Vector256.Create(left), x + radius) &
                    Vector256.LessThanOrEqual(x - radius, Vector256.Create(right)) &
                    Vector256.LessThanOrEqual(Vector256.Create(bottom), y + radius) &
                    Vector256.LessThanOrEqual(y - radius, Vector256.Create(top));
                near |= (ulong)isNear.ExtractMostSignificantBits() << i;
            }

            return near & (ulong.MaxValue >> (64 - count));
        }
#endif
        for (int i = 0; i < count; i++)
        {
            int at = PlaceOf(first + i);
            Vec2 to = new(blocks[at] - eyeX, blocks[at + Width] - eyeY);
            double radius = blocks[at + (2 * Width)] + slack, far = radius + range;

            // The last is the distance outside the nearer edge of the cone.
            if (left <= to.X + radius & to.X - radius <= right & bottom <= to.Y + radius & to.Y - radius <= top &&
                to.LengthSquared <= far * far && (Math.Abs(to.Dot(across)) * cos) - to.Dot(along) <= radius)
            {
                near |= 1UL << i;
            }
        }

        return near;
    }

    private static int PlaceOf(int index) => (BlockLength * (index / Width)) + (index % Width);
}
