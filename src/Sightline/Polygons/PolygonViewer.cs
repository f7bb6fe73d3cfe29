using Sightline.Regions;

namespace Sightline.Polygons;

/// <summary>Takes views with no preparation. It holds the algorithms' working memory, and why the last view failed.</summary>
internal sealed class PolygonViewer
{
    [ThreadStatic]
    private static PolygonViewer? ofThread;

    private JoeSimpson? joeSimpson;
    private LeeScan? leeScan;
    private HoleVisibility? holes;

    /// <summary>The one for regions that are refilled, so that they allocate nothing.</summary>
    public static PolygonViewer OfThread => ofThread ??= new PolygonViewer();

    public HoleVisibility Holes => holes ??= new HoleVisibility();

    public static bool TakesHoles(Polygon2 polygon, ViewAlgorithm algorithm) =>
        algorithm is ViewAlgorithm.ArkinMitchell or ViewAlgorithm.ProfileMerge ||
            (algorithm == ViewAlgorithm.Auto && polygon.HoleCount > 0);

    /// <summary>Fills a region with the view in a polygon, or says why there is none.</summary>
    public GeometryError View(
        Polygon2? polygon, Point2 viewpoint, RegionData region, in ViewLimits limits, ViewAlgorithm algorithm)
    {
        using RegionData.FillClaim claim = region.Claim();
        region.Begin(viewpoint, polygon);
        bool isArranged = false;
        GeometryError error = polygon is null ? GeometryError.IllegalArgument : limits.ErrorAt(viewpoint);
        if (error == GeometryError.None)
            error = AddSectors(polygon!, viewpoint, limits.Radius, region, algorithm, out isArranged);
        if (error != GeometryError.None)
        {
            region.Refuse(viewpoint, error);
            return error;
        }

        if (isArranged && !limits.HasCone)
            region.Fan.JoinEnds();
        else
            region.Fan.Arrange(limits);
        PlainOutline.Trace(region, limits, polygon!.Bounds);
        return error;
    }

    private GeometryError AddSectors(
        Polygon2 polygon, Point2 viewpoint, double range, RegionData region, ViewAlgorithm algorithm, out bool isArranged)
    {
        isArranged = false;
        if (TakesHoles(polygon, algorithm))
            return Merge(polygon, viewpoint, range, region, algorithm);
        if (algorithm is not (ViewAlgorithm.Auto or ViewAlgorithm.JoeSimpson or ViewAlgorithm.WindingRemoval))
            return GeometryError.IllegalArgument;
        if (polygon.HoleCount > 0)
            return GeometryError.UnsupportedShape;

        bool isInside = algorithm == ViewAlgorithm.WindingRemoval
            ? (leeScan ??= new LeeScan()).TryView(polygon.Outer, viewpoint, region.Fan.Sectors)
            : (joeSimpson ??= new JoeSimpson()).TryView(polygon.Outer, viewpoint, region.Fan.Sectors);
        if (!isInside)
        {
            bool wasCrowded = algorithm == ViewAlgorithm.WindingRemoval ? leeScan!.WasCrowded : joeSimpson!.WasCrowded;
            return wasCrowded ? Merge(polygon, viewpoint, range, region, ViewAlgorithm.ProfileMerge) : GeometryError.OffFloor;
        }

        // Joe and Simpson's stack is one wedge already, with no edge in it twice but the first.
        isArranged = algorithm != ViewAlgorithm.WindingRemoval && joeSimpson!.WentRightRound;
        return GeometryError.None;
    }

    private GeometryError Merge(Polygon2 polygon, Point2 viewpoint, double range, RegionData region, ViewAlgorithm algorithm)
    {
        Holes.Rings.Load(polygon);
        return Holes.TryView(viewpoint, range, algorithm, region) ? GeometryError.None : Holes.Error;
    }
}
