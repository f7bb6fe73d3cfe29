using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Polygons;

/// <summary>
/// The exact comparisons of angle and depth about one viewpoint. Points are known by number: first the rings' vertices,
/// then one on each axis through the viewpoint, then any that were added.
/// </summary>
internal sealed class Compass
{
    private const double QuarterTurn = 1L << 30;

    private readonly Buffer<Point2> added = new();
    private int vertexCount;

    public Point2 Viewpoint { get; private set; }

    public Point2[] Vertices { get; private set; } = [];

    public Point2 this[int point] => point < vertexCount ? Vertices[point] : added[point - vertexCount];

    public void Reset(RingSet rings, Point2 viewpoint)
    {
        (Viewpoint, Vertices, vertexCount) = (viewpoint, rings.Points, rings.VertexCount);
        double far = Cone.RayAt(viewpoint, 0).X - viewpoint.X;
        added.Clear();
        added.Add(viewpoint with { X = viewpoint.X + far });
        added.Add(viewpoint with { Y = viewpoint.Y + far });
        added.Add(viewpoint with { X = viewpoint.X - far });
        added.Add(viewpoint with { Y = viewpoint.Y - far });
    }

    /// <summary>The bearing that is so many quarter turns from +x.</summary>
    public Bearing Axis(int quarters) => new((long)quarters << 30, vertexCount + (quarters & 3));

    /// <summary>Numbers a new point, and returns its bearing in lap 0.</summary>
    public Bearing Add(Point2 point)
    {
        added.Add(point);
        return new Bearing(KeyOf(point), vertexCount + added.Count - 1);
    }

    /// <summary>The bearing of a vertex in lap 0.</summary>
    public Bearing Of(int vertex) => new(KeyOf(Vertices[vertex]), vertex);

    /// <summary>The first bearing of a vertex from this one on, counter-clockwise for a way of 1 and clockwise for −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bearing Onwards(Bearing from, int vertex, int way)
    {
        Bearing to = Of(vertex).Turned(from.Lap);
        return way * Compare(to, from) < 0 ? to.Turned(way) : to;
    }

    /// <summary>
    /// How far round the diamond |x| + |y| = 1 a point's direction is, in 2^32 parts. Rounding moves it by far less than
    /// one part before it is cut to a whole number, so keys that differ by two or more are in the true order. Opposite
    /// directions are 2^31 apart. The point must not be the viewpoint.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long KeyOf(Point2 point)
    {
        double x = point.X - Viewpoint.X, y = point.Y - Viewpoint.Y, share = x / (Math.Abs(x) + Math.Abs(y));
        long key = (long)((y > 0 || (y == 0 && x > 0) ? 1 - share : 3 + share) * QuarterTurn);
        return key - (key >> 32);
    }

    /// <summary>Negative when a comes first, counter-clockwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Compare(Bearing a, Bearing b)
    {
        long gap = a.Key - b.Key;
        if ((ulong)(gap + 1) > 2)
            return (int)(gap >> 63) | 1;
        return a.Point == b.Point ? 0 : CompareClose(a, b);
    }

    /// <summary>
    /// For fronts that do not cross, and have some directions in common: negative when the first is the nearer, and 0
    /// when they lie on one line.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareDepth(Front first, Front second) => (first.A | second.A) >= 0 ? CompareSegments(first, second)
        : first.A == Front.Solid.A || second.A == Front.Open.A ? -1 : 1;

    private int CompareSegments(Front first, Front second) =>
        Predicates.CompareEdges(Vertices[first.A], Vertices[first.B], Vertices[second.A], Vertices[second.B]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int CompareClose(Bearing a, Bearing b) =>
        a.Lap != b.Lap ? a.Lap - b.Lap : Predicates.CompareAngles(Viewpoint, this[a.Point], this[b.Point]);
}
