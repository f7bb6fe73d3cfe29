using System.Globalization;
using System.Text;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;
using Sightline.IO.Writing;

namespace Sightline.IO;

/// <summary>Writes values on a grid as a GeoTIFF, in the map's own coordinate system.</summary>
/// <example>
/// <code>
/// var cells = floor.Cells(0.5).Select(cell => (cell, new[] { scene.View(cell).Area }));
/// GeoTiff.Write(stream, map, floor.Bounds, 0.5, ["area"], cells);
/// </code>
/// </example>
public static class GeoTiff
{
    private const TiffTag PixelScale = (TiffTag)33550, TiePoints = (TiffTag)33922, GeoKeys = (TiffTag)34735;
    private const TiffTag GeoText = (TiffTag)34737, GdalMetadata = (TiffTag)42112, GdalNoData = (TiffTag)42113;

    /// <summary>The value of a pixel that has none: the lowest single-precision number.</summary>
    public static double NoData => float.MinValue;

    /// <summary>
    /// Writes a band of doubles for each name. On a map in degrees, a pixel takes the values of the nearest cell.
    /// </summary>
    /// <param name="stream">Where to write. It is left open.</param>
    /// <param name="map">The map.</param>
    /// <param name="bounds">A box of the plane that holds all cells.</param>
    /// <param name="step">The grid's step. Cells lie at its multiples.</param>
    /// <param name="bands">The bands' names.</param>
    /// <param name="cells">Each cell's centre in the plane, and its value for each band.</param>
    /// <exception cref="ArgumentException">The box has over 100 million values. No cell has then been asked for.</exception>
    public static void Write(
        Stream stream, Map map, Box2 bounds, double step, IReadOnlyList<string> bands,
        IEnumerable<(Point2 Point, double[] Values)> cells)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(map);
        ArgumentNullException.ThrowIfNull(bands);
        ArgumentNullException.ThrowIfNull(cells);
        ValueGrid grid = new(bounds, new Point2(step, step), bands.Count);
        foreach ((Point2 point, double[] values) in cells)
            values.CopyTo(grid.At(point));
        if (map.Coordinates.IsLonLat)
            grid = grid.InDegrees(map.Coordinates);

        // The library goes back to fill in offsets, which a pipe would not allow.
        using MemoryStream file = new();
        using Tiff tiff = Tiff.ClientOpen("grid", "w", file, new TiffStream());
        Describe(tiff, grid, bands);
        Place(tiff, grid, map.Coordinates);
        tiff.SetField(GdalMetadata, new XElement("GDALMetadata", bands.Select(BandName)).ToString());
        tiff.SetField(GdalNoData, NoData.ToString(CultureInfo.InvariantCulture));
        byte[] line = new byte[tiff.ScanlineSize()];
        for (int row = 0; row < grid.Height; row++)
        {
            double[] values =
                Array.ConvertAll(grid.Row(grid.Height - 1 - row).ToArray(), value => double.IsFinite(value) ? value : NoData);
            Buffer.BlockCopy(values, 0, line, 0, line.Length);
            tiff.WriteScanline(line, row);
        }

        tiff.WriteDirectory();
        file.WriteTo(stream);
    }

    private static XElement BandName(string name, int band) =>
        new("Item", new XAttribute("name", "DESCRIPTION"), new XAttribute("sample", band), new XAttribute("role", "description"),
            name);

    private static void Describe(Tiff tiff, ValueGrid grid, IReadOnlyList<string> bands)
    {
        TiffFieldInfo[] fields =
        [
            Field(PixelScale, TiffType.DOUBLE), Field(TiePoints, TiffType.DOUBLE), Field(GeoKeys, TiffType.SHORT),
            Field(GeoText, TiffType.ASCII), Field(GdalMetadata, TiffType.ASCII), Field(GdalNoData, TiffType.ASCII),
        ];
        tiff.MergeFieldInfo(fields, fields.Length);
        tiff.SetField(TiffTag.IMAGEWIDTH, grid.Width);
        tiff.SetField(TiffTag.IMAGELENGTH, grid.Height);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, bands.Count);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 64);
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.COMPRESSION, Compression.ADOBE_DEFLATE);
        tiff.SetField(TiffTag.ROWSPERSTRIP, 16);
        if (bands.Count > 1)
            tiff.SetField(TiffTag.EXTRASAMPLES, bands.Count - 1, new short[bands.Count - 1]);

        static TiffFieldInfo Field(TiffTag tag, TiffType type) =>
            new(tag, TiffFieldInfo.Variable, TiffFieldInfo.Variable, type, FieldBit.Custom, true, type != TiffType.ASCII,
                $"{tag}");
    }

    private static void Place(Tiff tiff, ValueGrid grid, CoordinateSystem coordinates)
    {
        const int ModelType = 1024, RasterType = 1025, GeographicType = 2048, ProjectedType = 3072, ProjectedCitation = 3073;
        const int Projected = 1, Geographic = 2, UserDefined = 32767, PixelIsArea = 1, Wgs84 = 4326;
        tiff.SetField(PixelScale, 3, new[] { grid.Step.X, grid.Step.Y, 0 });
        tiff.SetField(TiePoints, 6, new[] { 0, 0, 0, grid.Box.Min.X, grid.Box.Max.Y, 0 });

        // Each key is its id, the tag that holds its value or 0, a count, and the value or its offset.
        string crs = coordinates.Crs ?? "", citation = "";
        int? code = crs.Contains("EPSG", StringComparison.OrdinalIgnoreCase) &&
            short.TryParse(crs[(crs.LastIndexOfAny([':', '/', '#']) + 1)..], CultureInfo.InvariantCulture, out short last)
                ? last
                : null;
        int[] raster = [RasterType, 0, 1, PixelIsArea], keys = raster;
        if (crs.Contains('[', StringComparison.Ordinal))
        {
            // GDAL and ArcGIS both read a system that has no code from this citation.
            citation = Encoding.ASCII.GetString(Encoding.ASCII.GetBytes($"ESRI PE String = {crs}|"));
            keys = [ModelType, 0, 1, UserDefined, .. raster, ProjectedCitation, (int)GeoText, citation.Length, 0];
        }
        else if (coordinates.IsLonLat)
        {
            keys = [ModelType, 0, 1, Geographic, .. raster, GeographicType, 0, 1, code ?? Wgs84];
        }
        else if (code is { } projected)
        {
            keys = [ModelType, 0, 1, Projected, .. raster, ProjectedType, 0, 1, projected];
        }

        short[] directory = [1, 1, 0, (short)(keys.Length / 4), .. keys.Select(key => (short)key)];
        if (keys.Length > raster.Length)
            tiff.SetField(GeoKeys, directory.Length, directory);
        if (citation != "")
            tiff.SetField(GeoText, citation);
    }
}
