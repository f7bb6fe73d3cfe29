namespace Sightline.Geometry;

/// <summary>Measures of a closed run of points.</summary>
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

    public static double Length(ReadOnlySpan<Point2> ring)
    {
        double length = 0;
        for (int i = 0, previous = ring.Length - 1; i < ring.Length; previous = i++)
            length += ring[previous].DistanceTo(ring[i]);
        return length;
    }
}
