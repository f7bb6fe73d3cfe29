using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>Reads from a diagram, in linear time, which part of each edge its arcs reach.</summary>
/// <remarks>
/// At one launch, a tighter arc hits further along the boundary; and along one border the hit moves one way. So a part
/// starts at the hit of a corner of its cell's floor, and ends at that of a corner of its ceiling.
/// </remarks>
internal sealed class ReachedParts(Subdivision diagram)
{
    private readonly RadialRing ring = diagram.Ring;
    private readonly Measures measures = new(diagram.Launches);
    private readonly Part[] parts = [.. Enumerable.Repeat(Part.None, diagram.Ring.Count)];

    /// <summary>Widens the parts of the user's edges to take in this diagram's.</summary>
    public void AddTo(Part[] given)
    {
        if (ring.Start >= 0)
            Include(ring.Inward, 1, ring.Viewpoint, default);

        // Most parts end at their edge's own vertices, which take no arithmetic to place.
        foreach (Border border in diagram.Borders)
        {
            AddVertex(diagram.EdgeOfCell[border.Above], border);
            AddVertex(diagram.EdgeOfCell[border.Below], border);
        }

        foreach (Border border in diagram.Borders)
        {
            if (diagram.EdgeOfCell[border.Above] is var above and >= 0 && !double.IsNegativeInfinity(parts[above].First.Along))
                AddCorners(above, border);
            if (diagram.EdgeOfCell[border.Below] is var below and >= 0 && !double.IsPositiveInfinity(parts[below].Last.Along))
                AddCorners(below, border);
        }

        for (int edge = 0; edge < parts.Length; edge++)
        {
            ref Part part = ref given[ring.GivenEdge(edge)];
            if (!parts[edge].IsNone)
                part = part.Including(AsGiven(edge, parts[edge].First)).Including(AsGiven(edge, parts[edge].Last));
        }
    }

    private PartEnd AsGiven(int edge, in PartEnd end) => end with
    {
        Parameter = ring.GivenParameter(edge, end.Parameter),
        Along = ring.IsReversed ? -end.Along : end.Along,
        Point = ring.Reflect(end.Point),
        Offset = ring.Reflect(end.Offset),
    };

    // A corner counts only if rounding has not moved it.
    private Point2? VertexOn(int edge, GrazedSite site) =>
        site.IsPoint && ring.PointOf(site) is var point && Predicates.OnSegment(ring[edge], ring.End(edge), point) &&
        (site.Edge < 0 || (ring.Side(site.Edge, point) == 0 && Predicates.Orient(ring.Viewpoint, ring[site.Vertex], point) == 0))
            ? point
            : null;

    private void Include(int edge, double parameter, Point2 point, Point2 offset, LastArc? arc = null)
    {
        Point2 a = ring[edge], b = ring.End(edge);
        double along = arc is null && point == a ? double.NegativeInfinity
            : arc is null && point == b ? double.PositiveInfinity
            : (offset.X * ((b.X - a.X) * ring.Unit)) + (offset.Y * ((b.Y - a.Y) * ring.Unit));
        parts[edge] = parts[edge].Including(new PartEnd(parameter, along, point, offset, arc));
    }

    private void AddVertex(int edge, in Border border)
    {
        // Arcs through the vertex may instead be coming onto the floor's side of the edge, to hit it further on.
        if (edge < 0 || VertexOn(edge, border.Site) is not { } vertex ||
            !diagram.Launches.ExitsAt(ring.Facing(edge) > 0 ? border.To : border.From, edge, vertex))
        {
            return;
        }

        Point2 a = ring[edge], b = ring.End(edge);
        double parameter = Math.Abs(b.X - a.X) > Math.Abs(b.Y - a.Y)
            ? (vertex.X - a.X) / (b.X - a.X)
            : (vertex.Y - a.Y) / (b.Y - a.Y);
        Include(edge, Math.Abs(parameter), vertex, ring.Magnified(vertex));
    }

    private void AddCorners(int edge, in Border border)
    {
        Point2? vertex = VertexOn(edge, border.Site);
        foreach (int launch in (ReadOnlySpan<int>)[border.From, border.To])
        {
            if (vertex is { } point && diagram.Launches.ExitsAt(launch, edge, point))
                continue;

            (double parameter, Point2? offset) = measures.Hit(launch, border.Site, edge);
            Point2 hit = ring.Along(edge, parameter);
            LastArc? arc = offset is null ? null : new LastArc(diagram.Launches, launch, border.Site);
            Include(edge, parameter, hit, offset ?? ring.Magnified(hit), arc);
        }
    }
}
