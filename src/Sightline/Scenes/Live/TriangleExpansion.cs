using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>
/// <see cref="Expansion"/> as its paper has it, a triangle at a time and depth first. It needs no table of cells, so it can
/// look through walls that have been removed.
/// </summary>
/// <remarks>
/// The corners of removed walls still split beams, though they hide nothing. Left split, the beams would each cross every
/// triangle behind. So one that has gone round the corner on its left waits there for its neighbour, and the two go on as one.
/// </remarks>
internal static class TriangleExpansion
{
    [ThreadStatic]
    private static Buffer<EdgeBeam>? pendingBeams;

    [ThreadStatic]
    private static Buffer<EdgeBeam>? waitingBeams;

    /// <summary>Gives a region the arranged sectors of a view in an underlay; false if the viewpoint is not free there.</summary>
    public static bool TryFan(Underlay underlay, Point2 viewpoint, in ViewLimits limits, DoorState? doors, RegionData region)
    {
        bool wasFree = Expansion.TryFan(underlay.Built.Scene.Mesh, viewpoint, limits, doors, region);
        return underlay.IsEdited ? TryMend(underlay.Mesh, wasFree, limits, doors, region) : wasFree;
    }

    /// <summary>Turns the sectors of a view as it was built, or its refusal, into those of the view in an edited mesh.</summary>
    public static bool TryMend(SceneMesh scene, bool wasFree, in ViewLimits limits, DoorState? doors, RegionData region)
    {
        // The view as it was built holds up to the removed walls, unless one of those may pass through the viewpoint.
        if (wasFree && region.EdgeOn.IsEmpty)
        {
            GoOnPastRemovedWalls(scene, limits, doors, region);
            return true;
        }

        Point2 viewpoint = region.Viewpoint;
        region.Begin(viewpoint);
        if (!scene.TryLocate(viewpoint, out Place place))
            return region.Refuse(viewpoint, scene.ErrorAt(place));

        int rim = place.FirstRim;
        do
        {
            if (place.SpokeTo(scene.Triangles, rim) is >= 0 and int spoke)
                NoteIfEdgeOn(scene, spoke, doors, region);
        }
        while ((rim = place.NextRim(scene.Triangles, rim)) != place.FirstRim);
        AddFreeRim(scene, place, region.Fan);
        region.Fan.Arrange(limits);
        Buffer<EdgeBeam> beams = NoBeams();
        foreach (ref readonly Sector part in region.Fan.TakeAll())
            beams.Add(new EdgeBeam(part.Wall, part.Right, part.Left));
        Expand(scene, beams, limits, doors, region);
        region.Fan.Arrange();
        return true;
    }

    /// <summary>
    /// Adds a sector for each free triangle that touches a place, with its far half-edge standing in for a wall.
    /// </summary>
    public static void AddFreeRim(SceneMesh scene, Place place, SectorFan fan)
    {
        int rim = place.FirstRim;
        do
        {
            Point2 a = scene.Triangles.Start(rim), b = scene.Triangles.End(rim);
            if (scene.IsFree(rim))
                fan.Sectors.Add(new Sector(a, b, a, b, rim));
        }
        while ((rim = place.NextRim(scene.Triangles, rim)) != place.FirstRim);
    }

    private static void GoOnPastRemovedWalls(SceneMesh scene, in ViewLimits limits, DoorState? doors, RegionData region)
    {
        bool meetsOne = false;
        foreach (ref readonly Sector sector in region.Fan.Sectors.Span)
            meetsOne |= sector.Wall >= 0 && scene.IsRemoved(sector.Wall);
        if (!meetsOne)
            return;

        Triangulation mesh = scene.Triangles;
        Buffer<EdgeBeam> beams = NoBeams();
        foreach (ref readonly Sector sector in region.Fan.TakeAll())
        {
            if (sector.Wall < 0 || !scene.IsRemoved(sector.Wall))
            {
                if (beams.Count > 0)
                    Expand(scene, beams, limits, doors, region);
                region.Fan.Sectors.Add(sector);
                continue;
            }

            int edge = beams.Count > 0 && mesh.End(beams.Last.Edge) == sector.A
                ? mesh.Edges[beams.Last.Edge].Twin
                : EdgeFrom(scene, sector.A);
            while (mesh.End(edge) != sector.B)
                edge = mesh.TurnLeft(edge);
            beams.Add(new EdgeBeam(edge, sector.Right, sector.Left));
        }

        Expand(scene, beams, limits, doors, region);
        region.Fan.Arrange();
    }

