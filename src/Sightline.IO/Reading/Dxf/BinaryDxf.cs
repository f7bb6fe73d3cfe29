using System.Globalization;
using System.Text;

namespace Sightline.IO.Reading;

/// <summary>Binary DXF holds the same codes and values as ASCII DXF, and is read by writing them out as that.</summary>
internal static class BinaryDxf
{
    private static ReadOnlySpan<byte> Sentinel => "AutoCAD Binary DXF\r\n\u001A\0"u8;

    public static bool IsOne(ReadOnlySpan<byte> bytes) => bytes.StartsWith(Sentinel);

    /// <summary>Reads the file as text. An error there is given the offset of its tag, in place of a line.</summary>
    public static void Read(SourceFile file, Action<SourceFile> readText)
    {
        List<int> offsets = [];
        var text = SourceFile.Of(file.Name, ToText(file, offsets));
        try
        {
            readText(text);
        }
        catch (MapFileException error) when (error.Line is { } line && offsets.Count > 0)
        {
            throw file.ErrorAtByte(offsets[(int)Math.Min((line - 1) / 2, offsets.Count - 1)], error.Cause);
        }
    }

    private static byte[] ToText(SourceFile file, List<int> offsets)
    {
        using var reader = new BinaryReader(new MemoryStream(file.Bytes.ToArray()) { Position = Sentinel.Length });
        using var text = new MemoryStream();
        using var writer = new StreamWriter(text, Encoding.Latin1) { NewLine = "\n" };

        // Before release 13 a code is one byte, and 255 says that two follow. The first code is 0.
        bool isWide = file.Bytes[Sentinel.Length..] is [0, 0, ..];
        try
        {
            while (reader.BaseStream.Position < file.Bytes.Length)
            {
                offsets.Add((int)reader.BaseStream.Position);
                int code = !isWide && reader.ReadByte() is < 255 and var narrow ? narrow : reader.ReadInt16();
                string value = Convert.ToString(Value(reader, code), CultureInfo.InvariantCulture)!;
                writer.WriteLine(code.ToString(CultureInfo.InvariantCulture));
                writer.WriteLine(value);
                if (text.Length > Limits.FileBytes)
                    throw SourceFile.TooLarge(file.Name);
                if (code == 0 && value == "EOF")
                    break;
            }
        }
        catch (EndOfStreamException)
        {
            throw file.ErrorAtByte(offsets[^1], "The file is cut off: it ends inside a value.");
        }

        writer.Flush();
        return text.ToArray();
    }

    // The types are those of the DXF Reference's table of group codes. Binary chunks are pictures and the like.
    private static object Value(BinaryReader reader, int code) => code switch
    {
        (>= 10 and < 60) or (>= 110 and < 150) or (>= 210 and < 240) or (>= 460 and < 470) or (>= 1010 and < 1060) =>
            reader.ReadDouble(),
        (>= 60 and < 80) or (>= 170 and < 180) or (>= 270 and < 290) or (>= 370 and < 390) or (>= 400 and < 410) or
            (>= 1060 and < 1071) => reader.ReadInt16(),
        (>= 90 and < 100) or (>= 420 and < 430) or (>= 440 and < 460) or 1071 => reader.ReadInt32(),
        >= 160 and < 170 => reader.ReadInt64(),
        >= 290 and < 300 => reader.ReadByte(),
        (>= 310 and < 320) or 1004 => reader.ReadBytes(reader.ReadByte()).Length,
        _ => Text(reader),
    };

    private static string Text(BinaryReader reader)
    {
        StringBuilder text = new();
        for (byte next; (next = reader.ReadByte()) != 0;)
            text.Append(next is (byte)'\r' or (byte)'\n' ? ' ' : (char)next);
        return text.ToString();
    }
}
