using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;

namespace Sightline.Scenes;

/// <summary>
/// Finds the free point nearest to one that is not free. Beams spread through the solids as sight does through free space,
/// nearest edge first, and need no record of where they have been. A sliver of free space may hold no pair of doubles, so
/// they go on through it until nothing nearer than the best point is left.
/// </summary>
internal static class NearestFreePoint
{
    // How many roundings from a wall a point must aim for, to be sure of landing on that side of it.
    private const double SureRoundings = 8;

    [ThreadStatic]
    private static OpenList<SolidBeam>? scratch;

    [ThreadStatic]
    private static Rooms.Visit? visit;

    /// <summary>For a legal point. Returns false when the scene has no free space at all.</summary>
    public static bool TryFind(SceneMesh scene, Point2 point, out Point2 nearest) =>
        TryFind(new Ground(scene, null, null), point, out nearest);

    /// <summary>The same in a live scene's patched copy. The answer is free in the live scene too.</summary>
    public static bool TryFind(SceneMesh patched, in LiveFrame live, Point2 point, out Point2 nearest) =>
        TryFind(new Ground(patched, null, null, live), point, out nearest);

    /// <summary>The point nearest to a legal one, of all that can be walked to from a free place.</summary>
    public static Point2 Reachable(Scene scene, Place from, Point2 point, DoorState? doors)
    {
        scene.Rooms.Explore(from, doors, visit ??= new Rooms.Visit());
        TryFind(new Ground(scene.Mesh, scene.Rooms, visit), point, out Point2 nearest);
        return nearest;
    }

    private static bool TryFind(Ground ground, Point2 point, out Point2 nearest)
    {
        nearest = point;
        if (ground.Holds(point, out Place place) && ground.TrySettle(ref nearest))
            return true;

        Triangulation mesh = ground.Scene.Triangles;
        OpenList<SolidBeam> beams = scratch ??= new OpenList<SolidBeam>();
        beams.Clear();
        int rim = place.FirstRim;
        do
            Push(rim, mesh.Start(rim), mesh.End(rim));
        while ((rim = place.NextRim(mesh, rim)) != place.FirstRim);

        double least = double.PositiveInfinity;
        while (!beams.IsEmpty && beams.LeastCost < least)
        {
            double bound = beams.LeastCost;
            (int edge, Point2 right, Point2 left) = beams.Pop();
            int entry = mesh.Edges[edge].Twin;
            if (ground.Holds(entry) || ground.Holds(edge))
            {
                int shore = ground.Holds(entry) ? edge : entry;
                Point2 landed = new Shore(ground, mesh.Start(shore), mesh.End(shore)).Land(point);
                if (point.DistanceTo(landed) < least && ground.TrySettle(ref landed))
                    (nearest, least) = (landed, point.DistanceTo(landed));

                // From very far away all walls are equally near, to within a rounding.
                if (least <= bound * (1 + (SureRoundings * Bounded.Roundoff)))
                    break;
            }

            Point2 apex = mesh.Start(Triangulation.Previous(entry));
            bool goesRight = Predicates.Orient(point, right, apex) > 0, goesLeft = Predicates.Orient(point, apex, left) > 0;
            if (goesRight)
                Push(Triangulation.Next(entry), right, goesLeft ? apex : left);
            if (goesLeft)
                Push(Triangulation.Previous(entry), goesRight ? apex : right, left);
        }

        return least < double.PositiveInfinity;

        void Push(int edge, Point2 right, Point2 left)
        {
            if (mesh.Edges[edge].Tag != HalfEdge.Frame)
                beams.Push(new Segment2(mesh.Start(edge), mesh.End(edge)).DistanceTo(point), new SolidBeam(edge, right, left));
        }
    }

    private readonly record struct SolidBeam(int Edge, Point2 Right, Point2 Left);

    /// <summary>The free space that counts: all of it, or that of the rooms that a visit has reached.</summary>
    private readonly record struct Ground(SceneMesh Scene, Rooms? Rooms, Rooms.Visit? Reached, LiveFrame? Live = null)
    {
        public bool TrySettle(ref Point2 point) => Live?.TryStepOffWalls(ref point) ?? true;

        public bool Holds(int edge) => Rooms?.Holds(edge, Reached!) ?? Scene.IsFree(edge);

        public bool Holds(Point2 point, out Place place) =>
            Scene.TryLocate(point, out place) && (Rooms is null || Rooms.HasReached(place, Reached!));
    }

    /// <summary>An edge with such ground on its right.</summary>
    private readonly struct Shore(Ground ground, Point2 a, Point2 b)
    {
        private readonly Point2 normal = new((b.Y - a.Y) / a.DistanceTo(b), (a.X - b.X) / a.DistanceTo(b));

        /// <summary>A free point as near to a given one as the edge allows.</summary>
        public Point2 Land(Point2 point)
        {
            if (Predicates.Dot(a, b, a, point) <= 0)
                return a;
            if (Predicates.Dot(b, a, b, point) <= 0)
                return b;

            double depth = Determinant.Value(point, a, point, b) / a.DistanceTo(b);
            Point2 foot = a.X == b.X ? point with { X = a.X } : a.Y == b.Y ? point with { Y = a.Y } : Moved(point, depth);
            double rounding = Rounding(foot) + (Bounded.Roundoff * Math.Abs(depth));
            for (double roundings = 0; roundings <= SureRoundings; roundings = Math.Max(2 * roundings, 1))
            {
                if (IsFree(Moved(foot, roundings * rounding)))
                    return Moved(foot, roundings * rounding);
            }

            Point2 one = WhereItWidens(foot, a), other = WhereItWidens(foot, b);
            return point.DistanceTo(one) <= point.DistanceTo(other) ? one : other;
        }

        private static double Rounding(Point2 point) =>
            (Bounded.Roundoff * (Math.Abs(point.X) + Math.Abs(point.Y))) + Bounded.Underflow;

        // Bisects for the place where a thin wedge first has room for a point. The edge's end is always free.
        private Point2 WhereItWidens(Point2 narrow, Point2 end)
        {
            double step = SureRoundings * Math.Max(Rounding(a), Rounding(b));
            Point2 wide = end, found = end;
            while (narrow.DistanceTo(wide) > step)
            {
                Point2 middle = new((narrow.X + wide.X) / 2, (narrow.Y + wide.Y) / 2);
                if (IsFree(Moved(middle, step)))
                    (wide, found) = (middle, Moved(middle, step));
                else
                    narrow = middle;
            }

            return found;
        }

        private Point2 Moved(Point2 point, double distance) =>
            new(point.X + (distance * normal.X), point.Y + (distance * normal.Y));

        private bool IsFree(Point2 point) =>
            point.IsLegal && ground.Holds(point, out _) && ground.Live?.IsFree(point) != false;
    }
}
