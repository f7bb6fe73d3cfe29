using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Polygons;

/// <summary>The edges of which a vertex may see some point, in O(n). No edge that it does see is left out.</summary>
/// <remarks>
/// A view has no needles, but a sight line that grazes on both sides still counts here. It runs between two sectors, and what
/// it touches lies between their walls in the ring.
/// </remarks>
internal sealed class SeenEdges(Point2[] ring, int direction)
{
    private readonly JoeSimpson scan = new();
    private readonly Buffer<Sector> sectors = new();
    private readonly bool[] isSeen = new bool[ring.Length];
    private Point2 z;

    /// <summary>
    /// The answer for each edge, which lasts until the next call. It is empty if the ring proves not to be valid.
    /// </summary>
    /// <param name="vertex">Where to look from.</param>
    /// <param name="beside">
    /// An edge that ends there. Where the ring touches itself, the vertex looks from this edge's side.
    /// </param>
    public ReadOnlySpan<bool> From(Point2 vertex, int beside)
    {
        z = vertex;
        sectors.Clear();
        if (!scan.TryViewBeside(ring, z, beside, sectors) || sectors.Count == 0)
            return [];

        for (int i = 0, before = ring.Length - 1; i < ring.Length; before = i++)
            isSeen[before] = Predicates.OnSegment(ring[before], ring[i], z);
        for (int i = 0; i < sectors.Count; i++)
        {
            int wall = sectors[i].Wall, next = sectors[Math.Min(i + 1, sectors.Count - 1)].Wall;
            int gap = (((next - wall) * direction) + ring.Length) % ring.Length;
            isSeen[wall] = true;
            if (gap > 1)
                MarkAlong(sectors[i].Left, wall, gap + 1);
        }

        // A sight line may also set out along one of the vertex's own edges.
        MarkAlong(sectors[0].Right, 0, ring.Length);
        MarkAlong(sectors.Last.Left, 0, ring.Length);
        return isSeen;
    }

    // Marks those of a run of edges that meet a ray no further out than where the run first blocks it.
    private void MarkAlong(Point2 ray, int first, int count)
    {
        DirectedEdge line = new(z, ray, -1);
        DirectedEdge? block = FindBlock(line, first, count);
        for (int i = 0, number = first; i < count; i++, number = DirectedEdge.Step(number, direction, ring.Length))
        {
            DirectedEdge edge = DirectedEdge.Of(ring, direction, number);
            int from = Predicates.Orient(z, ray, edge.A), to = Predicates.Orient(z, ray, edge.B);
            if (from * to < 0)
                isSeen[number] |= Predicates.Orient(edge.A, edge.B, z) == to && !IsBeyond(line, edge, block);
            else
                isSeen[number] |= (from == 0 && IsReached(edge.A)) || (to == 0 && IsReached(edge.B));
        }

        bool IsReached(Point2 point) =>
            Predicates.SameWay(z, ray, point) && (block is not { } wall || Predicates.Orient(wall.A, wall.B, point) >= 0);
    }

    // The nearest place ahead where the run goes from one side of the line to the other, as an edge with z on its left. Where
    // it runs along the line on the way, that is the far end.
    private DirectedEdge? FindBlock(in DirectedEdge line, int first, int count)
    {
        DirectedEdge? block = null, arrival = null;
        for (int i = 0, number = first, cameFrom = 0; i < count; i++, number = DirectedEdge.Step(number, direction, ring.Length))
        {
            DirectedEdge edge = DirectedEdge.Of(ring, direction, number);
            int from = Predicates.Orient(z, line.B, edge.A), to = Predicates.Orient(z, line.B, edge.B);
            if (from == to)
                continue;

            DirectedEdge leftwards = to > from ? edge : edge.Reversed;
            bool isAhead = Predicates.Orient(leftwards.A, leftwards.B, z) > 0;
            if (from != 0)
                (arrival, cameFrom) = (isAhead ? leftwards : null, from);
            if (to == -cameFrom && isAhead && arrival is { } other)
            {
                DirectedEdge far = from != 0 || IsBeyond(line, leftwards, other) ? leftwards : other;
                block = IsBeyond(line, far, block) ? block : far;
            }
        }

        return block;
    }

    private static bool IsBeyond(in DirectedEdge line, in DirectedEdge edge, DirectedEdge? block) =>
        block is { } wall && new Intersection(line, edge).SideOf(wall) < 0;
}
