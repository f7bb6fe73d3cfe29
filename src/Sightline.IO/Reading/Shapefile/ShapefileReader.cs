using Sightline.IO.Maps;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Sightline.IO.Reading;

/// <summary>
/// A shapefile (Esri's Shapefile Technical Description, 1998), with whichever of its .shx, .dbf and .prj are there.
/// </summary>
internal sealed class ShapefileReader(SourceFile file, MapDraft draft)
{
    private const int HeaderLength = 100, RecordHeaderLength = 8, PointLength = 16;

    // A record's content starts with its type and, but for a point's, a box.
    private const int AfterType = 4, AfterBox = 36;

    public static void Read(SourceFile file, MapDraft draft)
    {
        if (!FormatDetection.IsZip(file.Bytes))
        {
            (draft.Crs, draft.Units) = ReadOne(file, draft, null, false);
            return;
        }

        SourceFile[] members = ShapefileArchive.Unpack(file, draft.Cancellation);
        CrsAgreement systems = new(draft);
        foreach (SourceFile member in members)
        {
            string name = Path.GetFileNameWithoutExtension(member.Name);
            systems.Read(name, () => ReadOne(member, draft, name, members.Length > 1));
        }
    }

    private static (DeclaredCrs? Crs, string? Units) ReadOne(SourceFile file, MapDraft draft, string? layer, bool isOneOfMany)
    {
        List<int> records = FindRecords(file, file.OpenSidecar(".shx"));
        DbaseTable? table = file.OpenSidecar(".dbf") is { } dbf
            ? new DbaseTable(dbf, file.OpenSidecar(".cpg"), records.Count)
            : null;
        var reader = new ShapefileReader(file, draft);
        for (int index = 0; index < records.Count; index++)
        {
            var feature = new Feature { Line = index + 1 };
            var attributes = new FeatureAttributes(feature, draft);
            if (table?.TryRead(index, attributes) == false)
                continue;
            int firstShape = draft.Shapes.Count;
            reader.ReadShape(records[index], feature);
            attributes.Finish(firstShape, null, layer, isOneOfMany);
        }

        return file.OpenSidecar(".prj") is { } prj && TextEncoding.Decode(prj.Text) is var text &&
            !string.IsNullOrWhiteSpace(text)
            ? ProjectionText.Parse(text)
            : default((DeclaredCrs?, string?));
    }

    // Lengths and offsets in the file count 16-bit words.
    private static long WordsAt(SourceFile part, long offset) => 2L * ReadUInt32BigEndian(part.Bytes[(int)offset..]);

    private static int CheckedLength(SourceFile part)
    {
        if (part.Bytes.Length >= 4 && !FormatDetection.IsShapefile(part.Bytes))
            throw part.ErrorAtByte(0, "This is not a shapefile: it does not start with the file code 9994.");
        long length = part.Bytes.Length < HeaderLength ? HeaderLength : WordsAt(part, 24);
        if (length > part.Bytes.Length)
            throw part.ErrorAtByte(part.Bytes.Length, $"The file is cut off: it should have {Words.Count(length, "byte")}.");

        // Padding is harmless, but anything else past the stated end would be lost without a word.
        return length >= HeaderLength && !part.Bytes[(int)length..].ContainsAnyExcept((byte)0, (byte)0x1A) ? (int)length
            : throw part.ErrorAtByte(24, $"The header gives a length of {Words.Count(length, "byte")}, but the file is longer.");
    }

    // Editing in place can leave dead space between records, which only the index knows to step over.
    private static List<int> FindRecords(SourceFile file, SourceFile? index)
    {
        int length = CheckedLength(file), indexLength = index is null ? 0 : CheckedLength(index);
        List<int> records = [];
        long total = 0;
        for (long next = HeaderLength, entry = HeaderLength; index is null ? next < length : entry + 8 <= indexLength; entry += 8)
        {
            long start = index is null ? next : WordsAt(index, entry);
            if (index is not null && (start < HeaderLength || start + RecordHeaderLength > length))
                throw index.ErrorAtByte(entry, $"Record {records.Count + 1} is said to lie outside the .shp file.");
            next = start + RecordHeaderLength + (start + RecordHeaderLength > length ? 0 : WordsAt(file, start + 4));
            total += next - start;
            if (next > length || total > length || next < start + RecordHeaderLength + AfterType)
                throw file.ErrorAtByte(start, $"Record {records.Count + 1} has a length that does not fit the file.");
            records.Add((int)start);
        }

        return records;
    }

    private void ReadShape(int record, Feature feature)
    {
        int start = record + RecordHeaderLength;
        ReadOnlySpan<byte> content = file.Bytes.Slice(start, (int)WordsAt(file, record + 4));

        // Types 10 and 20 higher add Z and M values, which come after the points.
        switch (ReadInt32LittleEndian(content))
        {
            case 0:
                break;
            case 1 or 11 or 21:
                draft.Add(ShapeKind.Point, Points(content, start, AfterType, 1), feature);
                break;
            case 8 or 18 or 28:
                draft.Add(ShapeKind.Point, Points(content, start, AfterBox + 4, Count(content, start, AfterBox)), feature);
                break;
            case 3 or 13 or 23:
                foreach (Point2[] line in Parts(content, start))
                    draft.Add(ShapeKind.Line, line, feature);
                break;
            case 5 or 15 or 25:
                foreach (Point2[][] rings in RingNesting.Group(Parts(content, start)))
                    draft.Add(new Shape(ShapeKind.Polygon, rings, feature));
                break;
            case 31:
                throw file.ErrorAtByte(start, "MultiPatch shapes are not read. Export their footprints as polygons.");
            case var type:
                throw file.ErrorAtByte(start, $"Record {feature.Line} has the unknown shape type {type}.");
        }
    }

    private Point2[][] Parts(ReadOnlySpan<byte> content, int start)
    {
        const int PartList = AfterBox + 8;
        int parts = Count(content, start, AfterBox), count = Count(content, start, AfterBox + 4);
        Point2[] points = Points(content, start, PartList + (4L * parts), count);
        List<Point2[]> runs = [];
        for (int part = 0, from = 0; part < parts || from < count; part++)
        {
            int to = part + 1 < parts ? Count(content, start, PartList + (4 * (part + 1))) : count;
            if (to < from || to > count)
                throw file.ErrorAtByte(start + PartList + (4 * (part + 1)), "The parts of a shape are out of order.");
            if (to > from)
                runs.Add(points[from..to]);
            from = to;
        }

        return [.. runs];
    }

    private int Count(ReadOnlySpan<byte> content, int start, int at) =>
        at + 4 <= content.Length && ReadInt32LittleEndian(content[at..]) is >= 0 and int count ? count
        : throw file.ErrorAtByte(start + at, "A count of parts or points is missing or negative.");

    private Point2[] Points(ReadOnlySpan<byte> content, int start, long at, int count)
    {
        if (at + ((long)PointLength * count) > content.Length)
            throw file.ErrorAtByte(start, $"The record is too short for its {Words.Count(count, "point")}.");
        var points = new Point2[count];
        for (int i = 0, offset = (int)at; i < count; i++, offset += PointLength)
        {
            points[i] = new Point2(ReadDoubleLittleEndian(content[offset..]), ReadDoubleLittleEndian(content[(offset + 8)..]));
            if (!points[i].IsLegal)
                throw file.ErrorAtByte(start + offset, Numbers.WhyIllegal(points[i]));
        }

        return points;
    }
}
