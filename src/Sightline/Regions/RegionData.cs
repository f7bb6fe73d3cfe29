using Sightline.Geometry;

namespace Sightline.Regions;

/// <summary>
/// The inside of a <see cref="VisibleRegion"/>: a result, with no algorithm's working memory. To fill one, take its
/// <see cref="Claim"/>, <see cref="Begin"/>, add the sectors counter-clockwise, arrange them, and trace a
/// <see cref="PlainOutline"/>.
/// </summary>
internal sealed class RegionData
{
    private readonly Buffer<RegionSide> sides = new();
    private readonly SectorFan fan = new();
    private Polygon2? polygon;
    private int isClaimed;
    private volatile int packedCount;
    private volatile bool hasSides;
    private volatile bool hasBox;
    private volatile bool lacksArcs;
    private Box2 box;
    private double area;
    private double areaWithinCorners;
    private double leastArea;
    private double areaWithinSides;

    /// <summary>The sectors. Those that were left packed are unpacked when they are first asked for.</summary>
    public SectorFan Fan
    {
        get
        {
            if (packedCount > 0)
                Unpack();
            return fan;
        }
    }

    public PackedSectors Packed { get; } = new();

    public Point2 Viewpoint => fan.Viewpoint;

    /// <summary>The number of sectors, if they go all round the viewpoint; otherwise 0.</summary>
    public int SectorsAllRound { get; set; }

    public EdgeOnWalls EdgeOn { get; } = new();

    public Buffer<Point2> Vertices { get; } = new();

    /// <summary>The two ends of each arc, less the viewpoint. The whole circle has a start and no end.</summary>
    public Buffer<Point2> ArcEnds { get; } = new();

    public double Radius { get; private set; } = double.PositiveInfinity;

    /// <summary>Arcs are added when it is first asked for, since their angles cost as much as many corners.</summary>
    public double Area
    {
        get => lacksArcs ? AddArcs() : area;
        set => area = value;
    }

    public bool IsClipped { get; set; }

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
                TraceSidesOnce();
            return sides.Span;
        }
    }

    /// <summary>
    /// False only if the region is surely more than a distance from a box. Threads that race here write equal boxes.
    /// </summary>
    public bool MayTouch(Box2 other, double distance = 0)
    {
        if (!hasBox)
        {
            box = LooseBox();
            hasBox = true;
        }

        return other.Min.X - box.Max.X <= distance && box.Min.X - other.Max.X <= distance &&
            other.Min.Y - box.Max.Y <= distance && box.Min.Y - other.Max.Y <= distance;
    }

    /// <summary>Keeps other threads from filling the region until the claim is disposed of.</summary>
    /// <exception cref="InvalidOperationException">Another thread is filling it.</exception>
    public FillClaim Claim() => Interlocked.Exchange(ref isClaimed, 1) == 0 ? new FillClaim(this) : throw InUse();

    /// <summary>Empties the region.</summary>
    /// <param name="viewpoint">Where the view is taken from.</param>
    /// <param name="walls">The polygon whose edges are the walls. Without one, report them to <see cref="EdgeOn"/>.</param>
    public void Begin(Point2 viewpoint, Polygon2? walls = null)
    {
        packedCount = 0;
        fan.Viewpoint = viewpoint;
        fan.Clear();
        EdgeOn.Reset(viewpoint);
        polygon = walls;
        Error = GeometryError.None;
        HasOpenSector = false;
        ClearOutline();
    }

    /// <summary>Forgets what was constructed from the sectors, so that they can be changed and traced again.</summary>
    public void ClearOutline()
    {
        Vertices.Clear();
        Radius = double.PositiveInfinity;
        Area = SectorsAllRound = 0;
        IsClipped = hasSides = hasBox = lacksArcs = false;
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

    /// <summary>Takes the sectors that were written to <see cref="Packed"/>. Unpacking them will not allocate.</summary>
    public void AddPacked(int count)
    {
        fan.Sectors.Reserve(count);
        packedCount = count;
    }

    /// <summary>Finishes a region whose fan is arranged, cutting it off at a range.</summary>
    public void TraceWithin(double range)
    {
        ArcEnds.Clear();
        if (new RangeOutline(Fan, range, Vertices, ArcEnds).TryTrace(out double ringArea))
        {
            EndAtRange(range, ringArea);
            return;
        }

        Radius = range;
        area = new SideTracer(fan, range, null, sides).Trace();
        Vertices.Clear();
        foreach (ref readonly RegionSide side in sides.Span)
            Vertices.Add(side.Start);
    }

    /// <summary>Finishes a region that has its corners and <see cref="ArcEnds"/>. The arcs' area is added later.</summary>
    /// <param name="range">The arcs' radius.</param>
    /// <param name="ringArea">The area within the corners.</param>
    /// <param name="leastTrusted">A whole area under this would show the error in that.</param>
    public void EndAtRange(double range, double ringArea, double leastTrusted = 0) =>
        (Radius, areaWithinCorners, leastArea, lacksArcs) = (range, ringArea, leastTrusted, true);

    private static InvalidOperationException InUse() =>
        new("Two threads are filling one VisibleRegion. Give each thread a region of its own.");

    // Round the corners and the outermost points of arcs, with a margin far above their rounding.
    private Box2 LooseBox()
    {
        (double x, double y) = Viewpoint;
        Box2 tight = Vertices.Count == 0 ? new Box2(Viewpoint, Viewpoint) : Box2.Around(Vertices.Span).Including(Viewpoint);
        if (Radius < double.PositiveInfinity)
        {
            // A wall that only grazes the circle makes no corner, so each way is tried a little short of the range.
            double near = 0.999 * Radius;
            ReadOnlySpan<Point2> ways = stackalloc Point2[] { new(1, 0), new(-1, 0), new(0, 1), new(0, -1) };
            foreach ((double dx, double dy) in ways)
            {
                if (Fan.Contains(new Point2(x + (near * dx), y + (near * dy))))
                    tight = tight.Including(new Point2(x + (Radius * dx), y + (Radius * dy)));
            }
        }

        double margin = (1e-9 * (Math.Abs(x) + Math.Abs(y) + tight.Width + tight.Height)) + 1e-150;
        return new Box2(new(tight.Min.X - margin, tight.Min.Y - margin), new(tight.Max.X + margin, tight.Max.Y + margin));
    }

    // Threads that race here write equal areas.
    private double AddArcs()
    {
        double sum = areaWithinCorners;
        if (!RangeOutline.TryAddArcs(ArcEnds.Span, Radius, ref sum) || !(sum > leastArea))
        {
            TraceSidesOnce();
            sum = areaWithinSides;
        }

        area = sum;
        lacksArcs = false;
        return sum;
    }

    // Reading a finished region is safe from any thread, so its two late writes are guarded.
    private void Unpack()
    {
        lock (fan)
        {
            if (packedCount > 0)
                Packed.Unpack(fan, packedCount);
            packedCount = 0;
        }
    }

    private void TraceSidesOnce()
    {
        lock (sides)
        {
            if (hasSides)
                return;
            if (polygon is not null)
                EdgeOn.AddAll(polygon);
            EdgeOn.Sort();
            areaWithinSides = new SideTracer(Fan, Radius, EdgeOn, sides).Trace();
            hasSides = true;
        }
    }

    /// <summary>One thread's right to fill a region.</summary>
    public readonly ref struct FillClaim(RegionData region)
    {
        public void Dispose() => Volatile.Write(ref region.isClaimed, 0);
    }
}
