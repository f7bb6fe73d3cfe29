using System.Runtime.CompilerServices;
using Sightline.Numerics;

namespace Sightline.Scenes;

/// <summary>As a type argument, it has a loop compiled apart for views with a range, so that others pay nothing.</summary>
internal struct Ranged;

/// <summary>The other case than <see cref="Ranged"/>.</summary>
internal struct Unranged;

/// <summary>Tells which edges are surely beyond a view's range, so that beams can stop there.</summary>
internal static class Reach
{
    /// <summary>
    /// The range's square, with a margin far above the rounding here, so that pruning never decides what is seen.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Squared(double range) => (range * range * (1 + 1e-9)) + Bounded.Underflow;

    /// <summary>False only if all of a segment is beyond the range, given as its <see cref="Squared"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Meets(in Point2 a, in Point2 b, double eyeX, double eyeY, double squared)
    {
        double ax = a.X - eyeX, ay = a.Y - eyeY, bx = b.X - eyeX, by = b.Y - eyeY;
        if ((ax * ax) + (ay * ay) <= squared | (bx * bx) + (by * by) <= squared)
            return true;

        // With both ends outside, the segment can only dip into the circle round its nearest point.
        double dx = b.X - a.X, dy = b.Y - a.Y, left = ax * dy, right = ay * dx;
        double area = Math.Abs(left - right) - (Determinant.RelativeError * Math.Abs(left + right));
        return (ax * dx) + (ay * dy) < 0 & (bx * dx) + (by * dy) > 0 &
            area * Math.Abs(area) <= (squared * ((dx * dx) + (dy * dy))) + Bounded.Underflow;
    }
}
