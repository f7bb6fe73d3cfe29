using Sightline.IO.Maps;
using Sightline.IO.Reading;

namespace Sightline.IO;

/// <summary>Makes a <see cref="Map"/> of shapes in memory. They are projected, joined and snapped as a GIS file's are.</summary>
/// <example>
/// <code>
/// Map town = new MapBuilder().AddObstacle(footprintInDegrees, "hall").Build("EPSG:4326");
/// </code>
/// </example>
public sealed class MapBuilder
{
    private readonly List<Shape> shapes = [];

    /// <summary>Adds free space.</summary>
    public MapBuilder AddFloor(Polygon2 floor, string? id = null) => Add(floor, id, PolygonReading.Floor);

    /// <summary>Adds a solid.</summary>
    public MapBuilder AddObstacle(Polygon2 obstacle, string? id = null) => Add(obstacle, id, PolygonReading.Obstacles);

    /// <summary>Adds a thin wall of any kind.</summary>
    /// <exception cref="ArgumentException">A coordinate or the kind is not legal.</exception>
    public MapBuilder AddWall(Wall wall)
    {
        // The scene's builder has the rules for a wall, and their messages.
        if (!wall.Start.IsLegal || !wall.End.IsLegal || !Enum.IsDefined(wall.Kind))
            new SceneBuilder().AddWall(wall);
        Feature feature = new() { Id = wall.Id, Kind = wall.Kind, IsOpen = wall.IsOpen };
        shapes.Add(new Shape(ShapeKind.Line, [[wall.Start, wall.End]], feature));
        return this;
    }

    /// <summary>Makes the map. With no shapes it is the open plane. The builder can go on being used.</summary>
    /// <param name="crs">The coordinate system, such as "EPSG:4326" or the text of a .prj file. With none, it is planar.</param>
    /// <param name="options">The snap, and how coordinates are read.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="ArgumentException">An option is one for files, or the shapes do not fit the options.</exception>
    public Map Build(string? crs = null, MapOptions? options = null, CancellationToken cancellation = default)
    {
        MapLoader.Check(options ??= new MapOptions());
        if (options.Layers.Count + options.Roles.Count + options.Where.Count > 0 || options.Fills || options.Polygons != default)
            throw new ArgumentException("Layers, roles, conditions, fills and the reading of polygons are options for files.");

        MapDraft draft = new("shapes", MapFormat.Shapes, options)
        {
            Cancellation = cancellation,
            Crs = crs is null ? null : DeclaredCrs.FromName(crs),
        };

        // Projection works in place.
        foreach (Shape shape in shapes)
            draft.Add(shape with { Runs = Array.ConvertAll(shape.Runs, run => (Point2[])[.. run]) });
        if (shapes.Count > 0)
            return MapLoader.Finish(draft, []);
        return options.Coordinates == CoordinateReading.LonLat || draft.Crs?.IsLonLat == true
            ? throw new ArgumentException("A map in degrees needs at least one shape, to place its plane.")
            : new Map(draft, new MapGeometry(), new CoordinateSystem(null, crs));
    }

    private MapBuilder Add(Polygon2 polygon, string? id, PolygonReading role)
    {
        ArgumentNullException.ThrowIfNull(polygon);
        Point2[][] rings = new Point2[polygon.RingCount][];
        for (int i = 0; i < rings.Length; i++)
            rings[i] = [.. polygon.Ring(i), polygon.Ring(i)[0]];
        shapes.Add(new Shape(ShapeKind.Polygon, rings, new Feature { Id = id, Role = role }));
        return this;
    }
}
