using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>
/// Rounds a map to whole numbers in single precision, so that eight corners fit one 256-bit vector. The sketch is only a
/// filter: what it cannot tell for sure, an exact test on the true points decides.
/// </summary>
/// <remarks>
/// Within the sketch, an offset from the viewpoint is a whole number up to 2^24 that is at most 1 from the truth. Call
/// |x| + |y| its size. A cross product of two offsets is then out by at most their sizes' sum plus 2, and rounding its
/// products adds half that sum. A point that the sketch leaves out is infinite, so nothing is sure about it.
/// </remarks>
internal readonly struct Sketch
{
    private const double Reach = 1 << 23;

    // The error bound over the sum of the sizes. The slack covers its own rounding, and that of a viewpoint just outside.
    private const float Doubt = 4;

    // Past this, products could overflow.
    private const double FarthestViewpoint = 1e12;

    private readonly Point2 centre;
    private readonly double scale;

    public Sketch(in Box2 box)
    {
        centre = new Point2((box.Min.X + box.Max.X) / 2, (box.Min.Y + box.Max.Y) / 2);
        double x = Math.Max(box.Max.X - centre.X, centre.X - box.Min.X), y = Math.Max(box.Max.Y - centre.Y, centre.Y - box.Min.Y);
        scale = (Reach - 1) / Math.Max(Math.Max(x, y), 1e-200);
    }

    /// <summary>Whether a few roundings of a true coordinate are far below one unit of the sketch.</summary>
    public bool HidesRoundings => (Math.Abs(centre.X) + Math.Abs(centre.Y)) * scale < 1e10;

    /// <summary>A ray's offset where it has no corner to pass through. It is as long as the sketch allows.</summary>
    public static (float X, float Y) Direction(Point2 from, Point2 to)
    {
        double x = to.X - from.X, y = to.Y - from.Y, size = Math.Max(Math.Abs(x), Math.Abs(y));
        return ((float)Math.Round(x / size * Reach), (float)Math.Round(y / size * Reach));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (float X, float Y) Corner(Point2 point)
    {
        double x = Math.Round((point.X - centre.X) * scale), y = Math.Round((point.Y - centre.Y) * scale);
        return Math.Abs(x) <= Reach && Math.Abs(y) <= Reach ? ((float)x, (float)y) : (float.PositiveInfinity, float.PositiveInfinity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Eye EyeAt(Point2 viewpoint)
    {
        double x = Math.Round((viewpoint.X - centre.X) * scale), y = Math.Round((viewpoint.Y - centre.Y) * scale);
        if (Math.Abs(x) <= Reach && Math.Abs(y) <= Reach)
            return new Eye((float)x, (float)y, Doubt);

        // Offsets from outside are rounded too, in proportion to the distance.
        double distance = Math.Abs(x) + Math.Abs(y);
        return distance < FarthestViewpoint
            ? new Eye((float)x, (float)y, (float)(Doubt * distance / Reach))
            : new Eye(0, 0, float.PositiveInfinity);
    }

    /// <summary>A viewpoint. A cross product about it has the right sign if it exceeds the doubt times the sum of its sizes.</summary>
    public readonly record struct Eye(float X, float Y, float Doubt);
}
