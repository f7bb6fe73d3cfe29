using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>A scene's triangulation, with what fills each triangle and what each edge stops. Every query reads it.</summary>
internal sealed partial class SceneMesh
{
    /// <summary>In place of a wall: the edge lets things through.</summary>
    public const int NoWall = -1;

    private readonly ConstrainedMesh constrained;
    private readonly PointLocator locator;
    private Fill[] builtFills;
    private Fill[] fills;
    private WallRole[] roles;
    private bool seesAsItWalks;

    public SceneMesh(SceneInput input, CancellationToken cancellation)
    {
        constrained = new ConstrainedMesh(input.Points.Span, input.Links.Span.ToArray(), input.KindOfThinWall, cancellation);
        Triangles = constrained.Triangles;
        fills = builtFills = FreeSpace.Classify(input, constrained);
        cancellation.ThrowIfCancellationRequested();
        locator = new PointLocator(Triangles);
        Walls = new WallTable(input, constrained);
        roles = Walls.Roles;
        Bounds = Box2.Around(input.Points.Span);
        HasFloor = input.HasFloor;
        cancellation.ThrowIfCancellationRequested();
        Cells = new CellTable(this);
    }

    public Triangulation Triangles { get; }

    public WallTable Walls { get; }

    public CellTable Cells { get; private set; }

    public Box2 Bounds { get; private set; }

    public bool HasFloor { get; }

    /// <summary>Whether some walls may bend by a rounding, so that a point on one as given is beside it in the mesh.</summary>
    public bool HasBentWalls => constrained.HasCrossings;

    /// <summary>
    /// The same mesh, in which sight stops just where walking does. So a view is all that a straight walk reaches.
    /// </summary>
    public SceneMesh OnFoot()
    {
        if (!Array.Exists(roles, role => role is WallRole.Window or WallRole.OneWay or WallRole.Curtain))
            return this;

        var copy = (SceneMesh)MemberwiseClone();
        copy.seesAsItWalks = true;
        copy.Cells = new CellTable(copy);
        return copy;
    }

    /// <summary>Whether the triangle on a half-edge's left is free space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int edge) => fills[Triangulation.TriangleOf(edge)] == Fill.Free;

    /// <summary>Finds a legal point, and returns whether it is in free space or on its boundary.</summary>
    /// <remarks>
    /// A point on a wall as given is placed on that wall's edge even where a crossing has bent the edge away from it. It
    /// is still strictly left of each rim edge of a free triangle.
    /// </remarks>
    public bool TryLocate(Point2 point, out Place place)
    {
        place = locator.Locate(point);
        if (HasBentWalls && place.Kind != PlaceKind.OnVertex)
            place = OntoBentWall(point, place);

        int rim = place.FirstRim;
        while (!IsFree(rim))
        {
            rim = place.NextRim(Triangles, rim);
            if (rim == place.FirstRim)
                return false;
        }

        return true;
    }

    /// <summary>Finds a point that must be legal and free, or throws an error that starts with its role.</summary>
    public Place Locate(Point2 point, string role)
    {
        Require.Legal(point, role);
        if (TryLocate(point, out Place place))
            return place;

        if (ErrorAt(place) == GeometryError.OffFloor)
        {
            throw new GeometryException(
                GeometryError.OffFloor, $"{role} {point} is off the floor: no floor covers it. The map spans {Bounds}.", point);
        }

        throw new GeometryException(
            GeometryError.InsideSolid, $"{role} {point} is inside a solid (an obstacle, or a hole in the floor).", point);
    }

    /// <summary>Why a place that <see cref="TryLocate"/> refused is not free.</summary>
    public GeometryError ErrorAt(Place place) =>
        fills[Triangulation.TriangleOf(place.Edge)] == Fill.OffFloor ? GeometryError.OffFloor : GeometryError.InsideSolid;

    /// <summary>The wall that stops sight from crossing a half-edge from its left, or <see cref="NoWall"/>.</summary>
    /// <param name="edge">Any half-edge but the frame's.</param>
    /// <param name="doors">The doors' state, or null for the one that they were built with.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SightBlocker(int edge, DoorState? doors)
    {
        int tag = Triangles.Edges[edge].Tag;
        return tag < 0 ? NoWall : IsOnePlainWall(tag) ? tag : Winner(edge, doors, seesAsItWalks);
    }

    /// <summary>The wall that stops walking across an edge, or <see cref="NoWall"/>. It is the same from both sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WalkBlocker(int edge, DoorState? doors)
    {
        int tag = Triangles.Edges[edge].Tag;
        return tag < 0 ? NoWall : IsOnePlainWall(tag) ? tag : Winner(edge, doors, true);
    }

    /// <summary>The wall that a sight line touches when it runs along an edge, or <see cref="NoWall"/>.</summary>
    public int EdgeOnWall(int edge, DoorState? doors) =>
        Math.Max(SightBlocker(edge, doors), SightBlocker(Triangles.Edges[edge].Twin, doors));

    /// <summary>Whether an edge has no wall, or one wall that always blocks. It takes no branch that depends on which.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsPlain(int edge)
    {
        int tag = Triangles.Edges[edge].Tag;
        return tag == HalfEdge.Untagged | (tag >= 0 & IsOnePlainWall(tag & ~(tag >> 31)));
    }

