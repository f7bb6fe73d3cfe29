namespace Sightline.Cli.Output;

internal enum OutputFormat
{
    Summary,
    Csv,
    GeoJson,
    Wkt,
    Svg,
    Png,
}
