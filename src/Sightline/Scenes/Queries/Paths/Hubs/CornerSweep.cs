using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>The straight walks from an eye between two rays, at a half-edge that has the eye on its left.</summary>
internal struct WalkBeam(int edge, RootRay right, RootRay left)
{
    public int Edge = edge;
    public RootRay Right = right;
    public RootRay Left = left;

    /// <summary>Whether a ray has met a hub. What lies farther along it is reached by way of that hub.</summary>
    public bool IsRightSpent;
    public bool IsLeftSpent;

    /// <summary>Whether it has yet to enter a junction.</summary>
    public bool IsHome = true;

    /// <summary>The listener's own record of the doors that it has crossed.</summary>
    public int Doors = Walkway.None;
}

/// <summary>What a <see cref="CornerSweep"/> asks and tells. Each listener is a struct, so that its calls are inlined.</summary>
internal interface ISweepListener
{
    /// <summary>Whether beams go on into the dead end behind a half-edge.</summary>
    bool WantsDeadEnd(int mouth);

    /// <summary>False if nothing between a beam's rays is of use.</summary>
    bool Wants(Point2 eye, in WalkBeam beam);

    /// <summary>Whether a beam goes on through the door at its edge.</summary>
    bool TryCrossDoor(ref WalkBeam beam);

    /// <summary>A beam has come into a half-edge's triangle, which has a vertex opposite that edge.</summary>
    void Enter(Point2 eye, int edge, int vertex, in WalkBeam beam);

    /// <summary>A beam has met a corner on a tangent, by way of a spoke's triangle. It may do so twice.</summary>
    void Reach(int corner, int spoke, in WalkBeam beam);
}

/// <summary>Finds the corners that can be walked to in a straight line, by triangular expansion with exact tests.</summary>
internal sealed class CornerSweep
{
    private readonly Buffer<WalkBeam> pending = new(256);

    /// <summary>The triangles that beams have crossed.</summary>
    public long Steps { get; private set; }

    /// <summary>Sweeps across the triangle of a rim edge and beyond, from an eye that touches that triangle.</summary>
    public void Across<T>(CornerTable table, Point2 eye, int rim, ref T listener)
        where T : struct, ISweepListener =>
        Run(table, eye, new WalkBeam(rim, new RootRay(table.Mesh.Start(rim)), new RootRay(table.Mesh.End(rim))), ref listener);

    /// <summary>Sweeps what a corner hides from a point: from straight ahead, in a spoke's triangle, round to the wall.</summary>
    public void Shadow<T>(CornerTable table, Point2 from, int spoke, int turn, in PathCorner corner, ref T listener)
        where T : struct, ISweepListener
    {
        Triangulation mesh = table.Mesh;
        RootRay ahead = new(from, -1);
        int rim = Triangulation.Next(spoke);
        Run(
            table,
            corner.Point,
            new WalkBeam(rim, turn > 0 ? ahead : new RootRay(mesh.Start(rim)), turn < 0 ? ahead : new RootRay(mesh.End(rim))),
            ref listener);
        while (spoke != (turn > 0 ? corner.Last : corner.First))
        {
            spoke = turn > 0 ? mesh.TurnLeft(spoke) : Triangulation.Next(mesh.Edges[spoke].Twin);
            Across(table, corner.Point, Triangulation.Next(spoke), ref listener);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool LeadsOn<T>(Passage mark, int edge, ref T listener)
        where T : struct, ISweepListener =>
        (mark & (Passage.Wall | Passage.DeadEnd)) == 0 || ((mark & Passage.Wall) == 0 && listener.WantsDeadEnd(edge));

    // Tells of the corner at a spoke's start, and returns whether it is a hub.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Meet<T>(CornerTable table, Point2 eye, int spoke, in WalkBeam beam, ref T listener)
        where T : struct, ISweepListener
    {
        int corner = CornerTable.CornerOf(table.Marks[spoke]);
        if (corner >= 0 && table.Corners[corner].IsTangent(eye, table.Mesh.Points))
            listener.Reach(corner, spoke, beam);
        return table.IsHub(corner);
    }

    private void Run<T>(CornerTable table, Point2 eye, WalkBeam beam, ref T listener)
        where T : struct, ISweepListener
    {
        if (!listener.Wants(eye, beam))
            return;

        Triangulation mesh = table.Mesh;
        int rim = beam.Edge, next = Triangulation.Next(rim);
        beam.IsHome = (table.Marks[rim] & Passage.Junction) == 0;
        listener.Enter(eye, rim, mesh.Edges[rim].Origin, beam);
        listener.Enter(eye, rim, mesh.Edges[next].Origin, beam);
        beam.IsRightSpent = (beam.Right.Sense > 0 || beam.Right.SideOf(eye, mesh.Start(rim)) == 0) &&
            Meet(table, eye, rim, beam, ref listener);
        beam.IsLeftSpent = (beam.Left.Sense > 0 || beam.Left.SideOf(eye, mesh.Start(next)) == 0) &&
            Meet(table, eye, next, beam, ref listener);
        if (LeadsOn(table.Marks[rim], rim, ref listener))
            pending.Add(beam);
        while (pending.Count > 0)
            Follow(table, eye, pending.Pop(), ref listener);
    }

    // Follows a beam until it ends. Where it splits, the left part waits.
    private void Follow<T>(CornerTable table, Point2 eye, WalkBeam beam, ref T listener)
        where T : struct, ISweepListener
    {
        (HalfEdge[] edges, Point2[] points, Passage[] marks) = (table.Mesh.Edges, table.Mesh.Points, table.Marks);
        while ((marks[beam.Edge] & Passage.Door) == 0 || listener.TryCrossDoor(ref beam))
        {
            Steps++;
            int entry = edges[beam.Edge].Twin, rightExit = Triangulation.Next(entry), leftExit = Triangulation.Previous(entry);
            int vertex = edges[leftExit].Origin;
            Point2 apex = points[vertex];
            beam.IsHome &= (marks[leftExit] & Passage.Junction) == 0;
            listener.Enter(eye, entry, vertex, beam);

            int pastRight = beam.Right.SideOf(eye, apex), beforeLeft = pastRight < 0 ? 1 : -beam.Left.SideOf(eye, apex);
            if (pastRight > 0 && beforeLeft > 0)
            {
                bool isHub = Meet(table, eye, leftExit, beam, ref listener);
                WalkBeam left = beam with { Edge = leftExit, Right = new RootRay(apex), IsRightSpent = isHub };
                if (LeadsOn(marks[leftExit], leftExit, ref listener) && listener.Wants(eye, left))
                    pending.Add(left);
                (beam.Left, beam.IsLeftSpent) = (new RootRay(apex), isHub);
                if (!listener.Wants(eye, beam))
                    return;
            }
            else if (pastRight == 0 && !beam.IsRightSpent)
            {
                beam.IsRightSpent = Meet(table, eye, leftExit, beam, ref listener);
            }
            else if (beforeLeft == 0 && !beam.IsLeftSpent)
            {
                beam.IsLeftSpent = Meet(table, eye, leftExit, beam, ref listener);
            }

            beam.Edge = pastRight > 0 ? rightExit : leftExit;
            if (!LeadsOn(marks[beam.Edge], beam.Edge, ref listener))
                return;
        }
    }
}
