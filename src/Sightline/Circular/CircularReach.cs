using Sightline.Circular;
using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline;

/// <summary>What the arcs of a <see cref="CircularView"/> reach when none may be tighter than a radius.</summary>
/// <remarks>
/// It is read in doubles from the exact diagram, and is good to about seven digits of the polygon's size. It is immutable, and
/// safe to share between threads.
/// </remarks>
/// <example>
/// <code>
/// var reach = new CircularReach(new CircularView(organ, entry, Turning.Both), minRadius: 60);
/// Console.WriteLine($"{reach.Region.Area} is in the needle's reach.");
/// </code>
/// </example>
public sealed class CircularReach
{
    // Where an arc touches an edge, its hit keeps only half a double's digits. Parts nearer than this are one, and shorter are
    // none.
    private const double LeastShare = 1e-7;

    /// <summary>Limits a view's arcs.</summary>
    /// <exception cref="ArgumentException">The radius is negative or not finite.</exception>
    public CircularReach(CircularView view, double minRadius)
    {
        (View, MinRadius) = (Require.NotNull(view, nameof(view)), minRadius);
        Turnings.CheckRadius(minRadius);

        CellOverlay overlay = new();
        overlay.Begin(null, 0, BoxClip.DefaultBounds(view.Polygon.Bounds, view.Viewpoint), HalfPlane.NoWall);
        List<(int Edge, double From, double To)> hits = [];
        foreach (CircularDiagram diagram in view.Diagrams)
        {
            ArcFamilies families = new(diagram.Subdivision, diagram.Locator, minRadius, overlay);
            families.AddAll();
            hits.AddRange(families.Hits);
            hits.AddRange(
                view.Parts.Where(part => families.EdgeOn.Contains(part.Edge)).Select(part => (part.Edge, part.From, part.To)));
        }

        Buffer<RegionPiece> pieces = new();
        overlay.Solve(OverlayRule.AtDepth, 1, default, pieces, default);
        (Region, Parts) = (new Region2(null, pieces.Span.ToArray()), Join(hits));
    }

    /// <summary>The view with no limit.</summary>
    public CircularView View { get; }

    /// <summary>The least radius.</summary>
    public double MinRadius { get; }

    /// <summary>
    /// The parts of edges that are reached, by rising edge number and along each edge. An edge may have more than one.
    /// </summary>
    public IReadOnlyList<ReachedPart> Parts { get; }

    /// <summary>All the points that are reached, with true arcs.</summary>
    public Region2 Region { get; }

    private List<ReachedPart> Join(List<(int Edge, double From, double To)> hits)
    {
        hits.Sort();
        List<ReachedPart> parts = [];
        for (int i = 0; i < hits.Count;)
        {
            (int edge, double from, double to) = hits[i];
            while (++i < hits.Count && hits[i].Edge == edge && hits[i].From <= to + LeastShare)
                to = Math.Max(to, hits[i].To);
            if (to - from > LeastShare)
                parts.Add(new ReachedPart(edge, from, to, new Segment2(Along(edge, from), Along(edge, to))));
        }

        return parts;
    }

    private Point2 Along(int edge, double share)
    {
        ReadOnlySpan<Point2> ring = View.Polygon.Outer;
        (Point2 a, Point2 b) = (ring[edge], ring[(edge + 1) % ring.Length]);
        return share == 1 ? b : new Point2(a.X + (share * (b.X - a.X)), a.Y + (share * (b.Y - a.Y)));
    }
}
