using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Polygons;

/// <summary>
/// One side of the line L through a source, seen so that it is above: its chords, and what they touch of the source.
/// </summary>
internal sealed record SourceSide(Segment2 Source, Pruning Pruning, List<(CutChord Chord, Segment2 Touched)> Chords);

/// <summary>
/// The chords through which a point or a segment sees, on both sides of its line. Finding them also checks that it is in
/// the polygon. It costs O(n + k log k), where k vertices lie on the source itself.
/// </summary>
/// <remarks>
/// The source's ends and the vertices on it are its stops, and gap i comes just before stop i. Chords that face each other
/// across a gap with no wall in it belong to one floor, and so do lobes that are pinched apart at a stop. A segment must be
/// on one floor from end to end, so it passes through no wall. Along a cut line it takes the left side if it can.
/// </remarks>
internal sealed class SourceChords
{
    private readonly Segment2 line;
    private readonly Point2[] stops;

    // For the chords above and then those below: the stops at their ends, and which are on one floor.
    private readonly List<(int From, int To)> spans = [];
    private readonly DisjointSets floors = new();

    // For each edge that meets the source at a stop, the chords that end on it there: one at most on each side of L.
    private readonly Dictionary<(int Edge, int Side), int> chordBeside = [];

    // For each side, the chord over each gap, or −1.
    private readonly int[][] chordOver;

    private SourceChords(ReadOnlySpan<Point2> ring, int direction, Segment2 source)
    {
        line = source.Start != source.End ? source : new Segment2(source.Start, Cone.RayAt(source.Start, 0));
        stops = FindStops(ring, source);
        Sides = [new SourceSide(source, new(), []), new SourceSide(new(source.End, source.Start), new(), [])];
        Sides[0].Pruning.Load(ring, direction, line, Sides[0].Source);
        Sides[1].Pruning.Load(ring, direction, new Segment2(line.End, line.Start), Sides[1].Source);
        chordOver = [Cover(0), Cover(1)];
        JoinFloors(ring, direction);
    }

    /// <summary>The source's left side and then its right, each with its chords in counter-clockwise order.</summary>
    public SourceSide[] Sides { get; }

    /// <summary>L, which is horizontal for a point.</summary>
    public DirectedEdge Line => new(line.Start, line.End, -1);

    /// <summary>Finds the chords, or throws an error that says where the source is not in the polygon.</summary>
    public static SourceChords Find(Polygon2 polygon, int direction, Segment2 source)
    {
        SourceChords found = new(polygon.Outer, direction, source);
        int floor = source.Start == source.End ? found.FloorOfPoint(polygon) : found.FloorOfSegment(polygon);
        for (int side = 1, id = found.spans.Count - 1; side >= 0; side--)
        {
            for (int i = found.Sides[side].Pruning.Chords.Length - 1; i >= 0; i--, id--)
            {
                Point2 from = found.stops[Math.Max(found.spans[id].From, 0)];
                Point2 to = found.stops[Math.Min(found.spans[id].To, found.stops.Length - 1)];
                if (found.FloorOf(id) == floor)
                {
                    found.Sides[side].Chords.Add(
                        (found.Sides[side].Pruning.Chords[i], side == 0 ? new(from, to) : new(to, from)));
                }
            }
        }

        return found;
    }

    private static Point2[] FindStops(ReadOnlySpan<Point2> ring, Segment2 source)
    {
        HashSet<Point2> found = [source.Start, source.End];
        foreach (Point2 vertex in ring)
        {
            if (Predicates.OnSegment(source.Start, source.End, vertex))
                found.Add(vertex);
        }

        Point2[] stops = [.. found];
        Array.Sort(stops, (a, b) => Predicates.CompareAlong(source.Start, source.End, a, b));
        return stops;
    }

    private int[] Cover(int side)
    {
        int[] over = new int[stops.Length + 1];
        over.AsSpan().Fill(-1);
        Pruning pruning = Sides[side].Pruning;
        foreach (CutChord chord in pruning.Chords)
        {
            (int from, int to) = side == 0
                ? (StopAt(pruning[chord.Left]), StopAt(pruning[chord.Right]))
                : (StopAt(pruning[chord.Right].Reversed), StopAt(pruning[chord.Left].Reversed));
            over.AsSpan(from + 1, Math.Max(to - from, 0)).Fill(spans.Count);
            if (from >= 0)
                chordBeside[(pruning[side == 0 ? chord.Left : chord.Right].Number, side)] = spans.Count;
            if (to < stops.Length)
                chordBeside[(pruning[side == 0 ? chord.Right : chord.Left].Number, side)] = spans.Count;
            spans.Add((from, to));
            floors.Add();
        }

        return over;
    }

