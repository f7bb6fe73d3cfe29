using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;

namespace Sightline.Regions;

/// <summary>A region's boundary as rings that do not touch themselves, each component's outer ring before its holes.</summary>
/// <remarks>
/// The rings of one component touch in no cycle, or they would cut it apart. So there is just one way to part its sides into
/// simple rings, and a walk finds it without comparing angles: whenever it comes back to a point, that loop is a ring.
/// </remarks>
internal sealed class RegionRings
{
    private readonly Buffer<Region2Side> unordered = new();
    private readonly List<SideRing> rings = [];

    public RegionRings(Region2 region)
    {
        Link(SeamSides.Of(new PieceSeams(region, findsParts: false)).Span);

        // An order that depends on the shape alone, and not on how it was cut into pieces.
        rings.Sort((a, b) => Compare(unordered[a.Start].Start, unordered[b.Start].Start) is not 0 and int order
            ? order
            : Compare(unordered[a.Start].End, unordered[b.Start].End));
        Sides = new Region2Side[unordered.Count];
        int count = 0;
        foreach (IGrouping<int, SideRing> component in rings.GroupBy(ring => ring.Component))
        {
            List<SideRing> placed = [];
            foreach (SideRing ring in component.OrderBy(ring => ring.IsOuter ? 0 : 1))
            {
                unordered.Span.Slice(ring.Start, ring.Count).CopyTo(Sides.AsSpan(count));
                placed.Add(ring with { Start = count });
                count += ring.Count;
            }

            Components.Add(placed);
        }
    }

    public Region2Side[] Sides { get; }

    private List<List<SideRing>> Components { get; } = [];

    public List<Polygon2> ToPolygons(double? tolerance)
    {
        List<Polygon2> polygons = [];
        foreach (List<SideRing> component in Components)
        {
            List<(Point2[] Outer, List<Point2[]> Holes)> shells = [];
            foreach (SideRing ring in component)
            {
                // Rounding can leave a sliver with no area, or inside out.
                Point2[] points = Flatten(Sides.AsSpan(ring.Start, ring.Count), tolerance);
                if (points.Length < 3 || Rings.AreaSign(points) != (ring.IsOuter ? 1 : -1))
                    continue;
                if (ring.IsOuter)
                {
                    shells.Add((points, []));
                }
                else
                {
                    shells.Find(shell => shells.Count == 1 || Array.Exists(points, p => Rings.Encloses(shell.Outer, p)))
                        .Holes?.Add(points);
                }
            }

            polygons.AddRange(shells.SelectMany(shell => PolygonRepair.Mend(new Polygon2(shell.Outer, shell.Holes))));
        }

        return polygons;
    }

    private static int Compare(Point2 a, Point2 b) => a.X != b.X ? a.X.CompareTo(b.X) : a.Y.CompareTo(b.Y);

    private static Point2[] Flatten(ReadOnlySpan<Region2Side> ring, double? tolerance)
    {
        List<Point2> points = new(ring.Length);
        foreach (ref readonly Region2Side side in ring)
        {
            points.Add(side.Start);
            if (side.Kind != RegionSideKind.Arc)
                continue;

            RegionSide arc = new(side.Kind, side.Start, side.End, sweep: side.Sweep);
            int count = (int)Math.Ceiling(Math.Abs(side.Sweep) / Flattening.Step(side.Radius, tolerance));
            count = Math.Max(count, ring.Length < 3 ? 2 : 1);
            for (int piece = 1; piece < count; piece++)
                points.Add(Flattening.PieceStart(side.Centre, arc, piece, count));
        }

        return [.. points];
    }

    private static bool IsOneArc(in Region2Side first, in Region2Side second) =>
        first.Kind == RegionSideKind.Arc && first.Centre == second.Centre && first.Radius == second.Radius &&
        first.Sweep > 0 == second.Sweep > 0;

    private void Link(ReadOnlySpan<(Region2Side Side, int Component)> sides)
    {
        // A point of a component is known by the first side that leaves it, and has a list of those not yet walked.
        Dictionary<(int, Point2), int> points = new(sides.Length);
        int[] unwalked = new int[sides.Length], next = new int[sides.Length], depthAt = new int[sides.Length];
        for (int i = 0; i < sides.Length; i++)
        {
            if (!points.TryGetValue((sides[i].Component, sides[i].Side.Start), out int point))
                points[(sides[i].Component, sides[i].Side.Start)] = point = i;
            (next[i], unwalked[point]) = (unwalked[point], i + 1);
        }

        unordered.Reserve(sides.Length);
        Buffer<Region2Side> path = new();
        Buffer<int> passed = new();
        for (int start = 0; start < sides.Length; start++)
        {
            for (int point = start; unwalked[point] > 0;)
            {
                int side = unwalked[point] - 1;
                unwalked[point] = next[side];
                path.Add(sides[side].Side);
                passed.Add(point);
                depthAt[point] = path.Count;
                point = points[(sides[side].Component, sides[side].Side.End)];
                if (depthAt[point] == 0)
                    continue;

                path.Count = depthAt[point] - 1;
                AddRing(path.Reserve(0).AsSpan(path.Count, passed.Count - path.Count), sides[side].Component);
                while (passed.Count > path.Count)
                    depthAt[passed.Pop()] = 0;
            }
        }
    }

    // Starts the ring at its least corner, and mends arcs that were cut where their circle starts.
    private void AddRing(ReadOnlySpan<Region2Side> ring, int component)
    {
        int first = -1, start = unordered.Count;
        double twiceArea = 0;
        for (int i = 0; i < ring.Length; i++)
        {
            if (!IsOneArc(ring[(i + ring.Length - 1) % ring.Length], ring[i]) &&
                (first < 0 || Compare(ring[i].Start, ring[first].Start) < 0))
            {
                first = i;
            }

            twiceArea += Determinant.Value(ring[0].Start, ring[i].Start, ring[0].Start, ring[i].End) +
                (ring[i].Radius * ring[i].Radius * Flattening.Bulge(ring[i].Sweep));
        }

        for (int i = 0; i < ring.Length; i++)
        {
            Region2Side side = ring[(Math.Max(first, 0) + i) % ring.Length];
            if (i > 0 && IsOneArc(unordered.Last, side))
            {
                unordered.Last =
                    new Region2Side(unordered.Last.Start, side.End, side.Centre, side.Radius, unordered.Last.Sweep + side.Sweep);
            }
            else
            {
                unordered.Add(side);
            }
        }

        rings.Add(new SideRing(start, unordered.Count - start, component, twiceArea > 0));
    }

    private readonly record struct SideRing(int Start, int Count, int Component, bool IsOuter);
}
