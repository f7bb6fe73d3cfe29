namespace Sightline.IO.Reading;

/// <summary>Netpbm's PGM and PPM, in text (P2, P3) or binary (P5, P6).</summary>
internal sealed class PnmDecoder(SourceFile file)
{
    // Deeper samples are scaled down to this, so that the sum of three fits a level.
    private const int DeepestSample = 255 * 85;

    private int at = 2;

    public static GreyImage Decode(SourceFile file) =>
        file.Bytes is [(byte)'P', (byte)'2' or (byte)'3' or (byte)'5' or (byte)'6', ..]
            ? new PnmDecoder(file).Decode(isText: file.Bytes[1] < '4', channels: file.Bytes[1] is (byte)'3' or (byte)'6' ? 3 : 1)
            : throw file.ErrorAtByte(0, file.Bytes.IsEmpty ? "The file is empty." : ImageDecoder.UnknownFormat);

    private GreyImage Decode(bool isText, int channels)
    {
        int width = Number(), height = Number(), most = Number();
        if (width == 0 || height == 0 || most is 0 or > ushort.MaxValue)
            throw file.ErrorAtByte(at, "The width and the height must be above zero, and the greatest value from 1 to 65,535.");
        if ((long)width * height > Limits.Cells)
            throw file.ErrorAtByte(2, Limits.TooManyCells(width, height));

        // One blank ends the header, or two where a Windows line end leaves the file just that much longer.
        ReadOnlySpan<byte> bytes = file.Bytes;
        long needed = (long)width * height * channels * (!isText && most > 255 ? 2 : 1);
        at += bytes[at..].StartsWith("\r\n"u8) && bytes.Length - at - 2 >= needed ? 2 : 1;
        if (bytes.Length - at < needed)
            throw CutOff();

        var levels = new ushort[width * height];
        for (int pixel = 0; pixel < levels.Length; pixel++)
        {
            for (int channel = 0; channel < channels; channel++)
            {
                int sample = isText ? Number() : most > 255 ? (bytes[at++] << 8) | bytes[at++] : bytes[at++];
                if (sample > most)
                    throw file.ErrorAtByte(at - 1, $"A pixel has the value {sample}, but the header allows only {most}.");
                levels[pixel] += (ushort)(most > DeepestSample ? sample * DeepestSample / most : sample);
            }
        }

        return new GreyImage(width, height, channels * Math.Min(most, DeepestSample), levels);
    }

    private int Number()
    {
        ReadOnlySpan<byte> bytes = file.Bytes;
        for (bool inComment = false; at < bytes.Length && (inComment || bytes[at] is <= (byte)' ' or (byte)'#'); at++)
            inComment = bytes[at] == '#' || (inComment && bytes[at] is not ((byte)'\n' or (byte)'\r'));

        int start = at;
        long value = 0;
        for (; at < bytes.Length && char.IsAsciiDigit((char)bytes[at]); at++)
            value = Math.Min((value * 10) + bytes[at] - '0', int.MaxValue);
        return at > start ? (int)value : throw (at == bytes.Length ? CutOff() : file.ErrorAtByte(at, "Expected a whole number."));
    }

    private MapFileException CutOff() =>
        file.ErrorAtByte(file.Bytes.Length, "The file is cut off: it ends before its last pixel.");
}
