using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// Polyanya (Cui, Harabor and Grastien 2017): A* over intervals of mesh edges. Pushing an interval across a triangle
/// gives observable successors, which keep its root, and non-observable ones, whose root is a corner that hides them.
/// <code>
///                 observable      .
///   root o- - - - - - - o- - - - - -      A path that passes a corner may turn only towards its walls,
///                      /#\    non-observable           so the corner is the root of just its own shadow.
///                     /###\
/// </code>
/// It departs from the paper in three ways, none of which changes its cost. Intervals end at rays through input points,
/// so no constructed point decides anything. The paper's chain of collinear nodes round a corner is one node here, which
/// yields the whole shadow. And intervals of no width are dropped: a path that grazes corners on both sides is found by
/// turning through 0° at one of them, while nothing gets through a joint.
/// </summary>
internal sealed class Polyanya
{
    private const int None = Walkway.None;

    private readonly OpenList<Interval> open = new();
    private readonly Roots roots = new();
    private SceneMesh scene = null!;
    private Triangulation mesh = null!;
    private Walkway way;
    private PathTarget target;
    private (int Root, double Length) best;

    // The ends of the edge that the start is on, if a bend has moved that edge from under it.
    private (int One, int Other) besideStart;

    public long NodesTaken => open.Taken;

    /// <summary>Every way to the target that is shorter than this has been followed.</summary>
    public double Frontier => open.IsEmpty ? double.PositiveInfinity : open.LeastCost;

    /// <summary>The length of the shortest way so far to a corner, which is named by its first wall, or infinity.</summary>
    public double CostAt(int corner) => roots.CostAt(corner);

    /// <summary>Starts a search. Until <see cref="Release"/>, it keeps the scene.</summary>
    public void Begin(in Walkway walkway, in PathEnd from, in PathEnd to)
    {
        (scene, mesh, way, target) = (walkway.Scene, walkway.Mesh, walkway, PathTarget.At(walkway.Mesh, to));
        roots.Begin(from.Point);
        open.Clear();
        best = (None, double.PositiveInfinity);
        if (from.Point == to.Point)
            Finish(0);
        else
            Start(from);
    }

    /// <summary>
    /// Takes at most some more nodes, and returns whether it has the path and has followed all ways up to a length.
    /// </summary>
    public bool Advance(long nodes, double length = 0)
    {
        while (!open.IsEmpty && (open.LeastCost < best.Length || open.LeastCost < length))
        {
            if (nodes-- == 0)
                return false;

            Interval node = open.Pop();
            if (roots[node.Root].IsBeaten)
                continue;
            if (node.Edge < 0)
                TurnCorner(node.Root, ~node.Edge);
            else
                Expand(node);
        }

        return true;
    }

    /// <summary>Once the search is over, fills an empty list with the points of the shortest path, if there is one.</summary>
    public void Trace(Buffer<Point2> points)
    {
        if (best.Root != None)
            roots.Trace(best.Root, target.Point, points);
    }

    public void Release() => (scene, mesh, way) = (null!, null!, default);

    private void Start(in PathEnd from)
    {
        Place place = from.Place;
        int rim = place.FirstRim;
        besideStart = from.IsBesideWall(mesh) ? (mesh.Edges[place.Edge].Origin, mesh.Edges[rim].Origin) : (None, None);
        do
        {
            if (scene.IsFree(rim))
                Face(new Interval(0, rim, new RootRay(mesh.Start(rim)), new RootRay(mesh.End(rim))));
        }
        while ((rim = place.NextRim(mesh, rim)) != place.FirstRim);
    }

    // The non-observable successors: from straight ahead, in the spoke's triangle, round to the wall.
    private void TurnCorner(int root, int spoke)
    {
        int turn = roots[root].Turn;
        RootRay ahead = new(roots[roots[root].Parent].Point, -1);
        for (bool isFirst = true; spoke != None; spoke = way.Rotate(spoke, turn), isFirst = false)
        {
            int rim = Triangulation.Next(spoke);
            RootRay right = new(mesh.Start(rim)), left = new(mesh.End(rim));
            Face(new Interval(root, rim, isFirst && turn > 0 ? ahead : right, isFirst && turn < 0 ? ahead : left));
        }
    }

    // Takes an interval of a triangle that its root touches.
    private void Face(in Interval node)
    {
        Point2 root = roots[node.Root].Point;
        if (target.IsIn(node.Edge))
            Finish(node.Root);
        if (node.Right.Sense > 0 || node.Right.SideOf(root, mesh.Start(node.Edge)) == 0)
            Reach(node.Root, node.Edge);
        if (node.Left.Sense > 0 || node.Left.SideOf(root, mesh.End(node.Edge)) == 0)
            Reach(node.Root, Triangulation.Next(node.Edge));
        if (LeadsOn(node.Edge))
            Push(node);
    }

