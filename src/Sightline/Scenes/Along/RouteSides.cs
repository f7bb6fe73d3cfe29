using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>Finds the side on which a route passes each wall that it touches, and refuses one that goes through a wall.</summary>
/// <remarks>
/// Each leg has two lanes, a hair to its left and a hair to its right. A lane follows on from another if no wall lies
/// between them where they meet. Of the ways through, we take the one that changes sides least.
/// </remarks>
internal sealed class RouteSides
{
    private const int Left = 0, Right = 1;

    // Going round a wall's free end costs 1. Any number of those is likelier than one step through a curtain.
    private const double ThroughCurtain = 1e9;
    private const double Never = double.PositiveInfinity;

    private readonly SceneMesh scene;
    private readonly Triangulation mesh;
    private readonly DoorState? doors;
    private readonly List<Leg> legs;

    // The least cost of the route up to each leg, for each of its lanes.
    private readonly double[,] costs;

    private RouteSides(SceneMesh scene, DoorState? doors, List<Leg> legs)
    {
        (this.scene, mesh, this.doors, this.legs) = (scene, scene.Triangles, doors, legs);
        (costs, IsOnLeft) = (new double[legs.Count, 2], new bool[legs.Count]);
    }

    /// <summary>The legs in order. A route of no length has none.</summary>
    public List<Leg> Legs => legs;

    /// <summary>For each leg, whether one best way is on its left.</summary>
    public bool[] IsOnLeft { get; }

    /// <summary>The legs, each turned so that the route looks to its left. One that looks both ways comes twice.</summary>
    public List<Leg> Outlooks { get; } = [];

    /// <summary>Follows a route through some points.</summary>
    /// <exception cref="ArgumentException">The route has no point, or goes through a solid or a wall.</exception>
    public static RouteSides Of(SceneMesh scene, DoorState? doors, Point2[] route)
    {
        if (route.Length == 0)
            throw new ArgumentException("A route needs at least one point.");
        scene.Locate(route[0], "The route's start");
        foreach (Point2 point in route)
            Require.Legal(point, "The route's point");

        RouteSides sides = new(scene, doors, LegCutter.Cut(scene, doors, route));
        if (sides.SumCosts() is >= 0 and int blocked)
            throw sides.Blocked(blocked);
        if (sides.legs.Count > 0)
            sides.Choose();
        return sides;
    }

    /// <summary>Whether a route through some points goes through no solid and no wall.</summary>
    public static bool CanWalk(SceneMesh scene, DoorState? doors, Point2[] route) =>
        route.Length > 0 && Array.TrueForAll(route, point => point.IsLegal) && scene.TryLocate(route[0], out _) &&
        new RouteSides(scene, doors, LegCutter.Cut(scene, doors, route)).SumCosts() < 0;

    // Returns the first leg that cannot be reached, or −1.
    private int SumCosts()
    {
        for (int i = 0; i < legs.Count; i++)
        {
            for (int lane = Left; lane <= Right; lane++)
            {
                costs[i, lane] = !scene.IsFree(First(i, lane))
                    ? Never
                    : i == 0 ? 0 : Math.Min(Via(i, Left, lane), Via(i, Right, lane));
            }

            if (Math.Min(costs[i, Left], costs[i, Right]) == Never)
                return i;
        }

        return -1;
    }

    private void Choose()
    {
        // Which lanes lie on some best way, and one such way, which keeps left where it can.
        bool[,] isBest = new bool[legs.Count, 2];
        int[] chosen = new int[legs.Count];
        int last = legs.Count - 1;
        (isBest[last, Left], isBest[last, Right]) =
            (costs[last, Left] <= costs[last, Right], costs[last, Right] <= costs[last, Left]);
        for (int i = last; i > 0; i--)
        {
            for (int lane = Left; lane <= Right; lane++)
            {
                isBest[i - 1, lane] = (isBest[i, Left] && Via(i, lane, Left) == costs[i, Left]) ||
                    (isBest[i, Right] && Via(i, lane, Right) == costs[i, Right]);
            }
        }

        for (int i = 0; i <= last; i++)
            chosen[i] = isBest[i, Left] && (i == 0 || Via(i, chosen[i - 1], Left) == costs[i, Left]) ? Left : Right;

        for (int start = 0, end; start < legs.Count; start = end)
        {
            // Where nothing tells a wall's two sides apart, a route that reaches its free end is on both.
            bool isOnBoth = false;
            for (end = start; end < legs.Count && IsOpen(end); end++)
                isOnBoth |= ReachesFreeEnd(end);
            end = Math.Max(end, start + 1);
            for (int i = start; i < end; i++)
            {
                IsOnLeft[i] = chosen[i] == Left;
                Leg own = IsOnLeft[i] ? legs[i] : legs[i].Reversed(mesh);
                Outlooks.Add(own);
                if (isOnBoth || !IsOnWall(i) || scene.SightBlocker(own.Edge, doors) == SceneMesh.NoWall)
                    Outlooks.Add(own.Reversed(mesh));
            }
        }

        bool IsOpen(int i) => IsOnWall(i) && isBest[i, Left] && isBest[i, Right];
    }