    // Where an upward edge crosses L: at a stop, or at −1 or the number of stops when it misses the source.
    private int StopAt(DirectedEdge edge)
    {
        int stop = Search(point => -Predicates.Orient(edge.A, edge.B, point), out bool isAtStop);
        if (isAtStop || stop < 0 || stop == stops.Length)
            return stop;

        Point2 place = new Intersection(edge, Line).Round();
        throw new GeometryException(
            GeometryError.CrossesWall, $"The segment {line} crosses edge {edge.Number} of the polygon at {place}.", place);
    }

    private int StopAt(Point2 vertex) => Search(stop => Predicates.CompareAlong(line.Start, line.End, stop, vertex), out _);

    // The first stop that is not before a place, or −1 when the place is before them all.
    private int Search(Func<Point2, int> compareWithPlace, out bool isAtStop)
    {
        int low = 0, high = stops.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = compareWithPlace(stops[middle]) < 0 ? (middle + 1, high) : (low, middle);
        }

        isAtStop = low < stops.Length && compareWithPlace(stops[low]) == 0;
        return low == 0 && !isAtStop ? -1 : low;
    }

    // While the ring stays on the source, the chords on its inner side are one floor. That is what joins the lobes at a pinch.
    // Their joins go right round it, so the one that is missed where the ring starts is not needed.
    private void JoinFloors(ReadOnlySpan<Point2> ring, int direction)
    {
        bool[] hasWall = new bool[stops.Length + 1];
        int from = Predicates.Orient(line.Start, line.End, ring[ring.Length - 1]), beside = -1;
        for (int i = 0, before = ring.Length - 1; i < ring.Length; before = i++)
        {
            int to = Predicates.Orient(line.Start, line.End, ring[i]);
            if (from != 0 || !Predicates.InBox(stops[0], stops[stops.Length - 1], ring[before]))
                beside = -1;

            if (from == 0 && to == 0)
            {
                int a = StopAt(ring[before]), b = StopAt(ring[i]);
                for (int gap = Math.Min(a, b) + 1; gap <= Math.Max(a, b); gap++)
                {
                    hasWall[gap] = true;
                    beside = Join(beside, chordOver[a < b == direction > 0 ? 0 : 1][gap]);
                }
            }
            else if (from != to)
            {
                for (int side = 0; side < 2; side++)
                    beside = Join(beside, chordBeside.TryGetValue((before, side), out int chord) ? chord : -1);
            }

            from = to;
        }

        for (int gap = 0; gap <= stops.Length; gap++)
        {
            if (!hasWall[gap])
                Join(chordOver[0][gap], chordOver[1][gap]);
        }
    }

    // Either may be −1, for no chord. Returns one that is not, if it can.
    private int Join(int chord, int other)
    {
        if (chord >= 0 && other >= 0)
            floors.Join(chord, other);
        return Math.Max(chord, other);
    }

    private int FloorOf(int chord) => chord < 0 ? chord : floors.Find(chord);

    private int FloorOfPoint(Polygon2 polygon) => Enumerable.Range(0, spans.Count).Select(FloorOf).Distinct().Count() switch
    {
        0 => throw SimplePolygon.Failure(
            polygon, GeometryError.OffFloor, $"The viewpoint {stops[0]} is outside the polygon.", stops[0]),
        1 => FloorOf(0),
        _ => throw SimplePolygon.Failure(
            polygon, GeometryError.OnWall,
            $"The boundary passes more than once through {stops[0]}. Move the viewpoint to one side of it.", stops[0]),
    };

    private int FloorOfSegment(Polygon2 polygon)
    {
        int reached = 1;
        foreach (int[] side in chordOver)
        {
            int floor = FloorOf(side[1]), gap = 1;
            while (floor >= 0 && gap < stops.Length &&
                (FloorOf(chordOver[0][gap]) == floor || FloorOf(chordOver[1][gap]) == floor))
            {
                gap++;
            }

            if (gap == stops.Length)
                return floor;
            reached = Math.Max(reached, gap);
        }

        Point2 place = stops[reached - 1];
        (GeometryError kind, string fault) = reached == 1
            ? (GeometryError.OffFloor, "is outside the polygon from")
            : (GeometryError.CrossesWall, "passes through the polygon's boundary at");
        throw SimplePolygon.Failure(polygon, kind, $"The segment {line} {fault} {place}.", place);
    }
}
