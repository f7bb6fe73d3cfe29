using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Scenes;

namespace Sightline.Arcs;

/// <summary>Finds the shortest arc between two points of a scene on one side of the line between them, in O(n log n).</summary>
/// <remarks>
/// The arcs between two points never cross, so each wall stops a range of them, and the answer is the first that no range holds.
/// A wall whose middle an arc touches is taken as two, so that each piece runs from a lesser arc to a greater. The arcs at the
/// ends of a range only touch it, and pass; but not through a joint, where one range ends and another starts.
/// </remarks>
internal sealed class ArcSweep(
    SceneMesh scene, DoorState? doors, (Point2 Point, Place Place) start, (Point2 Point, Place Place) end, Bulges bulges)
{
    private readonly Triangulation mesh = scene.Triangles;
    private readonly List<(Bulge Low, Bulge High, bool HoldsHigh)> ranges = [];
    private readonly HashSet<Point2> lowCorners = [];

    /// <summary>The shortest arc, given that the straight line is blocked; or null.</summary>
    public Arc2? Find()
    {
        for (int edge = 0; edge < mesh.EdgeCount; edge++)
        {
            int twin = mesh.Edges[edge].Twin;
            if (edge < twin && scene.WalkBlocker(edge, doors) != SceneMesh.NoWall && (scene.IsFree(edge) || scene.IsFree(twin)))
                AddEdge(edge);
        }

        AddSolidsAtStart();
        if (bulges.HasTightArcs)
            ranges.Add((bulges.Of(BulgeKind.Minor), bulges.Of(BulgeKind.Major), false));
        ranges.Sort((a, b) => bulges.Compare(a.Low, b.Low));

        (Bulge least, bool isBlocked) = (new Bulge(BulgeKind.Straight), true);
        foreach ((Bulge low, Bulge high, bool holdsHigh) in ranges)
        {
            if (bulges.Compare(low, least) >= (isBlocked ? 1 : 0))
                break;

            int order = bulges.Compare(high, least);
            bool holds = holdsHigh || (high.Kind == BulgeKind.Through && lowCorners.Contains(high.A));
            (least, isBlocked) = order > 0 ? (high, holds) : (least, isBlocked || (order == 0 && holds));
        }

        return least.Kind == BulgeKind.Endless ? null : bulges.ArcOf(least);
    }

    // An end that is on a wall is taken as a corner of it, even where a crossing has bent the wall a rounding away.
    private void AddEdge(int edge)
    {
        (Point2 a, Point2 b) = (mesh.Start(edge), mesh.End(edge));
        (Point2 first, Point2 second) = (IsOn(start.Place) ? start.Point : a, IsOn(end.Place) ? end.Point : b);
        if (IsOn(start.Place) && IsOn(end.Place) && Predicates.Dot(a, b, first, second) < 0)
            (first, second) = (second, first);
        AddWall(a, first);
        AddWall(first, second);
        AddWall(second, b);

        bool IsOn(Place place) => place.Kind == PlaceKind.OnEdge && (place.Edge == edge || place.Edge == mesh.Edges[edge].Twin);
    }

    private void AddWall(Point2 a, Point2 b)
    {
        if (a == b)
            return;
        if (bulges.SideOf(a) <= 0)
            (a, b) = (b, a);
        if (bulges.SideOf(a) <= 0)
            return;

        bool isWhole = bulges.SideOf(b) > 0;
        Bulge atA = bulges.Of(BulgeKind.Through, a), atB = isWhole ? bulges.Of(BulgeKind.Through, b) : OnLine(b, a);
        if (!bulges.Falls(a, b))
        {
            Add(atA, atB);
        }
        else if (isWhole ? bulges.Falls(b, a) : atB.Kind == BulgeKind.Endless)
        {
            Bulge touching = bulges.Of(BulgeKind.Touching, a, b);
            Add(touching, atA);
            Add(touching, atB);
        }
        else
        {
            Add(atB, atA);
        }
    }

    private void Add(Bulge low, Bulge high)
    {
        ranges.Add((low, high, false));
        if (low.Kind == BulgeKind.Through)
            lowCorners.Add(low.A);
    }

    // The arc that a wall starts at, where it comes across the line to a point on the arcs' side.
    private Bulge OnLine(Point2 from, Point2 to)
    {
        int ofStart = Predicates.Orient(from, to, start.Point), ofEnd = Predicates.Orient(from, to, end.Point);
        return ofStart * ofEnd == 0
            ? bulges.Of(BulgeKind.Leaving, ofStart == 0 ? start.Point : end.Point, to)
            : new Bulge(ofStart == ofEnd ? BulgeKind.Endless : BulgeKind.Straight);
    }

    // Between two points of one solid's outline, an arc could run inside it and cross no wall.
    private void AddSolidsAtStart()
    {
        int rim = start.Place.FirstRim;
        do
        {
            (Point2 a, Point2 b) = (mesh.Start(rim), mesh.End(rim));
            (a, b) = bulges.Side > 0 ? (a, b) : (b, a);
            if (!scene.IsFree(rim) && (bulges.SideOf(a) > 0 || bulges.SideOf(b) > 0))
                ranges.Add((Towards(a, BulgeKind.Straight), Towards(b, BulgeKind.Endless), true));
        }
        while ((rim = start.Place.NextRim(mesh, rim)) != start.Place.FirstRim);

        Bulge Towards(Point2 point, BulgeKind otherwise) =>
            bulges.SideOf(point) > 0 ? bulges.Of(BulgeKind.Leaving, start.Point, point) : new Bulge(otherwise);
    }
}
