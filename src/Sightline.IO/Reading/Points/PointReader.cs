namespace Sightline.IO.Reading;

/// <summary>One row of a points or pairs file, in the file's own coordinates.</summary>
/// <param name="Line">The line that it starts on, from 1; in a shapefile, its record's number.</param>
/// <param name="First">Its point.</param>
/// <param name="Second">In a pairs file, its second point.</param>
/// <param name="Id">Its id, if it has one.</param>
/// <param name="Problem">Why it cannot be read, as a sentence. Its points then mean nothing.</param>
internal readonly record struct PointRow(long Line, Point2 First, Point2 Second, string? Id, string? Problem);

/// <summary>Reads viewpoints, or pairs of points, from a table or from a layer (GeoJSON, shapefile or WKT).</summary>
/// <remarks>A table of any length is read in constant memory. A bad row is handed on, and a bad file throws.</remarks>
internal abstract class PointReader : IDisposable
{
    /// <summary>Whether rows have ids. It is known before any row is read.</summary>
    public bool HasIds { get; protected init; }

    /// <summary>What had to be guessed or left out. It is complete before any row is read.</summary>
    public List<string> Warnings { get; } = [];

    /// <param name="path">The file.</param>
    /// <param name="pairs">Whether a row has two points rather than one.</param>
    /// <param name="lonLat">Whether the map is in degrees, which decides when a table has both x/y and lon/lat columns.</param>
    /// <exception cref="MapFileException">The file cannot be read, has no points, or is ambiguous.</exception>
    public static PointReader Open(string path, bool pairs = false, bool lonLat = false) =>
        Path.GetExtension(path).Equals(".shp", StringComparison.OrdinalIgnoreCase)
            ? new LayerPointReader(SourceFile.Open(path), pairs, lonLat)
            : Open(SourceFile.OpenStream(path), path, pairs, lonLat);

    /// <summary>Like <see cref="Open(string, bool, bool)"/>. The reader takes over the stream.</summary>
    public static PointReader Open(Stream stream, string name, bool pairs = false, bool lonLat = false)
    {
        PointReader? reader = null;
        try
        {
            var window = new TextWindow(stream, name);
            return reader = IsLayer(window.Rest) ? new LayerPointReader(SourceFile.Of(name, window.ReadToEnd()), pairs, lonLat)
                : new TablePointReader(window, TableGuess.Make(window, pairs, lonLat));
        }
        finally
        {
            if (reader is not TablePointReader)
                stream.Dispose();
        }
    }

    /// <summary>The warning for points that seem to be in another system than their map.</summary>
    public static string NotConverted(bool mapIsLonLat) =>
        $"The {(mapIsLonLat ? "map is" : "points are")} in longitude and latitude, " +
        $"but the {(mapIsLonLat ? "points are" : "map is")} not. Points are taken as written, in the map's own coordinates.";

    /// <summary>Fills the span with the next rows, and returns how many. It is short only at the end of the file.</summary>
    public abstract int Read(Span<PointRow> rows);

    public virtual void Dispose()
    {
    }

    private static bool IsLayer(ReadOnlySpan<byte> start)
    {
        start = start.TrimStart(" \t\r\n\u001E"u8);
        return start.TrimStart("[ \t\r\n"u8).StartsWith("{"u8) || WktReader.StartsWithGeometry(start) ||
            FormatDetection.IsShapefile(start);
    }
}
