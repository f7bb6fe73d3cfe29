using Sightline.Mesh;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>Line of sight and ray casts from a free place.</summary>
internal static class SightLines
{
    public static bool Sees(SceneMesh scene, Point2 from, Place place, Point2 to, DoorState? doors)
    {
        if (from == to || new SightWalk(scene, doors, from, to, true).Run(place))
            return true;

        // A target on a bent wall may lie a rounding behind that wall's edge, which only a walk that starts there allows for.
        // Trying both ends also keeps the answer symmetric.
        return scene.HasBentWalls && scene.TryLocate(to, out Place target) &&
            new SightWalk(scene, doors, to, from, true) { IsTowardsViewer = true }.Run(target);
    }

    public static RayHit? Cast(SceneMesh scene, Point2 from, Place place, Point2 through, DoorState? doors)
    {
        SightWalk walk = new(scene, doors, from, through, false);
        if (walk.Run(place))
            return null;

        Point2 point = walk.Corner;
        if (walk.Edge >= 0)
        {
            Sector hit = new(through, through, scene.Triangles.Start(walk.Edge), scene.Triangles.End(walk.Edge), walk.Wall);
            point = hit.RightCorner(from);
        }

        return new RayHit(point, walk.Wall, from.DistanceTo(point));
    }
}
