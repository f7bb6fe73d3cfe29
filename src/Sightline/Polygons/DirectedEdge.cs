using System.Runtime.CompilerServices;
using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>An edge turned so that the polygon's inside is on its left, with the number that the user knows it by.</summary>
internal readonly record struct DirectedEdge(Point2 A, Point2 B, int Number)
{
    public DirectedEdge Reversed => new(B, A, Number);

    /// <summary>The edge with this number, in a ring whose direction is 1 (counter-clockwise) or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DirectedEdge Of(ReadOnlySpan<Point2> ring, int direction, int number)
    {
        Point2 from = ring[number], to = ring[number + 1 == ring.Length ? 0 : number + 1];
        return direction > 0 ? new DirectedEdge(from, to, number) : new DirectedEdge(to, from, number);
    }

    /// <summary>The number one step from this one, in a ring of so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Step(int number, int step, int count)
    {
        number += step;
        return (uint)number < (uint)count ? number : number - (step * count);
    }

    /// <summary>
    /// For two edges that do not cross, and a path that runs through both from their left: −1 when it meets this one
    /// first, 1 when it meets the other first, and 0 when they are in line. No crossing point is needed, because one of
    /// the two always lies to one side of the other.
    /// </summary>
    public int Order(in DirectedEdge other)
    {
        int first = Predicates.Orient(A, B, other.A), second = Predicates.Orient(A, B, other.B);
        return first * second >= 0
            ? Math.Sign(first + second)
            : -Math.Sign(Predicates.Orient(other.A, other.B, A) + Predicates.Orient(other.A, other.B, B));
    }
}
