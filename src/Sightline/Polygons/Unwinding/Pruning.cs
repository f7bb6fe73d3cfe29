using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>A stretch of floor along the line L, from a downward crossing q(l) to an upward crossing q(r).</summary>
internal readonly record struct CutChord(int Left, int Right);

/// <summary>
/// Bhattacharya, Ghosh and Shermer, "A linear time algorithm to remove winding of a simple polygon" (2006), for the side of
/// L that is on its left, called "above". The other side is the same with L reversed.
/// <code>
///        .---------------------------------.
///        |             .-------.           |       Going round from q(r), the boundary dips below L at w1
///  L ---q(l)----q----q(r)------w1----------w2---   and comes back at w2. The subsegment w1 w2 cuts that off.
///        |             |       '-----------'
/// </code>
/// </summary>
/// <remarks>
/// L is taken to lie a hair above its true place, so no vertex is on it. The printed procedure takes crossings from other
/// revolutions for its own, and can cut outside the polygon. We list only those of the first revolution. Their types then
/// alternate, which leaves Cases 1 and 2 and makes Steps 4 to 9 needless.
/// </remarks>
internal sealed class Pruning
{
    // Every edge that crosses L, pointing upwards, in counter-clockwise order. The even ones do run upwards.
    private readonly Buffer<DirectedEdge> crossings = new();
    private readonly Buffer<int> nearSource = new();
    private readonly Buffer<CutChord> chords = new();
    private readonly Buffer<int> kept = new();

    // The paper's W and its stack of pairs, as places in the kept list.
    private readonly Buffer<int> w = new();
    private readonly Buffer<(int Down, int Up)> pairs = new();

    /// <summary>The chords that touch the source, from left to right.</summary>
    public ReadOnlySpan<CutChord> Chords => chords.Span;

    /// <summary>A crossing's edge, pointing upwards.</summary>
    public ref readonly DirectedEdge this[int crossing] => ref crossings[crossing];

    /// <summary>
    /// Lists where a ring crosses the line, and finds the chords that touch a source on it, which may be a point.
    /// </summary>
    /// <remarks>For a level line, the turns about any point of it spare a look at all edges that stay clear of it.</remarks>
    public void Load(ReadOnlySpan<Point2> ring, int direction, Segment2 line, Segment2 source, EdgeTurns? turns = null)
    {
        crossings.Clear();
        bool wasAbove = IsAbove(line, ring[0]), endsAbove = wasAbove;
        for (int number = 0; (number = turns?.NextUnknown(number) ?? number) < ring.Length; number++)
        {
            Point2 end = ring[DirectedEdge.Step(number, 1, ring.Length)];
            if (IsAbove(line, end) != wasAbove)
            {
                crossings.Add(
                    wasAbove ? new DirectedEdge(end, ring[number], number) : new DirectedEdge(ring[number], end, number));
                wasAbove = !wasAbove;
            }
        }

        Span<DirectedEdge> all = crossings.Span;
        if (direction < 0)
            all.Reverse();
        if (endsAbove && !all.IsEmpty)
        {
            DirectedEdge downward = all[0];
            all.Slice(1).CopyTo(all);
            all[all.Length - 1] = downward;
        }

        FindChords(source);
    }

    /// <summary>
    /// The edges of the part of P(a) that stays above L and holds a chord, counter-clockwise from q(r). Those that cross L
    /// come whole. There are none when the ring proves not to be simple. They last until the next call.
    /// </summary>
    public KeptEdges EdgesAbove(CutChord chord, ReadOnlySpan<Point2> ring, int direction) =>
        new(ring, direction, crossings.Span, Prune(chord));

    // The crossings that are left, in pairs: up, then down.
    private ReadOnlySpan<int> Prune(CutChord chord)
    {
        kept.Clear();
        for (int crossing = chord.Right; crossing != chord.Left; crossing = DirectedEdge.Step(crossing, 1, crossings.Count))
            kept.Add(crossing);
        kept.Add(chord.Left);

        // CCS(P(a), q(r), q(l), L(r)), and then its mirror image CS(P(a), q(l), q(r), L(l)).
        for (int way = 1; way >= -1; way -= 2)
        {
            ListFirstRevolution(way);
            if (!FindProperOrder(way))
                return default;
            CutAlongPairs();
            kept.Span.Reverse();
        }

        return kept.Span;
    }

    private static bool IsAbove(Segment2 line, Point2 point) => line.Start.Y == line.End.Y
        ? (line.Start.X < line.End.X ? point.Y > line.Start.Y : point.Y < line.Start.Y)
        : Predicates.Orient(line.Start, line.End, point) > 0;

    // Negative when x is left of y. The two edges of a cut line each bound the floor on their own side.
    private int Compare(int x, int y) => crossings[x].Order(crossings[y]) is var order and not 0 ? order : (x & 1) - (y & 1);

