using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// Convex holes, after Arkin and Mitchell (1987), section 3. A convex hole is seen exactly where the chord between its
/// tangent points is seen. So the h chords are found by binary search and merged, and each visible part of a chord is then
/// replaced by the edges in front of it: O(K + h log n) for K edges seen.
/// </summary>
internal sealed class ChordEnvelope(Compass compass, RingSet rings)
{
    private readonly ProfileMerge chords = new(compass);
    private readonly ProfileMerge whole = new(compass);
    private readonly Buffer<Front> flatChords = new();
    private readonly Buffer<bool> isTaken = new();
    private readonly Buffer<Step> profile = new();

    public void Clear()
    {
        chords.Clear();
        flatChords.Clear();
        isTaken.Clear();
        isTaken.Extend(rings.Count).Clear();
    }

    /// <summary>Takes a hole if it is convex and the viewpoint is strictly outside it.</summary>
    public bool TryAdd(int ring, in RingWalk walk, out (Bearing From, Bearing To) span)
    {
        span = default;
        if (rings.AsConvex(ring) is not { } convex ||
            !convex.TryFindTangents(rings[ring], compass.Viewpoint, out int first, out int last))
        {
            return false;
        }

        Front chord = new(rings.Start(ring) + convex[first], rings.Start(ring) + convex[last]);
        isTaken[ring] = true;
        span = SpanOf(chord);

        // A chord that is its hole's front may lie on another that is its hole's back. Merged last, it loses that tie.
        Point2[] vertices = compass.Vertices;
        if (Predicates.Orient(vertices[chord.A], vertices[chord.B], vertices[walk.Next(chord.A)]) == 0)
            flatChords.Add(chord);
        else
            Add(chord, span);
        return true;
    }

    /// <summary>
    /// The envelope of the holes taken, and of a profile that does not cross them. What that hides is never read.
    /// </summary>
    public ReadOnlySpan<Step> Finish(ReadOnlySpan<Step> others = default)
    {
        foreach (Front chord in flatChords.Span)
            Add(chord, SpanOf(chord));
        if (chords.Finish().IsEmpty)
            return others;

        whole.Clear();
        whole.Add(chords.Finish());
        whole.Add(others);
        ReadOnlySpan<Step> envelope = whole.Finish();
        profile.Clear();
        for (int i = 0, ring = 0; i < envelope.Length; i++)
        {
            Front front = envelope[i].Front;
            if (front.IsSegment && (front.A < rings.Start(ring) || front.A >= rings.Start(ring + 1)))
                ring = rings.RingOf(front.A);
            if (front.IsSegment && isTaken[ring])
                Substitute(ring, front, envelope[i].From, i + 1 < envelope.Length ? envelope[i + 1].From : compass.Axis(4));
            else
                profile.Add(envelope[i]);
        }

        return profile.Span;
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

    private void Substitute(int ring, Front chord, Bearing from, Bearing to)
    {
        RingWalk walk = new(rings, ring);
        int low = 0;
        for (int high = walk.StepsBetween(chord.A, chord.B); high - low > 1;)
        {
            int middle = (low + high) / 2;
            (low, high) = IsPast(walk.After(chord.A, middle), from) ? (low, middle) : (middle, high);
        }

        for (int vertex = walk.After(chord.A, low); compass.Compare(from, to) < 0; vertex = walk.Next(vertex))
        {
            int next = walk.Next(vertex);
            if (compass.Vertices[next] != compass.Vertices[vertex])
            {
                profile.Add(new Step(from, new Front(vertex, next)));
                from = compass.Onwards(from, next, 1);
            }
        }
    }

    private bool IsPast(int vertex, Bearing bearing) =>
        vertex != bearing.Point && Predicates.Orient(compass.Viewpoint, compass[bearing.Point], compass.Vertices[vertex]) > 0;
}
