using Sightline.Geometry;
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
        SightWalk walk = new(scene, doors, from, to, to);
        return from == to || walk.Run(place) || (IsCloseCall(scene, walk, from, to) &&
            (new SightWalk(scene, doors, from, to, to) { FollowsBends = false }.Run(place) ||
            IsClearFromTarget(scene, from, to, doors, out _)));
    }

    /// <summary>Casts a ray whose second point only gives its direction.</summary>
    public static RayHit? Cast(
        SceneMesh scene, Point2 from, Place place, Point2 through, DoorState? doors, double range = double.PositiveInfinity) =>
        Cast(scene, from, place, through, doors, range, out _) is { } hit && hit.Distance <= range ? hit : null;

    /// <summary>Casts a ray that does not stop short of its second point if <see cref="Sees"/> accepts that.</summary>
    public static RayHit? CastThrough(
        SceneMesh scene, Point2 from, Place place, Point2 through, DoorState? doors, double range = double.PositiveInfinity)
    {
        RayHit? hit = Cast(scene, from, place, through, doors, range, out bool isCloseCall);
        if (isCloseCall && hit?.Distance < from.DistanceTo(through) &&
            IsClearFromTarget(scene, from, through, doors, out Place target))
        {
            // From a point on a wall the ray might go on from the wrong side of it.
            SightWalk onward = new(scene, doors, from, through, null);
            hit = WallAt(scene, target, doors) is >= 0 and int wall ? HitAtEnd(
                scene, through, wall, new Segment2(from, through), -1)
                : onward.Run(target) ? null
                : HitOf(scene, onward, from, through);
        }

        return hit?.Distance <= range ? hit : null;
    }

    /// <summary>The corners of a half-edge's triangle, from its start.</summary>
    public static (Point2, Point2, Point2) TriangleAt(Triangulation mesh, int edge) =>
        (mesh.Start(edge), mesh.End(edge), mesh.Start(Triangulation.Previous(edge)));

    /// <summary>
    /// A wall's normal on the side that a ray comes from, or the way back along the ray if the two are parallel.
    /// </summary>
    public static Vec2 NormalAgainst(Segment2 ray, Segment2 wall) =>
        Predicates.Cross(ray.Start, ray.End, wall.Start, wall.End) is not 0 and int facing
            ? new Vec2(wall.Start, wall.End).Left * facing
            : new Vec2(ray.End, ray.Start);

    private static RayHit? Cast(
        SceneMesh scene, Point2 from, Place place, Point2 through, DoorState? doors, double range, out bool isCloseCall)
    {
        isCloseCall = false;
        Point2? end = PastRange(from, through, range);
        SightWalk walk = new(scene, doors, from, through, end);
        if (walk.Run(place))
            return null;

        RayHit hit = HitOf(scene, walk, from, through);
        isCloseCall = IsCloseCall(scene, walk, from, through);
        if (!isCloseCall)
            return hit;

        walk = new SightWalk(scene, doors, from, through, end) { FollowsBends = false };
        return walk.Run(place)
            ? null
            : HitOf(scene, walk, from, through) is var other && other.Distance > hit.Distance ? other : hit;
    }

    // Where a walk may stop. It is rounded off the line, so it is put well past the range, and the hit's distance decides.
    private static Point2? PastRange(Point2 from, Point2 through, double range)
    {
        if (double.IsPositiveInfinity(range))
            return null;

        double margin = CrossingRounder.GreatestBend(new Segment2(from, from));
        Point2 end = from + (new Vec2(from, through).Unit * ((1.01 * range) + margin));
        return end.IsLegal ? end : null;
    }

    private static RayHit HitOf(SceneMesh scene, in SightWalk walk, Point2 from, Point2 through)
    {
        if (walk.Edge < 0)
            return HitAtEnd(scene, walk.Corner, walk.Wall, new Segment2(from, through), walk.NearSide);

        (Point2 a, Point2 b, Point2 c) = TriangleAt(scene.Triangles, walk.Edge);
        Point2 point = new Sector(through, through, a, b, walk.Wall).RightCorner(from);
        return new RayHit(point, walk.Wall, from.DistanceTo(point), new Vec2(a, b).Left, (a, b, c));
    }

    // For a ray that is stopped at a vertex, or at its own start.
    private static RayHit HitAtEnd(SceneMesh scene, Point2 point, int wall, Segment2 ray, int nearSide)
    {
        Vec2 normal = NormalAgainst(ray, scene.Walls.Ends(wall));
        return new RayHit(
            point, wall, ray.Start.DistanceTo(point), normal, nearSide < 0 ? default : TriangleAt(scene.Triangles, nearSide));
    }

    private static bool IsClearFromTarget(SceneMesh scene, Point2 from, Point2 to, DoorState? doors, out Place target) =>
        scene.TryLocate(to, out target) &&
        (new SightWalk(scene, doors, to, from, from) { IsTowardsViewer = true }.Run(target) ||
        new SightWalk(scene, doors, to, from, from) { IsTowardsViewer = true, FollowsBends = false }.Run(target));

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

    /// <summary>A wall that stops sight and passes through a place, or none.</summary>
    public static int WallAt(SceneMesh scene, Place place, DoorState? doors)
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
