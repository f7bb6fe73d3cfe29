using Sightline.IO.Maps;
using Sightline.IO.Reading;

namespace Sightline.IO;

/// <summary>The floors, obstacles and walls of one file, with an account of how it was read.</summary>
/// <remarks>
/// All geometry is planar: as written, or in local metres when the file holds longitude and latitude.
/// <see cref="Coordinates"/> converts both ways. A map never changes, and threads may share it.
/// </remarks>
/// <example>
/// <code>
/// Map map = Map.Load("office.dxf", new MapOptions { Layers = ["walls"] });
/// VisibleRegion view = map.ToScene().View(map.Coordinates.ToPlane(new Point2(3, 2)));
/// </code>
/// </example>
public sealed class Map
{
    private readonly List<Shape> drawn;
    private NearMisses? nearMisses;

    internal Map(MapDraft draft, MapGeometry geometry, CoordinateSystem coordinates)
    {
        Name = draft.Name;
        Format = draft.Format;
        Layers = draft.Layers.Summary();
        ShapesOnNoLayer = Layers.Count > 0 ? draft.Layers.OnNoLayer : 0;
        Units = draft.Units;
        IsYDown = draft.IsYDown;
        Lights = draft.Lights;
        Notes = draft.Notes;
        Warnings = draft.Warnings;
        Geometry = geometry;
        Bounds = geometry.Bounds();
        Coordinates = coordinates;
        Frame = draft.Frame;
        Snap = draft.Options.Snap;
        drawn = draft.Shapes.FindAll(shape => shape.Layer is not null && shape.Kind != ShapeKind.Point);
    }

    /// <summary>The path or name that the map was loaded under.</summary>
    public string Name { get; }

    /// <summary>The paths of the files that were read: the map's own, then any image or sidecars. A stream has none.</summary>
    public IReadOnlyList<string> Files { get; internal init; } = [];

    /// <summary>The format that it was read as.</summary>
    public MapFormat Format { get; }

    /// <summary>The free space. With none, the map covers the plane.</summary>
    public IReadOnlyList<MapPolygon> Floors => Geometry.Floors;

    /// <summary>The solids.</summary>
    public IReadOnlyList<MapPolygon> Obstacles => Geometry.Obstacles;

    /// <summary>The thin walls, doors and windows, and last the short walls that close <see cref="ClosedGaps"/>.</summary>
    public IReadOnlyList<Wall> Walls => Geometry.Walls;

    /// <summary>The lights of a Universal VTT map, in the file's order. Other formats have none.</summary>
    public IReadOnlyList<MapLight> Lights { get; }

    /// <summary>The file's layers or groups that hold shapes, whether they were read or not.</summary>
    public IReadOnlyList<MapLayer> Layers { get; }

    /// <summary>In a file with layers, how many shapes are on none. <see cref="MapOptions.Layers"/> leaves these out.</summary>
    public int ShapesOnNoLayer { get; }

    /// <summary>The unit of length in words, such as "metres", as the file states it; or null. It is never applied.</summary>
    public string? Units { get; }

    /// <summary>The smallest box round all the planar geometry.</summary>
    public Box2 Bounds { get; private set; }

    /// <summary>A battle map's rectangle, which bounds its paths and its views with no range; or null. It is no wall.</summary>
    public Box2? Frame { get; }

    /// <summary>Whether the format's y axis points down the page.</summary>
    public bool IsYDown { get; }

    /// <summary>How the file's coordinates relate to the planar ones.</summary>
    public CoordinateSystem Coordinates { get; }

    /// <summary>Sentences that say which reading was taken where there was a choice.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Sentences that say what was left out, or may not be what the user meant.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The doors that lead nowhere, of which <see cref="Warnings"/> names the first few.</summary>
    public IReadOnlyList<Wall> DeadEndDoors { get; internal init; } = [];

    /// <summary>The gaps that were closed on loading. See <see cref="MapOptions.Snap"/>.</summary>
    public IReadOnlyList<MapGap> ClosedGaps => Geometry.ClosedGaps;

    /// <summary>The wall ends that still nearly meet another wall, narrowest first. They are found on first use.</summary>
    public IReadOnlyList<MapGap> Gaps => NearMisses.Gaps;

