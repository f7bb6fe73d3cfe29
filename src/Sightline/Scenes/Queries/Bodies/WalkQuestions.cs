using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>A question whose answer more walls can only make worse. So an answer that keeps clear of them still stands.</summary>
internal interface IWalkQuestion
{
    /// <summary>Answers in a scene, with a door state of its own.</summary>
    bool TryAnswer(Scene scene, DoorState? doors);

    /// <summary>Whether the last answer keeps clear of all that lies over a frame's underlay.</summary>
    bool IsClearOfAdded(in LiveFrame frame);
}

/// <summary>Whether a body fits at a legal point or, if it may move, the nearest point where it does.</summary>
internal struct FitQuestion(double radius, Point2 point, bool mayMove) : IWalkQuestion
{
    public Point2 Answer;

    public bool TryAnswer(Scene scene, DoorState? doors)
    {
        Answer = point;
        Walkway way = new(scene.Mesh, doors);
        return radius == 0 ? mayMove ? scene.TryNearestFree(point, out Answer) : scene.IsFree(point)
            : mayMove ? BodyPlanner.Current.TryNearestFit(way, radius, point, out Answer)
            : BodyPlanner.Current.Fits(way, radius, point);
    }

    public readonly bool IsClearOfAdded(in LiveFrame frame) => frame.IsClearOfAdded(stackalloc Point2[] { Answer }, radius);
}

/// <summary>The shortest way between legal points or, if it may fall short, to the nearest point that can be reached.</summary>
internal readonly struct PathQuestion(double radius, Point2 from, Point2 to, Route route, bool mayFallShort) : IWalkQuestion
{
    public bool TryAnswer(Scene scene, DoorState? doors)
    {
        route.Clear();
        Walkway way = new(scene.Mesh, doors);
        if (radius > 0)
        {
            return mayFallShort
                ? BodyPlanner.Current.TryPathTowards(scene, way, radius, from, to, route)
                : BodyPlanner.Current.TryPath(scene, way, radius, from, to, route);
        }

        return scene.TryShortestPath(from, to, route, doors) || (mayFallShort && scene.Mesh.TryLocate(from, out Place start) &&
            scene.TryShortestPath(from, NearestFreePoint.Reachable(scene, start, to, doors), route, doors));
    }

    public bool IsClearOfAdded(in LiveFrame frame) => frame.IsClearOfAdded(route.Points, radius);
}
