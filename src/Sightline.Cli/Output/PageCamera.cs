namespace Sightline.Cli.Output;

/// <summary>A camera as the viewer's page holds it: in the plane, with angles in degrees.</summary>
internal sealed record PageCamera(string? Id, double X, double Y, double? Heading, double? Fov, double? Range)
{
    /// <summary>The other cells of its row in a spreadsheet, by column.</summary>
    public Dictionary<string, object?>? More { get; init; }
}
