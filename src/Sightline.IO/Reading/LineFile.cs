using Sightline.IO.Maps;
using Sightline.IO.Reading;

namespace Sightline.IO;

/// <summary>One line of a <see cref="LineFile"/>.</summary>
/// <param name="Id">The file's name for it, if any.</param>
/// <param name="Points">Its points, if any, in the file's own coordinates. A closed line ends with its first.</param>
public sealed record FileLine(string? Id, IReadOnlyList<Point2> Points);

/// <summary>The lines of a file in any format of maps, such as routes to look from. A polygon gives its outline.</summary>
/// <remarks>A table or a JSON list of points is one line, or one for each id if ids repeat.</remarks>
/// <example>
/// <code>
/// foreach (FileLine patrol in LineFile.Read("patrols.geojson", map).Lines)
///     Console.WriteLine(scene.ViewAlong([.. patrol.Points.Select(map.Coordinates.ToPlane)]).Area);
/// </code>
/// </example>
public sealed class LineFile
{
    private LineFile(SourceFile file, Map map)
    {
        ArgumentNullException.ThrowIfNull(map);
        List<string> warnings = [];
        bool lonLat = map.Coordinates.IsLonLat;
        Lines = PointFormats.IsList(file) ? ReadTracks(file, lonLat, warnings) : ReadShapes(file, lonLat, warnings);
        (Warnings, Files) = (warnings, file.Paths);
        if (Lines.All(line => line.Points.Count == 0))
            throw file.Error("The file holds no lines.");
    }

    /// <summary>The lines, in the file's order.</summary>
    public IReadOnlyList<FileLine> Lines { get; }

    /// <summary>Sentences that say what was left out, or may not be what the user meant.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The paths of the files that were read. A stream has none.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>Reads the lines that are to be used on a map.</summary>
    /// <exception cref="MapFileException">The file cannot be read, is damaged, or holds no lines.</exception>
    public static LineFile Read(string path, Map map)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new LineFile(SourceFile.Open(path), map);
    }

    /// <summary>Like <see cref="Read(string, Map)"/>, from the rest of a stream that messages call by a name.</summary>
    public static LineFile Read(Stream stream, string name, Map map)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return new LineFile(SourceFile.Read(stream, name), map);
    }

    private static FileLine[] ReadShapes(SourceFile file, bool lonLat, List<string> warnings)
    {
        MapDraft draft = MapLoader.Read(file, new MapOptions(), keepsEmpty: true);
        warnings.AddRange(draft.Warnings);
        if (draft.Crs?.IsLonLat == !lonLat)
            warnings.Add(PointReader.NotConverted(lonLat));
        if (draft.Shapes.Count(shape => shape.Kind == ShapeKind.Point) is > 0 and int points)
            warnings.Add($"Points are no lines, and are left out: {Words.Number(points)}.");
        if (draft.Shapes.Exists(shape => shape.Kind == ShapeKind.Polygon && shape.Runs.Length > 1))
            warnings.Add("A polygon is taken as its outline, so its holes are left out.");
        return [.. draft.Shapes.SelectMany(LinesOf)];
    }

    // Ids that repeat name the tracks. Ids that do not only name the points.
    private static FileLine[] ReadTracks(SourceFile file, bool lonLat, List<string> warnings)
    {
        using var reader = PointReader.FromStream(new MemoryStream(file.Bytes.ToArray()), file.Name, pairs: false, lonLat);
        List<PointRow> rows = [.. reader.ReadAll()];
        warnings.AddRange(reader.Warnings);
        if (rows.FindIndex(row => row.Problem is not null) is >= 0 and int bad)
            throw file.ErrorOnLine(rows[bad].Line, rows[bad].Problem!);

        bool namesTracks = rows.DistinctBy(row => row.Id).Count() < rows.Count;
        FileLine[] tracks = [.. rows.GroupBy(row => namesTracks ? row.Id : null, row => row.First)
            .Select(track => new FileLine(track.Key, [.. track]))];
        string[] lone = [.. tracks.Where(track => namesTracks && track.Points.Count == 1)
            .Select(track => Words.Quote(track.Id ?? ""))];
        if (lone.Length > 0)
            warnings.Add($"Each id is a line, but some have only one point: {Words.Number(lone.Length)}, such as {lone[0]}.");
        return tracks;
    }

    private static IEnumerable<FileLine> LinesOf(Shape shape) => shape.Runs
        .Take(shape.Kind switch { ShapeKind.Point => 0, ShapeKind.Polygon => 1, _ => shape.Runs.Length })
        .Select(
            run => new FileLine(shape.Feature?.Id, shape.Kind == ShapeKind.Line || run[0] == run[^1] ? run : [.. run, run[0]]));
}
