using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Numerics;

namespace Sightline.Scenes;

/// <summary>Puts points at even distances along a route, so that none falls in a solid or looks from behind a wall.</summary>
internal sealed class RouteStops(SceneMesh scene, DoorState? doors)
{
    // A last step shorter than this share of the route is only the rounding of its length.
    private const double LeastShare = 1e-9;

    private readonly Triangulation mesh = scene.Triangles;

    /// <param name="legs">The route's legs.</param>
    /// <param name="isOnLeft">For each, whether the route is on its left.</param>
    /// <param name="step">The distance between stops.</param>
    public IEnumerable<RouteStop> Along(List<Leg> legs, bool[] isOnLeft, double step)
    {
        double total = legs.Sum(leg => leg.Start.DistanceTo(leg.End)), passed = 0;
        long count = 0;
        for (int i = 0; i < legs.Count; i++)
        {
            (Point2 start, Point2 end) = (legs[i].Start, legs[i].End);
            Leg side = isOnLeft[i] ? legs[i] : legs[i].Reversed(mesh);
            double length = start.DistanceTo(end), heading = Math.Atan2(end.Y - start.Y, end.X - start.X);
            for (double at; (at = count * step) < Math.Min(passed + length, total * (1 - LeastShare)); count++)
                yield return new RouteStop(at, OnSide(side, Towards(start, end, (at - passed) / length)), heading);
            passed += length;
            if (i == legs.Count - 1)
                yield return new RouteStop(total, OnSide(side, end), heading);
        }
    }

    private static Point2 Towards(Point2 from, Point2 to, double share) =>
        new(from.X + (share * (to.X - from.X)), from.Y + (share * (to.Y - from.Y)));

    private Point2 OnSide(Leg side, Point2 point)
    {
        int edge = side.FirstOnLeft;
        foreach (int crossed in side.Crossed ?? [])
        {
            if (Predicates.Orient(mesh.Start(crossed), mesh.End(crossed), point) >= 0)
                break;
            edge = mesh.Edges[crossed].Twin;
        }

        Point2 apex = mesh.Start(Triangulation.Previous(edge));
        Point2 middle = Towards(Towards(mesh.Start(edge), mesh.End(edge), 0.5), apex, 1.0 / 3), moved = point;
        for (double share = Bounded.Roundoff; share <= 1 && !LooksOnlyFrom(edge, moved); share *= 2)
            moved = Towards(point, middle, share);
        return moved;
    }

    // Whether a point touches an edge's triangle, and no wall parts that from another free side of the point.
    private bool LooksOnlyFrom(int edge, Point2 point)
    {
        scene.TryLocate(point, out Place place);
        int rim = place.FirstRim, wedges = 0;
        bool touches = false;
        do
        {
            touches |= Triangulation.TriangleOf(rim) == Triangulation.TriangleOf(edge);
            if (scene.IsFree(rim) && place.SpokeTo(mesh, rim) is >= 0 and int spoke &&
                scene.EdgeOnWall(spoke, doors) != SceneMesh.NoWall)
            {
                wedges++;
            }
        }
        while ((rim = place.NextRim(mesh, rim)) != place.FirstRim);
        return touches && wedges <= 1;
    }
}