    /// <summary>Whether an edge is not exactly in line with a wall that lies on it.</summary>
    public bool IsBent(int edge)
    {
        for (int tag = Triangles.Edges[edge].Tag; tag >= 0; tag = constrained.Lists.Rest(tag))
        {
            if (!IsInLine(constrained.Lists.First(tag), Triangles.Start(edge), Triangles.End(edge)))
                return true;
        }

        return false;
    }

    /// <summary>Every wall that lies on an edge, whatever it stops.</summary>
    public IEnumerable<int> WallsOn(int edge)
    {
        for (int tag = Triangles.Edges[edge].Tag; tag >= 0; tag = constrained.Lists.Rest(tag))
            yield return constrained.Lists.First(tag);
    }

    /// <summary>Whether a door lies on an edge, so that what it stops depends on the state.</summary>
    public bool HasDoor(int edge)
    {
        for (int tag = Triangles.Edges[edge].Tag; tag >= 0; tag = constrained.Lists.Rest(tag))
        {
            if (RoleOf(constrained.Lists.First(tag)) >= WallRole.ClosedDoor)
                return true;
        }

        return false;
    }

    /// <summary>An edge's door, if all else on it is plain wall, which a door replaces; otherwise <see cref="NoWall"/>.</summary>
    public int OnlyDoorOn(int edge)
    {
        int door = NoWall;
        for (int tag = Triangles.Edges[edge].Tag; tag >= 0; tag = constrained.Lists.Rest(tag))
        {
            int wall = constrained.Lists.First(tag);
            if (roles[wall] <= WallRole.Solid)
                continue;
            if (roles[wall] < WallRole.ClosedDoor || door != NoWall)
                return NoWall;
            door = wall;
        }

        return door;
    }

    /// <summary>Whether one of an edge's walls, as it was given, lies on the line through two points.</summary>
    public bool HasWallInLine(int edge, Point2 a, Point2 b)
    {
        for (int tag = Triangles.Edges[edge].Tag; tag >= 0; tag = constrained.Lists.Rest(tag))
        {
            if (IsInLine(constrained.Lists.First(tag), a, b))
                return true;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOnePlainWall(int tag) => (uint)tag < (uint)roles.Length && roles[tag] <= WallRole.Solid;

    // The wall that blocks most wins, and the first added among equals; but a door or a window replaces plain walls.
    private int Winner(int edge, DoorState? doors, bool isWalking)
    {
        const int None = int.MaxValue;
        int plain = None, opening = None, blocking = None;
        for (int tag = Triangles.Edges[edge].Tag; tag >= 0; tag = constrained.Lists.Rest(tag))
        {
            int wall = constrained.Lists.First(tag);
            WallRole role = RoleOf(wall);
            if (role <= WallRole.Solid)
                plain = Math.Min(plain, wall);
            else if (role >= WallRole.Window)
                opening = Math.Min(opening, wall);

            bool blocks = role switch
            {
                WallRole.OneWay => isWalking || !RunsAlong(edge, wall),
                WallRole.Curtain => !isWalking,
                WallRole.Window => isWalking,
                WallRole.ClosedDoor or WallRole.OpenDoor => !(doors?.Read(wall) ?? role == WallRole.OpenDoor),
                _ => false,
            };
            if (blocks)
                blocking = Math.Min(blocking, wall);
        }

        if (opening == None && plain != None)
            return plain;

        // Nothing opens onto a solid.
        return blocking != None ? blocking
            : opening == None || (WasFree(edge) && WasFree(Triangles.Edges[edge].Twin)) ? NoWall
            : opening;
    }

    private bool WasFree(int edge) => builtFills[Triangulation.TriangleOf(edge)] == Fill.Free;

    private bool IsInLine(int wall, Point2 a, Point2 b)
    {
        (Point2 start, Point2 end) = constrained.Segment(wall);
        return Predicates.Orient(start, end, a) == 0 && Predicates.Orient(start, end, b) == 0;
    }

    private bool RunsAlong(int edge, int wall)
    {
        Segment2 given = constrained.Segment(wall);
        return Predicates.Dot(given.Start, given.End, Triangles.Start(edge), Triangles.End(edge)) > 0;
    }

    private Place OntoBentWall(Point2 point, Place place)
    {
        int rim = place.FirstRim;
        do
        {
            if (Triangles.Edges[rim].Tag >= 0 && Predicates.InBox(Triangles.Start(rim), Triangles.End(rim), point) &&
                HasWallInLine(rim, point, point) && FacesRim(rim, point) && FacesRim(Triangles.Edges[rim].Twin, point))
            {
                return new Place(PlaceKind.OnEdge, IsFree(rim) ? rim : Triangles.Edges[rim].Twin);
            }

            rim = place.NextRim(Triangles, rim);
        }
        while (rim != place.FirstRim);
        return place;
    }

    private bool FacesRim(int edge, Point2 point)
    {
        Point2 apex = Triangles.Start(Triangulation.Previous(edge));
        return !IsFree(edge) ||
            (Predicates.Orient(point, Triangles.End(edge), apex) > 0 &&
                Predicates.Orient(point, apex, Triangles.Start(edge)) > 0);
    }
}
