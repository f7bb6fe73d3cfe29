using Sightline.IO.Maps;

namespace Sightline.IO;

/// <summary>Converts between a file's own coordinates and the plane in which its <see cref="Map"/> lies.</summary>
/// <example>
/// <code>
/// Point2 viewpoint = map.Coordinates.ToPlane(new Point2(13.4247, 52.5431));
/// Point2 lonLat = map.Coordinates.ToFile(scene.View(viewpoint).Vertices[0]);
/// </code>
/// </example>
public sealed class CoordinateSystem
{
    private readonly TangentPlane? plane;

    internal CoordinateSystem(TangentPlane? plane, string? crs)
    {
        this.plane = plane;
        Crs = crs;
    }

    /// <summary>Whether the file holds longitude and latitude. The plane is then in metres, with x east and y north.</summary>
    public bool IsLonLat => plane is not null;

    /// <summary>
    /// The system that the file declares, as the name for a GeoJSON <c>crs</c> member: <c>urn:ogc:def:crs:EPSG::2154</c>,
    /// say, or the text of a <c>.prj</c> file that gives no code. It is null when the file declares none.
    /// </summary>
    public string? Crs { get; }

    internal TangentPlane? Plane => plane;

    /// <summary>Takes a point from the file's coordinates into the plane.</summary>
    /// <exception cref="GeometryException">It is no longitude and latitude, or is on another part of the Earth.</exception>
    public Point2 ToPlane(Point2 point) =>
        TryToPlane(point, out Point2 planar)
            ? planar
            : throw new GeometryException(GeometryError.IllegalCoordinate, $"{plane!.WhyNot(point)}", point);

    /// <summary>Like <see cref="ToPlane"/>, but returns false where that throws.</summary>
    public bool TryToPlane(Point2 point, out Point2 planar)
    {
        planar = point;
        return plane is null || plane.TryProject(point, out planar);
    }

    /// <summary>Takes a point from the plane back to the file's coordinates.</summary>
    public Point2 ToFile(Point2 planar) => plane is null ? planar : plane.Unproject(planar);
}
