using System.Text.Json;

namespace Sightline.Native.Interop;

/// <summary>An error as the caller is told it, with its place in the map's own coordinates.</summary>
internal sealed class CallError(Status status, string message) : Exception(message)
{
    public Status Status => status;

    public GeometryError Kind { get; init; }

    public string KindName => Kind == GeometryError.None ? "" : JsonNamingPolicy.SnakeCaseLower.ConvertName(Kind.ToString());

    public Point2 Place { get; init; } = new(double.NaN, double.NaN);

    public int Row { get; set; } = -1;

    public MapFileException? File { get; init; }

    public static CallError At(Point2 place, GeometryError kind, string message) =>
        new(Status.BadGeometry, message) { Kind = kind, Place = place };

    /// <param name="error">Whatever was thrown.</param>
    /// <param name="coordinates">Those of the map in whose plane it was thrown, if any.</param>
    public static CallError Of(Exception error, CoordinateSystem? coordinates = null) => error switch
    {
        CallError told => told,
        GeometryException placed when coordinates is { IsLonLat: true } => At(
            coordinates.ToFile(placed.Location),
            placed.Kind,
            placed.Describe(point => $"({Readable.Point(coordinates.ToFile(point)).Replace(",", ", ")})")),
        GeometryException placed => At(placed.Location, placed.Kind, placed.Message),
        MapFileException file => new(Status.BadMap, file.Message) { File = file },
        ArgumentException wrong => new(Status.BadArgument, wrong.Message.Replace($" (Parameter '{wrong.ParamName}')", "")),
        OperationCanceledException => new(Status.Cancelled, "The work was cancelled."),
        OutOfMemoryException => new(Status.OutOfMemory, "There is not enough memory."),
        AggregateException { InnerException: { } first } => Of(first, coordinates),
        _ => new(Status.Internal, $"This is a fault in Sightline: {error}"),
    };

    public CallError InRow(int row, int count)
    {
        Row = count > 1 ? row : -1;
        return this;
    }
}
