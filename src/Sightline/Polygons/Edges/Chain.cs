using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// A polygon's vertices in order from v, one end of an edge, round to its other end u. Its tests are mirrored as need be,
/// so that u → v always seems to run from left to right with the polygon above it.
/// </summary>
/// <param name="ring">A ring in which no vertex repeats the one before it.</param>
/// <param name="start">Where v is in the ring.</param>
/// <param name="step">Which way the chain goes through the ring.</param>
/// <param name="count">How many vertices it has.</param>
/// <param name="direction">1 when the chain and the edge uv go counter-clockwise round the polygon, else −1.</param>
internal readonly struct Chain(Point2[] ring, int start, int step, int count, int direction)
{
    public int Count => count;

    public int Direction => direction;

    public Point2 V { get; } = ring[start];

    public Point2 U { get; } = ring[Wrap(start + (step * (count - 1)), ring.Length)];

    /// <summary>The same vertices from u round to v.</summary>
    public Chain Mirrored => new(ring, InRing(count - 1), -step, count, -direction);

    public Point2 this[int index] => ring[InRing(index)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int InRing(int index) => Wrap(start + (step * index), ring.Length);

    /// <summary>1 for a left turn, −1 for a right turn, and 0 for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Turn(Point2 r, Point2 s, Point2 t) => direction * Predicates.Orient(r, s, t);

    /// <summary>1 when a point is above the line uv, −1 when below, and 0 when on it.</summary>
    public int Height(Point2 point) => Turn(U, V, point);

    public bool Rises(Point2 from, Point2 to) => direction * Predicates.Cross(U, V, from, to) > 0;

    public DirectedEdge Edge(int from, int to) => new(this[from], this[to], -1);

    /// <inheritdoc cref="DirectedEdge.Order"/>
    public int Order(in DirectedEdge edge, in DirectedEdge other) => direction * edge.Order(other);

    /// <summary>For two lines that rise: whether the first meets the line uv to the left of the second.</summary>
    public bool IsLeftOf(in DirectedEdge line, in DirectedEdge other) => direction * Intercept(line).SideOf(other) > 0;

    public Intersection Intercept(in DirectedEdge line) => new(new DirectedEdge(U, V, -1), line);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Wrap(int index, int length) => index >= length ? index - length : index < 0 ? index + length : index;
}
