using Sightline.Mesh;
using Sightline.Numerics;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>Line of sight and ray casts from a free place.</summary>
/// <remarks>
/// Where crossings have bent walls, a line that grazes one is clear if it is so among the walls as bent, as in a view, or
/// by keeping to a wall that it ran along as given. Only a walk that starts on a bent wall allows for its bend, so both
/// ends are tried, which also keeps the answer symmetric.
/// </remarks>
internal static class SightLines
{
    public static bool Sees(SceneMesh scene, Point2 from, Place place, Point2 to, DoorState? doors)
    {
        SightWalk walk = new(scene, doors, from, to, true);
        return from == to || walk.Run(place) || (IsCloseCall(scene, walk, from, to) &&
            (new SightWalk(scene, doors, from, to, true) { FollowsBends = false }.Run(place) ||
            IsClearFromTarget(scene, from, to, doors, out _)));
    }

    /// <summary>Casts a ray whose second point only gives its direction.</summary>
    public static RayHit? Cast(SceneMesh scene, Point2 from, Place place, Point2 through, DoorState? doors) =>
        Cast(scene, from, place, through, doors, out _);

    /// <summary>Casts a ray that does not stop short of its second point if <see cref="Sees"/> accepts that.</summary>
    public static RayHit? CastThrough(SceneMesh scene, Point2 from, Place place, Point2 through, DoorState? doors)
    {
        RayHit? cast = Cast(scene, from, place, through, doors, out bool isCloseCall);
        if (!isCloseCall || cast is not { } hit || hit.Distance >= from.DistanceTo(through) ||
            !IsClearFromTarget(scene, from, through, doors, out Place target))
        {
            return cast;
        }

        // From a point on a wall the ray might go on from the wrong side of it.
        if (WallAt(scene, target, doors) is >= 0 and int wall)
            return new RayHit(through, wall, from.DistanceTo(through));

        SightWalk onward = new(scene, doors, from, through, false);
        return onward.Run(target) ? null : HitOf(scene, onward, from, through);
    }

    private static RayHit? Cast(SceneMesh scene, Point2 from, Place place, Point2 through, DoorState? doors, out bool isCloseCall)
    {
        isCloseCall = false;
        SightWalk walk = new(scene, doors, from, through, false);
        if (walk.Run(place))
            return null;

        RayHit hit = HitOf(scene, walk, from, through);
        isCloseCall = IsCloseCall(scene, walk, from, through);
        if (!isCloseCall)
            return hit;

        walk = new SightWalk(scene, doors, from, through, false) { FollowsBends = false };
        return walk.Run(place) ? null : HitOf(scene, walk, from, through) is var other && other.Distance > hit.Distance ? other : hit;
    }

    private static RayHit HitOf(SceneMesh scene, in SightWalk walk, Point2 from, Point2 through)
    {
        Point2 point = walk.Corner;
        if (walk.Edge >= 0)
        {
            Sector hit = new(through, through, scene.Triangles.Start(walk.Edge), scene.Triangles.End(walk.Edge), walk.Wall);
            point = hit.RightCorner(from);
        }

        return new RayHit(point, walk.Wall, from.DistanceTo(point));
    }

    private static bool IsClearFromTarget(SceneMesh scene, Point2 from, Point2 to, DoorState? doors, out Place target) =>
        scene.TryLocate(to, out target) &&
        (new SightWalk(scene, doors, to, from, true) { IsTowardsViewer = true }.Run(target) ||
        new SightWalk(scene, doors, to, from, true) { IsTowardsViewer = true, FollowsBends = false }.Run(target));

    // A filter: no bend undoes a crossing in which each of the two segments is far from the other's ends.
    private static bool IsCloseCall(SceneMesh scene, in SightWalk blocked, Point2 from, Point2 to)
    {
        if (!scene.HasBentWalls || blocked.Edge < 0)
            return scene.HasBentWalls;

        Point2 a = scene.Triangles.Start(blocked.Edge), b = scene.Triangles.End(blocked.Edge);
        double bend = CrossingRounder.GreatestBend(new Segment2(scene.Bounds.Min, scene.Bounds.Max));
        return IsNear(a, from, to) || IsNear(b, from, to) || IsNear(from, a, b) || IsNear(to, a, b);

        bool IsNear(Point2 point, Point2 start, Point2 end) => Math.Abs(Determinant.Value(point, start, point, end)) <=
            (bend * (Math.Abs(end.X - start.X) + Math.Abs(end.Y - start.Y))) + Bounded.Underflow;
    }

    private static int WallAt(SceneMesh scene, Place place, DoorState? doors)
    {
        int rim = place.FirstRim, wall = SceneMesh.NoWall;
        do
        {
            if (place.SpokeTo(scene.Triangles, rim) is >= 0 and int spoke)
                wall = scene.EdgeOnWall(spoke, doors);
        }
        while (wall == SceneMesh.NoWall && (rim = place.NextRim(scene.Triangles, rim)) != place.FirstRim);
        return wall;
    }
}
