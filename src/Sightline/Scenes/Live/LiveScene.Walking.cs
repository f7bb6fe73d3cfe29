using Sightline.Geometry;
using Sightline.Scenes;

namespace Sightline;

// The questions of a Scene that are about walking. A Walker asks them for a body, and can ignore an id.
public sealed partial class LiveScene
{
    private readonly Walker walker;

    /// <summary>
    /// The point itself if it is free, or else the nearest free point, to within a few roundings and always free.
    /// </summary>
    /// <exception cref="GeometryException">The point is not legal, or the scene has no free space.</exception>
    public Point2 NearestFree(Point2 point)
    {
        Require.Legal(point, "The point");
        return TryNearestFree(point, out Point2 nearest) ? nearest : throw new GeometryException(
            GeometryError.NoFreeSpace, $"Nothing is free near {point}: the scene has no free space.", point);
    }

    /// <summary>Like <see cref="NearestFree"/>, but returns false where that throws.</summary>
    public bool TryNearestFree(Point2 point, out Point2 nearest) => TryNearestFree(point, null, null, out nearest);

    /// <summary>
    /// The distance to the nearest wall that stops walking: 0 outside free space, and infinity if there is none.
    /// </summary>
    /// <exception cref="ArgumentException">The point is not legal, or the id is unknown.</exception>
    public double DistanceToWall(Point2 point, DoorState? doors = null, string? ignore = null)
    {
        using Turn turn = Ask();
        RequireKnown(doors, ignore);
        Require.Legal(point, "The point");
        if (Start(point, doors, ignore, out LiveFrame frame, out _) != GeometryError.None)
            return 0;

        double distance = frame.Underlay.AsScene.DistanceToWall(point, frame.BuiltDoors);
        foreach (AddedShape shape in frame.Overlay.Shapes)
        {
            foreach (AddedWall wall in shape != frame.Ignored && shape.Box.Grown(distance).Meets(point) ? shape.Walls : default)
            {
                if (wall.Start != wall.End && shape.StopsWalking(wall, doors))
                    distance = Math.Min(distance, new Segment2(wall.Start, wall.End).DistanceTo(point));
            }
        }

        return distance;
    }

    /// <inheritdoc cref="Scene.ShortestPath(Point2, Point2, DoorState?)"/>
    public Route ShortestPath(Point2 from, Point2 to, DoorState? doors = null) => walker.ShortestPath(from, to, doors);

    /// <inheritdoc cref="Scene.ShortestPath(Point2, Point2, Route, DoorState?)"/>
    public void ShortestPath(Point2 from, Point2 to, Route route, DoorState? doors = null)
    {
        if (TryShortestPath(from, to, Require.NotNull(route, nameof(route)), doors))
            return;

        RequireStart(from, "The path's start", doors, null);
        RequireStart(to, "The path's goal", doors, null);
    }

    /// <summary>Fills a route and returns whether there is a path. No path leads to or from a solid.</summary>
    public bool TryShortestPath(Point2 from, Point2 to, Route route, DoorState? doors = null) =>
        walker.TryShortestPath(from, to, route, doors);

    /// <summary>The closed face round a point, as in a scene. It needs <see cref="ToScene()"/>.</summary>
    /// <exception cref="GeometryException">The point is not in free space, is between two faces, or is not walled in.</exception>
    public Polygon2 FaceAt(Point2 point, DoorState? doors = null)
    {
        model.First.Check(doors);
        Scene whole = Whole(ref doors);
        return whole.FaceAt(point, doors);
    }

    /// <summary>Asks the underlay, and then, if an added shape is in the way of its answer, a patched copy of it.</summary>
    internal bool TryAnswer<TQuestion>(ref TQuestion question, DoorState? doors, string? ignore)
        where TQuestion : struct, IWalkQuestion
    {
        using Turn turn = Ask();
        if (Check(doors, ignore) != GeometryError.None)
            return false;

        LiveFrame frame = new(model, doors, ignore);
        if (!question.TryAnswer(frame.Underlay.AsScene, frame.BuiltDoors))
            return false;
        if (question.IsClearOfAdded(frame))
            return true;

        PatchedScene patched = model.TakePatch(frame, ignore);
        bool isAnswered = question.TryAnswer(patched.Scene, frame.BuiltDoors);
        model.ReturnPatch(patched);
        return isAnswered;
    }

    /// <summary>The nearest free point, in the scene less an id.</summary>
    internal bool TryNearestFree(Point2 point, DoorState? doors, string? ignore, out Point2 nearest)
    {
        using Turn turn = Ask();
        nearest = point;
        GeometryError error = Start(point, doors, ignore, out LiveFrame frame, out _);
        if (error is not (GeometryError.InsideSolid or GeometryError.OffFloor))
            return error == GeometryError.None;
        if (!NearestFreePoint.TryFind(frame.Underlay.Mesh, point, out nearest))
            return false;
        if (frame.IsClearOfAdded(stackalloc Point2[] { nearest }, 0))
            return true;

        PatchedScene patched = model.TakePatch(frame, ignore);
        bool isFound = NearestFreePoint.TryFind(patched.Scene.Mesh, frame, point, out nearest);
        model.ReturnPatch(patched);
        return isFound;
    }
}
