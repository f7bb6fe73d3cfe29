namespace Sightline.IO;

/// <summary>Choices for <see cref="Map.Load(string, MapOptions?)"/>. Each default suits the file's format.</summary>
/// <example>
/// <code>
/// var options = new MapOptions { Layers = ["walls", "doors"], Snap = 0.01 };
/// var plan = new MapOptions { Layers = ["A-WALL*"], Roles = [new(LayerRole.Door, "A-DOOR")] };
/// </code>
/// </example>
public sealed record MapOptions
{
    /// <summary>
    /// The layers or groups to read, in any letter case; <c>*</c> matches anything. With none, all that are not hidden are read.
    /// </summary>
    public IReadOnlyList<string> Layers { get; init; } = [];

    /// <summary>More layers to read, and what they stand for. Of two patterns that fit a layer, the later wins.</summary>
    public IReadOnlyList<RoleRule> Roles { get; init; } = [];

    /// <summary>
    /// Keeps only the GIS features that have these properties, each given as <c>KEY</c> or <c>KEY=VALUE</c>. All keys must
    /// be there, each with any one of the values given for it.
    /// </summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>Whether wide strokes and polylines, hatches, SOLIDs and upright 3D faces block as they are drawn.</summary>
    public bool Fills { get; init; }

    /// <summary>Whether polygons and closed outlines are free space or solid.</summary>
    public PolygonReading Polygons { get; init; }

    /// <summary>Whether coordinates are planar, or longitude and latitude.</summary>
    public CoordinateReading Coordinates { get; init; }

    /// <summary>Another map's coordinates. If both maps are in degrees, this one is projected to the same plane.</summary>
    public CoordinateSystem? SamePlaneAs { get; init; }

    /// <summary>How far a straight piece may lie from the curve that it follows. By default it is set for each curve.</summary>
    public double? Tolerance { get; init; }

    /// <summary>
    /// Gaps narrower than this are closed by short walls, floors this near are joined, and a door this near a wall opens it.
    /// Zero takes the file as it is. By default only what misses by a rounding is mended.
    /// </summary>
    public double? Snap { get; init; }
}

/// <summary>What a file's polygons stand for.</summary>
public enum PolygonReading
{
    /// <summary>What they usually stand for in the file's format. <see cref="Map.Notes"/> says which.</summary>
    Auto,

    /// <summary>Free space.</summary>
    Floor,

    /// <summary>Solids.</summary>
    Obstacles,
}

/// <summary>What a file's coordinates stand for.</summary>
public enum CoordinateReading
{
    /// <summary>What the file declares, or else what they look like. <see cref="Map.Notes"/> says which.</summary>
    Auto,

    /// <summary>Positions in a plane, kept as written.</summary>
    Planar,

    /// <summary>Degrees of longitude and latitude, projected to local metres.</summary>
    LonLat,
}
