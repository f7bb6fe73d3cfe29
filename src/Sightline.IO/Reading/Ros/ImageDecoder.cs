using System.IO.Hashing;
using StbImageSharp;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Sightline.IO.Reading;

/// <summary>PNG, BMP and JPEG, through StbImageSharp. That trusts its input, so sizes and checksums are checked first.</summary>
internal static class ImageDecoder
{
    public const string UnknownFormat = "The image is not PGM, PPM, PNG, BMP or JPEG. Save it as one of those.";

    // No format here packs more pixels than this into a byte, so a header that claims more is refused before memory is taken.
    private const int MostPixelsInByte = 8 * 1032;

    public static GreyImage Decode(SourceFile file)
    {
        if (file.Bytes is not ([0x89, (byte)'P', ..] or [(byte)'B', (byte)'M', ..] or [0xFF, 0xD8, ..]))
            throw file.ErrorAtByte(0, UnknownFormat);
        if (file.Bytes[0] == 0x89)
            CheckChunks(file);

        ImageResult image = Unpack(file);
        int channels = (int)image.Comp, colours = channels < 3 ? 1 : 3;
        var levels = new ushort[image.Width * image.Height];
        for (int i = 0; i < levels.Length; i++)
        {
            ReadOnlySpan<byte> pixel = image.Data.AsSpan(i * channels, channels);
            levels[i] = channels > colours && pixel[colours] < byte.MaxValue ? GreyImage.Transparent
                : (ushort)(colours == 1 ? 3 * pixel[0] : pixel[0] + pixel[1] + pixel[2]);
        }

        return new GreyImage(image.Width, image.Height, 3 * byte.MaxValue, levels);
    }

    private static ImageResult Unpack(SourceFile file)
    {
        using MemoryStream stream = new(file.Bytes.ToArray());
        try
        {
            ImageInfo header = ImageInfo.FromStream(stream) ?? throw new InvalidOperationException("bad header");
            long width = header.Width, height = Math.Abs((long)header.Height);
            if (width * height > Limits.Cells)
                throw file.ErrorAtByte(0, Limits.TooManyCells(width, height));
            if (width * height is 0 || width * height > MostPixelsInByte * stream.Length || IsCutOff(file.Bytes, width, height))
                throw file.ErrorAtByte(stream.Length, $"The file is cut off: too little data for {width} by {height} pixels.");

            stream.Position = 0;
            return ImageResult.FromStream(stream);
        }
        catch (Exception error) when (error is not (MapFileException or OutOfMemoryException))
        {
            throw file.ErrorAtByte(0, $"The image is damaged, or of a kind that cannot be read ({error.Message}).");
        }
    }

    // The decoder fills in what a BMP or a JPEG lacks, which would put walls where there are none.
    private static bool IsCutOff(ReadOnlySpan<byte> bytes, long width, long height) => bytes[0] switch
    {
        (byte)'B' => bytes.Length < ReadUInt32LittleEndian(bytes[10..]) +
            (height * 4 * (((width * ReadUInt16LittleEndian(bytes[(bytes[14] == 12 ? 24 : 28)..])) + 31) / 32)),
        0xFF => bytes.LastIndexOf([(byte)0xFF, (byte)0xD9]) <= bytes.LastIndexOf([(byte)0xFF, (byte)0xDA]),
        _ => false,
    };

    private static void CheckChunks(SourceFile file)
    {
        ReadOnlySpan<byte> bytes = file.Bytes, chunk = [];
        for (int at = 8, length; !chunk.StartsWith("IEND"u8); at += length + 12)
        {
            if (at + 12 > bytes.Length || (uint)(length = ReadInt32BigEndian(bytes[at..])) > bytes.Length - at - 12)
                throw file.ErrorAtByte(bytes.Length, "The file is cut off: it ends before its last chunk does.");
            chunk = bytes.Slice(at + 4, length + 4);
            if (Crc32.HashToUInt32(chunk) != ReadUInt32BigEndian(bytes[(at + 8 + length)..]))
                throw file.ErrorAtByte(at, "A chunk is damaged: its checksum is wrong.");
        }
    }
}
