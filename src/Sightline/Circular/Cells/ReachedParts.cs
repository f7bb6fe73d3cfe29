using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>One end of the part of an edge that arcs reach.</summary>
/// <param name="Parameter">From 0 to 1 along the edge.</param>
/// <param name="Point">Where it is.</param>
/// <param name="IsOnLid">Whether the last arc to get there is straight, grazing a pocket that arcs cannot turn into.</param>
internal readonly record struct PartEnd(double Parameter, Point2 Point, bool IsOnLid = false);

/// <summary>The part of an edge between two ends, the lesser parameter first.</summary>
internal readonly record struct Part(PartEnd First, PartEnd Last)
{
    public static Part None => new(new PartEnd(2, default), new PartEnd(-1, default));

    public bool IsNone => Last.Parameter < 0;

    public Part Including(in PartEnd end) =>
        new(end.Parameter < First.Parameter ? end : First, end.Parameter > Last.Parameter ? end : Last);
}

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
        // Most parts end at their edge's own vertices, which take no arithmetic to place.
        foreach (Border border in diagram.Borders)
        {
            AddVertex(diagram.EdgeOfCell[border.Above], border);
            AddVertex(diagram.EdgeOfCell[border.Below], border);
        }

        foreach (Border border in diagram.Borders)
        {
            if (diagram.EdgeOfCell[border.Above] is var above and >= 0 && parts[above].First.Parameter > 0)
                AddCorners(above, border);
            if (diagram.EdgeOfCell[border.Below] is var below and >= 0 && parts[below].Last.Parameter < 1)
                AddCorners(below, border);
        }

        for (int edge = 0; edge < parts.Length; edge++)
        {
            ref Part part = ref given[ring.GivenEdge(edge)];
            if (!parts[edge].IsNone)
                part = part.Including(AsGiven(parts[edge].First)).Including(AsGiven(parts[edge].Last));
        }
    }

    private PartEnd AsGiven(in PartEnd end) =>
        end with { Parameter = ring.IsReversed ? 1 - end.Parameter : end.Parameter, Point = ring.Reflect(end.Point) };

    private Point2? VertexOn(int edge, Site site) =>
        site.IsPoint && ring.PointOf(site) is var point && Predicates.OnSegment(ring[edge], ring.End(edge), point) ? point : null;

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
        parts[edge] = parts[edge].Including(new PartEnd(Math.Abs(parameter), vertex));
    }

    private void AddCorners(int edge, in Border border)
    {
        Point2? vertex = VertexOn(edge, border.Site);
        foreach (int launch in (ReadOnlySpan<int>)[border.From, border.To])
        {
            if (vertex is { } point && diagram.Launches.ExitsAt(launch, edge, point))
                continue;

            double parameter = measures.Hit(launch, border.Site, edge);
            bool isOnLid = parameter is > 0 and < 1 && diagram.Launches.IsStraight(launch, border.Site);
            parts[edge] = parts[edge].Including(new PartEnd(parameter, ring.Along(edge, parameter), isOnLid));
        }
    }
}
