using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Sightline.IO.Drawing;

/// <summary>A grid of colours, clear at first, with row 0 at the top.</summary>
internal sealed class Bitmap(int width, int height)
{
    private readonly Colour[] pixels = new Colour[checked(width * height)];

    public int Width => width;

    public int Height => height;

    public Span<Colour> Row(int row) => pixels.AsSpan(row * width, width);

    public Bitmap UpsideDown()
    {
        Bitmap turned = new(width, height);
        for (int row = 0; row < height; row++)
            Row(row).CopyTo(turned.Row(height - 1 - row));
        return turned;
    }

    public void WritePng(Stream stream)
    {
        const byte BitDepth = 8, Rgba = 6;
        byte[] header = [0, 0, 0, 0, 0, 0, 0, 0, BitDepth, Rgba, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), height);

        // Flat colours pack well with no filter.
        using MemoryStream packed = new();
        using (ZLibStream packer = new(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            for (int row = 0; row < height; row++)
            {
                packer.WriteByte(0);
                packer.Write(MemoryMarshal.AsBytes(Row(row)));
            }
        }

        stream.Write([0x89, .. "PNG\r\n\x1A\n"u8]);
        WriteChunk(stream, [.. "IHDR"u8, .. header]);
        WriteChunk(stream, [.. "IDAT"u8, .. packed.ToArray()]);
        WriteChunk(stream, "IEND"u8);
    }

    private static void WriteChunk(Stream stream, ReadOnlySpan<byte> typeAndData)
    {
        Span<byte> number = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(number, typeAndData.Length - 4);
        stream.Write(number);
        stream.Write(typeAndData);
        BinaryPrimitives.WriteUInt32BigEndian(number, PngChecksum.Of(typeAndData));
        stream.Write(number);
    }
}