    // The observable successors. With the paper's intermediate pruning, an only successor is expanded at once.
    private void Expand(Interval node)
    {
        Point2 root = roots[node.Root].Point;
        while (true)
        {
            int entry = mesh.Edges[node.Edge].Twin;
            int rightExit = Triangulation.Next(entry), leftExit = Triangulation.Previous(entry);
            if (target.IsIn(entry))
                FinishThrough(node);

            Point2 apex = mesh.Start(leftExit);
            int pastRight = node.Right.SideOf(root, apex), beforeLeft = -node.Left.SideOf(root, apex);
            if (pastRight >= 0 && beforeLeft >= 0)
                Reach(node.Root, leftExit);

            bool goesRight = pastRight > 0 && LeadsOn(rightExit), goesLeft = beforeLeft > 0 && LeadsOn(leftExit);
            Interval right = new(node.Root, rightExit, node.Right, beforeLeft > 0 ? new RootRay(apex) : node.Left);
            Interval left = new(node.Root, leftExit, pastRight > 0 ? new RootRay(apex) : node.Right, node.Left);
            if (goesRight && goesLeft)
            {
                Push(right);
                Push(left);
            }

            if (goesRight == goesLeft)
                return;
            node = goesRight ? right : left;
        }
    }

    // A straight line from a root has come to where a spoke starts, by way of the spoke's triangle.
    private void Reach(int parent, int spoke)
    {
        int vertex = mesh.Edges[spoke].Origin;
        if (vertex == target.Vertex)
            Finish(parent);
        if (vertex == target.Vertex || vertex < Triangulation.FrameVertices)
            return;

        // From a rounding behind its own wall, the start loses a sliver behind each end of it, corner or not.
        bool isBesideStart = parent == 0 && (vertex == besideStart.One || vertex == besideStart.Other);
        if (!way.TryFindWedge(spoke, out int corner, out int last) || !(isBesideStart || way.IsCorner(corner, last)))
            return;

        Point2 from = roots[parent].Point, point = mesh.Points[vertex];
        int turn = 1, shadow = way.FindShadow(from, spoke, turn);
        if (shadow == None)
            shadow = way.FindShadow(from, spoke, turn = -1);

        double cost = roots[parent].Cost + from.DistanceTo(point);
        int root = roots.TryAdd(corner, new Root(point, parent, cost, shadow == None ? 0 : turn));
        if (root != None && shadow != None)
            open.Push(cost + point.DistanceTo(target.Point), new Interval(root, ~shadow, default, default));
    }

    // The paper's dead-end pruning: a triangle with no other way out matters only if the target is in it.
    private bool LeadsOn(int edge)
    {
        int entry = mesh.Edges[edge].Twin, previous = Triangulation.Previous(entry);
        return way.IsOpen(edge) &&
            (way.IsOpen(Triangulation.Next(entry)) || way.IsOpen(previous) ||
            target.IsIn(entry) || mesh.Edges[previous].Origin == target.Vertex);
    }

    private void Push(in Interval node)
    {
        ref Root root = ref roots[node.Root];
        open.Push(root.Cost + node.Estimate(root.Point, mesh.Start(node.Edge), mesh.End(node.Edge), target.Point), node);
    }

    // For an interval that opens onto the target's triangle.
    private void FinishThrough(in Interval node)
    {
        Point2 root = roots[node.Root].Point;
        bool isRight = node.Right.SideOf(root, target.Point) < 0, isLeft = node.Left.SideOf(root, target.Point) > 0;
        if (!isRight && !isLeft)
        {
            Finish(node.Root);
        }
        else if (scene.HasBentWalls)
        {
            // A target on a bent wall may be hidden, by a rounding, behind an end of that wall's edge which is no corner.
            Point2 end = isRight ? mesh.Start(node.Edge) : mesh.End(node.Edge);
            if ((isRight ? node.Right : node.Left).SideOf(root, end) == 0)
                Finish(roots.Add(new Root(end, node.Root, roots[node.Root].Cost + root.DistanceTo(end), 0)));
        }
    }

    private void Finish(int root)
    {
        double length = roots[root].Cost + roots[root].Point.DistanceTo(target.Point);
        if (length < best.Length)
            best = (root, length);
    }
}
