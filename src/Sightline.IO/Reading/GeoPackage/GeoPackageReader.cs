using System.Globalization;
using Microsoft.Data.Sqlite;
using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>A GeoPackage (OGC 12-128r18). Each table of features is a layer.</summary>
internal sealed class GeoPackageReader(SourceFile file, MapDraft draft, SqliteImage database)
{
    // By bits 1 to 3 of a geometry's flags.
    private static readonly int[] EnvelopeBytes = [0, 32, 48, 48, 64];

    private readonly Pen pen = CircularString.PenFor(file, draft);
    private long unpacked;

    public static void Read(SourceFile file, MapDraft draft)
    {
        using SqliteImage database = new();
        try
        {
            database.Open(file.Bytes);
            new GeoPackageReader(file, draft, database).ReadTables();
        }
        catch (SqliteException error)
        {
            throw file.Error(
                $"The GeoPackage is damaged or cut off: {Words.Quote(error.Message.Split(": ", 2)[^1].Trim('\'', '.'))}.");
        }

        if (file.OpenNeighbour(Path.GetFileName(file.Name) + "-wal") is { Bytes.Length: > 0 })
        {
            draft.Warnings.Add(
                "Another program has the GeoPackage open, and its latest edits are not read. Close it there first.");
        }
    }

    private static string Text(SqliteDataReader row, int column) =>
        Convert.ToString(row.GetValue(column), CultureInfo.InvariantCulture)!;

    private void ReadTables()
    {
        // Only stored rows are read. A view is a program, which could run for ever.
        HashSet<string> stored = new(
            database.Rows("SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0").Select(row => Text(row, 0)),
            StringComparer.OrdinalIgnoreCase);
        if (!stored.IsSupersetOf(["gpkg_geometry_columns", "gpkg_spatial_ref_sys"]))
            throw file.Error("This database is not a GeoPackage with features. Convert it with QGIS, or: ogr2ogr map.gpkg FILE");

        Dictionary<string, (DeclaredCrs? Crs, string? Units)> systems = [];
        foreach (SqliteDataReader row in database.Rows(
            "SELECT srs_id, organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys"))
        {
            systems[Text(row, 0)] = SystemOf(Text(row, 1), Text(row, 2), Text(row, 3));
        }

        (string Name, string Column, string System)[] tables = [.. database
            .Rows("SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns")
            .Select(row => (Text(row, 0), Text(row, 1), Text(row, 2))).DistinctBy(table => table.Item1)];
        CrsAgreement agreement = new(draft);
        foreach ((string name, string column, string system) in tables)
        {
            if (!stored.Contains(name))
            {
                draft.Warnings.Add(
                    $"The layer {Words.Quote(name)} is a view or is missing, and is not read. Export it as a table.");
                continue;
            }

            agreement.Read(name, () =>
            {
                ReadTable(name, column, tables.Length > 1);
                return systems.GetValueOrDefault(system);
            });
        }
    }

    private static (DeclaredCrs? Crs, string? Units) SystemOf(string organization, string code, string definition)
    {
        (DeclaredCrs? crs, string? units) = definition.Contains('[', StringComparison.Ordinal) && organization != "NONE"
            ? ProjectionText.Parse(definition)
            : default((DeclaredCrs?, string?));
        return crs is null && organization.Equals("EPSG", StringComparison.OrdinalIgnoreCase)
            ? (DeclaredCrs.FromName($"urn:ogc:def:crs:EPSG::{code}"), null)
            : (crs, units);
    }

    private void ReadTable(string table, string geometryColumn, bool isOneOfMany)
    {
        (string Name, AttributeKey? Key, bool IsFlag)[]? columns = null;
        long count = 0;
        foreach (SqliteDataReader row in database.Rows($"SELECT * FROM {SqliteImage.Quoted(table)}"))
        {
            columns ??= [.. Enumerable.Range(0, row.FieldCount).Select(i =>
                (row.GetName(i), FeatureAttributes.KeyOf(row.GetName(i)), row.GetDataTypeName(i) == "BOOLEAN"))];
            var feature = new Feature { Line = ++count };
            var attributes = new FeatureAttributes(feature, draft);
            int firstShape = draft.Shapes.Count;
            foreach ((int i, (string name, AttributeKey? key, bool isFlag)) in columns.Select((column, i) => (i, column)))
            {
                bool isGeometry = name.Equals(geometryColumn, StringComparison.OrdinalIgnoreCase);
                object value = isGeometry || key is not null || attributes.All is not null ? row.GetValue(i) : DBNull.Value;
                string? text = value is DBNull or byte[]? null : Convert.ToString(value, CultureInfo.InvariantCulture);
                if ((unpacked += 1 + ((value as byte[])?.Length ?? text?.Length ?? 0)) > Limits.FileBytes)
                    throw file.Error($"The GeoPackage's rows come to more than the limit of {Limits.FileBytes / 1_000_000} MB.");
                if (isGeometry && value is not DBNull)
                    ReadGeometry(value as byte[] ?? [], feature, table);
                if (isGeometry)
                    continue;
                attributes.Set(name, key, text);
                attributes.All?.Add((name, text is null || value is string ? text : isFlag ? text != "0" : Numbers.OrCode(text)));
            }

            attributes.Finish(firstShape, null, table, isOneOfMany);
        }
    }

    private void ReadGeometry(byte[] blob, Feature feature, string table)
    {
        try
        {
            if (blob is not [(byte)'G', (byte)'P', _, byte flags, ..] || ((flags >> 1) & 7) >= EnvelopeBytes.Length)
                throw new InvalidDataException("The geometry has no GeoPackage header.");
            new WkbReader(blob.AsMemory(Math.Min(blob.Length, 8 + EnvelopeBytes[(flags >> 1) & 7])), draft, feature, pen).Read();
        }
        catch (InvalidDataException error)
        {
            throw file.Error($"Row {feature.Line} of {Words.Quote(table)} is damaged. {error.Message}");
        }
    }
}
