using System.Text;
using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class DxfReadingTests
{
    internal const string EveryCurve =
        "0 LWPOLYLINE 90 2 70 1 10 0 20 0 42 1 10 2 20 0 0 ELLIPSE 10 0 20 0 11 2 21 0 40 0.5 41 0 42 3 0 ARC 10 1 20 1 40 2 50 0 51 90 " +
        $"{QuarterCircle} 0 SPLINE 11 0 21 0 11 1 21 1 11 2 21 0 {Multiline} 0 INSERT 2 b 70 2 44 3";

    internal const string Tick = "0 BLOCK 2 b 10 1 20 1 0 LINE 10 1 20 1 11 2 21 1 0 ENDBLK";

    private const string QuarterCircle =
        "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 1 20 0 41 1 10 1 20 1 41 0.7071067811865476 10 0 20 1 41 1";

    private const string Multiline =
        "0 MLINE 73 2 11 0 21 0 13 0 23 1 74 2 41 1 41 0 74 1 41 -1 11 5 21 0 13 0 23 1 74 1 41 1 74 1 41 -1";

    private static readonly MapOptions Coarse = new() { Tolerance = 0.01 };

    [Theory]
    [InlineData("0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 10 4 20 3", "0 0, 4 0; 4 0, 4 3; 4 3, 0 0")]
    [InlineData("0 LWPOLYLINE 10 1 20 2 10 4 20 2 230 -1", "-1 2, -4 2")]
    [InlineData("0 line 10 1,5 20 2 11 4 21 2 230 -1", "1.5 2, 4 2")]
    [InlineData("0 POLYLINE 0 VERTEX 10 0 20 0 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 1 20 0 0 SEQEND", "0 0, 1 0")]
    [InlineData(Multiline, "0 1, 5 1; 0 -1, 5 -1")]
    [InlineData("0 INSERT 2 B 10 5 20 5 41 -2 50 90", "5 5, 5 3")]
    [InlineData("0 INSERT 2 b 10 5 20 5 230 -1", "-5 5, -6 5")]
    [InlineData("0 INSERT 2 b 41 2 50 90 70 2 44 10", "0 0, 0 2; 0 10, 0 12")]
    [InlineData("0 INSERT 2 outer 10 1 20 0 42 3", "2 3, 2 6")]
    [InlineData("0 INSERT 2 b 0 INSERT 2 b 67 1 10 7 0 INSERT 2 b 60 1 10 8", "0 0, 1 0")]
    [InlineData("0 ARC 10 0 20 0 40 1 50 90 51 90 0 INSERT 2 b", "0 0, 1 0")]
    [InlineData(
        "0 MLINE 73 1 11 0 21 0 13 0 23 1 74 4 41 1 41 0.5 41 2 41 4 11 5 21 0 13 0 23 1 74 1 41 1", "0.5 1, 2 1; 4 1, 5 1")]
    [InlineData("0 SPLINE 70 1 71 1 40 0 40 0 40 1 40 1 40 2 40 2 10 0 20 0 10 4 20 0 10 4 20 0 10 4 20 3",
        "0 0, 4 0; 4 0, 4 3; 4 3, 0 0")]
    public void EntitiesLandWhereCadDrawsThem(string entities, string walls) =>
        Assert.Equal(
            walls, Maps.Load("a.dxf", Dxf(entities, $"{Tick} 0 BLOCK 2 outer 0 INSERT 2 b 10 1 20 1 50 90 0 ENDBLK")).WallText());

    [Fact]
    public void ADrawingOfHatchesAloneSaysWhatToAdd() =>
        Maps.Refused("a.dxf", Dxf("0 HATCH 92 2 72 0 10 0 20 0 10 4 20 0 10 4 20 4 75 0"), null, "only with --fills: 1 HATCH");

    [Fact]
    public void CurvesFollowTheTolerance()
    {
        Load("0 ARC 10 1 20 2 40 3 50 270 51 90").Follows(t => Turn(1, 2, 3, 3, t - 0.5), 0.01);
        Load("0 ARC 10 1 20 2 40 3 50 0 51 90 230 -1").Follows(t => Turn(-1, 2, -3, 3, t / 2), 0.01);
        Load("0 LWPOLYLINE 10 -1 20 0 42 -1 10 1 20 0").Follows(t => Turn(0, 0, 1, 1, t), 0.01);
        Load("0 LWPOLYLINE 10 1 20 0 42 2.414213562373095 10 0 20 -1").Follows(t => Turn(0, 0, 1, 1, 1.5 * t), 0.01);
        Load("0 ELLIPSE 10 0 20 0 11 4 21 0 40 0.5 41 0 42 3.141592653589793 230 -1").Follows(t => Turn(0, 0, 4, -2, t), 0.01);
        Load("0 INSERT 2 c 41 20 42 5", "0 BLOCK 2 c 0 CIRCLE 10 0 20 0 40 1 0 ENDBLK")
            .Follows(t => Turn(0, 0, 20, 5, 2 * t), 0.01);
        Load(QuarterCircle).Follows(t => Turn(0, 0, 1, 1, t / 2), 0.01);

        // A cubic spline whose control points are the blossoms of (t, t²) is that parabola.
        Load("0 SPLINE 71 3 40 -2 40 -1 40 -1 40 0 40 3 40 6 40 6 40 9 40 9 10 -0.6666666666666666 20 0.3333333333333333 " +
            "10 0.6666666666666666 20 -1 10 3 20 6 10 5 20 24 10 7 20 48").Follows(t => new(6 * t, 36 * t * t), 0.01);

        // The natural spline through three points, from its textbook form.
        Load("0 SPLINE 11 -1 21 0 11 0 21 1 11 1 21 0")
            .Follows(
                t => Math.Abs((2 * t) - 1) is var a ? new((2 * t) - 1, 1 - (1.5 * a * a) + (0.5 * a * a * a)) : default, 0.01);

        static Map Load(string entities, string blocks = "") => Maps.Load("a.dxf", Dxf(entities, blocks), Coarse);
        static Point2 Turn(double x, double y, double a, double b, double t) =>
            new(x + (a * double.CosPi(t)), y + (b * double.SinPi(t)));
    }

    [Theory]
    [InlineData("0 LWPOLYLINE 43 2 10 0 20 0 10 5 20 0 10 5 20 5", 20)]
    [InlineData("0 LWPOLYLINE 10 0 20 0 40 2 41 0 10 6 20 0", 6)]
    [InlineData("0 POLYLINE 70 1 40 1 41 1 0 VERTEX 10 -2 20 0 42 1 0 VERTEX 10 2 20 0 42 1 0 SEQEND", 4 * Math.PI)]
    [InlineData("0 SOLID 10 0 20 0 11 3 21 0 12 0 22 2 13 3 23 2", 6)]
    [InlineData("0 HATCH 10 0 20 0 92 2 72 0 10 0 20 0 10 4 20 0 10 4 20 4 10 0 20 4 92 2 10 1 20 1 10 2 20 1 10 2 20 2 75 0 10 9 20 9", 15.5)]
    [InlineData("0 HATCH 92 1 93 2 72 1 10 2 20 0 11 0 21 0 72 1 10 0 20 0 11 0 21 2 72 2 10 0 20 0 40 2 50 270 51 360 73 0 75 0",
        Math.PI)]
    [InlineData("0 HATCH 92 1 93 1 72 3 10 0 20 0 11 4 21 0 40 0.5 50 0 51 360 73 1 75 0", 8 * Math.PI)]
    public void WithFillsAnEntityIsSolidAsItIsDrawn(string entity, double area) => Assert.All([0, 31, -140], degrees =>
    {
        string text = Dxf($"0 LINE 10 90 20 0 11 91 21 0 0 INSERT 2 f 41 2 42 -3 50 {degrees}", $"0 BLOCK 2 f {entity} 0 ENDBLK");
        Expect.Close(6 * area, Maps.Load("a.dxf", text, new MapOptions { Fills = true }).Obstacles.Sum(solid => solid.Shape.Area),
            entity, 2e-3);
        Assert.Contains(Maps.Load("a.dxf", text).Notes, note => note.Contains("only with --fills: 1 "));
    });

    [Fact]
    public void OnlyAnUprightFaceIsAWall() => Assert.Equal("0 0, 3 4", Maps.Load(
        "a.dxf",
        Dxf("0 3DFACE 10 0 20 0 11 3 21 4 12 3 22 4 32 2 13 0 23 0 33 2 0 3DFACE 10 0 20 0 11 1 21 0 12 1 22 1"),
        new MapOptions { Fills = true }).WallText());

    [Fact]
    public void ClipsAndCapsComeFromTheObjects()
    {
        const string Undo = "40 1 40 0 40 0 40 -10 40 0 40 1 40 0 40 0 40 0 40 0 40 1 40 0";
        string objects = "0 SECTION 2 OBJECTS 0 MLINESTYLE 2 W 70 16 0 DICTIONARY 5 B 330 A 0 DICTIONARY 5 C 330 B " +
            $"0 SPATIAL_FILTER 330 C 10 11 20 0 10 11.5 20 2 71 1 {Undo} {Undo} 0 ENDSEC 0 EOF";
        string text = Dxf($"0 INSERT 5 A 2 b 10 5 41 4 50 90 {Multiline.Replace("73 2", "2 w 73 2")}", Tick)
            .Replace("0\nEOF", objects.Replace(' ', '\n'));
        Assert.Equal("5 0, 5 2; 0 1, 5 1; 0 -1, 5 -1; 0 -1, 0 1", Maps.Load("a.dxf", text).WallText());
    }

    [Fact]
    public void AMissingBlockOrABadEntityCostsAWarning()
    {
        Map map = Maps.Load(
            "a.dxf", Dxf("0 INSERT 2 gone 0 POLYLINE 0 VERTEX 10 x 20 0 0 VERTEX 10 1 20 0 0 SEQEND 0 INSERT 2 b", Tick));
        Assert.Equal("0 0, 1 0", map.WallText());
        Assert.Collection(
            map.Warnings, text => Assert.Contains("1 'gone'", text), text => Assert.Contains("needs a number", text));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void BinaryDxfIsTheSameDrawing(int codeBytes)
    {
        string text = Dxf(EveryCurve, Tick);
        byte[] binary = [.. "AutoCAD Binary DXF\r\n\u001A\0"u8, .. text.Split('\n').Chunk(2).SelectMany(tag => (byte[])[
            .. BitConverter.GetBytes(short.Parse(tag[0], null))[..codeBytes],
            .. int.Parse(tag[0], null) switch
            {
                < 10 => Encoding.ASCII.GetBytes(tag[1] + '\0'),
                < 60 => BitConverter.GetBytes(double.Parse(tag[1], System.Globalization.CultureInfo.InvariantCulture)),
                < 80 => BitConverter.GetBytes(short.Parse(tag[1], null)),
                _ => BitConverter.GetBytes(int.Parse(tag[1], null)),
            }])];
        Assert.Equal(Maps.Load("a", text, Coarse).Content(), Maps.Load("a", binary, Coarse).Content());
        Assert.NotNull(Assert.Throws<MapFileException>(() => Maps.Load("a", binary[..^40])).Offset);
    }

    [Fact]
    public void ACircleKeepsItsAreaByDefault() =>
        Expect.Close(Math.PI * 25, Maps.Load("a.dxf", Dxf("0 CIRCLE 10 0 20 0 40 5")).AreaFrom(1, 1), tolerance: 3e-4);

    [Fact]
    public void HiddenLayersAreLeftOutUnlessNamed()
    {
        string text = Dxf(
            "0 INSERT 8 Frozen 2 m 0 INSERT 8 off 2 m 20 10 0 INSERT 8 on 2 m 20 20 0 TEXT 8 on 0 TEXT 8 on 0 HATCH 8 off",
            "0 BLOCK 2 m 0 LINE 8 0 10 0 20 0 11 1 21 0 0 LINE 8 own 10 0 20 1 11 1 21 1 0 ENDBLK",
            "0 LAYER 2 Frozen 70 1 0 LAYER 2 off 62 -7");
        double[] Rows(params string[] layers) =>
            [.. Maps.Load("a", text, new MapOptions { Layers = layers }).Walls.Select(wall => wall.Start.Y)];

        Assert.Equal([11, 20, 21], Rows());
        Assert.Equal([0], Rows("FROZEN"));
        Assert.Equal([10, 11, 21], Rows("off", "own"));
        Assert.EndsWith(": 2 TEXT.", Assert.Single(Maps.Load("a", text).Warnings));
        Maps.Refused("a", text, null, "no layer 'wals'. The layers are 'Frozen', 'off'", new MapOptions { Layers = ["wals"] });
    }

    [Fact]
    public void NamesAreReadInTheirCodePage()
    {
        string header = "0\nSECTION\n2\nHEADER\n9\n$DWGCODEPAGE\n3\nANSI_1251\n0\nENDSEC\n";
        string text = header + Dxf(@"0 LINE 8 Стены 10 0 20 0 11 1 21 0 0 LINE 8 W\U+00E4nde 10 0 20 0 11 1 21 1");
        var map = Maps.Load("A.DXF", CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes(text));
        Assert.Equal(["Стены", "Wände"], map.Layers.Select(layer => layer.Name));
    }

    [Theory]
    [InlineData("0 LINE 10 0 20 nan 11 1 21 1", "", 22, "NaN")]
    [InlineData("0 LINE 10 0 20 x 11 1 21 1", "", 22, "needs a number")]
    [InlineData("0 LINE 10 0 20 0 11 1", "", 18, "lacks group code 21")]
    [InlineData("0 LWPOLYLINE 90 3 10 0 20 0 10 1 20 1", "", 18, "should have 3 vertices")]
    [InlineData("0 SPLINE 71 1 40 0 10 0 20 0 10 1 20 1", "", 18, "needs 4 knots")]
    [InlineData("0 INSERT 2 a", "0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK", 16, "inside itself")]
    [InlineData("0 INSERT 2 a 70 30000 71 30000", "0 BLOCK 2 a 0 ENDBLK", 24, "limit of 5,000,000")]
    public void DamageIsRefusedWithItsLine(string entities, string blocks, int line, string phrase) =>
        Maps.Refused("a.dxf", Dxf(entities, blocks), line, phrase);

    [Theory]
    [InlineData(60, 2, "limit of 5,000,000")]
    [InlineData(5000, 1, "nested deeper")]
    public void RunawayBlocksAreRefused(int depth, int copies, string phrase)
    {
        var blocks = Enumerable.Range(0, depth)
            .Select(i => $"0 BLOCK 2 b{i} {string.Concat(Enumerable.Repeat($"0 INSERT 2 b{i + 1} ", copies))}0 ENDBLK");
        Assert.Contains(phrase,
            Assert.Throws<MapFileException>(() => Maps.Load("a.dxf", Dxf("0 INSERT 2 b0", string.Join(' ', blocks)))).Cause);
    }

    [Fact]
    public void AToleranceTooFineIsRefused() =>
        Maps.Refused("a.dxf", Dxf("0 CIRCLE 10 0 20 0 40 5"), 18, "larger tolerance", new MapOptions { Tolerance = 1e-15 });

    /// <summary>A drawing from codes and values with spaces between them.</summary>
    internal static string Dxf(string entities, string blocks = "", string tables = "") => string.Join('\n',
        $"0 SECTION 2 TABLES {tables} 0 ENDSEC 0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
            .Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
