using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// Follows one sight line through the mesh. The line may touch walls and run along them, but never changes sides: it is
/// blocked once an unbroken stretch of contact has had walls, or solids, on both its left and its right.
/// </summary>
/// <remarks>It runs from one point through another, and stops level with a third if one is given.</remarks>
internal struct SightWalk(SceneMesh scene, DoorState? doors, Point2 from, Point2 to, Point2? end)
{
    private readonly Triangulation mesh = scene.Triangles;
    private readonly bool hasEnd = end.HasValue;
    private readonly Point2 end = end.GetValueOrDefault();
    private readonly Point2 from = from;
    private bool leftShut;
    private bool rightShut;

    /// <summary>Whether the walk starts at what is seen, which matters to one-way walls.</summary>
    public bool IsTowardsViewer { get; init; }

    /// <summary>Whether the line keeps to the edges of a wall that it runs along, however a crossing has bent them.</summary>
    public bool FollowsBends { get; init; } = scene.HasBentWalls;

    /// <summary>If given, each contact is added to it.</summary>
    public Buffer<Contact>? Contacts { get; init; }

    /// <summary>The wall that blocked the line.</summary>
    public int Wall { get; private set; } = SceneMesh.NoWall;

    /// <summary>The half-edge that it was blocked in crossing, or −1 when it was blocked at <see cref="Corner"/>.</summary>
    public int Edge { get; private set; } = -1;

    /// <summary>The last vertex on the line, or its start.</summary>
    public Point2 Corner { get; private set; } = from;

    /// <summary>A half-edge from that vertex, in the free triangle that the line came by; or −1 at its start.</summary>
    public int NearSide { get; private set; } = -1;

    /// <summary>Returns true if the line reaches its target, or leaves the map. Its ends must differ.</summary>
    public bool Run(Place place)
    {
        while (true)
        {
            bool meetsVertex = true;
            int rim = FollowsBends ? FindWallAhead(place) : -1;
            if (rim < 0)
                rim = FindExit(place, out meetsVertex);
            if (rim < 0 || (!meetsVertex && !scene.IsFree(rim)))
                return BlockedBySolid(place);

            int vertexEdge = rim, wayIn = meetsVertex ? place.SpokeTo(mesh, rim) : -1;
            if (meetsVertex)
            {
                if (!RunTo(place, rim))
                    return BlockedBySolid(place);
            }
            else
            {
                leftShut = rightShut = false;
                vertexEdge = Cross(rim);
                if (vertexEdge < 0)
                    return Edge < 0;
            }

            Corner = mesh.Start(vertexEdge);
            NearSide = wayIn >= 0 && (leftShut || !scene.IsFree(wayIn)) ? mesh.Edges[wayIn].Twin : vertexEdge;
            if (mesh.Edges[vertexEdge].Origin < Triangulation.FrameVertices ||
                (hasEnd && !IsShort(Corner)))
            {
                return true;
            }

            if (!PassVertex(vertexEdge, wayIn))
                return false;
            place = new Place(PlaceKind.OnVertex, vertexEdge);
        }
    }

    // Whether a point comes before the end. An end that is rounded off the line cannot be judged by an edge that the line grazes.
    private readonly bool IsShort(Point2 point) => Predicates.Dot(from, to, end, point) < 0;

    private readonly int Blocker(int edge) => scene.SightBlocker(IsTowardsViewer ? mesh.Edges[edge].Twin : edge, doors);

    private readonly int FindWallAhead(Place place)
    {
        int rim = place.FirstRim;
        do
        {
            if (place.SpokeTo(mesh, rim) is >= 0 and int spoke && Heading(spoke) > 0)
                return rim;
        }
        while ((rim = place.NextRim(mesh, rim)) != place.FirstRim);
        return -1;
    }

    // 1 or −1 when a half-edge runs forwards or backwards on a wall that lies on the line, and otherwise 0.
    private readonly int Heading(int edge) =>
        scene.HasWallInLine(edge, from, to) ? Predicates.Dot(from, to, mesh.Start(edge), mesh.End(edge)) : 0;

