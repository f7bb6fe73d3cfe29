using System.IO.Compression;
using System.IO.Hashing;

namespace Sightline.IO.Reading;

/// <summary>Unpacks the shapefiles of a zip file into memory. The names in it never reach the disk.</summary>
internal static class ShapefileArchive
{
    private static readonly string[] Parts = [".shp", ".shx", ".dbf", ".prj", ".cpg"];

    /// <summary>Each .shp file, with its other parts as companions.</summary>
    public static SourceFile[] Unpack(SourceFile file, CancellationToken cancellation)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(file.Bytes.ToArray()), ZipArchiveMode.Read);

            // macOS adds a hidden twin of each file.
            ZipArchiveEntry[] all = [.. archive.Entries.Where(entry => entry.Name.Length > 0 && !NameOf(entry).StartsWith('.'))];
            ZipArchiveEntry[][] sets = [.. all.Where(entry => Parts.Contains(ExtensionOf(entry)))
                .GroupBy(entry => entry.FullName[..^4], StringComparer.OrdinalIgnoreCase)
                .Where(set => set.Any(entry => ExtensionOf(entry) == ".shp")).Select(set => set.ToArray())];
            if (sets.Length == 0)
                throw file.Error(WhyNone(all));
            if (sets.SelectMany(set => set).Sum(entry => (double)(ulong)entry.Length) > Limits.FileBytes)
                throw file.Error($"The archive unpacks to more than the limit of {Limits.FileBytes / 1_000_000} MB.");

            return Array.ConvertAll(sets, set =>
            {
                cancellation.ThrowIfCancellationRequested();
                ZipArchiveEntry main = set.First(entry => ExtensionOf(entry) == ".shp");
                var shapes = SourceFile.Of(
                    $"{file.Name}/{string.Concat(NameOf(main).Where(c => !char.IsControl(c)))}", Extract(file, main));
                shapes.Companions = [.. set.Where(entry => entry != main).Select(entry =>
                    SourceFile.Of(Path.GetFileNameWithoutExtension(shapes.Name) + ExtensionOf(entry), Extract(file, entry)))];
                return shapes;
            });
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentOutOfRangeException)
        {
            throw file.Error($"The zip file is damaged or cut off. {error.Message}");
        }
    }

    private static string NameOf(ZipArchiveEntry entry) => entry.FullName[(entry.FullName.LastIndexOfAny(['/', '\\']) + 1)..];

    private static string ExtensionOf(ZipArchiveEntry entry) => Path.GetExtension(NameOf(entry)).ToLowerInvariant();

    private static byte[] Extract(SourceFile file, ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
            throw file.Error("The zip file has a password. Unpack it first.");
        using Stream stream = entry.Open();
        byte[] bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        return Crc32.HashToUInt32(bytes) == entry.Crc32
            ? bytes
            : throw file.Error($"The zip file is damaged: {Words.Quote(entry.FullName)} does not match its checksum.");
    }

    private static string WhyNone(ZipArchiveEntry[] entries) =>
        entries.Any(entry => ExtensionOf(entry) == ".kml") ? ForeignFormats.Advice(".kmz")!
        : entries.Any(entry => ExtensionOf(entry) == ".gdbtable") ? ForeignFormats.Advice(".gdb")!
        : entries.Any(entry => entry.FullName is "xl/workbook.xml" or "content.xml") ? ForeignFormats.Advice(".xlsx")!
        : entries.Length == 0 ? "The zip file is empty."
        : $"The zip file holds no shapefile, but {string.Join(", ", entries.Take(5).Select(entry => Words.Quote(entry.FullName)))}" +
            $"{(entries.Length > 5 ? " and more" : "")}. Unpack it first.";
}
