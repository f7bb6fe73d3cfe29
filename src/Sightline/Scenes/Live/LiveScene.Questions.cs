using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Regions;
using Sightline.Scenes;

namespace Sightline;

// The questions of a Scene that are about sight. They also take an id to ignore.
public sealed partial class LiveScene
{
    private const double NoRange = double.PositiveInfinity;

    /// <inheritdoc cref="Scene.IsFree"/>
    public bool IsFree(Point2 point) => Diagnose(point) == GeometryError.None;

    /// <summary>Why a Try method refuses a point, a door state or an id, or <see cref="GeometryError.None"/>.</summary>
    public GeometryError Diagnose(Point2 point, DoorState? doors = null, string? ignore = null)
    {
        using Turn turn = Ask();
        return Start(point, doors, ignore, out _, out _);
    }

    /// <summary>All that is seen from a point.</summary>
    /// <param name="viewpoint">Where to look from.</param>
    /// <param name="limits">A range or a cone, if any.</param>
    /// <param name="doors">The doors' state, or null for the one that they were given.</param>
    /// <param name="ignore">An id to look through, such as that of the viewer's own hull.</param>
    /// <exception cref="ArgumentException">
    /// The viewpoint is not in free space, a limit is not legal, or the id is unknown.
    /// </exception>
    public VisibleRegion View(Point2 viewpoint, ViewLimits limits = default, DoorState? doors = null, string? ignore = null)
    {
        VisibleRegion region = new();
        View(viewpoint, region, limits, doors, ignore);
        Expansion.DropLargeWorkspace();
        return region;
    }

    /// <summary>Fills a region with all that is seen from a point. It allocates nothing once the region has grown.</summary>
    /// <exception cref="ArgumentException">
    /// The viewpoint is not in free space, a limit is not legal, or the id is unknown.
    /// </exception>
    public void View(
        Point2 viewpoint, VisibleRegion region, ViewLimits limits = default, DoorState? doors = null, string? ignore = null)
    {
        if (TryView(viewpoint, Require.NotNull(region, nameof(region)), limits, doors, ignore))
            return;

        limits.Check(viewpoint);
        RequireStart(viewpoint, "The viewpoint", doors, ignore);
    }

    /// <summary>Fills a region with a view, or leaves it empty, says why in its Error, and returns false.</summary>
    public bool TryView(
        Point2 viewpoint, VisibleRegion region, ViewLimits limits = default, DoorState? doors = null, string? ignore = null)
    {
        if (region is null)
            return false;

        using Turn turn = Ask();
        using RegionData.FillClaim claim = region.Data.Claim();
        GeometryError error = limits.Allow(viewpoint) ? Check(doors, ignore) : limits.ErrorAt(viewpoint);
        return error == GeometryError.None
            ? LiveView.Current.TryView(new LiveFrame(model, doors, ignore), viewpoint, limits, region.Data)
            : region.Data.Refuse(viewpoint, error);
    }

    /// <inheritdoc cref="Scene.ViewEach"/>
    public T[] ViewEach<T>(
        IReadOnlyList<Point2> viewpoints,
        Func<VisibleRegion, T> measure,
        ViewLimits limits = default,
        DoorState? doors = null,
        ParallelOptions? options = null)
    {
        using Turn turn = Ask();
        limits.Check();
        model.First.Check(doors);
        return ViewBatch.Measure(viewpoints, (point, region) => TryView(point, region, limits, doors), measure, options);
    }

    /// <inheritdoc cref="Scene.Sees"/>
    public bool Sees(Point2 from, Point2 to, DoorState? doors = null, string? ignore = null)
    {
        Require.Legal(to, "The target");
        if (!TrySees(from, to, out bool visible, doors, ignore))
            RequireStart(from, "The viewpoint", doors, ignore);
        return visible;
    }

    /// <summary>Like <see cref="Sees"/>, but returns false where that throws.</summary>
    public bool TrySees(Point2 from, Point2 to, out bool visible, DoorState? doors = null, string? ignore = null)
    {
        using Turn turn = Ask();
        bool canAnswer = Start(from, doors, ignore, out LiveFrame frame, out Place place) == GeometryError.None && to.IsLegal;
        visible = canAnswer && new LiveSight(frame, from, place, to).Sees();
        return canAnswer;
    }

    /// <inheritdoc cref="Scene.CastRay(Point2, Point2, DoorState?)"/>
    public RayHit? CastRay(Point2 from, Point2 through, DoorState? doors = null, string? ignore = null) =>
        CastRayWithin(from, through, NoRange, doors, ignore);

    /// <inheritdoc cref="Scene.CastRay(Point2, double, DoorState?)"/>
    public RayHit? CastRay(Point2 from, double heading, DoorState? doors = null, string? ignore = null) =>
        CastRayWithin(from, heading, NoRange, doors, ignore);

