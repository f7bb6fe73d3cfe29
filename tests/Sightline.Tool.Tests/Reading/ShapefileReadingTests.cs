using System.Buffers.Binary;
using System.Text;
using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public sealed class ShapefileReadingTests : IDisposable
{
    private const string Outer = "0 0, 0 10, 10 10, 10 0, 0 0", Court = "2 2, 6 2, 6 5, 2 5, 2 2";

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(5, $"{Outer}; {Court}", 1)]
    [InlineData(15, $"{Court}; 0 0, 10 0, 10 10, 0 10, 0 0", 1)]
    [InlineData(25, $"20 0, 20 1, 21 1, 20 0; 2 2, 2 5, 6 5, 6 2, 2 2; {Outer}", 2)]
    public void HolesAreFoundWhateverTheOrderAndDirectionOfRings(int type, string rings, int obstacles)
    {
        var map = Maps.Load("upload", Shp(type, rings));
        Assert.Equal(obstacles, map.Obstacles.Count);
        Assert.Equal(12, map.AreaFrom(3, 3));
        Assert.False(map.ToScene().IsFree(new Point2(1, 1)));
    }

    [Fact]
    public void ARingWithNoAreaIsAWall() =>
        Assert.Equal("0 0, 1 1; 1 1, 0 0", Maps.Load("a.shp", Shp(5, "0 0, 1 1, 0 0")).WallText());

    [Fact]
    public void SidecarsInAnyCaseGiveAttributesAndTheSystem()
    {
        File.WriteAllBytes(scratch.PathOf("Plan.SHP"), Shp(3, "0 0, 1 0", "0 1, 1 1", "0 2, 1 2"));
        File.WriteAllBytes(scratch.PathOf("plan.DBF"), Dbf(" Tür     door    ", "*gone    wall    ", "         window  "));
        scratch.Write("PLAN.prj", """PROJCS["Grid",GEOGCS["G",UNIT["degree",0.017],AUTHORITY["EPSG","4171"]],UNIT["metre",1],AUTHORITY["EPSG","2154"]]""");

        var map = Map.Load(scratch.PathOf("Plan.SHP"));
        Assert.Equal([("Tür", WallKind.Door), (null, WallKind.Window)], map.Walls.Select(wall => (wall.Id, wall.Kind)));
        Assert.Equal((false, "urn:ogc:def:crs:EPSG::2154", "metres"), (map.Coordinates.IsLonLat, map.Coordinates.Crs, map.Units));

        scratch.Write("PLAN.prj", """GEOGCS["GCS_WGS_1984",UNIT["Degree",0.017]]""");
        Assert.True(Map.Load(scratch.PathOf("Plan.SHP")).Coordinates.IsLonLat);
    }

    [Fact]
    public void ALayerOfPointsGivesViewpoints()
    {
        File.WriteAllBytes(scratch.PathOf("a.shp"), Shp(1, "1 2", "3 4"));
        File.WriteAllBytes(scratch.PathOf("a.dbf"), Dbf(" a               ", " b               "));
        using var reader = PointReader.Open(scratch.PathOf("a.shp"));
        Assert.Equal("a:1 2; b:3 4", PointReadingTests.Describe(reader));
    }

    [Fact]
    public void DamageIsRefusedWithItsOffset()
    {
        byte[] bytes = Shp(5, Outer);
        Assert.Equal(150, Assert.Throws<MapFileException>(() => Maps.Load("a.shp", bytes[..150])).Offset);
        BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(172), double.NaN);
        Assert.Equal("a.shp, offset 172: A coordinate is not a number (NaN).",
            Assert.Throws<MapFileException>(() => Maps.Load("a.shp", bytes)).Message);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>A .shp file with one record a string, whose parts have semicolons between them.</summary>
    internal static byte[] Shp(int type, params string[] records)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(new byte[100]);
        foreach (string record in records)
        {
            long start = stream.Position;
            Point2[][] parts = [.. record.Split(';').Select(Wkt.Points)];
            int[] counts = type == 1 ? [] :
                [.. new int[8], parts.Length, parts.Sum(part => part.Length),
                    .. parts.Select((_, i) => parts[..i].Sum(part => part.Length))];
            Array.ForEach([0, 0, type, .. counts], writer.Write);
            Array.ForEach([.. parts.SelectMany(part => part).SelectMany(point => new[] { point.X, point.Y })], writer.Write);
            writer.Write(new byte[type > 10 ? 16 + (8 * parts.Sum(part => part.Length)) : 0]);
            BinaryPrimitives.WriteInt32BigEndian(
                stream.GetBuffer().AsSpan((int)start + 4), (int)(stream.Position - start - 8) / 2);
        }

        byte[] bytes = stream.ToArray();
        BinaryPrimitives.WriteInt32BigEndian(bytes, 9994);
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(24), bytes.Length / 2);
        return bytes;
    }

    /// <summary>A .dbf file with the columns ID and KIND, eight letters wide.</summary>
    internal static byte[] Dbf(params string[] rows)
    {
        static byte[] Field(string name) =>
            [.. Encoding.ASCII.GetBytes(name.PadRight(11, '\0') + "C"), 0, 0, 0, 0, 8, .. new byte[15]];
        return [3, 0, 0, 0, (byte)rows.Length, 0, 0, 0, 97, 0, 17, 0, .. new byte[20], .. Field("ID"), .. Field("KIND"), 0x0D,
            .. Encoding.Latin1.GetBytes(string.Concat(rows))];
    }
}
