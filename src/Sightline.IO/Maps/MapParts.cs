using Sightline.IO.Maps;

namespace Sightline.IO;

/// <summary>The formats that a <see cref="Map"/> is read from.</summary>
public enum MapFormat
{
    /// <summary>Well-known text.</summary>
    Wkt,

    /// <summary>GeoJSON.</summary>
    GeoJson,

    /// <summary>An Esri shapefile, or a zip file of them.</summary>
    Shapefile,

    /// <summary>DXF, ASCII or binary.</summary>
    Dxf,

    /// <summary>An SVG drawing.</summary>
    Svg,

    /// <summary>Universal VTT.</summary>
    UniversalVtt,

    /// <summary>A Moving AI grid.</summary>
    MovingAi,

    /// <summary>A ROS occupancy map.</summary>
    Ros,

    /// <summary>A GeoPackage.</summary>
    GeoPackage,

    /// <summary>A table with a column of well-known text.</summary>
    Csv,

    /// <summary>No file: the shapes were given to a <see cref="MapBuilder"/>.</summary>
    Shapes,
}

/// <summary>A floor or an obstacle.</summary>
/// <param name="Shape">Its rings, which may cross themselves.</param>
/// <param name="Id">The file's name for it, if any.</param>
public readonly record struct MapPolygon(Polygon2 Shape, string? Id);

/// <summary>A layer or group of a file.</summary>
/// <param name="Name">Its name, as <see cref="MapOptions.Layers"/> takes it.</param>
/// <param name="Count">How many shapes it holds.</param>
/// <param name="IsHidden">Whether the file has it frozen, switched off or not displayed.</param>
/// <param name="IsRead">Whether any of its shapes are in the map.</param>
public readonly record struct MapLayer(string Name, int Count, bool IsHidden, bool IsRead)
{
    /// <summary>The role that <see cref="MapOptions.Roles"/> gave it, if any.</summary>
    public LayerRole? Role { get; init; }

    /// <summary>The role that its name suggests, such as <see cref="LayerRole.Door"/> for A-DOOR. It is never applied.</summary>
    public LayerRole? SuggestedRole => Name is null ? null : LayerNames.Suggest(Name);
}

/// <summary>A place where walls nearly meet, in planar coordinates.</summary>
/// <param name="Start">The end or corner of one wall.</param>
/// <param name="End">The point of the other wall that it misses.</param>
public readonly record struct MapGap(Point2 Start, Point2 End)
{
    /// <summary>The distance across the gap.</summary>
    public double Width => Start.DistanceTo(End);
}
