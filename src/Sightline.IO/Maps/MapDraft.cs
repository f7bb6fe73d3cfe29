namespace Sightline.IO.Maps;

internal enum ShapeKind
{
    Point,
    Line,

    /// <summary>A closed line in a drawing: walls, unless the options say that it is a polygon.</summary>
    Outline,
    Polygon,
}

/// <summary>What a file says about some shapes. A reader may fill it in after it has added them.</summary>
internal sealed class Feature
{
    public string? Id { get; set; }

    public WallKind Kind { get; set; }

    public bool IsOpen { get; set; }

    /// <summary>The kind that the file gives, when it is none that we know.</summary>
    public string? UnknownKind { get; set; }

    /// <summary>What its polygons are, when the file says.</summary>
    public PolygonReading Role { get; set; }

    /// <summary>
    /// Where it starts: a line of text, or a shapefile's record number. Kept for what may be a row of a points file.
    /// </summary>
    public long Line { get; set; }

    /// <summary>Each is a double, a bool, a string or null. They are kept only for a points file.</summary>
    public List<(string Name, object? Value)>? Properties { get; set; }
}

/// <summary>One shape in the file's own coordinates. A polygon's runs are its rings, the outer one first.</summary>
internal readonly record struct Shape(ShapeKind Kind, Point2[][] Runs, Feature? Feature, DraftLayer? Layer = null);

/// <summary>What a reader found, before projection and before polygons are told apart. Every coordinate in it is legal.</summary>
internal sealed class MapDraft(string name, MapFormat format, MapOptions options, string[]? literalLayers = null)
{
    private long vertexCount;

    public string Name => name;

    public MapFormat Format => format;

    public MapOptions Options => options;

    public List<Shape> Shapes { get; } = [];

    public LayerTable Layers { get; } = new(options, literalLayers ?? []);

    public FeatureFilter Filter { get; } = new(options.Where);

    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether the file is read for its points and their properties, and not as a map.</summary>
    public bool IsForPoints { get; init; }

    /// <summary>Whether an empty geometry is kept as a line of no points, so that each feature has its row.</summary>
    public bool KeepsEmpty { get; init; }

    /// <summary>Whether it was drawn, and so went through transforms that blur its last digits.</summary>
    public bool IsDrawing => format is MapFormat.Dxf or MapFormat.Svg or MapFormat.UniversalVtt;

    /// <summary>Whether its shapes are GIS features, with properties.</summary>
    public bool HasFeatures => format is MapFormat.GeoJson or MapFormat.Shapefile or MapFormat.GeoPackage or MapFormat.Csv;

    public bool IsGrid => format is MapFormat.MovingAi or MapFormat.Ros;

    public List<MapLight> Lights { get; } = [];

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public string? Units { get; set; }

    public bool IsYDown { get; set; }

    public Box2? Frame { get; set; }

    public DeclaredCrs? Crs { get; set; }

    /// <summary>Whether it is known to lie on the Earth.</summary>
    public bool IsGeoreferenced { get; set; }

    public void Add(ShapeKind kind, Point2[] points, Feature? feature = null, DraftLayer? layer = null) =>
        Add(new Shape(kind, [points], feature, layer));

    public void Add(Shape shape)
    {
        Cancellation.ThrowIfCancellationRequested();
        foreach (Point2[] run in shape.Runs)
            vertexCount += run.Length;
        if (vertexCount > Limits.Vertices)
            throw Error(Limits.TooManyVertices);
        if (shape.Runs.Length > 0 && shape.Runs[0].Length > 0)
            Shapes.Add(shape);
    }

    /// <summary>Ends a geometry whose shapes, if it has any, start at an index.</summary>
    public void EndGeometry(int firstShape, Feature? feature)
    {
        if (KeepsEmpty && firstShape == Shapes.Count)
            Shapes.Add(new Shape(ShapeKind.Line, [[]], feature));
    }

    /// <summary>An error that has no one place in the file.</summary>
    public MapFileException Error(string cause) => new(name, cause);
}
