namespace Sightline.Native.Sites;

/// <summary>One thread's questions. It takes the caller's points into the plane and onto walls, as the tool does.</summary>
/// <param name="snapshot">The scene.</param>
/// <param name="live">The same scene, if it has been edited.</param>
/// <param name="explains">Whether to throw the reason, where false would otherwise be returned.</param>
internal sealed class Asker(Snapshot snapshot, LiveScene? live, bool explains)
{
    // A point this many times the map's size away from it is more likely a slip than meant.
    private const double FarOff = 20;

    private readonly MapSite site = snapshot.Site;
    private RangeScanner? scanner;
    private CLimits scannerLimits;
    private bool? hasGaps;

    // Rows mostly share their limits, and working them out for each would add a twentieth to a small view.
    private CLimits lastOwn = CLimits.None;
    private ViewLimits limits = snapshot.Site.Limit(default);
    private double? facing;

    public RowNotes Notes { get; } = new();

    public int Row { get; set; }

    /// <summary>A region to refill for each row.</summary>
    public VisibleRegion Region => field ??= new();

    private Route Route => field ??= new();

    private DoorState? LiveDoors => snapshot.Loaded.Doors;

    public SettledPoint Settle(Point2 given, double? heading = null)
    {
        Point2 planar = site.Map.Coordinates.Take(given);
        SettledPoint settled = site.Settle(planar, heading);
        if (settled.Fit == PointFit.MovedOut)
            Notes.Moved.Add(Row, planar);
        if (IsFarOff(planar))
            Notes.FarOff.Add(Row, planar);
        return settled;
    }

    public bool IsFree(Point2 given) => site.Map.Coordinates.TryToPlane(given, out Point2 planar) &&
        site.Settle(planar) is { Fit: not PointFit.OffFloor, Point: var point } &&
        (live?.IsFree(point) ?? site.Scene.IsFree(point));

    public bool TryView(Point2 given, in CLimits own, VisibleRegion view)
    {
        if (own != lastOwn)
            (lastOwn, limits, facing) = (own, site.Limit(own.InRadians), own.Facing);
        if (!TryStand(given, facing, out SettledPoint eye))
            return false;

        MapSite here = site.Through(eye);
        bool isLive = live is not null && here == site;
        bool isFree = isLive
            ? live!.TryView(eye.Point, view, limits, LiveDoors)
            : here.Scene.TryView(eye.Point, view, limits, here.Doors);
        if (!isFree)
        {
            if (!explains)
                return false;
            if (isLive)
                live!.View(eye.Point, view, limits, LiveDoors);
            else
                here.Scene.View(eye.Point, view, limits, here.Doors);
        }

        if (view.IsClipped && limits.Bounds is null)
            Notes.Unbounded.Add(Row);
        if ((hasGaps ??= snapshot.Loaded.Map.Gaps.Count > 0) && snapshot.Loaded.Map.FindLeak(view) is { } gap)
            Notes.Leaking.Add(Row, gap.Start);
        return true;
    }

    public bool TrySees(Point2 from, Point2 to, out bool isVisible)
    {
        isVisible = false;
        if (!TryStand(from, null, out SettledPoint eye))
            return false;

        SettledPoint target = Settle(to);
        MapSite here = site.Through(eye, target);
        bool isLive = live is not null && here == site;
        if (!explains)
        {
            return isLive
                ? live!.TrySees(eye.Point, target.Point, out isVisible, LiveDoors)
                : here.Scene.TrySees(eye.Point, target.Point, out isVisible, here.Doors);
        }

        isVisible = isLive
            ? live!.Sees(eye.Point, target.Point, LiveDoors)
            : here.Scene.Sees(eye.Point, target.Point, here.Doors);
        return true;
    }

    /// <summary>Fills a distance for each beam, and gives a line to each one's end if that is wanted.</summary>
    public bool TryScan(Point2 given, in CLimits own, Span<double> distances, List<Point2[]>? beams = null)
    {
        if (!TryStand(given, own.Facing, out SettledPoint eye))
            return false;

        ViewLimits cone = own.InRadians;
        if (scanner is null || scannerLimits != own with { Heading = 0 })
            (scanner, scannerLimits) = (new(distances.Length, cone.FieldOfView, cone.Range), own with { Heading = 0 });
        (MapSite here, Pose2 pose) = (site.Through(eye), new(eye.Point, cone.Heading));
        if (live is not null && here == site)
            scanner.Scan(live, pose, distances, LiveDoors);
        else
            scanner.Scan(here.Scene, pose, distances, here.Doors);

        for (int beam = 0; (site.Bounds is not null || beams is not null) && beam < distances.Length; beam++)
        {
            // A hair short, so that a wall on the box itself counts.
            if (site.Bounds is { } box && !box.Contains(End(beam, distances[beam] * (1 - 1e-9))))
                distances[beam] = double.PositiveInfinity;
            if (beams is not null && Math.Min(distances[beam], scanner.Range) is < double.PositiveInfinity and double length)
                beams.Add([eye.Point, End(beam, length)]);
        }

        return true;

        Point2 End(int beam, double distance)
        {
            (double sin, double cos) = Math.SinCos(pose.Heading + scanner.AngleOf(beam));
            return new Point2(pose.Position.X + (distance * cos), pose.Position.Y + (distance * sin));
        }
    }

    /// <summary>Returns a route that lasts until the next question, or null.</summary>
    public Route? TryPath(Point2 from, Point2 to, double radius)
    {
        if (!TryStand(from, null, out SettledPoint start))
            return null;

        SettledPoint goal = Settle(to);
        foreach (Point2 end in (ReadOnlySpan<Point2>)[from, to])
        {
            if ((site.Bounds ?? site.Map.Frame) is { } box && !box.Contains(site.Map.Coordinates.Take(end)))
            {
                string corners = $"{snapshot.Place(box.Min)} to {snapshot.Place(box.Max)}";
                throw CallError.At(end, GeometryError.OutsideBounds, $"The path's end {end} is outside the bounds, {corners}.");
            }
        }

        // Only the form that throws tells an end that is not free from there being no path.
        MapSite here = snapshot.Walking.Through(start, goal);
        (Walker walker, DoorState? doors) = live is not null && here == site
            ? (new Walker(live, radius), LiveDoors)
            : (new Walker(here.Scene, radius), here.Doors);
        return walker.TryShortestPath(start.Point, goal.Point, Route, doors)
            ? Route
            : walker.ShortestPath(start.Point, goal.Point, doors);
    }

    private bool TryStand(Point2 given, double? heading, out SettledPoint eye)
    {
        eye = Settle(given, heading);
        return eye.Fit != PointFit.OffFloor || (explains ? throw OffFloor(given) : false);
    }

    public CallError OffFloor(Point2 given) => CallError.At(given, GeometryError.OffFloor,
        $"The point {given} is off the floor: it cannot be reached from {snapshot.Place(site.Inside ?? default)}.");

    private bool IsFarOff(Point2 planar)
    {
        if (site.Map.Bounds.Contains(planar) || site.Map.Floors.Count > 0)
            return false;
        (Point2 min, Point2 max) = site.Map.Bounds;
        double reach = FarOff * min.DistanceTo(max);
        return reach > 0 && planar.DistanceTo(min) > reach && planar.DistanceTo(max) > reach;
    }
}