    /// <summary>
    /// A round value of <see cref="MapOptions.Snap"/> that closes all <see cref="Gaps"/>; null when there are none.
    /// </summary>
    public double? SuggestedSnap => NearMisses.SuggestedSnap;

    internal MapGeometry Geometry { get; private set; }

    internal double? Snap { get; }

    private NearMisses NearMisses => nearMisses ?? LazyInitializer.EnsureInitialized(ref nearMisses, () => new(Geometry));

    /// <summary>Reads a map in any supported format, which is told by its extension or else by its content.</summary>
    /// <exception cref="MapFileException">The file cannot be read, is damaged, or does not fit the options.</exception>
    public static Map Load(string path, MapOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return MapLoader.Load(SourceFile.Open(path), options ?? new MapOptions());
    }

    /// <summary>Like <see cref="Load(string, MapOptions?)"/>, but can be cancelled.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Map Load(string path, MapOptions? options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(path);
        return MapLoader.Load(SourceFile.Open(path), options ?? new MapOptions(), cancellation);
    }

    /// <summary>Like <see cref="Load(Stream, string, MapOptions?)"/>, but can be cancelled once the stream is read.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Map Load(Stream stream, string name, MapOptions? options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return MapLoader.Load(SourceFile.Read(stream, name), options ?? new MapOptions(), cancellation);
    }

    /// <summary>Reads a map from the rest of a stream. No other file is opened, so a ROS map cannot be read this way.</summary>
    /// <param name="stream">The content. It is left open.</param>
    /// <param name="name">What messages call it. An extension, if there is one, tells the format.</param>
    /// <param name="options">Choices that override the defaults.</param>
    /// <exception cref="MapFileException">The content is damaged, or does not fit the options.</exception>
    public static Map Load(Stream stream, string name, MapOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return MapLoader.Load(SourceFile.Read(stream, name), options ?? new MapOptions());
    }

    /// <summary>
    /// Reads a map from files in memory, such as an upload. Whatever it names is sought among them, never on disk.
    /// </summary>
    /// <param name="files">Each file's name and content.</param>
    /// <param name="name">Which of them is the map.</param>
    /// <param name="options">Choices that override the defaults.</param>
    /// <exception cref="MapFileException">A file is missing or damaged, or does not fit the options.</exception>
    public static Map Load(IReadOnlyDictionary<string, byte[]> files, string name, MapOptions? options = null) =>
        Load(files, name, options, CancellationToken.None);

    /// <summary>Reads a map from files in memory, and can be cancelled.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Map Load(
        IReadOnlyDictionary<string, byte[]> files, string name, MapOptions? options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(files);
        ArgumentNullException.ThrowIfNull(name);
        var main =
            SourceFile.Of(name, files.GetValueOrDefault(name) ?? throw new MapFileException(name, "There is no such file."));
        main.Companions = [.. files.Select(file => SourceFile.Of(file.Key, file.Value))];
        return MapLoader.Load(main, options ?? new MapOptions(), cancellation);
    }

    /// <summary>Builds a scene of the map. Each call builds anew, so keep the result.</summary>
    public Scene ToScene() => Geometry.ToScene();

    /// <summary>Like <see cref="ToScene()"/>, but can be cancelled.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Scene ToScene(CancellationToken cancellation) => Geometry.ToScene(cancellation);

    /// <summary>The lines that were read from one of <see cref="Layers"/>, as drawn. A ring ends where it starts.</summary>
    public IEnumerable<Point2[]> LinesOn(string layer) =>
        from shape in drawn
        where shape.Layer!.Name.Equals(layer, StringComparison.OrdinalIgnoreCase)
        from run in shape.Runs
        select shape.Kind == ShapeKind.Line || run[0] == run[^1] ? [.. run] : (Point2[])[.. run, run[0]];

    /// <summary>One of <see cref="Gaps"/> through which a view of this map escapes as a thin beam, or null.</summary>
    public MapGap? FindLeak(VisibleRegion view)
    {
        ArgumentNullException.ThrowIfNull(view);
        return Geometry.IsEmpty ? null : NearMisses.FindLeak(view);
    }

    /// <summary>A copy with other geometry in the same plane.</summary>
    internal Map With(MapGeometry geometry)
    {
        var copy = (Map)MemberwiseClone();
        (copy.Geometry, copy.Bounds, copy.nearMisses) = (geometry, geometry.Bounds(), null);
        return copy;
    }
}