    private static int EdgeFrom(SceneMesh scene, Point2 vertex)
    {
        scene.TryLocate(vertex, out Place place);
        return place.Edge;
    }

    private static Buffer<EdgeBeam> NoBeams()
    {
        (pendingBeams ??= new Buffer<EdgeBeam>()).Clear();
        return pendingBeams;
    }

    // Empties a list of beams that are in counter-clockwise order, and adds their sectors in that order.
    private static void Expand(SceneMesh scene, Buffer<EdgeBeam> beams, in ViewLimits limits, DoorState? doors, RegionData region)
    {
        Triangulation mesh = scene.Triangles;
        Point2 viewpoint = region.Viewpoint;
        double reach = Reach.Squared(limits.Radius);
        Buffer<EdgeBeam> waiting = waitingBeams ??= new Buffer<EdgeBeam>();
        waiting.Clear();
        beams.Span.Reverse();
        while (beams.Count + waiting.Count > 0)
        {
            (int edge, Point2 right, Point2 left) = beams.Count > 0 ? beams.Pop() : waiting.Pop();
            if (waiting.Count > 0 && waiting.Last.Edge == edge && waiting.Last.Left == right)
                right = waiting.Pop().Right;

            Point2 a = mesh.Start(edge), b = mesh.End(edge);
            int wall = mesh.Edges[edge].Tag >= 0 ? scene.SightBlocker(edge, doors) : SceneMesh.NoWall;
            if (wall >= 0 || mesh.Edges[edge].Tag == HalfEdge.Frame ||
                (limits.HasRange && !Reach.Meets(a, b, viewpoint.X, viewpoint.Y, reach)))
            {
                if (waiting.Count > 0)
                {
                    // The beam that waits for this one must go on alone, and end first.
                    beams.Add(new EdgeBeam(edge, right, left));
                    beams.Add(waiting.Pop());
                }
                else if (wall >= 0)
                {
                    region.Add(right, left, a, b, wall);
                }
                else
                {
                    region.AddOpen(right, left);
                }

                continue;
            }

            int rightExit = Triangulation.Next(mesh.Edges[edge].Twin), leftExit = Triangulation.Next(rightExit);
            Point2 apex = mesh.Start(leftExit);
            int pastRight = Predicates.Orient(viewpoint, right, apex), beforeLeft = Predicates.Orient(viewpoint, apex, left);
            if (beforeLeft > 0)
                beams.Add(new EdgeBeam(leftExit, pastRight >= 0 ? apex : right, left));
            Buffer<EdgeBeam> next = beforeLeft < 0 && left == b ? waiting : beams;
            if (pastRight > 0)
                next.Add(new EdgeBeam(rightExit, right, beforeLeft >= 0 ? apex : left));
            if (pastRight == 0 || beforeLeft == 0)
                NoteIfEdgeOn(scene, pastRight == 0 ? rightExit : leftExit, doors, region);
        }
    }

    private static void NoteIfEdgeOn(SceneMesh scene, int edge, DoorState? doors, RegionData region)
    {
        Point2 a = scene.Triangles.Start(edge), b = scene.Triangles.End(edge);
        if (scene.EdgeOnWall(edge, doors) is >= 0 and int wall && Predicates.Orient(region.Viewpoint, a, b) == 0)
            region.EdgeOn.Add(a, b, wall);
    }

    /// <summary>The directions between two rays, at a half-edge that they cross from its left.</summary>
    private readonly record struct EdgeBeam(int Edge, Point2 Right, Point2 Left);
}
