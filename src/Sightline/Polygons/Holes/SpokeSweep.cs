using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>
/// The profile of the half stars on one side of their centres, after Arkin and Mitchell (1987), section 4, in
/// O(n + h log h). The way is 1 for left stars, swept counter-clockwise, and −1 for right stars, swept clockwise.
/// </summary>
/// <remarks>
/// A half star is reduced to a staircase of spokes from its centre, each farther away and reaching further round than
/// the last. The paper then repairs the chords' envelope with Gap-Check, which loses spokes. Instead this sweep keeps
/// every spoke on the sweep line that no nearer one hides for good. They too form a staircase, and the first is visible.
/// <code>
///        o-------------------------- far          A new centre drops those of its spokes that reach no further
///             o------------------ C (new)         than the one below it, and the spokes above it that reach no
///                  o-------------------- near     further than its own last. What is left goes in as one slice.
///     reach                       sweep line
/// </code>
/// </remarks>
internal sealed class SpokeSweep(Compass compass, int way)
{
    private readonly Buffer<Spoke> spokes = new();
    private readonly SweepList<Slice> live = new();
    private readonly Buffer<Step> profile = new();

    public void Clear()
    {
        spokes.Clear();
        live.Clear();
        profile.Clear();
    }

    /// <summary>Builds a half star's staircase, walking away from the edge that the sight line to the centre enters by.</summary>
    public Slice AddHalfStar(in RingWalk walk, Bearing centre, Front entry)
    {
        Point2[] vertices = compass.Vertices;
        Point2 viewpoint = compass.Viewpoint, middle = compass[centre.Point];
        int first = spokes.Count, nearer = way > 0 ? entry.A : entry.B;
        Bearing reach = centre;
        for (int left = walk.Count; left > 0; left--)
        {
            int tip = way > 0 ? walk.Next(nearer) : walk.Previous(nearer);
            int side = way * Predicates.Orient(viewpoint, middle, vertices[tip]);
            if (side < 0)
                break;

            Bearing bearing = side > 0 ? compass.Onwards(centre, tip, way) : centre;
            if (IsBeyond(bearing, reach))
            {
                reach = bearing;
                spokes.Add(new Spoke(reach.Key, tip, nearer));
            }

            nearer = tip;
        }

        return new Slice { Centre = centre, First = first, Last = spokes.Count - 1 };
    }

    /// <summary>How far round a half star reaches.</summary>
    public Bearing Tangent(in Slice star) => star.First > star.Last ? star.Centre : Reach(star, star.Last);

    /// <summary>The unrolled profile, good in lap 0, of half stars that are sorted counter-clockwise by centre.</summary>
    public ReadOnlySpan<Step> Sweep(ReadOnlySpan<(Slice Left, Slice Right)> stars)
    {
        // The lap before needs only the stars that reach out of it.
        for (int lap = -way; lap != way; lap += way)
        {
            for (int i = 0; i < stars.Length; i++)
            {
                Slice star = way > 0 ? stars[i].Left : stars[stars.Length - 1 - i].Right;
                if (star.First > star.Last || (lap != 0 && Tangent(star).Lap == 0))
                    continue;

                star.Centre = star.Centre.Turned(lap);
                PassTips(star.Centre);
                Insert(star);
            }
        }

        PassTips(compass.Axis(8 * way));
        if (way < 0)
            TurnProfileRound();
        return profile.Span;
    }

    private bool IsBeyond(Bearing a, Bearing b) => way * compass.Compare(a, b) > 0;

    private Bearing Reach(in Slice slice, int spoke) =>
        new Bearing(spokes[spoke].Key, spokes[spoke].Tip).Turned(slice.Centre.Lap);

    // For a point on the sweep line.
    private bool IsBehind(Point2 point, in Slice slice, int spoke) =>
        way * Predicates.Orient(compass[slice.Centre.Point], compass.Vertices[spokes[spoke].Tip], point) < 0;

    private void PassTips(Bearing until)
    {
        while (live.First != 0)
        {
            ref Slice nearest = ref live[live.First];
            Bearing tip = Reach(nearest, nearest.First);
            if (IsBeyond(tip, until))
                return;
            if (nearest.First++ == nearest.Last)
                live.Remove(live.First);
            Show(tip);
        }
    }

    private void Insert(Slice star)
    {
        Point2 centre = compass[star.Centre.Point];
        int below = live.LastBefore(new Behind(this, centre));
        if (below != 0)
        {
            Slice parted = live[below];
            int predecessor = LastSpokeBefore(centre, parted);
            if (!DropUpTo(Reach(parted, predecessor), ref star))
                return;
            if (predecessor < parted.Last)
            {
                live[below].Last = predecessor;
                live.InsertAfter(below, parted with { First = predecessor + 1 });
            }
        }

        Bearing chord = Tangent(star);
        while (live.Next(below) != 0 && !DropUpTo(chord, ref live[live.Next(below)]))
            live.Remove(live.Next(below));

        live.InsertAfter(below, star);
        if (below == 0)
            Show(star.Centre);
    }

    private int LastSpokeBefore(Point2 point, in Slice slice)
    {
        int low = slice.First, high = slice.Last;
        while (low < high)
        {
            int middle = high - ((high - low) / 2);
            (low, high) = IsBehind(point, slice, middle) ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    // Drops the spokes that reach no further than a nearer one does, and returns whether any are left.
    private bool DropUpTo(Bearing reach, ref Slice slice)
    {
        if (!IsBeyond(Reach(slice, slice.Last), reach))
            return false;
        while (!IsBeyond(Reach(slice, slice.First), reach))
            slice.First++;
        return true;
    }

    // A visible spoke stands for the edge that joins its tip to the nearer vertex.
    private void Show(Bearing from)
    {
        Front front = Front.Open;
        if (live.First != 0)
        {
            Spoke spoke = spokes[live[live.First].First];
            front = way > 0 ? new Front(spoke.Nearer, spoke.Tip) : new Front(spoke.Tip, spoke.Nearer);
        }

        if (profile.Count > 0 && !IsBeyond(from, profile.Last.From))
            profile.Count--;
        profile.Add(new Step(from, front));
    }

    private void TurnProfileRound()
    {
        Span<Step> steps = profile.Span;
        steps.Reverse();
        for (int i = 0; i < steps.Length; i++)
            steps[i] = new Step(steps[i].From, i + 1 < steps.Length ? steps[i + 1].Front : Front.Open);
    }

    /// <summary>A run of one star's spokes, both ends included.</summary>
    public struct Slice
    {
        public Bearing Centre;
        public int First, Last;
    }

    private readonly record struct Spoke(long Key, int Tip, int Nearer);

    private readonly struct Behind(SpokeSweep sweep, Point2 point) : SweepList<Slice>.IGoal
    {
        public bool IsAfter(in Slice item) => sweep.IsBehind(point, item, item.First);
    }
}
