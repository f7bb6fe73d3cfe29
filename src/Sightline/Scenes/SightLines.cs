using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>Line of sight and ray casts from a free place.</summary>
internal static class SightLines
{
    public static bool Sees(SceneMesh scene, Point2 from, Place place, Point2 to, DoorState? doors)
    {
        if (from == to)
            return true;

        SightWalk walk = new(scene, doors, from, to, true);
        if (walk.Run(place))
            return true;

        // A target on a bent wall may lie just behind the edge that stands for that wall.
        int lastEdge = walk.Edge >= 0 ? walk.Edge : place.Kind == PlaceKind.OnEdge && walk.Corner == from ? place.Edge : -1;
        return scene.HasBentWalls && lastEdge >= 0 &&
            Predicates.InBox(scene.Triangles.Start(lastEdge), scene.Triangles.End(lastEdge), to) &&
            scene.TryLocate(to, out Place target) && target.Kind == PlaceKind.OnEdge &&
            (target.Edge == lastEdge || target.Edge == scene.Triangles.Edges[lastEdge].Twin);
    }

    public static RayHit? Cast(SceneMesh scene, Point2 from, Place place, Point2 through, DoorState? doors)
    {
        SightWalk walk = new(scene, doors, from, through, false);
        if (walk.Run(place))
            return null;

        Point2 point = walk.Corner;
        if (walk.Edge >= 0)
            point = new Sector(through, through, scene.Triangles.Start(walk.Edge), scene.Triangles.End(walk.Edge), walk.Wall).RightCorner(from);
        return new RayHit(point, walk.Wall, from.DistanceTo(point));
    }
}
