using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;

namespace Sightline.Scenes;

/// <summary>Answers questions about a disc among a scene's walls, in one thread's working memory. It keeps no scene.</summary>
/// <remarks>
/// Paths are planned for a disc 0.4% larger than the body. Half of that pays for writing arcs as chords, and the other half
/// is left over, so that a waypoint still fits when it has been rounded to single precision.
/// </remarks>
internal sealed class BodyPlanner
{
    private const double Growth = 1 + (2 * TangentSearch.Sag);

    // Relative to a map's greatest coordinate: the least radius whose slack outweighs rounding, and what a float may lose.
    private const double LeastRadius = 1.0 / (1L << 34);
    private const double FloatRounding = 1.0 / (1 << 22);

    // The legs that a search takes in its turn, and that one back from its goal does.
    private const int LegsPerTurn = 128, LegsPerTurnBack = 16;

    [ThreadStatic]
    private static BodyPlanner? current;

    private readonly CapsuleFlood flood = new();
    private readonly WallsByDistance walls = new();
    private readonly Rooms.Visit visit = new();
    private readonly FitFinder fits;
    private readonly GoalDistances distances = new();
    private readonly TangentSearch search;
    private readonly TangentSearch backward;

    private BodyPlanner() =>
        (fits, search, backward) = (new FitFinder(flood), new TangentSearch(flood), new TangentSearch(flood));

    public static BodyPlanner Current => current ??= new BodyPlanner();

    /// <summary>The nearest half-edge that stops walking, if there is one.</summary>
    public bool TryFindWall(in Walkway way, Point2 point, Place place, out int edge, out double distance)
    {
        walls.Begin(way, point, place);
        return walls.TryNext(way, out edge, out distance);
    }

    public bool Fits(in Walkway way, double radius, Point2 point) =>
        Footing.TryAt(way, point, out Footing footing) &&
        flood.IsClear(way, footing.Edge, Stride.Still(point), Raised(way, radius) - Rounding(way, radius));

    public bool TryNearestFit(in Walkway way, double radius, Point2 point, out Point2 nearest)
    {
        nearest = point;
        if (Fits(way, radius, point))
            return true;

        fits.Begin(way, point, Raised(way, radius), Rounding(way, radius));
        bool isFound = fits.TryNext(way, double.PositiveInfinity, null, out Footing found);
        nearest = isFound ? found.Point : point;
        return isFound;
    }

    /// <summary>Fills an empty route with the shortest path, if there is one.</summary>
    public bool TryPath(Scene scene, in Walkway way, double radius, Point2 from, Point2 to, Route route)
    {
        radius = Raised(way, radius);
        if (!TryStand(way, radius, from, out Footing start, out double startRoom) ||
            !TryStand(way, radius, to, out Footing goal, out double goalRoom) ||
            !scene.Rooms.Connect(start.Place, goal.Place, way.Doors, visit))
        {
            return false;
        }

        route.Corners.Add(from);
        if (!IsClear(way, start, to, Math.Min(startRoom, goalRoom)))
        {
            if (!TryStepOut(way, radius, start, startRoom, out Footing first) ||
                !TryStepOut(way, radius, goal, goalRoom, out Footing last) ||
                !TrySearch(way, radius, first, last, route.Corners, mayLookBack: true))
            {
                route.Clear();
                return false;
            }

            AddStepOut(way, start, startRoom, first.Point, last.Point, route.Corners);
            if (!IsClear(way, goal, route.Corners.Last, goalRoom) && last.Point != to)
                route.Corners.Add(last.Point);
        }

        route.EndAt(to);
        return true;
    }

    /// <summary>Fills an empty route with the way to the reachable point that is nearest to a legal goal.</summary>
    public bool TryPathTowards(Scene scene, in Walkway way, double radius, Point2 from, Point2 goal, Route route)
    {
        radius = Raised(way, radius);
        if (!TryStand(way, radius, from, out Footing start, out double room))
            return false;
        if (TryPath(scene, way, radius, from, goal, route))
            return true;

        route.Corners.Add(from);
        if (TryStepOut(way, radius, start, room, out Footing first))
        {
            scene.Rooms.Explore(start.Place, way.Doors, visit);
            fits.Begin(way, goal, Growth * radius, Rounding(way, radius));
            bool hasFailed = false;
            while (fits.TryNext(way, from.DistanceTo(goal), (scene.Rooms, visit), out Footing last))
            {
                if (hasFailed && !search.CouldReach(way, last))
                    continue;
                if (TrySearch(way, radius, first, last, route.Corners, mayLookBack: false))
                {
                    AddStepOut(way, start, room, first.Point, last.Point, route.Corners);
                    route.EndAt(last.Point);
                    return true;
                }

                hasFailed = true;
            }
        }

        // No place is nearer than the start.
        route.EndAt(from);
        return true;
    }

    private static double Size(in Walkway way) =>
        CrossingRounder.Magnitude(new Segment2(way.Scene.Bounds.Min, way.Scene.Bounds.Max));

    private static double Raised(in Walkway way, double radius) => Math.Max(radius, LeastRadius * Size(way));

    private static double Rounding(in Walkway way, double radius) => 16 * Bounded.Roundoff * (Size(way) + radius);

    // The room is the distance to the walls, up to the radius.
    private bool TryStand(in Walkway way, double radius, Point2 point, out Footing footing, out double room)
    {
        room = radius;
        if (!Footing.TryAt(way, point, out footing))
            return false;
        if (!flood.IsClear(way, footing.Edge, Stride.Still(point), radius) &&
            TryFindWall(way, point, footing.Place, out _, out double gap))
        {
            room = Math.Min(radius, gap);
        }

        return radius - room <= Math.Min(radius / 100, FloatRounding * (Math.Abs(point.X) + Math.Abs(point.Y) + radius));
    }

    // Finds where the larger disc fits, beside a point where the body does.
    private bool TryStepOut(in Walkway way, double radius, in Footing footing, double room, out Footing found)
    {
        fits.Begin(way, footing.Point, Growth * radius, Rounding(way, radius));
        return fits.TryNext(way, radius, null, out found) && IsClear(way, footing, found.Point, room);
    }

    private bool IsClear(in Walkway way, in Footing from, Point2 to, double room) =>
        flood.IsClear(way, from.Edge, Stride.Between(from.Point, to), room - Rounding(way, room));

    // Adds the bends. Looking back finds out a goal behind a narrow gap, without a search of all that the start can reach.
    private bool TrySearch(
        in Walkway way, double radius, in Footing first, in Footing last, Buffer<Point2> bends, bool mayLookBack)
    {
        if (first.Point == last.Point)
            return true;

        search.Begin(way, Growth * radius, first, last, distances.Begin(way, first, last) ? distances : null);
        for (int turn = 0; !search.Advance(way, LegsPerTurn); turn++)
        {
            if (mayLookBack && turn == 0)
                backward.Begin(way, Growth * radius, last, first, null);
            if (mayLookBack && backward.Advance(way, LegsPerTurnBack) && !backward.HasArrived)
                break;
        }

        distances.Release();
        if (search.HasArrived)
            search.Trace(bends);
        return search.HasArrived;
    }

    // The step out follows the start in the list. It is left out if it can be, or replanning would stall on it.
    private void AddStepOut(in Walkway way, in Footing start, double room, Point2 first, Point2 last, Buffer<Point2> points)
    {
        if (first != start.Point && !IsClear(way, start, points.Count > 1 ? points[1] : last, room))
        {
            points.Add(default);
            points.Span.Slice(1, points.Count - 2).CopyTo(points.Span.Slice(2));
            points[1] = first;
        }
    }
}
