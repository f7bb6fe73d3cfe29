namespace Sightline.Polygons;

/// <summary>
/// The direction from the viewpoint to a point, with a count of whole laps, so that a boundary that winds round the
/// viewpoint is unrolled. A <see cref="Compass"/> makes and compares them.
/// </summary>
/// <param name="Key">The lap, which is exact, times 2^32, plus a rounded measure of the angle from +x.</param>
/// <param name="Point">The point, as <see cref="Compass"/> numbers them.</param>
internal readonly record struct Bearing(long Key, int Point)
{
    public int Lap => (int)(Key >> 32);

    public Bearing Turned(int laps) => new(Key + ((long)laps << 32), Point);
}

/// <summary>A segment between two vertices that runs counter-clockwise about the viewpoint, from A to B.</summary>
internal readonly record struct Front(int A, int B)
{
    /// <summary>Nothing ends the view.</summary>
    public static Front Open => new(-1, -1);

    /// <summary>The viewpoint is on the boundary, and these directions lead straight into a solid.</summary>
    public static Front Solid => new(-2, -2);

    public bool IsSegment => A >= 0;

    /// <summary>The number of the edge, when A and B are neighbours in a ring that may run either way.</summary>
    public int Wall => B == A + 1 || A > B + 1 ? A : B;
}

/// <summary>
/// One step of a profile, which says what is seen in each direction: this front, from this bearing until the next
/// step's. Before its first step a profile is open.
/// </summary>
internal readonly record struct Step(Bearing From, Front Front);
