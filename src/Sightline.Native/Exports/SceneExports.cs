using System.Text.Json.Nodes;

namespace Sightline.Native.Exports;

/// <summary>Making, describing and editing scenes.</summary>
internal static unsafe class SceneExports
{
    [UnmanagedCallersOnly(EntryPoint = "sightline_load")]
    public static Status Load(byte* path, COptions* options, CWork* work, ulong* scene) =>
        Boundary.Run(() => Open(options, scene, map => Map.Load(Flat.Text(path), map, Work.Of(work).Cancellation)));

    [UnmanagedCallersOnly(EntryPoint = "sightline_load_bytes")]
    public static Status LoadBytes(byte* bytes, nuint size, byte* name, COptions* options, CWork* work, ulong* scene) =>
        Boundary.Run(() => Open(options, scene, map =>
            Map.Load(new MemoryStream(Flat.Many(bytes, size).ToArray()), Flat.Text(name), map, Work.Of(work).Cancellation)));

    [UnmanagedCallersOnly(EntryPoint = "sightline_builder_new")]
    public static Status NewBuilder(ulong* builder) => Boundary.Run(() => Flat.One(builder) = Handles.Add(new MapBuilder()));

    [UnmanagedCallersOnly(EntryPoint = "sightline_builder_add")]
    public static Status Add(ulong builder, ShapeRole role, byte* id, CShape* shape) => OnBuilder(builder, map =>
    {
        string? name = Flat.OptionalText(id);
        if (role is ShapeRole.Floor)
            Array.ForEach(FlatShapes.Polygons(shape, point => point), floor => map.AddFloor(floor, name));
        else if (role is ShapeRole.Obstacle)
            Array.ForEach(FlatShapes.Polygons(shape, point => point), solid => map.AddObstacle(solid, name));
        else
            Array.ForEach(FlatShapes.Walls(shape, role, name, point => point), wall => map.AddWall(wall));
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_builder_add_grid")]
    public static Status AddGrid(ulong builder, byte* isFree, nuint columns, nuint rows, double cellSize, double x, double y) =>
        OnBuilder(builder, map =>
        {
            if (columns > int.MaxValue || rows > int.MaxValue)
                throw new ArgumentException($"A grid of {columns} by {rows} is too large.");
            bool[] cells = Array.ConvertAll(Flat.Many(isFree, columns * rows, "is_free").ToArray(), cell => cell != 0);
            if (!cells.Contains(true))
                throw new ArgumentException("The grid has no free cell.");
            Scene tiles = new SceneBuilder().AddTiles(cells, (int)columns, cellSize, new Point2(x, y)).Build();
            foreach (SceneShape floor in tiles.Shapes)
                map.AddFloor(floor.Polygon!);
        });

    [UnmanagedCallersOnly(EntryPoint = "sightline_build")]
    public static Status Build(ulong builder, byte* crs, COptions* options, CWork* work, ulong* scene) => OnBuilder(
        builder, shapes => Open(options, scene, map => shapes.Build(Flat.OptionalText(crs), map, Work.Of(work).Cancellation)));

    [UnmanagedCallersOnly(EntryPoint = "sightline_describe")]
    public static Status Describe(ulong scene, CText* json) =>
        Boundary.Run<EditableScene>(scene, target => Flat.One(json) = Flat.LendJson(Describe(target.Now)));

    [UnmanagedCallersOnly(EntryPoint = "sightline_copy")]
    public static Status Copy(ulong scene, ulong* copy) =>
        Boundary.Run<EditableScene>(scene, target => Flat.One(copy) = Handles.Add(new EditableScene(target.Now)));

    [UnmanagedCallersOnly(EntryPoint = "sightline_set")]
    public static Status Set(ulong scene, ShapeRole role, byte* id, CShape* shape) => Boundary.Run<EditableScene>(scene, target =>
    {
        string name = Flat.Text(id);
        if (role is ShapeRole.Floor or ShapeRole.Door)
            throw new ArgumentException("Floors and doors cannot be added to a scene. Make a new one with them.");

        Polygon2[] solids = role is ShapeRole.Obstacle ? FlatShapes.Polygons(shape, target.Coordinates.Take) : [];
        Wall[] walls = role is ShapeRole.Obstacle ? [] : FlatShapes.Walls(shape, role, name, target.Coordinates.Take);
        if (solids.Length + walls.Length == 0)
            throw new ArgumentException($"The shape of '{name}' is empty.");
        if (solids.Length > 1)
            throw new ArgumentException($"'{name}' has {solids.Length} polygons. Give each an id of its own.");
        target.Set(name, solids.FirstOrDefault(), walls);
    });

    [UnmanagedCallersOnly(EntryPoint = "sightline_remove")]
    public static Status Remove(ulong scene, byte* id) =>
        Boundary.Run<EditableScene>(scene, target => target.Set(Flat.Text(id), null, []));

    [UnmanagedCallersOnly(EntryPoint = "sightline_set_doors")]
    public static Status SetDoors(ulong scene, byte* id, int isOpen) =>
        Boundary.Run<EditableScene>(scene, target => target.SetDoors(Flat.OptionalText(id), isOpen != 0));

    private static Status OnBuilder(ulong builder, Action<MapBuilder> call) => Boundary.Run(() =>
    {
        MapBuilder map = Handles.Get<MapBuilder>(builder);
        lock (map)
            call(map);
    });

    private static void Open(COptions* options, ulong* scene, Func<MapOptions, Map> load)
    {
        ref ulong handle = ref Flat.One(scene);
        var given = SiteOptions.Of(options);
        Map map = load(given.Map);
        handle = Handles.Add(new EditableScene(Snapshot.Of(map, given)));
        foreach (string warning in map.Warnings)
            Boundary.Warn(warning);
    }

    private static JsonObject Describe(Snapshot snapshot)
    {
        Map map = snapshot.Site.Map;
        ((double left, double bottom), (double right, double top)) = map.Bounds;
        Point2[] corners = [new(left, bottom), new(right, bottom), new(right, top), new(left, top)];
        (Point2 min, Point2 max) = Box2.Around(Array.ConvertAll(corners, map.Coordinates.ToFile));
        IEnumerable<string?> ids =
            map.Floors.Concat(map.Obstacles).Select(shape => shape.Id).Concat(map.Walls.Select(wall => wall.Id));
        return new JsonObject
        {
            ["name"] = map.Name,
            ["format"] = map.Format.ToString().ToLowerInvariant(),
            ["units"] = map.Units,
            ["crs"] = map.Coordinates.Crs,
            ["lonlat"] = map.Coordinates.IsLonLat,
            ["bounds"] = new JsonArray(min.X, min.Y, max.X, max.Y),
            ["floors"] = map.Floors.Count,
            ["obstacles"] = map.Obstacles.Count,
            ["walls"] = map.Walls.Count,
            ["notes"] = Texts(map.Notes),
            ["warnings"] = Texts(map.Warnings),
            ["layers"] = new JsonArray([.. map.Layers.Select(Describe)]),
            ["doors"] = new JsonObject(snapshot.Doors().Where(door => door.Id is not null).GroupBy(door => door.Id!)
                .Select(same => KeyValuePair.Create(same.Key, (JsonNode?)same.All(door => door.IsOpen)))),
            ["ids"] = Texts(ids.OfType<string>().Distinct()),
        };

        static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);
    }

    private static JsonObject Describe(MapLayer layer) => new()
    {
        ["name"] = layer.Name,
        ["shapes"] = layer.Count,
        ["hidden"] = layer.IsHidden,
        ["read"] = layer.IsRead,
        ["role"] = layer.Role?.ToString().ToLowerInvariant(),
        ["suggested_role"] = layer.SuggestedRole?.ToString().ToLowerInvariant(),
    };
}
