using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Polygons;

/// <summary>
/// One view among holes, after Arkin and Mitchell, "An optimal visibility algorithm for a simple polygon with
/// star-shaped holes" (1987). The room, the convex holes, the other stars and each remaining ring give a profile, and
/// the view is their lower envelope. An instance is working memory, and can be used again.
/// </summary>
internal sealed class HoleVisibility
{
    // A smaller hole is scanned in less time than it takes to find its chord or centre.
    private const int FewestStarVertices = 16;

    private readonly Compass compass = new();
    private readonly KernelFinder kernel = new();
    private readonly ProfileMerge merge;
    private readonly FreeWedges wedges;
    private readonly RingProfile anyRing;
    private readonly ChordEnvelope convexHoles;
    private readonly StarEnvelope starHoles;
    private readonly Horizon horizon;

    // Why the last view failed: the ring that is no star, or else the last to have the viewpoint on its solid side.
    private int? notStar;
    private int? solidRing;

    public HoleVisibility()
    {
        merge = new ProfileMerge(compass);
        wedges = new FreeWedges(compass);
        anyRing = new RingProfile(compass, wedges, merge);
        convexHoles = new ChordEnvelope(compass, Rings);
        starHoles = new StarEnvelope(compass, Rings);
        horizon = new Horizon(compass, Rings);
    }

    /// <summary>Load these before each view.</summary>
    public RingSet Rings { get; } = new();

    /// <summary>The kind of <see cref="Failure"/>.</summary>
    public GeometryError Error => notStar is not null ? GeometryError.UnsupportedShape
        : solidRing == 0 && !Rings.IsOpen ? GeometryError.OffFloor
        : GeometryError.InsideSolid;

    /// <summary>Adds the view's sectors to a region, or returns false and leaves the reason to <see cref="Failure"/>.</summary>
    public bool TryView(Point2 viewpoint, double range, ViewAlgorithm algorithm, RegionData region)
    {
        compass.Reset(Rings, viewpoint);
        merge.Clear();
        wedges.Reset(Rings.IsOpen);
        (notStar, solidRing) = (null, null);
        if (algorithm == ViewAlgorithm.ProfileMerge)
        {
            for (int ring = 0; ring < Rings.Count; ring++)
                AddProfile(ring, new RingWalk(Rings, ring));
        }
        else
        {
            convexHoles.Clear();
            starHoles.Clear();
            if (algorithm == ViewAlgorithm.ArkinMitchell)
                AddStars();
            else
                AddByShape(range);
            merge.Add(convexHoles.Finish());
            starHoles.FinishInto(merge);
        }

        if (notStar is not null || !wedges.MaskInto(merge))
            return false;

        Write(merge.Finish(), region);
        return true;
    }

    /// <summary>Why the last view could not be taken.</summary>
    public GeometryException Failure()
    {
        if (notStar is { } ring)
        {
            return new GeometryException(
                GeometryError.UnsupportedShape,
                $"The Arkin-Mitchell algorithm needs star-shaped {(Rings.IsOpen ? "obstacles" : "holes")}, but " +
                $"{Rings.Name(ring)}, which starts at {Rings[ring][0]}, is not one. The profile-merge algorithm takes any shape.",
                Rings[ring][0]);
        }

        string place = solidRing is not { } solid ? "has solid on every side"
            : Rings.IsRoom(solid) ? "is outside the polygon"
            : $"is inside {Rings.Name(solid)}";
        return new GeometryException(Error, $"The viewpoint {compass.Viewpoint} {place}.", compass.Viewpoint);
    }

    private void AddStars()
    {
        for (int ring = 0; ring < Rings.Count && notStar is null; ring++)
        {
            RingWalk walk = new(Rings, ring);
            if (TryAddStar(ring, walk, out bool hasCentre, out _))
                continue;

            // What is left is the room, a star that the viewpoint touches, or a star whose kernel has no room for a centre.
            if (!walk.IsRoom && !hasCentre && !(IsFilled(ring) && HasKernel(Rings[ring])))
                notStar = ring;
            AddProfile(ring, walk);
        }
    }

    private void AddByShape(double range)
    {
        foreach (int ring in horizon.Begin(range))
        {
            if (!Rings.IsRoom(ring) && horizon.Hides(ring))
                continue;

            RingWalk walk = new(Rings, ring);
            if (walk.Count >= FewestStarVertices && TryAddStar(ring, walk, out _, out var span))
            {
                horizon.Cover(ring, span.From, span.To);
            }
            else
            {
                AddProfile(ring, walk);
                horizon.Cover(anyRing.Steps);
            }
        }
    }

    // Whether all that a ring encloses is solid. An obstacle's holes follow its outer ring.
    private bool IsFilled(int ring) => !Rings.IsRoom(ring) && (ring + 1 == Rings.Count || !Rings.IsRoom(ring + 1));

    private bool HasKernel(ReadOnlySpan<Point2> ring) => kernel.Find(ring, Geometry.Rings.AreaSign(ring) < 0 ? -1 : 1);

    private bool TryAddStar(int ring, in RingWalk walk, out bool hasCentre, out (Bearing From, Bearing To) span)
    {
        (hasCentre, span) = (false, default);
        return IsFilled(ring) &&
            (convexHoles.TryAdd(ring, walk, out span) || starHoles.TryAdd(ring, walk, out hasCentre, out span));
    }

    private void AddProfile(int ring, in RingWalk walk)
    {
        // It is no fault to be outside a hole in an obstacle.
        if (!anyRing.Add(walk) && !(Rings.IsOpen && walk.IsRoom))
            solidRing = ring;
    }

    private void Write(ReadOnlySpan<Step> envelope, RegionData region)
    {
        Point2[] vertices = compass.Vertices;
        region.Fan.Sectors.Reserve(envelope.Length + 5);
        Step step = new(compass.Axis(0), Front.Open);
        for (int i = 0; i <= envelope.Length; i++)
        {
            Step next = i < envelope.Length ? envelope[i] : new Step(compass.Axis(4), Front.Open);
            Front front = step.Front;
            if (front.IsSegment)
                region.Add(compass[step.From.Point], compass[next.From.Point], vertices[front.A], vertices[front.B], front.Wall);
            else if (front == Front.Open)
                WriteOpen(step.From, next.From, region);
            step = next;
        }
    }

    // Cut at the axes, so that every part is narrower than half a turn.
    private void WriteOpen(Bearing from, Bearing to, RegionData region)
    {
        for (int quarter = 1; compass.Compare(from, to) < 0; quarter++)
        {
            Bearing until = compass.Compare(compass.Axis(quarter), to) < 0 ? compass.Axis(quarter) : to;
            if (compass.Compare(from, until) < 0)
            {
                region.AddOpen(compass[from.Point], compass[until.Point]);
                from = until;
            }
        }
    }
}
