using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Sightline.IO;
using SkiaSharp;

namespace Sightline.Tool.Tests.Reading;

public sealed class RosReadingTests : IDisposable
{
    internal const string Yaml =
        "image: a.img\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n";

    private const string Row = "P2 3 1 255 254 205 0";

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("", "", "0 0, 1 0, 1 1, 0 1")]
    [InlineData("negate: 0", "negate: true", "2 0, 3 0, 3 1, 2 1")]
    [InlineData("negate: 0", "mode: raw", "2 0, 3 0, 3 1, 2 1")]
    [InlineData("0.196", "0.25", "0 0, 2 0, 2 1, 0 1")]
    [InlineData("resolution: 1", "Resolution: 0.5 # metres", "0 0, 0.5 0, 0.5 0.5, 0 0.5")]
    [InlineData(" [0, 0, 0]", "\n  - 10\n  - 20\n  - 1.5707963267948966", "10 20, 10 21, 9 21, 9 20")]
    [InlineData("0, 0]", "0, -nan]", "0 0, 1 0, 1 1, 0 1")]
    [InlineData("a.img", "/moved/away/A.IMG", "0 0, 1 0, 1 1, 0 1")]
    public void SettingsPickAndPlaceTheFreeCells(string old, string setting, string floor)
    {
        var map = Load(Encoding.ASCII.GetBytes(Row), old == "" ? Yaml : Yaml.Replace(old, setting));
        Assert.Equal(floor, Wkt.Write(Assert.Single(map.Floors).Shape.Outer.ToArray()));
        Assert.Equal(setting == "0.25" ? 1 : 0, map.Warnings.Count);
    }

    [Theory]
    [InlineData(0, 1, false)]
    [InlineData(0, 4, true)]
    [InlineData(0, 16, false)]
    [InlineData(2, 8, true)]
    [InlineData(3, 2, false)]
    [InlineData(4, 8, false)]
    [InlineData(6, 16, true)]
    public void EveryKindOfPngGivesTheSameFloorAsAPgm(int colourType, int depth, bool interlaced)
    {
        var random = new Random(depth);
        bool[][] free =
            [.. Enumerable.Range(0, 11).Select(_ => Enumerable.Range(0, 13).Select(_ => random.Next(3) > 0).ToArray())];
        byte[] pgm = [.. "P5\n# made by a test\n13 11\n255\n"u8,
            .. free.SelectMany(row => row).Select(cell => (byte)(cell ? 254 : 0))];
        Assert.Equal(Load(pgm).Content(), Load(Png(free, colourType, depth, interlaced)).Content());
    }

    [Fact]
    public void BmpAndJpegAreReadUnlessDamaged()
    {
        // Eight rows of 8 white pixels and 8 black ones, which JPEG's blocks keep exactly.
        byte[] pixels = [.. Enumerable.Range(0, 16 * 8 * 3).Select(i => (byte)(i % 48 < 24 ? 255 : 0))];
        byte[] bmp = [.. "BM"u8, .. new[] { 438, 0, 54, 40, 16, 8, 0x180001, 0, 0, 0, 0, 0, 0 }.SelectMany(BitConverter.GetBytes),
            .. pixels];
        using var bitmap = SKBitmap.Decode(bmp);
        foreach (byte[] image in new[] { bmp, bitmap.Encode(SKEncodedImageFormat.Jpeg, 95).ToArray() })
        {
            Assert.Equal(new Box2(default, new(8, 8)), Assert.Single(Load(image).Floors).Shape.Bounds);
            Assert.Contains("cut off", Assert.Throws<MapFileException>(() => Load(image[..^5])).Message);
            for (int seed = 0; seed < 50 * Effort.Factor; seed++)
            {
                var random = new Random(seed);
                byte[] damaged = [.. image];
                damaged[random.Next(image.Length)] = damaged[random.Next(image.Length)] = (byte)random.Next(256);
                Assert.True(Record.Exception(() => Load(damaged)) is null or MapFileException, $"seed {seed}");
            }
        }
    }

    [Fact]
    public void TheFirstRowOfTheImageIsTheTop() =>
        Assert.Equal(new Box2(new(0, 1), new(1, 2)), Load("P2 1 2 1 1 0"u8.ToArray()).Bounds);

    [Theory]
    [InlineData("resolution: 1", "resolution: 0", Row, "a.yaml, line 2: 'resolution' must be above zero")]
    [InlineData("0, 0]", ".nan, 0]", Row, "a.yaml, line 3: 'origin' has '.nan'")]
    [InlineData("0, 0]", "0", Row, "The YAML is damaged")]
    [InlineData("free_thresh", "free", Row, "no 'free_thresh'")]
    [InlineData("a.img", "b.img", Row, "line 1: 'image' names 'b.img'")]
    [InlineData("x", "x", "P5 3 1 255 ab", "a.img, offset 13: The file is cut off")]
    [InlineData("x", "x", "P5 99999 99999 255 ab", "past the limit")]
    public void DamageIsRefusedWithItsPlace(string old, string setting, string image, string phrase) =>
        Assert.Contains(phrase,
            Assert.Throws<MapFileException>(() => Load(Encoding.ASCII.GetBytes(image), Yaml.Replace(old, setting))).Message);

    [Fact]
    public void AStreamOpensNoOtherFile() =>
        Maps.Refused("a.yaml", Yaml.Replace("a.img", scratch.Write("a.img", Row)), 1, "not beside");

    public void Dispose() => scratch.Dispose();

    /// <summary>
    /// White where free, else black, or transparent white where there is alpha. Rows take the five filters in turn.
    /// </summary>
    internal static byte[] Png(bool[][] free, int colourType, int depth, bool interlaced)
    {
        string[] passes = interlaced
            ? ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"]
            : ["1"];
        int channels = colourType switch { 2 => 3, 4 => 2, 6 => 4, _ => 1 }, back = Math.Max(1, channels * depth / 8);
        string Bits(bool cell) =>
            new string(cell || colourType > 3 ? '1' : '0', depth * (channels - 1)) + new string(cell ? '1' : '0', depth);

        using var data = new MemoryStream();
        using (var deflate = new ZLibStream(data, CompressionLevel.Fastest))
        {
            foreach (char pass in "1234567")
            {
                byte[] above = new byte[1000];
                for (int y = 0; y < free.Length; y++)
                {
                    string bits = string.Concat(
                        free[y].Where((_, x) => passes[y % passes.Length][x % passes.Length] == pass).Select(Bits));
                    byte[] row = [.. new byte[back],
                        .. bits.Chunk(8).Select(eight => Convert.ToByte(new string(eight).PadRight(8, '0'), 2))];
                    if (bits == "")
                        continue;
                    deflate.Write([(byte)(y % 5),
                        .. row[back..].Select((value, i) => (byte)(value - Guess(y % 5, row[i], above[i + back], above[i])))]);
                    above = row;
                }
            }
        }

        byte[] header = [0, 0, 0, (byte)free[0].Length, 0, 0, 0, (byte)free.Length, (byte)depth, (byte)colourType, 0, 0,
            (byte)(interlaced ? 1 : 0)];
        return [0x89, .. "PNG\r\n\u001A\n"u8, .. Chunk("IHDR", header), .. Chunk("PLTE", [.. new byte[9], 255, 255, 255]),
            .. Chunk("IDAT", data.ToArray()), .. Chunk("IEND", [])];

        static int Guess(int filter, int a, int b, int c) =>
            new[] { 0, a, b, (a + b) / 2, new[] { a, b, c }.MinBy(v => Math.Abs(a + b - c - v)) }[filter];
    }

    // A gzip stream ends with the same checksum that PNG uses, and then a length.
    private static byte[] Chunk(string type, byte[] content)
    {
        byte[] chunk = [0, 0, 0, 0, .. Encoding.ASCII.GetBytes(type), .. content];
        BinaryPrimitives.WriteInt32BigEndian(chunk, content.Length);
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(chunk.AsSpan(4));
        return [.. chunk, .. Enumerable.Reverse(packed.ToArray()[^8..^4])];
    }

    private Map Load(byte[] image, string yaml = Yaml)
    {
        File.WriteAllBytes(scratch.PathOf("a.img"), image);
        return Map.Load(scratch.Write("a.yaml", yaml));
    }
}
