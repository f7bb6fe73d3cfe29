using Sightline.Circular;
using Sightline.Numerics;

namespace Sightline;

/// <summary>One piece of a <see cref="CircularRegion"/>'s boundary. The region lies on its left.</summary>
public readonly record struct CircularRegionSide
{
    internal CircularRegionSide(int? edge, Arc2 arc)
    {
        Edge = edge;
        Arc = arc;
    }

    /// <summary>The edge that it is a part of, or null when it is the last arc or straight line that gets past something.</summary>
    public int? Edge { get; }

    /// <summary>Its shape, which is straight along an edge.</summary>
    public Arc2 Arc { get; }
}

/// <summary>All that arcs from a viewpoint reach, with its boundary: parts of edges, joined by arcs and straight lines.</summary>
public sealed class CircularRegion
{
    private readonly List<CircularRegionSide> sides = [];

    internal CircularRegion(Point2 viewpoint, Part[] parts, bool isClockwise)
    {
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
            Add(viewpoint, edge, Arc2.Straight(first.Point, last.Point));

            // One arc from the viewpoint spans each gap: it grazes one end and hits the other.
            bool isLid = last.IsOnLid || next.IsOnLid;
            Add(viewpoint, null, isLid ? Arc2.Straight(last.Point, next.Point) : Arc2.Opposite(viewpoint, last.Point, next.Point));
        }
    }

    /// <summary>The boundary, counter-clockwise.</summary>
    public IReadOnlyList<CircularRegionSide> Sides => sides;

    /// <summary>The area, with arcs taken as arcs.</summary>
    public double Area { get; private set; }

    /// <summary>The length of the boundary.</summary>
    public double Perimeter { get; private set; }

    /// <summary>The region as a polygon, with its arcs followed by straight pieces.</summary>
    /// <param name="tolerance">How far the pieces may stray from an arc. The default is 1/100,000 of the arc's length.</param>
    /// <exception cref="ArgumentException">The tolerance is not greater than 0.</exception>
    public Polygon2 ToPolygon(double? tolerance = null) =>
        Polygon2.Constructed([.. sides.SelectMany(side => side.Arc.ToPoints(tolerance).Skip(1))]);

    // x − sin x, by its series where the two would cancel.
    private static double Bulge(double x) =>
        Math.Abs(x) > 0.05 ? x - Math.Sin(x) : x * x * x / 6 * (1 - (x * x / 20 * (1 - (x * x / 42))));

    private void Add(Point2 viewpoint, int? edge, in Arc2 arc)
    {
        if (arc.Start == arc.End)
            return;

        sides.Add(new CircularRegionSide(edge, arc));
        Perimeter += arc.Length;
        Area += Determinant.Value(viewpoint, arc.Start, viewpoint, arc.End) / 2;
        if (arc.Centre is not null)
            Area += arc.Radius * Bulge(arc.Sweep) * arc.Radius / 2;
    }
}
