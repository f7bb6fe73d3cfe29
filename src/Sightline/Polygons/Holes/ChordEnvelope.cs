using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// Convex holes, after Arkin and Mitchell (1987), section 3. A convex hole is seen exactly where the chord between its
/// tangent points is seen among the chords alone. So the h chords are merged, in O(h log h), and each visible part of a
/// chord is then replaced by the edges in front of it.
/// </summary>
internal sealed class ChordEnvelope(Compass compass, RingSet rings)
{
    private readonly ProfileMerge chords = new(compass);
    private readonly Buffer<Front> flatChords = new();
    private readonly Buffer<Hole> holes = new();
    private readonly Buffer<Step> profile = new();

    public void Clear()
    {
        chords.Clear();
        flatChords.Clear();
        holes.Reserve(rings.Count);
    }

    /// <summary>Takes a hole if it is convex and the viewpoint is strictly outside it.</summary>
    public bool TryAdd(int ring, in RingWalk walk, out (Bearing From, Bearing To) span)
    {
        span = default;
        if (!IsConvex(walk) || !TryFindChord(walk, out Front chord))
            return false;

        holes[ring] = new Hole { Walk = walk, Mark = chord.A };
        span = SpanOf(chord);

        // A chord that is its hole's front may lie on another that is its hole's back. Merged last, it loses that tie.
        Point2[] vertices = compass.Vertices;
        int second = walk.Next(chord.A);
        if (second == chord.B || Predicates.Orient(vertices[chord.A], vertices[chord.B], vertices[second]) == 0)
            flatChords.Add(chord);
        else
            Add(chord, span);
        return true;
    }

    /// <summary>The profile of all the holes taken.</summary>
    public ReadOnlySpan<Step> Finish()
    {
        foreach (Front chord in flatChords.Span)
            Add(chord, SpanOf(chord));

        ReadOnlySpan<Step> envelope = chords.Finish();
        profile.Clear();
        for (int i = 0; i < envelope.Length; i++)
        {
            if (envelope[i].Front.IsSegment)
                Substitute(envelope[i].Front, envelope[i].From, i + 1 < envelope.Length ? envelope[i + 1].From : compass.Axis(4));
            else
                profile.Add(envelope[i]);
        }

        return profile.Span;
    }

    private bool IsConvex(in RingWalk walk)
    {
        Point2[] vertices = compass.Vertices;
        int before = walk.Previous(walk.Last);
        while (vertices[before] == vertices[walk.Last] && before != walk.First)
            before = walk.Previous(before);

        Point2 a = vertices[before], b = vertices[walk.Last];
        for (int vertex = walk.First, left = walk.Count; left > 0; vertex = walk.Next(vertex), left--)
        {
            Point2 c = vertices[vertex];
            if (c == b)
                continue;
            int turn = Predicates.Orient(a, b, c);
            if (turn > 0 || (turn == 0 && Predicates.SameWay(b, a, c)))
                return false;
            (a, b) = (b, c);
        }

        return true;
    }

    // The edges that face the viewpoint form one run. An invalid ring may have several, and is left to another method.
    private bool TryFindChord(in RingWalk walk, out Front chord)
    {
        Point2[] vertices = compass.Vertices;
        int start = -1, end = -1, runs = 0, last = walk.Last;
        while (vertices[last] == vertices[walk.First] && last != walk.First)
            last = walk.Previous(last);

        bool faced = Predicates.Orient(compass.Viewpoint, vertices[last], vertices[walk.First]) > 0;
        for (int vertex = walk.First, left = walk.Count; left > 0; left--)
        {
            int next = walk.Next(vertex);
            Point2 a = vertices[vertex], b = vertices[next];
            if (a != b && faced != Predicates.Orient(compass.Viewpoint, a, b) > 0)
            {
                faced = !faced;
                (start, end, runs) = faced ? (vertex, end, runs + 1) : (start, vertex, runs);
            }

            vertex = next;
        }

        chord = new Front(start, end);
        return runs == 1 && Predicates.Orient(compass.Viewpoint, vertices[start], vertices[end]) > 0;
    }

    private (Bearing From, Bearing To) SpanOf(Front chord)
    {
        Bearing from = compass.Of(chord.A);
        return (from, compass.Onwards(from, chord.B, 1));
    }

    private void Add(Front chord, (Bearing From, Bearing To) span)
    {
        profile.Clear();
        profile.Add(new Step(span.From, chord));
        profile.Add(new Step(span.To, Front.Open));
        chords.Add(profile.Span, 0, span.To.Lap);
    }

    // A hole's mark only moves forward, except once if the hole lies across +x.
    private void Substitute(Front chord, Bearing from, Bearing to)
    {
        ref Hole hole = ref holes[rings.RingOf(chord.A)];
        if (IsPast(hole.Mark, from))
            hole.Mark = chord.A;

        while (true)
        {
            int next = hole.Walk.Next(hole.Mark);
            if (IsPast(next, from))
            {
                profile.Add(new Step(from, new Front(hole.Mark, next)));
                from = compass.Onwards(from, next, 1);
                if (compass.Compare(from, to) >= 0)
                    return;
            }

            hole.Mark = next;
        }
    }

    private bool IsPast(int vertex, Bearing bearing) =>
        vertex != bearing.Point && Predicates.Orient(compass.Viewpoint, compass[bearing.Point], compass.Vertices[vertex]) > 0;

    private struct Hole
    {
        public RingWalk Walk;
        public int Mark;
    }
}
