using System.Globalization;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Sightline.IO.Reading;

/// <summary>The dBASE table of a shapefile's attributes.</summary>
internal sealed class DbaseTable
{
    private const int HeaderLength = 32, FieldLength = 32, NameLength = 11, EndOfFields = 0x0D, LanguageByte = 29;

    private readonly SourceFile file;
    private readonly List<(string Name, AttributeKey? Key, int Start, int Length, char Type)> fields = [];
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

        string named = codePageFile is null ? "" : TextEncoding.Decode(codePageFile.Text).Trim();
        codePage =
            int.TryParse(named.Split(' ')[^1], CultureInfo.InvariantCulture, out int number) ? TextEncoding.CodePage(number)
            : CodePagesEncodingProvider.Instance.GetEncoding(named) ?? TextEncoding.CodePage(CodePageOf(bytes[LanguageByte]));

        // A record starts with one byte that marks it as deleted or not.
        for (int at = HeaderLength, start = 1; at + FieldLength <= firstRecord && bytes[at] != EndOfFields; at += FieldLength)
        {
            ReadOnlySpan<byte> name = bytes.Slice(at, NameLength);
            int length = bytes[at + 16];
            if (start + length > recordLength)
                throw file.ErrorAtByte(at, "The table's columns are wider than its rows.");
            name = name.IndexOf((byte)0) is >= 0 and int end ? name[..end] : name;
            fields.Add((TextEncoding.Decode(name, codePage), FeatureAttributes.KeyOf(name), start, length,
                (char)bytes[at + NameLength]));
            start += length;
        }
    }

    /// <summary>Reads a row's attributes, or returns false when the row is deleted.</summary>
    public bool TryRead(int index, FeatureAttributes attributes)
    {
        ReadOnlySpan<byte> row = file.Bytes.Slice(firstRecord + (index * recordLength), recordLength);
        foreach ((string name, AttributeKey? key, int start, int length, char type) in fields)
        {
            if (key is null && attributes.All is null)
                continue;

            // A number with no value is a row of stars, and a whole one may be padded with decimals.
            bool isNumber = type is 'N' or 'F';
            ReadOnlySpan<byte> value = row.Slice(start, length).Trim(isNumber ? " \0*"u8 : " \0"u8);
            if (isNumber && value.TrimEnd((byte)'0') is [.. var whole, (byte)'.'])
                value = whole;
            string text = TextEncoding.Decode(value, codePage);
            attributes.Set(name, key, text);
            attributes.All?.Add(
                (name, text == "" ? null : isNumber ? Numbers.OrCode(text) : type == 'L' ? FeatureAttributes.Flag(text) : text));
        }

        return !row.StartsWith("*"u8);
    }

    // By the language driver in the header. The rest are Western, or unknown.
    private static int CodePageOf(byte driver) => driver switch
    {
        0x01 or 0x09 or 0x0B or 0x0D or 0x0F or 0x11 or 0x15 or 0x18 or 0x19 or 0x1B => 437,
        0x02 or 0x0A or 0x0E or 0x10 or 0x12 or 0x14 or 0x16 or 0x1A or 0x1D or 0x25 or 0x37 => 850,
        0x08 or 0x17 or 0x66 => 865,
        0x13 or 0x7B => 932,
        0x1C or 0x6C => 863,
        0x1F or 0x22 or 0x23 or 0x40 or 0x64 or 0x87 => 852,
        0x24 => 860,
        0x26 or 0x65 => 866,
        0x4D or 0x7A => 936,
        0x4E or 0x79 => 949,
        0x4F or 0x78 => 950,
        0x50 or 0x7C => 874,
        0x67 => 861,
        0x6A or 0x86 => 737,
        0x6B or 0x88 => 857,
        0x7D => 1255,
        0x7E => 1256,
        0xC8 => 1250,
        0xC9 => 1251,
        0xCA => 1254,
        0xCB => 1253,
        0xCC => 1257,
        _ => 1252,
    };
}
