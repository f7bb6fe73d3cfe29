using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>Picks the search for a path of no width, and holds the working memory of the plain ones.</summary>
/// <remarks>The choice rests on the scene and the question alone, so of equal paths the same one comes back each time.</remarks>
internal sealed class PathPlanner
{
    // Between ends within this share of the map's size, a plain search of a few nodes beats two floods and prepares nothing.
    private const double Near = 1.0 / 32;
    private const int FewNodes = 32;

    // The nodes that each of two searches takes in its turn.
    private const int NodesPerTurn = 256;

    private readonly Rooms.Visit visit = new();
    private readonly Polyanya forward = new();
    private Polyanya? backward;

    /// <summary>The nodes that the last plain searches took.</summary>
    public long NodesTaken => forward.NodesTaken + (backward?.NodesTaken ?? 0);

    /// <summary>Fills an empty route with the shortest path between two free places, if there is one.</summary>
    public void Run(Scene scene, DoorState? doors, in PathEnd from, in PathEnd to, Route route)
    {
        if (!scene.Rooms.Connect(from.Place, to.Place, doors, visit))
            return;

        Walkway way = new(scene.Mesh, doors);
        bool isNear = from.Point.DistanceTo(to.Point) <= Near * (scene.Bounds.Width + scene.Bounds.Height) / 2;
        if (isNear)
            forward.Begin(way, from, to);

        if (isNear && forward.Advance(FewNodes))
        {
            forward.Trace(route.Corners);
        }
        else if (!scene.IsPassing && !from.IsBesideWall(way.Mesh) && !to.IsBesideWall(way.Mesh) && scene.Hubs is { } hubs)
        {
            HubSearch.Current.Run(hubs, way, from, to, route.Corners);
        }
        else
        {
            if (!isNear)
                forward.Begin(way, from, to);
            SearchBothWays(way, from, to, route.Corners);
        }

        // A route that is kept must not keep the scene alive.
        forward.Release();
        backward?.Release();
        if (route.Found)
            route.EndAt(route.Corners.Pop());
    }

    // A wall before the goal misleads the estimate until the whole map has been searched. From the goal, it is soon left behind.
    private void SearchBothWays(in Walkway way, in PathEnd from, in PathEnd to, Buffer<Point2> points)
    {
        if (!forward.Advance(NodesPerTurn + (way.Mesh.TriangleCount / 2)))
        {
            (backward ??= new Polyanya()).Begin(way, to, from);
            do
            {
                if (backward.Advance(NodesPerTurn))
                {
                    backward.Trace(points);
                    points.Span.Reverse();
                    return;
                }
            }
            while (!forward.Advance(NodesPerTurn));
        }

        forward.Trace(points);
    }
}
