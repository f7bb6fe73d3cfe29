using System.Globalization;
using System.Text;
using Sightline.IO;
using Sightline.IO.Reading;

namespace Sightline.Tool.Tests.Reading;

public sealed class SavedAndDamagedFileTests : IDisposable
{
    // Set SIGHTLINE_MUTATIONS for a longer run.
    private static readonly int Mutations = int.TryParse(Environment.GetEnvironmentVariable("SIGHTLINE_MUTATIONS"), out int count)
        ? count
        : 150;

    private static readonly string[] Splices =
        ["NaN", "1e999", "1e49", "-", "0", "99999999999", "1e-320", "\n", "\"", "[", "(", "<", "\\u", "null", ","];

    // Each file to damage, and the file through which it is read.
    private static readonly (string Damaged, string Loaded)[] Targets =
    [
        ("a.wkt", "a.wkt"), ("a.geojson", "a.geojson"), ("a.dxf", "a.dxf"), ("b.dxf", "b.dxf"), ("a.svg", "a.svg"),
            ("a.uvtt", "a.uvtt"),
        ("a.map", "a.map"), ("a.shp", "a.shp"), ("a.dbf", "a.shp"), ("a.prj", "a.shp"), ("a.yaml", "a.yaml"),
        ("lab.pgm", "a.yaml"),
        ("a.img", "b.yaml"),
    ];

    private readonly Scratch scratch = new();

    public SavedAndDamagedFileTests()
    {
        string[] samples = ["hamlet.geojson", "office.dxf", "cottage.svg", "yard.map", "lab.yaml"];
        foreach (string sample in samples)
            File.Copy(ToolRun.Sample(sample), scratch.PathOf("a" + Path.GetExtension(sample)));
        File.Copy(ToolRun.Sample("crypt.dd2vtt"), scratch.PathOf("a.uvtt"));
        File.Copy(ToolRun.Sample("lab.pgm"), scratch.PathOf("lab.pgm"));
        scratch.Write(
            "a.wkt", "GEOMETRYCOLLECTION (\nPOLYGON ((0 0, 9.5 0, 9 9, 0 9), (1 1, 2 1, 2 2)),\nLINESTRING Z (3 3 0, 4 5 0))");
        scratch.Write("b.dxf", DxfReadingTests.Dxf(DxfReadingTests.EveryCurve, DxfReadingTests.Tick));
        scratch.Write("a.prj", """PROJCS["Grid",UNIT["metre",1],AUTHORITY["EPSG","2154"]]""");
        scratch.Write("b.yaml", RosReadingTests.Yaml);
        File.WriteAllBytes(scratch.PathOf("a.shp"),
            ShapefileReadingTests.Shp(5, "0 0, 0 9, 9 9, 0 0; 1 2, 2 3, 1 3, 1 2", "5 0, 6 1, 6 0, 5 0"));
        File.WriteAllBytes(scratch.PathOf("a.dbf"), ShapefileReadingTests.Dbf(" a       wall    ", " b       door    "));
        File.WriteAllBytes(scratch.PathOf("a.img"), RosReadingTests.Png([[true, false], [true, true]], 2, 8, interlaced: false));
    }

    public static TheoryData<string, string> Files => [.. Targets];

    public static TheoryData<string> TextFiles => ["a.wkt", "a.geojson", "a.dxf", "a.svg", "a.uvtt", "a.map", "a.yaml"];

