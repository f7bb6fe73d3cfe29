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
    private readonly Horizon horizon;
    private readonly StarLayers layerOf;

    // Holes that may overlap take a layer each of these, and all others share the first. So many are in use.
    private readonly List<(ChordEnvelope Convex, StarEnvelope Stars)> layers = [];
    private int layerCount;

    // Why the last view failed: the ring that is no star, or else the last to have the viewpoint on its solid side.
    private int? notStar;
    private int? solidRing;

    public HoleVisibility()
    {
        merge = new ProfileMerge(compass);
        wedges = new FreeWedges(compass);
        anyRing = new RingProfile(compass, wedges, merge);
        layerOf = new StarLayers(Rings);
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
        merge.Clear(Rings.MayOverlap);
        layerCount = 0;
        wedges.Reset(Rings.IsOpen);
        (notStar, solidRing) = (null, null);
        if (algorithm == ViewAlgorithm.ProfileMerge)
        {
            for (int ring = 0; ring < Rings.Count; ring++)
                AddProfile(ring, new RingWalk(Rings, ring));
        }
        else
        {
            if (Rings.MayOverlap)
                layerOf.Sort(algorithm == ViewAlgorithm.ArkinMitchell ? 0 : FewestStarVertices);
            if (algorithm == ViewAlgorithm.ArkinMitchell)
                AddStars();
            else
                AddByShape(range);
            for (int layer = 0; layer < layerCount; layer++)
            {
                if (Rings.MayOverlap)
                    merge.Add(layers[layer].Convex.Finish());
                layers[layer].Stars.FinishInto(merge);
            }
        }

        if (notStar is not null || !wedges.MaskInto(merge))
            return false;

        // A chord stands for its hole against all that does not overlap it.
        Write(layerCount > 0 && !Rings.MayOverlap ? layers[0].Convex.Finish(merge.Finish()) : merge.Finish(), region);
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

            // What is left is the room, or a star that has no layer, no room for a centre, or the viewpoint on it.
            // In the open plane, an obstacle with the viewpoint in its hole is the room.
            bool isOutside = AddProfile(ring, walk);
            if (!walk.IsRoom && !hasCentre && (IsFilled(ring) ? !HasKernel(Rings[ring]) : isOutside))
                notStar = ring;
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
        int layer = Rings.MayOverlap ? layerOf[ring] : 0;
        if (layer < 0 || !IsFilled(ring))
            return false;

        for (; layerCount <= layer; layerCount++)
        {
            if (layerCount == layers.Count)
                layers.Add((new ChordEnvelope(compass, Rings), new StarEnvelope(compass, Rings)));
            layers[layerCount].Convex.Clear();
            layers[layerCount].Stars.Clear();
        }

        return layers[layer].Convex.TryAdd(ring, walk, out span) ||
            layers[layer].Stars.TryAdd(ring, walk, out hasCentre, out span);
    }

    // Returns whether the viewpoint is on the ring's free side.
    private bool AddProfile(int ring, in RingWalk walk)
    {
        // It is no fault to be outside a hole in an obstacle.
        bool isFree = anyRing.Add(walk);
        if (!isFree && !(Rings.IsOpen && walk.IsRoom))
            solidRing = ring;
        return isFree;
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