    /// <summary>Like <see cref="CastRay(Point2, Point2, DoorState?, string?)"/>, but returns false where that throws.</summary>
    public bool TryCastRay(Point2 from, Point2 through, out RayHit? hit, DoorState? doors = null, string? ignore = null)
    {
        hit = null;
        return through.IsLegal && from != through && TryCast(from, through, isTarget: true, NoRange, doors, ignore, out hit);
    }

    /// <summary>Like <see cref="CastRay(Point2, double, DoorState?, string?)"/>, but returns false where that throws.</summary>
    public bool TryCastRay(Point2 from, double heading, out RayHit? hit, DoorState? doors = null, string? ignore = null)
    {
        hit = null;
        return new ViewLimits(heading: heading).Allow(from) &&
            TryCast(from, Cone.RayAt(from, heading), isTarget: false, NoRange, doors, ignore, out hit);
    }

    /// <inheritdoc cref="Scene.CastRayWithin(Point2, double, double, DoorState?)"/>
    public RayHit? CastRayWithin(Point2 from, double heading, double range, DoorState? doors = null, string? ignore = null)
    {
        new ViewLimits(range, heading).Check(from);
        if (!TryCast(from, Cone.RayAt(from, heading), isTarget: false, range, doors, ignore, out RayHit? hit))
            RequireStart(from, "The ray's start", doors, ignore);
        return hit;
    }

    /// <inheritdoc cref="Scene.CastRayWithin(Point2, Point2, double, DoorState?)"/>
    public RayHit? CastRayWithin(Point2 from, Point2 through, double range, DoorState? doors = null, string? ignore = null)
    {
        new ViewLimits(range).Check();
        Require.Direction(from, through);
        if (!TryCast(from, through, isTarget: true, range, doors, ignore, out RayHit? hit))
            RequireStart(from, "The ray's start", doors, ignore);
        return hit;
    }

    /// <summary>Everything as one scene. A state of the first scene's doors becomes one of its own.</summary>
    internal Scene Whole(ref DoorState? doors)
    {
        using Turn turn = Ask();
        BuiltScene whole = model.Whole();
        doors = model.First.Owns(doors) ? whole.Translate(doors) : doors;
        return whole.Scene;
    }

    /// <summary>Gives a region only the sectors of a view, within checked limits.</summary>
    internal bool TryFan(Point2 viewpoint, RegionData region, in ViewLimits limits, DoorState? doors, string? ignore)
    {
        using Turn turn = Ask();
        return Check(doors, ignore) == GeometryError.None &&
            LiveView.Current.TryFan(new LiveFrame(model, doors, ignore), viewpoint, limits, region);
    }

    /// <summary>Throws unless a door state and an id are null or this scene's.</summary>
    internal void RequireKnown(DoorState? doors, string? ignore)
    {
        using Turn turn = Ask();
        model.First.Check(doors);
        RequireId(ignore);
    }

    /// <summary>Throws unless a question can start from a point.</summary>
    internal void RequireStart(Point2 point, string role, DoorState? doors, string? ignore)
    {
        using Turn turn = Ask();
        RequireKnown(doors, ignore);
        Require.Legal(point, role);
        if (Start(point, doors, ignore, out LiveFrame frame, out _) == GeometryError.None)
            return;

        frame.Underlay.Mesh.Locate(point, role);
        string solid = frame.SolidAt(point)?.Id is { } id ? $"the solid '{id}'" : "a solid tile";
        throw new GeometryException(GeometryError.InsideSolid, $"{role} {point} is inside {solid}.", point);
    }

    private bool TryCast(
        Point2 from, Point2 through, bool isTarget, double range, DoorState? doors, string? ignore, out RayHit? hit)
    {
        using Turn turn = Ask();
        bool canAnswer = Start(from, doors, ignore, out LiveFrame frame, out Place place) == GeometryError.None;
        hit = canAnswer ? new LiveSight(frame, from, place, through).Cast(isTarget, range) : null;
        return canAnswer;
    }

    private GeometryError Check(DoorState? doors, string? ignore) => !model.First.Owns(doors) ? GeometryError.ForeignDoorState
        : ignore is not null && !model.Has(ignore) ? GeometryError.UnknownId
        : GeometryError.None;

    private GeometryError Start(Point2 point, DoorState? doors, string? ignore, out LiveFrame frame, out Place place)
    {
        GeometryError error = point.IsLegal ? Check(doors, ignore) : GeometryError.IllegalCoordinate;
        (frame, place) = (error == GeometryError.None ? new LiveFrame(model, doors, ignore) : default, default);
        return error == GeometryError.None ? frame.Locate(point, out place) : error;
    }
}
