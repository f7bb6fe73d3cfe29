using System.Collections;
using Sightline.Geometry;
using Sightline.Scenes;

namespace Sightline;

/// <summary>Collects floors, obstacles and thin walls, and builds a <see cref="Scene"/> of them.</summary>
/// <remarks>
/// Shapes may touch, cross, overlap, repeat and run in either direction. Free space is the union of the floors, or the
/// whole plane when there is none, less the obstacles. A ring that crosses itself is filled even-odd.
/// </remarks>
/// <example>
/// <code>
/// Scene scene = new SceneBuilder().AddFloor(room).AddObstacle(pillar).AddWall(new(2, 2), new(2, 8)).Build();
/// </code>
/// </example>
public sealed class SceneBuilder
{
    /// <summary>The most vertices that a scene takes, with two for each thin wall. It keeps indices within 32 bits.</summary>
    public static int MaxVertices => 10_000_000;

    // Within the length of the longest array.
    private const int MaxTiles = 2_000_000_000;

    private readonly SceneInput input = new();

    /// <summary>Starts with nothing: the open plane.</summary>
    public SceneBuilder()
    {
    }

    /// <summary>Starts with all that a scene was built from, so that its walls keep their numbers.</summary>
    public SceneBuilder(Scene scene)
    {
        input.HasFloor = Require.NotNull(scene, nameof(scene)).HasFloor;
        input.Tiles.AddRange(scene.Tiles);
        foreach (SceneShape shape in scene.Shapes)
            Add(scene, shape);
    }

    internal int WallCount => input.WallCount;

    /// <summary>Adds free space. Where floors meet or overlap, no wall lies between them.</summary>
    /// <param name="floor">The floor; its holes are solid unless another floor covers them.</param>
    /// <param name="id">The caller's own name for its walls.</param>
    public SceneBuilder AddFloor(Polygon2 floor, string? id = null) =>
        Add(Require.NotNull(floor, nameof(floor)), WallRole.Floor, id);

    /// <summary>Adds a solid.</summary>
    /// <param name="obstacle">The obstacle; its holes are courtyards.</param>
    /// <param name="id">The caller's own name for its walls.</param>
    public SceneBuilder AddObstacle(Polygon2 obstacle, string? id = null) =>
        Add(Require.NotNull(obstacle, nameof(obstacle)), WallRole.Solid, id);

    /// <summary>Adds the free cells of a grid as floors. Nothing passes between solid cells that touch at a corner.</summary>
    /// <param name="isFree">
    /// The cells, a row at a time. Cell (c, r) covers c to c + 1 in x and r to r + 1 in y, times the size.
    /// </param>
    /// <param name="columns">The number of cells in a row.</param>
    /// <param name="cellSize">The length of a cell's side.</param>
    /// <param name="origin">Where the corner of cell (0, 0) with the least x and y lies.</param>
    /// <exception cref="ArgumentException">The cells do not make whole rows, or the size or the origin is not legal.</exception>
    /// <example><c>new SceneBuilder().AddTiles([true, true, true, false], columns: 2).Build()</c></example>
    public SceneBuilder AddTiles(ReadOnlySpan<bool> isFree, int columns, double cellSize = 1, Point2 origin = default)
    {
        int first = input.Shapes.Count;
        foreach (Polygon2 floor in TileGrid.Floors(isFree, columns, cellSize, origin))
            AddFloor(floor);
        input.Tiles.Add(
            new TileMap(new BitArray(isFree.ToArray()), columns, cellSize, origin, first, input.Shapes.Count - first));

        // A grid with no free cell is still a floor, and not the open plane.
        input.HasFloor = true;
        return this;
    }

    /// <summary>Adds a grid of tiles whose cell (c, r) is free if a function of c and r says so.</summary>
    /// <exception cref="ArgumentException">The grid is empty or too large, or the size or the origin is not legal.</exception>
    /// <example><c>builder.AddTiles(level[0].Length, level.Length, (x, y) => level[y][x] != '#')</c></example>
    public SceneBuilder AddTiles(int columns, int rows, Func<int, int, bool> isFree, double cellSize = 1, Point2 origin = default)
    {
        Require.NotNull(isFree, nameof(isFree));
        if (columns <= 0 || rows <= 0 || (long)columns * rows > MaxTiles)
            throw Require.Refuse($"A grid has from 1 to {MaxTiles:N0} tiles, but this is {columns} by {rows}.");

        bool[] cells = new bool[columns * rows];
        for (int cell = 0; cell < cells.Length; cell++)
            cells[cell] = isFree(cell % columns, cell / columns);
        return AddTiles(cells, columns, cellSize, origin);
    }

    /// <summary>Adds a solid wall with no thickness.</summary>
    /// <exception cref="GeometryException">A coordinate is not legal.</exception>
    public SceneBuilder AddWall(Point2 start, Point2 end) => AddWall(new Wall(start, end));

    /// <summary>Adds a thin wall of any kind.</summary>
    /// <exception cref="ArgumentException">A coordinate or the kind is not legal.</exception>
    public SceneBuilder AddWall(Wall wall)
    {
        if (!wall.Start.IsLegal || !wall.End.IsLegal)
            throw Require.Illegal(wall.Start.IsLegal ? wall.End : wall.Start, $"In wall {input.WallCount}, the end at");

        WallRole role = wall.Role ?? throw new ArgumentException($"Wall {input.WallCount} has the unknown kind {wall.Kind}.");
        CheckRoom(2);
        input.AddWall(wall.Start, wall.End, role, wall.Id);
        return this;
    }

    /// <summary>Builds the scene in O(n log n). The builder can go on being used, and does not change the scene.</summary>
    /// <exception cref="ArgumentException">The walls cross more than four million times.</exception>
    public Scene Build() => Build(CancellationToken.None);

    /// <inheritdoc cref="Build()"/>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public Scene Build(CancellationToken cancellationToken) => new(new SceneMesh(input, cancellationToken), [.. input.Tiles]);

    /// <summary>Adds one of another scene's shapes.</summary>
    internal void Add(Scene scene, in SceneShape shape)
    {
        if (shape.Polygon is { } polygon)
            Add(polygon, shape.Kind == SceneShapeKind.Floor ? WallRole.Floor : WallRole.Solid, shape.Id);
        for (int i = 0; i < shape.WallCount && shape.Polygon is null; i++)
            AddWall(scene.Walls[shape.FirstWall + i]);
    }

    /// <summary>Keeps a scene from covering the plane, even if it gets no floor.</summary>
    internal SceneBuilder WithFloorIf(bool hasFloor)
    {
        input.HasFloor |= hasFloor;
        return this;
    }

    private SceneBuilder Add(Polygon2 polygon, WallRole role, string? id)
    {
        CheckRoom(polygon.VertexCount);
        input.AddPolygon(polygon, role, id);
        return this;
    }

    private void CheckRoom(int added)
    {
        if (added > MaxVertices - input.Points.Count)
            throw Require.Refuse($"A scene takes at most {MaxVertices:N0} vertices.");
    }
}
