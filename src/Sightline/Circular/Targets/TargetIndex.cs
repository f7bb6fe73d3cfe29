using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>Finds the shortest arc to a point in O(log² n), after O(n log² n) work.</summary>
/// <remarks>
/// The arcs that enter a trapezoid are a union of cells, whose borders are the two chains that the construction held there. So
/// the construction is run again with stacks that remember, and a query takes them up in the trapezoids that hold its point.
/// Those are found in a segment tree over the rays, whose nodes list trapezoids from the viewpoint outwards.
/// </remarks>
internal sealed class TargetIndex : TrapezoidWalk
{
    private readonly Trapezoids trapezoids;
    private readonly List<Entered> entered = [];
    private readonly Point2[] rays;

    // Slab i lies between ray i and the next, and is the tree's node rays.Length + i. Node k has children 2k and 2k + 1.
    private readonly List<(int Node, int Entered)> listed = [];

    public TargetIndex(RadialRing ring, Trapezoids trapezoids)
        : base(new Launches(ring), trapezoids, new ChainStack(remembers: true), new ChainStack(remembers: true))
    {
        this.trapezoids = trapezoids;
        Walk();
        Point2[] all = [.. entered.SelectMany(item => new[] { item.Entry.Vertex, item.Exit.Vertex }).Distinct()
            .Select(vertex => ring[vertex])];
        Array.Sort(all, (a, b) => Predicates.CompareAngles(ring.Viewpoint, a, b));
        rays = [.. all.Where((ray, i) => i == 0 || !Predicates.OnSameRay(ring.Viewpoint, all[i - 1], ray))];
        for (int i = 0; i < entered.Count; i++)
        {
            (int first, int end) = (SlabOf(ring[entered[i].Entry.Vertex]), SlabOf(ring[entered[i].Exit.Vertex]));
            List(i, first, end > first ? end : rays.Length);
            List(i, 0, end > first ? 0 : end);
        }

        listed.Sort((a, b) => a.Node != b.Node ? a.Node.CompareTo(b.Node) : CompareDepth(FarOf(a.Entered), FarOf(b.Entered)));
    }

    /// <summary>Like <see cref="TargetWalk.TryReach"/>, for a point that is not the viewpoint.</summary>
    public bool TryReach(Point2 target, out Point2? offsetToCentre)
    {
        RadialRing ring = Ring.WithTarget(target);
        (double leastTurn, offsetToCentre) = (double.MaxValue, null);
        int slab = SlabOf(target), before = (slab + rays.Length - 1) % rays.Length;
        IEnumerable<int> holders = Predicates.OnSameRay(ring.Viewpoint, rays[slab], target)
            ? Holders(slab, target).Concat(Holders(before, target))
            : Holders(slab, target);
        foreach (Entered item in holders.Distinct().OrderBy(index => index).Select(index => entered[index]))
        {
            TargetWalk walk =
                new(new Launches(ring, Launches), trapezoids, Chains.Far.AsAt(item.FarTime), Chains.Near.AsAt(item.NearTime));
            walk.Enter(item.Trapezoid, item.Entry, item.Exit, item.Arcs);
            if (walk.LeastTurn < leastTurn)
                (leastTurn, offsetToCentre) = (walk.LeastTurn, walk.Centre);
        }

        return leastTurn < double.MaxValue;
    }

    protected override Survivors CutFarWall(in Trapezoid trapezoid, Ray entry, Ray exit, Survivors arcs)
    {
        entered.Add(new Entered(trapezoid, entry, exit, arcs, Chains.Far.Time, Chains.Near.Time));
        return base.CutFarWall(trapezoid, entry, exit, arcs);
    }

    private int FarOf(int index) => entered[index].Trapezoid.Far;

    private int CompareDepth(int edge, int other) =>
        Predicates.CompareEdges(Ring[edge], Ring.End(edge), Ring[other], Ring.End(other));

    private int SlabOf(Point2 point) =>
        (Count(rays.Length, ray => Predicates.CompareAngles(Ring.Viewpoint, rays[ray], point) <= 0) + rays.Length - 1) %
            rays.Length;

    private void List(int index, int firstSlab, int endSlab)
    {
        for (int low = firstSlab + rays.Length, high = endSlab + rays.Length; low < high; (low, high) = (low / 2, high / 2))
        {
            if (low % 2 == 1)
                listed.Add((low++, index));
            if (high % 2 == 1)
                listed.Add((--high, index));
        }
    }

    // A point on a wall may be in more than one trapezoid of a slab.
    private IEnumerable<int> Holders(int slab, Point2 point)
    {
        for (int node = slab + rays.Length; node > 0; node /= 2)
        {
            int at = Count(
                listed.Count, i =>
                    listed[i].Node < node || (listed[i].Node == node && Ring.Side(FarOf(listed[i].Entered), point) < 0));
            for (; at < listed.Count && listed[at].Node == node; at++)
            {
                if (entered[listed[at].Entered].Trapezoid.Near is >= 0 and int near && Ring.Side(near, point) < 0)
                    break;
                yield return listed[at].Entered;
            }
        }
    }

    // How many of the numbers from 0 pass a test that the first few do and the rest do not.
    private static int Count(int total, Func<int, bool> passes)
    {
        int low = 0, high = total;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = passes(middle) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private readonly record struct Entered(Trapezoid Trapezoid, Ray Entry, Ray Exit, Survivors Arcs, int FarTime, int NearTime);
}
