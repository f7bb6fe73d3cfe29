using System.Diagnostics;
using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>The ray from the viewpoint through a vertex, with its <see cref="Launch.Angle"/>.</summary>
internal readonly record struct Ray(int Vertex, double Angle);

/// <summary>
/// The construction of Chou and Woo, "A Linear-Time Algorithm for Constructing a Circular Visibility Diagram"
/// (Algorithmica, 1995): walk the radial trapezoids, cutting each wall's cell off the arcs that survive so far.
/// </summary>
/// <remarks>
/// <para>
/// An arc is named by its launch angle and its curvature, which are polar coordinates for its centre. Its polar angle about
/// the viewpoint rises from the launch angle through half a lap. So the walk goes round the star-shaped part one and a half
/// times, launching arcs in the first lap, and follows them into each pocket. What survives hits nothing. From the
/// boundary it goes only from the outward edge to the inward one, which takes all that is left.
/// </para>
/// <para>
/// We depart from the paper thus. The star-shaped part and the pockets share one procedure. The far wall is cut before the
/// near wall, as its Theorem 5.1 requires and its pseudocode does not. Branches share the stacks as <see cref="Chains"/>
/// explains, where the paper's would each pop them.
/// </para>
/// </remarks>
internal abstract class TrapezoidWalk(Launches launches, Trapezoids trapezoids, ChainStack? far = null, ChainStack? near = null)
{
    /// <summary>The edge number of the cell whose circles hit nothing.</summary>
    public const int NoEdge = -1;

    /// <summary>
    /// Most of a maze or a spiral is out of reach, so room for a whole polygon is taken only after this many records.
    /// </summary>
    public const int LongWalk = 1024;

    private readonly Buffer<WalkStep> pending = new();
    private int laps;

    protected Launches Launches { get; } = launches;

    protected RadialRing Ring { get; } = launches.Ring;

    protected Chains Chains { get; } = new(launches, far ?? new ChainStack(), near ?? new ChainStack());

    /// <summary>Cells are reported in the order of the boundary, which at any one launch is that of rising curvature.</summary>
    protected void Walk()
    {
        Ray first = RayThrough(trapezoids.FirstRay, near: 2);
        int seam = Launches.Straight(first.Vertex, first.Angle);
        pending.Add(new WalkStep(trapezoids.First, first, Chains.SetAside(new Survivors { Low = seam, High = seam })));
        while (pending.Count > 0)
        {
            WalkStep step = pending.Pop();
            Survivors arcs = Chains.Resume(step.Arcs);
            if (step.Trapezoid < 0)
                OnCell(step.HitEdge, arcs);
            else if (trapezoids[step.Trapezoid].Near < 0 && step.Entry.Angle > first.Angle + (1.5 * Launch.Lap) + Launch.MostSlack)
                OnCell(NoEdge, arcs);
            else
                Cross(step.Trapezoid, step.Entry, arcs);
        }
    }

    /// <summary>Told of new arcs, by the piece at infinity that holds the straight ones.</summary>
    protected virtual void OnLaunch(in CurvePiece straight)
    {
    }

    /// <summary>Told of arcs that hit an edge. Their chains last only until the call returns.</summary>
    protected virtual void OnCell(int edge, in Survivors arcs)
    {
    }

    /// <summary>Takes off the arcs that hit the far wall of a trapezoid that has some width.</summary>
    protected virtual Survivors CutFarWall(in Trapezoid trapezoid, Ray entry, Ray exit, Survivors arcs)
    {
        Survivors hits = Chains.Split(arcs, new Cut(Launches, trapezoid.Far, entry, exit), out Waiting rest);
        if (!hits.IsEmpty)
            OnCell(trapezoid.Far, hits);
        return Chains.Resume(rest);
    }

    protected Ray RayThrough(int vertex, double near) => new(vertex, Launch.Towards(Ring.Viewpoint, Ring[vertex], near).Angle);

    // The paper's CVD_Trapezoid.
    private void Cross(int index, Ray entry, Survivors arcs)
    {
        Trapezoid trapezoid = trapezoids[index];
        Ray exit = RayThrough(trapezoid.End, entry.Angle + 1);
        if (index == trapezoids.First)
            laps++;

        if (!Ring.OnSameRay(entry.Vertex, exit.Vertex))
        {
            if (trapezoid.Near < 0 && laps == 1)
                OnLaunch(Chains.Launch(ref arcs, Launches.Straight(exit.Vertex, exit.Angle)));
            arcs = CutFarWall(trapezoid, entry, exit, arcs);
        }

        // A disc is convex, so an arc that passes outside both ends of the near wall passes outside all of it.
        if (trapezoid.Near >= 0)
        {
            arcs = Chains.Split(arcs, new Cut(Launches, Ring.Corner(trapezoid.Near, exit.Vertex), exit), out Waiting hits);
            Push(new WalkStep(-1, exit, hits, trapezoid.Near));
        }

        int next = trapezoid.Next;
        if (trapezoid.Beyond >= 0)
        {
            arcs = Chains.Split(arcs, new Cut(Launches, GrazedSite.OfVertex(exit.Vertex), exit), out Waiting nearer);
            Push(new WalkStep(next, exit, nearer));
            next = trapezoid.Beyond;
        }

        Debug.Assert(next >= 0 || arcs.IsEmpty, "No arc gets past the point where two walls meet.");
        Push(new WalkStep(next, exit, Chains.SetAside(arcs)));
    }

    private void Push(in WalkStep step)
    {
        if (!step.Arcs.Arcs.IsEmpty || step.Arcs.First is not null)
            pending.Add(step);
    }

    /// <summary>Arcs that are to enter a trapezoid or, when that is −1, that have hit an edge.</summary>
    private readonly record struct WalkStep(int Trapezoid, Ray Entry, Waiting Arcs, int HitEdge = NoEdge);
}
