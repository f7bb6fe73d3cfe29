namespace Sightline.Native.Sites;

/// <summary>What a result's handle stands for.</summary>
internal abstract class Result(Snapshot snapshot) : IOnMap
{
    public Snapshot Snapshot => snapshot;

    public CoordinateSystem Coordinates => snapshot.Coordinates;
}

/// <summary>A view from a point, or any other region.</summary>
internal sealed class RegionResult : Result
{
    private Region2? region;

    public RegionResult(Snapshot snapshot, VisibleRegion view)
        : base(snapshot) => View = view;

    public RegionResult(Snapshot snapshot, Region2 region)
        : base(snapshot) => this.region = region;

    public VisibleRegion? View { get; }

    public Region2 Region => region ??= View!.ToRegion();

    /// <summary>The route that it was seen from, if any.</summary>
    public Point2[]? Route { get; init; }

    public double Area => View?.Area ?? Region.Area;

    public double Perimeter => View?.Perimeter ?? Region.Perimeter;

    public bool Contains(Point2 planar) => View?.Contains(planar) ?? Region.Contains(planar);

    public IReadOnlyList<Polygon2> ToPolygons() => View?.ToPolygons(Snapshot.Tolerance) ?? Region.ToPolygons(Snapshot.Tolerance);

    /// <summary>The region, for use in another snapshot's plane.</summary>
    public Region2 In(Snapshot other) => Coordinates == other.Coordinates || !(Coordinates.IsLonLat || other.Coordinates.IsLonLat)
        ? Region
        : throw new ArgumentException("A map in degrees has a plane of its own, so its regions do not mix with another map's.");
}

internal sealed class PathResult(Snapshot snapshot, Route route) : Result(snapshot)
{
    public Point2[] Points { get; } = route.Points.ToArray();

    public double Length { get; } = route.Length;
}

internal sealed class CoverageResult(Snapshot snapshot, Coverage coverage, bool[] isBlank) : Result(snapshot)
{
    public Coverage Coverage => coverage;

    /// <summary>Whether a viewer could not be used, and so stands in the coverage as one that sees nothing.</summary>
    public bool IsBlank(int viewer) => viewer < isBlank.Length && isBlank[viewer];
}