    // The rim edge that the line leaves by, or at whose start it does. Beside a bent wall there may be none.
    private readonly int FindExit(Place place, out bool meetsVertex)
    {
        int rim = place.FirstRim, startSide = Predicates.Orient(from, to, mesh.Start(rim));
        do
        {
            int endSide = Predicates.Orient(from, to, mesh.End(rim));
            meetsVertex = startSide == 0;
            if (startSide <= 0 && endSide > 0)
                return rim;

            // A start beside a bent edge may not face the rim of the solid beyond, so a free rim's end is taken from here.
            meetsVertex = startSide < 0 && endSide == 0 && scene.IsFree(rim);
            if (meetsVertex)
                return place.NextRim(mesh, rim);
            (rim, startSide) = (place.NextRim(mesh, rim), endSide);
        }
        while (rim != place.FirstRim);
        return -1;
    }

    // Goes straight to the start of a rim edge: along a mesh edge, or else through the triangle that it started in.
    private bool RunTo(Place place, int rim)
    {
        int spoke = place.SpokeTo(mesh, rim);
        if (spoke < 0 || scene.EdgeOnWall(spoke, doors) == SceneMesh.NoWall)
        {
            leftShut = rightShut = false;
            return scene.IsFree(rim);
        }

        leftShut |= !scene.IsFree(spoke);
        rightShut |= !scene.IsFree(mesh.Edges[spoke].Twin);
        Contacts?.Add(new Contact(
            Corner, mesh.Start(rim), scene.EdgeOnWall(spoke, doors), !scene.IsFree(spoke),
            !scene.IsFree(mesh.Edges[spoke].Twin)));
        return !(leftShut && rightShut);
    }

    // Crosses triangles up to a vertex on the line, and returns a half-edge from it; or −1 when the walk is over.
    private int Cross(int edge)
    {
        HalfEdge[] edges = mesh.Edges;
        Point2 a = mesh.Start(edge), b = mesh.End(edge);
        while (!hasEnd || Predicates.Orient(end, a, b) < 0 || (end != to && (IsShort(a) || IsShort(b))))
        {
            if (edges[edge].Tag != HalfEdge.Untagged)
            {
                Wall = Blocker(edge);
                if (Wall != SceneMesh.NoWall)
                    Edge = edge;
                if (Wall != SceneMesh.NoWall || edges[edge].Tag == HalfEdge.Frame)
                    break;
            }

            int entry = edges[edge].Twin, leftExit = Triangulation.Previous(entry);
            Point2 apex = mesh.Start(leftExit);
            int side = Predicates.Orient(from, to, apex);
            if (side == 0)
                return leftExit;
            if (side > 0)
                (edge, b) = (Triangulation.Next(entry), apex);
            else
                (edge, a) = (leftExit, apex);
        }

        return -1;
    }

    // The way in is the half-edge that the line came along, if any. It is on neither side, even if it is bent.
    private bool PassVertex(int first, int wayIn)
    {
        // At a bend the vertex is off the line, so a spoke's side comes from its place between the bent wall's two edges.
        bool isBend = FollowsBends && Predicates.Orient(from, to, Corner) != 0;
        int spoke = first, sideOfBend = -1;
        do
        {
            spoke = mesh.TurnLeft(spoke);
            if (mesh.Edges[spoke].Tag < 0)
                continue;
            if (FollowsBends && Heading(spoke) is int heading and not 0)
                sideOfBend = heading;
            else if (mesh.Edges[spoke].Twin != wayIn)
                Shut(spoke, isBend ? sideOfBend : Predicates.Orient(from, to, mesh.End(spoke)));
        }
        while (spoke != first);
        return !(leftShut && rightShut);
    }

    // A wall that faces the viewer from inside a solid adds nothing: that solid's own edge has shut its side already.
    private void Shut(int spoke, int side)
    {
        // The viewer is on the left of a spoke that leaves to the left, and of the twin of one that leaves to the right.
        int facing = side > 0 ? spoke : mesh.Edges[spoke].Twin;
        if (side == 0 || !scene.IsFree(facing) || Blocker(facing) is not (>= 0 and int wall))
            return;

        Wall = wall;
        leftShut |= side > 0;
        rightShut |= side < 0;
        Contacts?.Add(new Contact(Corner, Corner, wall, side > 0, side < 0));
    }

    // Names a wall of the solid that the line would enter from here.
    private bool BlockedBySolid(Place place)
    {
        int rim = FindExit(place, out _);
        for (rim = rim < 0 ? place.FirstRim : rim; ; rim = place.NextRim(mesh, rim))
        {
            int spoke = place.SpokeTo(mesh, place.NextRim(mesh, rim));
            if (spoke >= 0 && (scene.IsFree(spoke) != scene.IsFree(mesh.Edges[spoke].Twin)))
            {
                Wall = scene.EdgeOnWall(spoke, doors);
                return false;
            }
        }
    }
}
