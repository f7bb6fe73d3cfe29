using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Regions;

namespace Sightline.Polygons;

/// <summary>
/// The weak visibility polygon of a segment, by the route that Bhattacharya, Ghosh and Shermer suggest: prune each side of
/// its line, triangulate what is left, and follow the shortest paths from its ends with a <see cref="Beam"/>.
/// </summary>
/// <remarks>
/// Edges that cross the line are triangulated whole, so nothing is rounded before the end. A chord that touches only one
/// point of the segment leads round a corner or into a pinched-off lobe, and is seen from that point alone.
/// </remarks>
internal sealed class WeakVisibility(Polygon2 polygon, int direction, Segment2 source)
{
    private readonly RingBuilder outline = new(source.Start);

    public WeakVisibleRegion Find()
    {
        SourceSide[] sides = SourceChords.Find(polygon, direction, source).Sides;
        AddSide(sides[0]);
        int middle = outline.Points.Count;
        AddSide(sides[1]);

        // Where the two sides meet part way along one edge, there is no corner.
        Span<Point2> ring = outline.Points.Span;
        bool meetInMiddle = MeetOnOneEdge(sides[0], sides[1]), meetAtEnds = MeetOnOneEdge(sides[1], sides[0]);
        int count = ring.Length;
        if (meetInMiddle)
            ring.Slice(middle + 1).CopyTo(ring.Slice(middle - 1));
        ring = ring.Slice(meetAtEnds ? 1 : 0, count - (meetInMiddle ? 2 : 0) - (meetAtEnds ? 2 : 0));

        RoundedCorner[] corners =
        [
            .. from corner in outline.Corners.Span.ToArray()
               let index = corner.Index
               where !(meetInMiddle && (index == middle - 1 || index == middle)) &&
                   !(meetAtEnds && (index == 0 || index == count - 1))
               select corner with { Index = index - (meetInMiddle && index > middle ? 2 : 0) - (meetAtEnds ? 1 : 0) },
        ];
        return new WeakVisibleRegion(source, RoundedRing.Finish(ring, corners, source) ?? ring.ToArray(), outline.Area);
    }

    private static bool MeetOnOneEdge(SourceSide ending, SourceSide starting) =>
        ending.Chords.Count > 0 && starting.Chords.Count > 0 &&
        ending.Pruning[ending.Chords[ending.Chords.Count - 1].Chord.Left].Number ==
        starting.Pruning[starting.Chords[0].Chord.Right].Number;

    // A point along an axis from z, on the right of a line through z.
    private static Point2 PointBelow(Segment2 line, Point2 z) => Cone.RayAt(z, line.Start.Y == line.End.Y
        ? (line.Start.X < line.End.X ? -Math.PI / 2 : Math.PI / 2)
        : (line.Start.Y < line.End.Y ? 0 : Math.PI));

    private void AddSide(SourceSide side)
    {
        ConstrainedMesh mesh = Triangulate(side, out Queue<int> sources);
        Beam beam = new(mesh.Triangles, outline);
        foreach ((CutChord chord, Segment2 touched) in side.Chords)
        {
            if (touched.Start == touched.End)
                AddViewFromPoint(side, chord, touched.Start);
            else
                beam.Shine(HalfEdgeOf(mesh, sources.Dequeue()));
        }
    }

    private ConstrainedMesh Triangulate(SourceSide side, out Queue<int> sources)
    {
        Buffer<Point2> points = new();
        Buffer<Link> links = new();
        sources = new Queue<int>();
        foreach ((CutChord chord, Segment2 touched) in side.Chords.Where(entry => entry.Touched.Start != entry.Touched.End))
        {
            foreach (DirectedEdge edge in side.Pruning.EdgesAbove(chord, polygon.Outer, direction))
                AddLink(edge.A, edge.B);
            sources.Enqueue(links.Count);
            AddLink(touched.Start, touched.End);
        }

        ConstrainedMesh mesh = new(points.Span, links.Span.ToArray());
        return mesh.HasCrossings ? throw NotSimple() : mesh;

        void AddLink(Point2 from, Point2 to)
        {
            if (points.Count == 0 || points.Last != from)
                points.Add(from);
            points.Add(to);
            links.Add(new Link(points.Count - 2, points.Count - 1));
        }
    }

    private int HalfEdgeOf(ConstrainedMesh mesh, int segment)
    {
        (int from, int to) = mesh.Segments[segment];
        Triangulation triangles = mesh.Triangles;
        int edge = triangles.Outgoing[from];
        while (triangles.Edges[triangles.Edges[edge].Twin].Origin != to)
        {
            edge = triangles.TurnLeft(edge);
            if (edge == triangles.Outgoing[from])
                throw NotSimple();
        }

        return edge;
    }

    private void AddViewFromPoint(SourceSide side, CutChord chord, Point2 z)
    {
        // Past the source the line has no input point, so the scan goes on to one below it: if the chord runs that way, the
        // end of its far edge.
        DirectedEdge left = side.Pruning[chord.Left], right = side.Pruning[chord.Right];
        bool runsLeft = Predicates.Orient(left.A, left.B, z) != 0, runsRight = Predicates.Orient(right.A, right.B, z) != 0;
        Segment2 rays = new(runsLeft ? left.A : Towards(side.Source.Start), runsRight ? right.A : Towards(side.Source.End));
        Buffer<Sector> sectors = new();
        if (!LeeScan.ViewAbove(polygon.Outer, direction, side.Pruning, chord, z, rays, sectors) || sectors.Count == 0)
            throw NotSimple();

        if (!runsRight)
            outline.Add(z);
        foreach (ref readonly Sector sector in sectors.Span)
            outline.AddSeen(new DirectedEdge(sector.A, sector.B, sector.Wall), LineTo(sector.Right), LineTo(sector.Left));
        if (!runsLeft)
            outline.Add(z);

        Point2 Towards(Point2 end) => end != z ? end : PointBelow(side.Source, z);

        Segment2 LineTo(Point2 ray) => ray == rays.Start || ray == rays.End ? source : new Segment2(z, ray);
    }

    private GeometryException NotSimple() =>
        SimplePolygon.Failure(
            polygon, GeometryError.InvalidPolygon, $"The polygon is not simple where it is seen from {source}.", source.Start);
}
