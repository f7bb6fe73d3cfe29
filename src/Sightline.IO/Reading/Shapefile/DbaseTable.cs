using System.Globalization;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Sightline.IO.Reading;

/// <summary>The dBASE table of a shapefile's attributes.</summary>
internal sealed class DbaseTable
{
    private const int HeaderLength = 32, FieldLength = 32, NameLength = 11, EndOfFields = 0x0D;

    private readonly SourceFile file;
    private readonly List<(byte[] Name, AttributeKey? Key, int Start, int Length, char Type)> fields = [];
    private readonly Encoding? codePage;
    private readonly int firstRecord, recordLength;

    public DbaseTable(SourceFile file, SourceFile? codePageFile, int shapeCount)
    {
        this.file = file;
        ReadOnlySpan<byte> bytes = file.Bytes;
        if (bytes.Length < HeaderLength)
            throw file.ErrorAtByte(bytes.Length, "The file is cut off inside its header.");
        long count = ReadUInt32LittleEndian(bytes[4..]);
        (firstRecord, recordLength) = (ReadUInt16LittleEndian(bytes[8..]), ReadUInt16LittleEndian(bytes[10..]));
        if (count != shapeCount)
        {
            throw file.ErrorAtByte(
                4, $"The table has {Words.Count(count, "row")}, but the .shp file has {Words.Count(shapeCount, "shape")}.");
        }

        if (firstRecord + (count * Math.Max(recordLength, 1)) > bytes.Length)
            throw file.ErrorAtByte(bytes.Length, $"The file is cut off: it should have {Words.Count(count, "row")}.");

        // A record starts with one byte that marks it as deleted or not.
        for (int at = HeaderLength, start = 1; at + FieldLength <= firstRecord && bytes[at] != EndOfFields; at += FieldLength)
        {
            ReadOnlySpan<byte> name = bytes.Slice(at, NameLength);
            int length = bytes[at + 16];
            if (start + length > recordLength)
                throw file.ErrorAtByte(at, "The table's columns are wider than its rows.");
            name = name.IndexOf((byte)0) is >= 0 and int end ? name[..end] : name;
            fields.Add((name.ToArray(), FeatureAttributes.KeyOf(name), start, length, (char)bytes[at + NameLength]));
            start += length;
        }

        string named = codePageFile is null ? "" : TextEncoding.Decode(codePageFile.Text).Trim();
        codePage = int.TryParse(named.Split(' ')[^1], CultureInfo.InvariantCulture, out int number) ? TextEncoding.CodePage(number)
            : CodePagesEncodingProvider.Instance.GetEncoding(named);
    }

    /// <summary>Reads a row's attributes, or returns false when the row is deleted.</summary>
    public bool TryRead(int index, FeatureAttributes attributes)
    {
        ReadOnlySpan<byte> row = file.Bytes.Slice(firstRecord + (index * recordLength), recordLength);
        foreach ((byte[] name, AttributeKey? key, int start, int length, char type) in fields)
        {
            if (key is null && attributes.All is null)
                continue;

            // A number with no value is a row of stars, and a whole one may be padded with decimals.
            bool isNumber = type is 'N' or 'F';
            ReadOnlySpan<byte> value = row.Slice(start, length).Trim(isNumber ? " \0*"u8 : " \0"u8);
            if (isNumber && value.TrimEnd((byte)'0') is [.. var whole, (byte)'.'])
                value = whole;
            string text = TextEncoding.Decode(value, codePage);
            if (key is not null)
                attributes.Set(key.Value, text);
            attributes.All?.Add((
                TextEncoding.Decode(name, codePage),
                text == "" ? null : isNumber ? Numbers.OrCode(text) : type == 'L' ? FeatureAttributes.Flag(text) : text));
        }

        return !row.StartsWith("*"u8);
    }
}
