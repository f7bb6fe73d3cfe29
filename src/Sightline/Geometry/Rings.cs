namespace Sightline.Geometry;

/// <summary>Measures and tests of a closed run of points.</summary>
internal static class Rings
{
    /// <summary>Positive for a counter-clockwise ring. It is rounded, so it must not decide a ring's direction.</summary>
    public static double SignedArea(ReadOnlySpan<Point2> ring)
    {
        double twice = 0;
        for (int i = 2; i < ring.Length; i++)
            twice += Determinant.Value(ring[0], ring[i - 1], ring[0], ring[i]);
        return twice / 2;
    }

    /// <summary>The exact sign of the area: 1 for a counter-clockwise ring, even one that touches or retraces itself.</summary>
    public static int AreaSign(ReadOnlySpan<Point2> ring)
    {
        Point2 origin = ring[0];
        double twice = 0, size = 0;
        for (int i = 2; i < ring.Length; i++)
        {
            double left = (ring[i - 1].X - origin.X) * (ring[i].Y - origin.Y);
            double right = (ring[i - 1].Y - origin.Y) * (ring[i].X - origin.X);
            twice += left - right;
            size += Math.Abs(left) + Math.Abs(right);
        }

        // A term carries four roundings of its own, and one more for each addition after it.
        if (Math.Abs(twice) > (ring.Length + 4) * ((2 * Bounded.Roundoff * size) + Bounded.Underflow))
            return twice > 0 ? 1 : -1;

        using (Exact.Open())
        {
            Exact sum = Arithmetic.Of<Exact>(0);
            for (int i = 2; i < ring.Length; i++)
                sum += new Offset<Exact>(origin, ring[i - 1]).Cross(new Offset<Exact>(origin, ring[i]));
            return sum.Sign;
        }
    }

    /// <summary>Whether a point is inside by the even-odd rule, exactly. One on the ring may give either answer.</summary>
    public static bool Encloses(ReadOnlySpan<Point2> ring, Point2 point)
    {
        bool isInside = false;
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
        {
            Point2 a = ring[previous], b = ring[i];
            if (a.Y > point.Y != b.Y > point.Y && Predicates.Orient(a, b, point) > 0 == b.Y > a.Y)
                isInside = !isInside;
        }

        return isInside;
    }

    public static double Length(ReadOnlySpan<Point2> ring)
    {
        double length = 0;
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
            length += ring[previous].DistanceTo(ring[i]);
        return length;
    }
}
