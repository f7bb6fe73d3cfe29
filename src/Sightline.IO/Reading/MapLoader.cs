using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>From a file to a map: tell the format, read, project, sort the shapes, close gaps.</summary>
internal static class MapLoader
{
    public static Map Load(SourceFile file, MapOptions options, CancellationToken cancellation = default)
    {
        Check(options);
        MapFormat format = FormatDetection.Detect(file);
        MapDraft draft = Read(file, new MapDraft(file.Name, format, options) { Cancellation = cancellation });

        // Only now is it known whether a pattern is the very name of a layer, and so means no other.
        if (draft.Layers.FindLiterals() is [_, ..] literals)
            draft = Read(file, new MapDraft(file.Name, format, options, literals) { Cancellation = cancellation });
        if (draft.Layers.FindMissing() is { } complaint)
            throw draft.Error(complaint);
        draft.Layers.Report(draft.Notes);
        draft.Filter.Report(draft);
        if (options.Fills && format is not (MapFormat.Dxf or MapFormat.Svg))
            draft.Warnings.Add("Only DXF and SVG have widths and hatches, so --fills has no effect.");
        return Finish(draft, file.Paths);
    }

    /// <summary>Makes a map of a draft's shapes.</summary>
    public static Map Finish(MapDraft draft, string[] files)
    {
        CoordinateSystem coordinates = Georeferencing.Apply(draft);
        draft.IsGeoreferenced = coordinates.IsLonLat || coordinates.Crs is not null;
        MapGeometry geometry = new ShapeSorter(draft).Sort();
        Snapping.Apply(draft, geometry);
        IReadOnlyList<Wall> deadEnds = DeadEnds.Warn(draft, geometry, coordinates);
        return new Map(draft, geometry, coordinates) { Files = files, DeadEndDoors = deadEnds };
    }

    /// <summary>The shapes of a file, in its own coordinates.</summary>
    public static MapDraft Read(SourceFile file, MapOptions options, bool forPoints = false, bool keepsEmpty = false) =>
        Read(file, new MapDraft(file.Name, FormatDetection.Detect(file), options)
        { IsForPoints = forPoints, KeepsEmpty = keepsEmpty });

    private static MapDraft Read(SourceFile file, MapDraft draft)
    {
        Action<SourceFile, MapDraft> read = draft.Format switch
        {
            MapFormat.Wkt => WktReader.Read,
            MapFormat.GeoJson => GeoJsonReader.Read,
            MapFormat.Shapefile => ShapefileReader.Read,
            MapFormat.GeoPackage => GeoPackageReader.Read,
            MapFormat.Csv => WktTableReader.Read,
            MapFormat.Dxf => DxfReader.Read,
            MapFormat.Svg => SvgReader.Read,
            MapFormat.UniversalVtt => UvttReader.Read,
            MapFormat.MovingAi => MovingAiReader.Read,
            _ => RosReader.Read,
        };
        read(file, draft);
        return draft;
    }

    public static void Check(MapOptions options)
    {
        if (options.Tolerance is not (null or (> 0 and < double.PositiveInfinity)))
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The tolerance must be above zero, but is {options.Tolerance}."));
        }

        if (options.Snap is not (null or (>= 0 and < double.PositiveInfinity)))
            throw new ArgumentException(FormattableString.Invariant($"The snap must be zero or more, but is {options.Snap}."));
        if (options.Layers is null)
            throw new ArgumentException("The list of layers is null. Leave it empty to read every layer.");
        if (options.Where is null || options.Where.Any(condition => string.IsNullOrWhiteSpace(condition?.Split('=')[0])))
            throw new ArgumentException("Each condition on features must be KEY or KEY=VALUE.");
        if (options.Roles is null || options.Roles.Any(rule => rule.Pattern is null || !Enum.IsDefined(rule.Role)))
            throw new ArgumentException("Each role must be a known one, with a layer's name or a pattern.");
    }
}
