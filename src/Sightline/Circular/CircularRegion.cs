using Sightline.Circular;
using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;
using Sightline.Polygons;
using Sightline.Regions;

namespace Sightline;

/// <summary>One piece of a <see cref="CircularRegion"/>'s boundary. The region lies on its left.</summary>
public readonly record struct CircularRegionSide
{
    internal CircularRegionSide(int? edge, Arc2 arc)
    {
        Edge = edge;
        Arc = arc;
    }

    /// <summary>
    /// The edge that it is a part of, or null when it is the last arc or straight line that gets past something.
    /// </summary>
    public int? Edge { get; }

    /// <summary>Its shape, which is straight along an edge.</summary>
    public Arc2 Arc { get; }
}

/// <summary>All that arcs from a viewpoint reach, with its boundary: parts of edges, joined by arcs and straight lines.</summary>
public sealed class CircularRegion
{
    // An arc that is within about this angle of a whole circle has ends too close together to give its radius.
    private const double NearlyWhole = 1e-3;

    // Two arcs may end within a rounding of each other, so an end's own arc is believed only if the directions agree.
    private const double NearlyStraight = 1e-9;

    private readonly List<CircularRegionSide> sides = [];

    // The sides, and also the parts of edges that rounding has left with no length.
    private readonly List<CircularRegionSide> outline = [];
    private readonly Polygon2 polygon;
    private readonly Point2 viewpoint;
    private readonly bool isClockwise;

    internal CircularRegion(Polygon2 polygon, Point2 viewpoint, Part[] parts, bool isClockwise)
    {
        (this.polygon, this.viewpoint, this.isClockwise) = (polygon, viewpoint, isClockwise);
        List<(int Edge, Part Part)> reached = [];
        for (int i = 0; i < parts.Length; i++)
        {
            int edge = isClockwise ? parts.Length - 1 - i : i;
            if (!parts[edge].IsNone)
                reached.Add((edge, isClockwise ? new Part(parts[edge].Last, parts[edge].First) : parts[edge]));
        }

        for (int i = 0; i < reached.Count; i++)
        {
            (int edge, (PartEnd first, PartEnd last)) = reached[i];
            PartEnd next = reached[(i + 1) % reached.Count].Part.First;
            Add(edge, Arc2.Straight(first.Point, last.Point));
            if (last.Offset != next.Offset || last.Arc is not null)
                Add(null, Span(last, next));
        }
    }

    /// <summary>The boundary, counter-clockwise.</summary>
    public IReadOnlyList<CircularRegionSide> Sides => sides;

    /// <summary>The area, with arcs taken as arcs.</summary>
    public double Area { get; private set; }

    /// <summary>The length of the boundary.</summary>
    public double Perimeter { get; private set; }

    /// <summary>The region as a valid polygon that holds the viewpoint, with its arcs followed by straight pieces.</summary>
    /// <param name="tolerance">How far the pieces may stray from an arc. The default is 1/100,000 of the arc's length.</param>
    /// <exception cref="ArgumentException">The tolerance is not greater than 0.</exception>
    public Polygon2 ToPolygon(double? tolerance = null)
    {
        Require.Tolerance(tolerance);
        Segment2 source = new(viewpoint, viewpoint);
        Buffer<Point2> points = new();
        foreach (CircularRegionSide side in outline)
        {
            if (side.Edge is { } edge)
            {
                DirectedEdge wall = DirectedEdge.Of(polygon.Outer, isClockwise ? -1 : 1, edge);
                points.Add(RoundedRing.AwayFrom(source, wall, side.Arc.Start));
                points.Add(RoundedRing.AwayFrom(source, wall, side.Arc.End));
            }
            else
            {
                // Its ends are left to the walls on either side, which may move them.
                IReadOnlyList<Point2> pieces = side.Arc.ToPoints(tolerance);
                for (int j = 1; j < pieces.Count - 1; j++)
                    points.Add(pieces[j]);
            }
        }

        Point2[] ring = RingRepair.Straighten(points.Span);
        return Polygon2.Constructed(RingRepair.MendAround(ring, source) ?? ring);
    }

    // Scaling by a power of two keeps points that are in line exactly so.
    private static Point2 Shortened(Point2 offset)
    {
        double scale = Math.Pow(2, -Math.Round(Math.Log(Math.Abs(offset.X) + Math.Abs(offset.Y) + 1e-300, 2)));
        return new Point2(offset.X * scale, offset.Y * scale);
    }

    // One arc from the viewpoint spans each gap: it grazes one end and hits the other. The rounded ends do not say which
    // arc, because either may be within a rounding of the viewpoint. Their directions do.
    private Arc2 Span(in PartEnd from, in PartEnd to)
    {
        if (from.Offset == default || to.Offset == default)
            return Arc2.Straight(from.Point, to.Point);

        Point2 a = Shortened(from.Offset), b = Shortened(to.Offset);
        double sine = Determinant.Value(default, a, default, b), cosine = (a.X * b.X) + (a.Y * b.Y);
        if (Math.Abs(sine) < NearlyStraight * cosine && (from.Arc is { IsStraight: true } || to.Arc is { IsStraight: true }))
            return Arc2.Straight(from.Point, to.Point);
        if (Math.Abs(sine) > -NearlyWhole * cosine || (to.Arc ?? from.Arc)?.ToCentre is not { } toCentre)
            return Arc2.Through(from.Point, to.Point, sine, cosine);

        double sweep = 2 * Math.Atan2(Math.Abs(sine), cosine) * Predicates.Orient(default, a, toCentre);
        Point2 centre = new(viewpoint.X + toCentre.X, viewpoint.Y + toCentre.Y);
        return Arc2.On(centre, toCentre.DistanceTo(default), from.Point, to.Point, sweep);
    }

    private void Add(int? edge, in Arc2 arc)
    {
        if (edge is not null || arc.Length > 0)
            outline.Add(new CircularRegionSide(edge, arc));
        if (arc.Length == 0)
            return;

        sides.Add(new CircularRegionSide(edge, arc));
        Perimeter += arc.Length;
        Area += Determinant.Value(viewpoint, arc.Start, viewpoint, arc.End) / 2;
        if (arc.Centre is not null)
            Area += arc.Radius * Flattening.Bulge(arc.Sweep) * arc.Radius / 2;
    }
}
