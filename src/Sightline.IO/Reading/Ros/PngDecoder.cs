using System.IO.Compression;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Sightline.IO.Reading;

/// <summary>PNG (ISO 15948) of every colour type and depth, interlaced or not. Rows are inflated one at a time.</summary>
internal sealed class PngDecoder(SourceFile file)
{
    private const int Grey = 0, Colour = 2, Indexed = 3, GreyAlpha = 4, ColourAlpha = 6, White = 3 * 255;

    // Deflate cannot shrink data by more than this, so a header that claims more is refused before memory is taken.
    private const int BestCompression = 1032;

    private static readonly (int X, int Y, int StepX, int StepY)[] Adam7 =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    private byte[] palette = [], transparency = [];
    private int width, height, depth, colourType, channels, dataOffset;
    private bool isInterlaced;

    public static GreyImage Decode(SourceFile file) => new PngDecoder(file).Decode();

    private static int Paeth(int left, int above, int corner)
    {
        int toLeft = Math.Abs(above - corner), toAbove = Math.Abs(left - corner), toCorner = Math.Abs(left + above - (2 * corner));
        return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
    }

    private GreyImage Decode()
    {
        using var data = new MemoryStream();
        ReadChunks(data);
        if ((long)width * height * channels * depth / 8 > BestCompression * data.Length || data.Length == 0)
            throw file.ErrorAtByte(dataOffset, $"There is too little data for {width} by {height} pixels.");

        data.Position = 0;
        using var pixels = new ZLibStream(data, CompressionMode.Decompress);
        var levels = new ushort[width * height];
        try
        {
            foreach ((int x, int y, int stepX, int stepY) in isInterlaced ? Adam7 : [(0, 0, 1, 1)])
                ReadPass(pixels, levels, x, y, stepX, stepY);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw file.ErrorAtByte(dataOffset, "The compressed pixels are damaged or cut off.");
        }

        return new GreyImage(width, height, White, levels);
    }

    private void ReadChunks(MemoryStream data)
    {
        ReadOnlySpan<byte> bytes = file.Bytes;
        if (bytes.Length >= 8 && !bytes[1..].StartsWith("PNG\r\n\u001A\n"u8))
            throw file.ErrorAtByte(0, "The PNG's signature is damaged.");
        string type = "";
        for (int at = 8, length; type != "IEND"; at += length + 12)
        {
            if (at + 12 > bytes.Length || (uint)(length = ReadInt32BigEndian(bytes[at..])) > bytes.Length - at - 12)
                throw file.ErrorAtByte(bytes.Length, "The file is cut off: it ends before its last chunk does.");
            if (PngChecksum.Of(bytes.Slice(at + 4, length + 4)) != ReadUInt32BigEndian(bytes[(at + 8 + length)..]))
                throw file.ErrorAtByte(at, "A chunk is damaged: its checksum is wrong.");

            type = Encoding.ASCII.GetString(bytes.Slice(at + 4, 4));
            ReadOnlySpan<byte> content = bytes.Slice(at + 8, length);
            if (at == 8)
            {
                ReadHeader(type == "IHDR" ? content : []);
            }
            else if (type == "PLTE")
            {
                palette = content.ToArray();
            }
            else if (type == "tRNS")
            {
                transparency = content.ToArray();
            }
            else if (type == "IDAT")
            {
                dataOffset = data.Length == 0 ? at : dataOffset;
                data.Write(content);
            }
        }
    }

    private void ReadHeader(ReadOnlySpan<byte> header)
    {
        if (header.Length == 13)
        {
            (width, height) = (ReadInt32BigEndian(header), ReadInt32BigEndian(header[4..]));
            (depth, colourType, isInterlaced) = (header[8], header[9], header[12] == 1);
        }

        channels = (colourType, depth) switch
        {
            (Grey or Indexed, 1 or 2 or 4 or 8) or (Grey, 16) => 1,
            (GreyAlpha, 8 or 16) => 2,
            (Colour, 8 or 16) => 3,
            (ColourAlpha, 8 or 16) => 4,
            _ => 0,
        };
        if (channels == 0 || width <= 0 || height <= 0)
            throw file.ErrorAtByte(8, "The PNG's header is damaged.");
        if ((long)width * height > Limits.Cells || width > Limits.Cells / 64)
            throw file.ErrorAtByte(16, Limits.TooManyCells(width, height));
    }

    private void ReadPass(Stream pixels, ushort[] levels, int firstX, int firstY, int stepX, int stepY)
    {
        int count = (width - firstX + stepX - 1) / stepX, length = ((count * channels * depth) + 7) / 8;
        byte[] row = new byte[length], above = new byte[length];
        for (int y = firstY; y < height && count > 0; y += stepY, (row, above) = (above, row))
        {
            int filter = pixels.ReadByte();
            pixels.ReadExactly(row);
            Unfilter(filter, row, above);
            for (int i = 0; i < count; i++)
                levels[(y * width) + firstX + (i * stepX)] = Level(row, i * channels);
        }
    }

    private void Unfilter(int filter, byte[] row, byte[] above)
    {
        int back = Math.Max(1, channels * depth / 8);
        for (int i = 0; i < row.Length && filter != 0; i++)
        {
            int left = i < back ? 0 : row[i - back];
            row[i] += (byte)(filter switch
            {
                1 => left,
                2 => above[i],
                3 => (left + above[i]) / 2,
                4 => Paeth(left, above[i], i < back ? 0 : above[i - back]),
                _ => throw new InvalidDataException(),
            });
        }
    }

    private ushort Level(byte[] row, int first)
    {
        int most = (1 << depth) - 1, sample = Sample(row, first);
        if (colourType == Indexed)
        {
            return (3 * sample) + 3 > palette.Length ? throw new InvalidDataException()
                : sample < transparency.Length && transparency[sample] < 255 ? GreyImage.Transparent
                : (ushort)(palette[3 * sample] + palette[(3 * sample) + 1] + palette[(3 * sample) + 2]);
        }

        // Without an alpha channel, one colour may be named as transparent.
        int colours = channels < 3 ? 1 : 3, sum = 0;
        bool isNamed = transparency.Length == 2 * channels;
        for (int i = 0; i < colours; i++)
        {
            sum += sample = Sample(row, first + i);
            isNamed = isNamed && sample == ReadUInt16BigEndian(transparency.AsSpan(2 * i));
        }

        return isNamed || (channels > colours && Sample(row, first + colours) < most) ? GreyImage.Transparent
            : (ushort)(sum * (3 / colours) * 255 / most);
    }

    private int Sample(byte[] row, int index) => depth switch
    {
        8 => row[index],
        16 => (row[2 * index] << 8) | row[(2 * index) + 1],
        _ => (row[index * depth / 8] >> (8 - depth - (index * depth % 8))) & ((1 << depth) - 1),
    };
}
