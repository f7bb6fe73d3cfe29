using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>
/// A rounded point in its order along a <see cref="Carrier"/>. Correct rounding keeps the order of the true points.
/// </summary>
internal readonly record struct Station(double Angle, double X, double SignedY)
{
    public int CompareTo(in Station other) =>
        Angle != other.Angle ? Angle < other.Angle ? -1 : 1
        : X != other.X ? X < other.X ? -1 : 1
        : SignedY != other.SignedY ? SignedY < other.SignedY ? -1 : 1 : 0;

    public static Station Min(in Station a, in Station b) => a.CompareTo(b) <= 0 ? a : b;

    public static Station Max(in Station a, in Station b) => a.CompareTo(b) >= 0 ? a : b;
}

/// <summary>
/// A line, which runs towards +x or else +y, or a circle, which runs counter-clockwise from its leftmost point.
/// </summary>
internal readonly record struct Carrier(Disc Circle, int SignOfY)
{
    public bool IsCircle => Circle.Radius > 0;

    public Station StationOf(Point2 point) => new(
        IsCircle ? Math.Atan2(point.Y - Circle.Centre.Y + 0.0, point.X - Circle.Centre.X) : 0, point.X, SignOfY * point.Y);

    public Point2 PointAt(in Station station) => new(station.X + 0.0, (SignOfY * station.SignedY) + 0.0);

    /// <summary>Where a circle starts (−1) or ends (1).</summary>
    public Station Seam(int end) => new(end * Math.PI, Circle.Centre.X - Circle.Radius, Circle.Centre.Y);
}

/// <summary>Numbers the distinct lines and circles. Half-planes on one line share a number, whichever points give them.</summary>
internal sealed class CarrierTable(int capacity)
{
    private readonly Dictionary<HalfPlane, int> lines = new(capacity, new SameLine());
    private readonly Dictionary<Disc, int> circles = [];

    public Buffer<Carrier> Carriers { get; } = new(capacity);

    public int Of(in HalfPlane plane)
    {
        int count = Carriers.Count, number = Number(lines, plane, count);
        if (number == count)
        {
            (int x, int y) = plane.Heading;
            Carriers.Add(new Carrier(default, x * y < 0 ? -1 : 1));
        }

        return number;
    }

    public int Of(Disc circle)
    {
        int count = Carriers.Count, number = Number(circles, circle, count);
        if (number == count)
            Carriers.Add(new Carrier(circle, 1));
        return number;
    }

    private static int Number<T>(Dictionary<T, int> numbers, in T key, int next)
        where T : notnull
    {
#if NET
        ref int number =
            ref System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(numbers, key, out bool exists);
        return exists ? number : number = next;
#else
        return numbers.TryGetValue(key, out int number) ? number : numbers[key] = next;
#endif
    }

    private sealed class SameLine : IEqualityComparer<HalfPlane>
    {
        public bool Equals(HalfPlane x, HalfPlane y) => LineCrossings.AreInLine(x, y);

        public int GetHashCode(HalfPlane obj) => LineCrossings.HashOfLine(obj);
    }
}