    private void FindChords(Segment2 source)
    {
        nearSource.Clear();
        int before = -1, after = -1;
        for (int i = 0; i < crossings.Count; i++)
        {
            if (Predicates.Orient(crossings[i].A, crossings[i].B, source.Start) < 0)
                before = before < 0 || Compare(i, before) > 0 ? i : before;
            else if (Predicates.Orient(crossings[i].A, crossings[i].B, source.End) > 0)
                after = after < 0 || Compare(i, after) < 0 ? i : after;
            else
                nearSource.Add(i);
        }

        HeapSort.Sort(nearSource.Span, new LeftToRight(this));
        if (after >= 0)
            nearSource.Add(after);

        chords.Clear();
        foreach (int crossing in nearSource.Span)
        {
            if (before >= 0 && (before & 1) == 1 && (crossing & 1) == 0)
                chords.Add(new CutChord(before, crossing));
            before = crossing;
        }
    }

    // Whether one place in the kept list is further from q than another, along the half of L that this way leads to.
    private bool IsBeyond(int place, int other, int way) => way * Compare(kept[place], kept[other]) > 0;

    // Step 1. Even places in the kept list are upward crossings.
    private void ListFirstRevolution(int way)
    {
        w.Clear();
        for (int place = 1, revolution = 0; place < kept.Count; place++)
        {
            if (!IsBeyond(place, 0, way))
                continue;
            if ((place & 1) == 0)
                revolution++;
            if (revolution == 0)
                w.Add(place);
            if ((place & 1) == 1)
                revolution--;
        }
    }

    private bool FindProperOrder(int way)
    {
        pairs.Clear();
        for (int i = 0; i < w.Count;)
        {
            int down = w[i], k = i + 1;
            if (pairs.Count == 0 || IsBeyond(w[i], pairs.Last.Up, way))
            {
                // Step 2, Case 1: a new pair, which ends where the boundary first comes up beyond it.
                while (k < w.Count && !IsBeyond(w[k], down, way))
                    k++;
            }
            else
            {
                // Step 3, Case 2: the boundary goes down through an earlier pair, which must end sooner.
                do
                    down = pairs.Pop().Down;
                while (pairs.Count > 0 && IsBeyond(down, w[i], way));
                while (k < w.Count && !(IsBeyond(w[k], down, way) && IsBeyond(w[i], w[k], way)))
                    k++;
            }

            if (k == w.Count || (w[k] & 1) == 1)
                return false;
            pairs.Add((down, w[k]));
            i = k + 1;
        }

        return true;
    }

    // Step 10.
    private void CutAlongPairs()
    {
        int count = 0, place = 0;
        pairs.Add((kept.Count - 1, 0));
        foreach ((int down, int up) in pairs.Span)
        {
            while (place <= down)
                kept[count++] = kept[place++];
            place = up;
        }

        kept.Count = count;
    }

    /// <summary>Walks from each upward crossing to the downward one after it.</summary>
    public ref struct KeptEdges(
        ReadOnlySpan<Point2> ring, int direction, ReadOnlySpan<DirectedEdge> crossings, ReadOnlySpan<int> kept)
    {
        private readonly ReadOnlySpan<Point2> ring = ring;
        private readonly ReadOnlySpan<DirectedEdge> crossings = crossings;
        private ReadOnlySpan<int> kept = kept;
        private int number;
        private int last;

        public readonly DirectedEdge Current => DirectedEdge.Of(ring, direction, number);

        /// <summary>Whether the current edge comes up from L.</summary>
        public bool Rises { get; private set; }

        /// <summary>Whether the current edge goes down to L.</summary>
        public readonly bool Falls => number == last;

        /// <summary>The vertex at which the current edge ends.</summary>
        public readonly int End => direction > 0 ? DirectedEdge.Step(number, 1, ring.Length) : number;

        /// <summary>How many edges come after the current one, and before the one that goes down to L.</summary>
        public readonly int BeforeFall =>
            ((last - number) * direction) - 1 + ((last - number) * direction < 0 ? ring.Length : 0);

        public readonly KeptEdges GetEnumerator() => this;

        /// <summary>Passes over some of the edges that <see cref="BeforeFall"/> counts.</summary>
        public void Skip(int count)
        {
            number += count * direction;
            if ((uint)number >= (uint)ring.Length)
                number -= direction * ring.Length;
        }

        public bool MoveNext()
        {
            Rises = Falls;
            if (!Rises)
            {
                number = DirectedEdge.Step(number, direction, ring.Length);
                return true;
            }

            if (kept.IsEmpty)
                return false;
            (number, last) = (crossings[kept[0]].Number, crossings[kept[1]].Number);
            kept = kept.Slice(2);
            return true;
        }
    }

    private readonly struct LeftToRight(Pruning pruning) : IComparer<int>
    {
        public int Compare(int x, int y) => pruning.Compare(x, y);
    }
}