    private bool IsOnWall(int i) => legs[i].IsAlongEdge && Parts(legs[i].Edge, true);

    private bool ReachesFreeEnd(int i) =>
        AreJoined(legs[i].From, First(i, Left), First(i, Right), true) ||
        AreJoined(legs[i].To, Last(i, Left), Last(i, Right), true);

    private int First(int i, int lane) =>
        lane == Right && legs[i].IsAlongEdge ? mesh.Edges[legs[i].Edge].Twin : legs[i].FirstOnLeft;

    private int Last(int i, int lane) => legs[i].IsAlongEdge ? First(i, lane) : legs[i].LastOnLeft(mesh);

    // The cost up to a lane of leg i, by way of a lane of the leg before.
    private double Via(int i, int before, int lane)
    {
        int arrival = Last(i - 1, before), departure = First(i, lane);
        Place joint = legs[i].From;
        double cost = costs[i - 1, before];
        return cost == Never || !AreJoined(joint, arrival, departure, false) ? Never
            : !AreJoined(joint, arrival, departure, true) ? cost + ThroughCurtain
            : ChangesSides(i, before, lane) ? cost + 1
            : cost;
    }

    private bool ChangesSides(int i, int before, int lane)
    {
        (Point2 a, Point2 b, Point2 c) = (legs[i - 1].Start, legs[i].Start, legs[i].End);
        int turn = Predicates.Orient(a, b, c), inner = turn > 0 ? Left : Right;
        return (IsOnWall(i - 1), IsOnWall(i)) switch
        {
            (true, true) => (before == lane) == (turn == 0 && Predicates.Dot(a, b, b, c) < 0),
            (true, false) => turn != 0 && before != inner,
            (false, true) => turn != 0 && lane != inner,
            _ => false,
        };
    }

    private bool Parts(int edge, bool bySightToo) =>
        scene.WalkBlocker(edge, doors) != SceneMesh.NoWall || (bySightToo && scene.EdgeOnWall(edge, doors) != SceneMesh.NoWall);

    // Whether the triangles of two half-edges lie in one wedge between the walls at a place.
    private bool AreJoined(Place place, int one, int other, bool bySightToo) =>
        Triangulation.TriangleOf(one) == Triangulation.TriangleOf(other) ||
        WallBetween(place, one, other, bySightToo) < 0 || WallBetween(place, other, one, bySightToo) < 0;

    // The first spoke with a wall, counter-clockwise from one triangle to the other, or −1.
    private int WallBetween(Place place, int one, int other, bool bySightToo)
    {
        int rim = place.FirstRim;
        while (Triangulation.TriangleOf(rim) != Triangulation.TriangleOf(one))
        {
            if ((rim = place.NextRim(mesh, rim)) == place.FirstRim)
                return -1;
        }

        for (int first = rim; Triangulation.TriangleOf(rim) != Triangulation.TriangleOf(other);)
        {
            rim = place.NextRim(mesh, rim);
            if (place.SpokeTo(mesh, rim) is >= 0 and int spoke && Parts(spoke, bySightToo))
                return spoke;
            if (rim == first)
                break;
        }

        return -1;
    }

    private GeometryException Blocked(int i)
    {
        Point2 at = legs[i].Start;
        int spoke = i == 0
            ? -1
            : WallBetween(legs[i].From, Last(i - 1, costs[i - 1, Left] < Never ? Left : Right), First(i, Left), false);
        Wall? wall = spoke < 0 ? null : scene.Walls[scene.WalkBlocker(spoke, doors)];
        string name = wall?.Id is { } id ? $" ('{id}')" : "";
        GeometryError kind = scene.IsFree(First(i, Left)) || scene.IsFree(First(i, Right))
            ? GeometryError.CrossesWall
            : scene.ErrorAt(new Place(PlaceKind.Inside, First(i, Left)));
        string fault = (kind, wall?.Kind) switch
        {
            (GeometryError.InsideSolid, _) => "enters a solid",
            (GeometryError.OffFloor, _) => "leaves the floor",
            (_, WallKind.Door) => "passes through a closed door",
            (_, WallKind.Window) => "passes through a window",
            _ => "passes through a wall",
        };
        return new GeometryException(
            kind, $"The route {fault}{name} at {at}. It may touch walls and run along them, but not cross.", at);
    }
}
