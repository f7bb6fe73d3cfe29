using Sightline.IO.Writing;

namespace Sightline.IO;

/// <summary>The formats of a <see cref="ResultTable"/>.</summary>
public enum ResultFormat
{
    /// <summary>The cells, under a header.</summary>
    Csv,

    /// <summary>A feature for each row, with its cells as properties.</summary>
    GeoJson,

    /// <summary>Each row's shape, on a line of its own.</summary>
    Wkt,

    /// <summary>A CAD drawing, with a layer for each <see cref="ResultShape.Class"/>. Its rows are kept until the end.</summary>
    Dxf,
}

/// <summary>Where rows of results go. Threads fill blocks of their own, which are then appended one at a time.</summary>
/// <example>
/// <code>
/// ResultTable table = ResultTable.Create(ResultFormat.GeoJson, stream, ["id", "area"], map);
/// ResultRows rows = table.CreateRows();
/// rows.Add("door").Add(view.Area).End(ResultShape.Of(view));
/// table.Append(rows);
/// table.Finish();
/// </code>
/// </example>
public abstract class ResultTable
{
    /// <summary>Starts a table. Numbers are written in full, and polygons valid by the OGC's rules.</summary>
    /// <param name="format">The format.</param>
    /// <param name="stream">Where to write. It is left open.</param>
    /// <param name="columns">The columns' names.</param>
    /// <param name="map">The map whose coordinates and units shapes are written in. Without one, they stay in the plane.</param>
    public static ResultTable Create(ResultFormat format, Stream stream, IEnumerable<string> columns, Map? map = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        string[] names = [.. columns];
        Func<Point2, Point2>? toFile = map is null ? null : map.Coordinates.ToFile;
        return format switch
        {
            ResultFormat.Csv => new CsvTable(stream, names),
            ResultFormat.GeoJson => new GeoJsonTable(stream, names, toFile, map?.Coordinates.Crs),
            ResultFormat.Wkt => new WktTable(stream, toFile, names.Length),
            ResultFormat.Dxf => new DxfTable(stream, names, map),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }

    /// <summary>An empty block of rows, for one thread.</summary>
    public abstract ResultRows CreateRows();

    /// <summary>Takes the rows of a block that came from <see cref="CreateRows"/>, and empties it for reuse.</summary>
    public abstract void Append(ResultRows rows);

    /// <summary>Ends the table. Until then, what has been written is not a whole file.</summary>
    public virtual void Finish()
    {
    }
}
