using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>
/// The inside of a <see cref="VisibleRegion"/>, and the way that every algorithm fills one: <see cref="Begin"/>, then
/// each sector in counter-clockwise order from anywhere, then <see cref="Finish"/>, which applies the limits.
/// </summary>
internal sealed class RegionData
{
    private readonly Buffer<RegionSide> sides = new();
    private readonly SectorFan fan = new();
    private volatile ISectorSource? sectorSource;
    private object? latestScratch;
    private List<object>? scratch;
    private Polygon2? polygon;
    private volatile bool hasSides;

    /// <summary>The sectors. An algorithm that gave the outline itself writes them when they are first asked for.</summary>
    public SectorFan Fan
    {
        get
        {
            if (sectorSource is not null)
                WriteSectors();
            return fan;
        }
    }

    public Point2 Viewpoint => fan.Viewpoint;

    /// <summary>The number of sectors, if they go all round the viewpoint; otherwise 0.</summary>
    public int SectorsAllRound { get; private set; }

    public EdgeOnWalls EdgeOn { get; } = new();

    public Buffer<Point2> Vertices { get; } = new();

    public double Radius { get; private set; } = double.PositiveInfinity;

    public double Area { get; private set; }

    public bool IsClipped { get; private set; }

    public GeometryError Error { get; private set; }

    public bool HasOpenSector { get; set; }

    /// <summary>False when every side along a ray is surely a shadow.</summary>
    public bool MayHaveEdgeOnWalls => polygon is not null || !EdgeOn.IsEmpty;

    /// <summary>Traced when first asked for, since most callers want only the corners.</summary>
    public ReadOnlySpan<RegionSide> Sides
    {
        get
        {
            if (!hasSides)
                TraceSides();
            return sides.Span;
        }
    }

    /// <summary>Empties the region.</summary>
    /// <param name="viewpoint">Where the view is taken from.</param>
    /// <param name="walls">The polygon whose edges are the walls. Without one, report them to <see cref="EdgeOn"/>.</param>
    public void Begin(Point2 viewpoint, Polygon2? walls = null)
    {
        sectorSource = null;
        fan.Viewpoint = viewpoint;
        fan.Clear();
        EdgeOn.Reset(viewpoint);
        Vertices.Clear();
        polygon = walls;
        Radius = double.PositiveInfinity;
        Area = SectorsAllRound = 0;
        IsClipped = HasOpenSector = hasSides = false;
        Error = GeometryError.None;
    }

    /// <summary>Leaves the region empty, with the reason. Returns false, as the Try method that calls it does.</summary>
    public bool Refuse(Point2 viewpoint, GeometryError error)
    {
        Begin(viewpoint);
        Error = error;
        return false;
    }

    /// <summary>Adds a <see cref="Sector"/>. Directions that no sector covers are unseen.</summary>
    public void Add(Point2 right, Point2 left, Point2 a, Point2 b, int wall)
    {
        HasOpenSector |= wall == Sector.Open;
        fan.Sectors.Add(new Sector(right, left, a, b, wall));
    }

    /// <summary>Adds a sector, narrower than 180°, that no wall ends.</summary>
    public void AddOpen(Point2 right, Point2 left) => Add(right, left, default, default, Sector.Open);

    /// <summary>Applies checked limits, and constructs the corners and the area.</summary>
    /// <param name="limits">The range, cone and bounds.</param>
    /// <param name="map">The box round the map, from which an open view's default bounds come.</param>
    public void Finish(in ViewLimits limits, in Box2 map)
    {
        if (limits.HasCone)
            new Cone(Fan.Viewpoint, limits).Clip(Fan);
        Fan.Arrange();
        FinishArranged(limits, map);
    }

    /// <summary><see cref="Finish"/> for a fan that is already within the cone, and arranged.</summary>
    public void FinishArranged(in ViewLimits limits, in Box2 map)
    {
        Radius = limits.Radius;
        if (limits.HasRange)
        {
            OutlineWithArcs();
            return;
        }

        if (HasOpenSector || limits.Bounds is not null)
        {
            IsClipped = BoxClip.Apply(Fan, limits.Bounds ?? BoxClip.DefaultBounds(map, Fan.Viewpoint));
            Fan.Arrange();
        }

        Area = FanOutline.Trace(fan, Vertices);
        SectorsAllRound = fan.Sectors.Count == 0 || fan.Sectors[0].StartsWedge ? 0 : fan.Sectors.Count;
    }

    /// <summary><see cref="Finish"/> for a view with no range whose corners are written, and whose sectors can wait.</summary>
    public void FinishOutlined(int corners, double area, int sectorsAllRound, ISectorSource source) =>
        (Vertices.Count, Area, SectorsAllRound, sectorSource) = (corners, area, sectorsAllRound, source);

    /// <summary>An algorithm's working memory, kept here so that reusing the region reuses it too.</summary>
    public T Scratch<T>()
        where T : class, new() => latestScratch as T ?? (T)(latestScratch = FindScratch<T>());

    /// <summary>Gives <see cref="Scratch"/> working memory that already exists.</summary>
    public void Lend(object memory) => latestScratch = memory;

    /// <summary>For a region made for one call, which the caller may keep but will not refill.</summary>
    public void DropScratch()
    {
        sectorSource?.WriteSectors(fan);
        (sectorSource, latestScratch, scratch) = (null, null, null);
    }

    private T FindScratch<T>()
        where T : class, new()
    {
        foreach (object kept in scratch ??= [])
        {
            if (kept is T match)
                return match;
        }

        T made = new();
        scratch.Add(made);
        return made;
    }

    private void OutlineWithArcs()
    {
        Area = new SideTracer(Fan, Radius, null, sides).Trace();
        foreach (ref readonly RegionSide side in sides.Span)
            Vertices.Add(side.Start);

        // Only a wall seen edge-on would make a second tracing differ.
        hasSides = !MayHaveEdgeOnWalls;
    }

    // Reading a finished region is safe from any thread, so its two late writes are guarded.
    private void WriteSectors()
    {
        lock (fan)
        {
            sectorSource?.WriteSectors(fan);
            sectorSource = null;
        }
    }

    private void TraceSides()
    {
        lock (sides)
        {
            if (hasSides)
                return;
            if (polygon is not null)
                EdgeOn.AddAll(polygon);
            EdgeOn.Sort();
            new SideTracer(Fan, Radius, EdgeOn, sides).Trace();
            hasSides = true;
        }
    }
}
