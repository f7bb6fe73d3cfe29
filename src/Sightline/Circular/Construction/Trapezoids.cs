using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>
/// A part of the floor between two rays from the viewpoint. Arcs enter across the first and leave across the second.
/// </summary>
/// <param name="Far">The wall that faces the viewpoint: the paper's bottom-edge.</param>
/// <param name="Near">The wall that faces away, the paper's top-edge; or −1 when the trapezoid reaches the viewpoint.</param>
/// <param name="End">The vertex on whose ray it ends.</param>
/// <param name="Next">The trapezoid that follows, or −1. Of two, this is the one nearer than the vertex.</param>
/// <param name="Beyond">The trapezoid that follows beyond the vertex when there are two, or −1.</param>
internal readonly record struct Trapezoid(int Far, int Near, int End = -1, int Next = -1, int Beyond = -1);

/// <summary>
/// The polygon cut into radial trapezoids. Those that reach the viewpoint form a cycle, the star-shaped part; each pocket
/// that counter-clockwise arcs can enter hangs from it as a tree.
/// </summary>
/// <remarks>
/// Vertices on one ray are taken nearest first, with trapezoids of no width between them. So a radial edge is a far wall
/// if it runs outwards and a near wall if it runs inwards, and no trapezoid has more than two successors.
/// </remarks>
internal sealed class Trapezoids
{
    private readonly Buffer<Trapezoid> all;

    /// <summary>Takes the trapezoids, one of them in the star-shaped part, and the vertex on whose ray that one starts.</summary>
    public Trapezoids(RadialRing ring, Buffer<Trapezoid> all, int first, int firstRay)
    {
        while (ring.OnSameRay(firstRay, all[first].End))
            first = all[first].Next;

        this.all = all;
        First = first;
        FirstRay = firstRay;
    }

    /// <summary>A trapezoid of the star-shaped part that has some width.</summary>
    public int First { get; }

    public int FirstRay { get; }

    public ref readonly Trapezoid this[int trapezoid] => ref all[trapezoid];

    /// <summary>
    /// Whether a ring that winds once round the viewpoint is star-shaped about it, and so simple: no edge faces away, and
    /// none doubles back along a ray.
    /// </summary>
    public static bool IsStarShaped(RadialRing ring)
    {
        for (int edge = 0; edge < ring.Count; edge++)
        {
            int facing = ring.Facing(edge), next = ring.Next(edge);
            if (facing < 0 || (facing == 0 && ring.Facing(next) == 0 && RunsInwards(ring, edge) != RunsInwards(ring, next)))
                return false;
        }

        return true;
    }

    /// <summary>Cuts up a star-shaped ring in linear time.</summary>
    public static Trapezoids OfStar(RadialRing ring)
    {
        int first = 0;
        while (ring.Facing(first) == 0)
            first++;

        // Each edge's trapezoid has the edge's number.
        var all = new Buffer<Trapezoid>(ring.Count) { Count = ring.Count };
        int far = first;
        do
        {
            // Radial edges that run inwards from the wall's end stand across the way of arcs.
            int end = ring.Next(far), beyond = -1;
            for (; ring.Facing(end) == 0 && RunsInwards(ring, end); end = ring.Next(end))
            {
                all[end] = new Trapezoid(far, Near: end, End: end, Next: beyond);
                beyond = end;
            }

            int next = end;
            while (ring.Facing(next) == 0)
                next = ring.Next(next);
            all[far] = new Trapezoid(far, Near: -1, end, next, beyond);
            far = next;
        }
        while (far != first);
        return new Trapezoids(ring, all, first, first);
    }

    /// <summary>For a radial edge: whether it runs towards the viewpoint.</summary>
    public static bool RunsInwards(RadialRing ring, int edge) =>
        edge != ring.Start && Predicates.CompareAlong(ring.Viewpoint, ring[edge], ring.End(edge), ring[edge]) < 0;
}
