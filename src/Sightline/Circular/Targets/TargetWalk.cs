using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>Finds the shortest arc to a point in O(n), by walking the trapezoids again with a stop at the point's ray.</summary>
/// <remarks>
/// The arcs through the point form one curve, and those that reach it are where that curve crosses the survivors. The
/// shortest is launched most nearly towards the point: at the greatest angle.
/// </remarks>
internal sealed class TargetWalk(Launches withTarget, Trapezoids trapezoids, ChainStack? far = null, ChainStack? near = null)
    : TrapezoidWalk(withTarget, trapezoids, far, near)
{
    /// <summary>Rises with the sweep of the best arc so far, and is the greatest double while there is none.</summary>
    public double LeastTurn { get; private set; } = double.MaxValue;

    /// <summary>The offset to that arc's centre, or null if it is straight.</summary>
    public Point2? Centre { get; private set; }

    private int Target => Ring.Count;

    /// <summary>Whether the target is reached, and the offset to the arc's centre, which is null if it is straight.</summary>
    public bool TryReach(out Point2? offsetToCentre)
    {
        Walk();
        offsetToCentre = Centre;
        return LeastTurn < double.MaxValue;
    }

    /// <summary>Takes only the step of the walk in which some arcs enter a trapezoid.</summary>
    public void Enter(in Trapezoid trapezoid, Ray entry, Ray exit, Survivors arcs) => CutFarWall(trapezoid, entry, exit, arcs);

    protected override Survivors CutFarWall(in Trapezoid trapezoid, Ray entry, Ray exit, Survivors arcs)
    {
        if (!Holds(trapezoid, entry, exit))
            return base.CutFarWall(trapezoid, entry, exit, arcs);
        if (trapezoid.Near < 0)
        {
            (LeastTurn, Centre) = (double.MinValue, null);
            return default;
        }

        Ray stop = RayThrough(Target, entry.Angle + 1);
        if (!Ring.OnSameRay(entry.Vertex, Target))
        {
            Cut wall = new(Launches, trapezoid.Far, entry, stop);
            Survivors hits = Chains.Split(arcs, wall, out Waiting rest);
            arcs = Chains.Resume(rest);

            // The last arc to hit the wall may do so just at the target.
            bool endsAtTarget = arcs.IsEmpty && wall.End == GrazedSite.OfVertex(Target);
            if (endsAtTarget && wall.HitsEnd(hits.Low, Chains.PieceOf(hits, isNear: true, 0).Site))
                Offer(hits.Low, stop);
        }

        if (!arcs.IsEmpty)
            Offer(Chains.LastMeeting(arcs, new Cut(Launches, GrazedSite.OfVertex(Target), stop)), stop);

        // Trapezoids further on hold the target only on their entry.
        return Ring.OnSameRay(Target, exit.Vertex) ? arcs : default;
    }

    private bool Holds(in Trapezoid trapezoid, Ray entry, Ray exit)
    {
        Point2 target = Ring[Target];
        return Predicates.Orient(Ring.Viewpoint, Ring[entry.Vertex], target) >= 0
            && Predicates.Orient(Ring.Viewpoint, target, Ring[exit.Vertex]) >= 0
            && Ring.Side(trapezoid.Far, target) >= 0
            && (trapezoid.Near < 0 || Ring.Side(trapezoid.Near, target) >= 0);
    }

    private void Offer(int launch, Ray stop)
    {
        if (launch >= 0 && stop.Angle - Launches[launch].Angle is var turn && turn < LeastTurn)
            (LeastTurn, Centre) = (turn, new Measures(Launches).Centre(launch, GrazedSite.OfVertex(Target)));
    }
}