    [Theory]
    [MemberData(nameof(TextFiles))]
    public void EncodingsLineEndsNamesAndLocalesChangeNothing(string name)
    {
        string text = File.ReadAllText(scratch.PathOf(name)), clean = Map.Load(scratch.PathOf(name)).Content();
        Encoding[] encodings =
            [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        var (culture, commas) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator, commas.NumberFormat.NegativeSign) =
            (",", ".", "−");
        foreach (string saved in new[] { $"X{name.ToUpperInvariant()}", "export.txt" })
        {
            foreach ((var encoding, string lineEnd) in encodings.SelectMany(
                encoding => new[] { (encoding, "\r\n"), (encoding, "\r") }))
            {
                File.WriteAllText(scratch.PathOf(saved), $"\n{text}\n\n".Replace("\n", lineEnd), encoding);
                CultureInfo.CurrentCulture = commas;
                var map = Map.Load(scratch.PathOf(saved));
                CultureInfo.CurrentCulture = culture;
                Assert.Equal(clean, map.Content());
            }
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void ACutOffFileNeverGivesHalfAMap(string damaged, string loaded)
    {
        byte[] whole = File.ReadAllBytes(scratch.PathOf(damaged));
        string clean = Map.Load(scratch.PathOf(loaded)).Content();

        // A cut inside the last number of a YAML or a text PGM leaves a file that is whole to look at.
        int last = whole.Length - (damaged is "a.yaml" or "lab.pgm" ? 6 : 0);
        for (int length = 1; length < last; length += 1 + (whole.Length / 150))
        {
            if (TryLoad(damaged, whole[..length], loaded, out var error) is { } map)
                Assert.True(clean == map.Content(), $"Cut at {length}.");
            else
                Assert.True(error.Line is not null || error.Offset is not null, error.Message);
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void AMutatedFileLoadsOrIsRefusedInWords(string damaged, string loaded)
    {
        byte[] whole = File.ReadAllBytes(scratch.PathOf(damaged));
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < Mutations; round++)
        {
            if (TryLoad(damaged, Mutate(whole, random), loaded, out var error) is { } map)
                Assert.All(map.Gaps, gap => Assert.NotEqual(gap.Start, gap.End));
            else
                Assert.DoesNotContain(error.Cause, char.IsControl);
            refused += error is null ? 0 : 1;
        }

        Assert.True(refused > 0 || damaged == "a.prj");
    }

    [Theory]
    [InlineData("1.5 2\n3 4\n5 6\n")]
    [InlineData("Cameras\nid;\"y\";x (m)\na;1,5;2\n\"b;c\";3;4\n")]
    [InlineData("WKT,id\nPOINT (1 2),a\n\"POINT (3 4)\",b\n")]
    [InlineData("[{\"id\": \"a\", \"x\": 1, \"y\": 2}, [3, 4]]")]
    [InlineData("x,y,n\n\"12,500.5\",4°S,\"a\nb\"\n")]
    public void AMutatedTableGivesLegalPointsOrReasons(string text)
    {
        var random = new Random(1);
        var rows = new PointRow[100];
        for (int round = 0; round < Mutations; round++)
        {
            try
            {
                using var reader =
                    PointReader.FromStream(new MemoryStream(Mutate(Encoding.UTF8.GetBytes(text), random)), "a.csv");
                Assert.All(rows[..reader.Read(rows)],
                    row => Assert.True(row.Problem is not null || Numbers.IsLegal(row.First.X + row.First.Y)));
            }
            catch (MapFileException error)
            {
                Assert.StartsWith("a.csv", error.Message);
            }
        }
    }

    public void Dispose() => scratch.Dispose();

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            int at = random.Next(bytes.Length), end = Math.Min(bytes.Length, at + random.Next(1, 30));
            bytes = random.Next(5) switch
            {
                0 => [.. bytes[..at], .. bytes[end..]],
                1 => [.. bytes[..end], .. bytes[at..]],
                2 => [.. bytes[..at], .. Encoding.ASCII.GetBytes(Splices[random.Next(Splices.Length)]), .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            };
        }

        return bytes;
    }

    // Any other exception fails the test.
    private Map TryLoad(string damaged, byte[] content, string loaded, out MapFileException error)
    {
        error = null;
        try
        {
            if (damaged == loaded && loaded is not ("a.shp" or "a.yaml"))
                return Maps.Load(loaded, content);
            File.WriteAllBytes(scratch.PathOf(damaged), content);
            return Map.Load(scratch.PathOf(loaded));
        }
        catch (MapFileException refusal)
        {
            error = refusal;
            return null;
        }
    }
}
