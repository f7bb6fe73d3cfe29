using System.IO.Compression;
using System.Text;
using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;
using Sightline.IO;

namespace Sightline.Tool.Tests.Reading;

public class GisTests
{
    private const string Room = "LINESTRING (0 0, 10 0, 10 6, 0 6, 0 0)";

    private static readonly Setting Upright = new(1, 0, 0, 0, false);

    [Theory]
    [InlineData("level=0", "a c")]
    [InlineData("LEVEL=0.0 level=1", "a b c")]
    [InlineData("level=0 barrier", "a")]
    [InlineData("barrier=f*", "b")]
    public void WhereKeepsFeaturesWithEveryKeyAndAnyOfItsValues(string conditions, string kept) =>
        Assert.Equal(kept, string.Join(' ', Storeys(conditions.Split(' ')).Walls.Select(wall => wall.Id)));

    [Fact]
    public void StoreysAndRoadsAreNamedInWarnings()
    {
        Map map = Storeys([]);
        Assert.Collection(
            map.Warnings, text => Assert.Contains("--where 'level=0'", text), text => Assert.Contains("'highway'", text));
        Assert.All(map.Walls, wall => Assert.Equal(WallKind.Solid, wall.Kind));
        Assert.Empty(Storeys(["level=0"]).Warnings);
        Assert.Contains("are '0', '1'", Assert.Throws<MapFileException>(() => Storeys(["level=7"])).Message);
        Maps.Refused("a.wkt", Room, null, "this format has none", new MapOptions { Where = ["level"] });
    }

    [Fact]
    public void ASmallMapInDegreesIsNotPlanarAndHasNoCrackAt180() => Assert.All(Enumerable.Range(1, 15), step =>
    {
        var setting = new Setting(0.0001m * step, 0, 180, (11 * step) - 95.3m + (step == 9 ? 9 : 0), true);
        string west = setting.Box("", -3, 0, 0, 2), east = setting.Box("", 0, -1, 4, 3).Replace("[180.0000,", "[-180,");
        Map map = setting.Load(null, west, east);
        Assert.True(map.Coordinates.IsLonLat);
        Assert.False(map.ToScene().Sees(setting.On(map, 0, -2), setting.On(map, 0, 4)));
    });

    [Theory]
    [InlineData(5, 240.0)]
    [InlineData(30, null)]
    public void ABattleMapsRectangleBoundsItUnlessWallsLieBeyond(int wallAt, double? area)
    {
        string Text(string walls) => $$"""
            {"resolution":{"map_origin":{"x":2,"y":1},"map_size":{"x":20,"y":12} },"line_of_sight":[{{walls}}]}
            """;
        Map map = Maps.Load("a.dd2vtt", Text($$"""[{"x":{{wallAt}},"y":3},{"x":9,"y":3}]"""));
        var site = new MapSite(map);
        Assert.Equal(area, map.Frame is null ? null : Math.Round(site.Scene.View(new Point2(3, 3), site.Limit(default)).Area, 6));
        Assert.Null(site.Limit(new ViewLimits { Range = 50 }).Bounds);
        Assert.Equal(240, Maps.Load("a.dd2vtt", Text("")).AreaFrom(3, 3));
    }

    [Theory]
    [InlineData("CURVEPOLYGON (CIRCULARSTRING (-3 0, 3 0, -3 0))", 9 * Math.PI)]
    [InlineData("CURVEPOLYGON Z (CIRCULARSTRING Z (-3 0 1, 0 3 1, 3 0 1, 0 -3 1, -3 0 1))", 9 * Math.PI)]
    [InlineData("MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (3 0, -3 0, 0 -3), (0 -3, 3 0))), ((8 8, 9 8, 9 9)))",
        (6.75 * Math.PI) + 4.5)]
    [InlineData("MULTICURVE ((-3 0, 3 0), CIRCULARSTRING (-3 0, 0 3, 3 0), CIRCULARSTRING (7 7, 8 8, 9 9))", 4.5 * Math.PI)]
    public void CurvedWktIsFollowed(string text, double area) =>
        Expect.Close(area, Maps.Load("a", text).AreaFrom(0, 1), text, 4e-4);

    [Theory]
    [InlineData("WKT,id\n\"{0}\",a\n,b\n")]
    [InlineData("Rooms\r\nid;geometry\r\na;{0}\r\n")]
    [InlineData("id\tgeom\na\t{1}")]
    [InlineData("geom,id\n{1},a")]
    public void ATableWithAColumnOfGeometryIsAMap(string layout)
    {
        Map map = Maps.Load("a", layout.Replace("{0}", Room).Replace("{1}", Convert.ToHexString(Wkb(Room))));
        Assert.Equal((MapFormat.Csv, 60, "a"), (map.Format, map.AreaFrom(1, 1), map.Walls[0].Id));
    }

    [Fact]
    public void ABadCellIsRefusedWithItsLine() =>
        Maps.Refused("a.csv", $"id;wkt\na;{Room}\nb;LINESTRING (0 0, 1", 3, "cell is cut off");

    [Fact]
    public void AGeoPackagesTablesAreItsLayersAndTheFileIsNotTouched()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("a.gpkg", "");
        byte[] bytes = GeoPackage(path);
        Map all = Map.Load(path);
        Assert.Equal((30, "metres"), (all.AreaFrom(1, 1), all.Units));
        Assert.Equal([("a \"room\"", 1), ("doors", 1)], all.Layers.Select(layer => (layer.Name, layer.Count)));
        Assert.Equal(("front", WallKind.Door), (all.Walls[^1].Id, all.Walls[^1].Kind));
        Assert.Contains("'endless' is a view", Assert.Single(all.Warnings));
        Assert.Equal(60, Map.Load(path, new MapOptions { Layers = ["a*"] }).AreaFrom(1, 1));
        Assert.Equal([path], Directory.GetFiles(Path.GetDirectoryName(path)));
        Assert.Equal(bytes, File.ReadAllBytes(path));
        Assert.Contains("damaged", Assert.Throws<MapFileException>(() => Maps.Load("a.gpkg", bytes[..^5000])).Message);
        SurvivesDamage("a.gpkg", bytes);
    }

    [Fact]
    public void AZipFileIsReadInMemoryAndChecked()
    {
        byte[] shapes = Shapefile(), zip = Zip(("../up/Room.SHP", shapes), ("__MACOSX/._Room.shp", [1]), ("notes.txt", [2]));
        Assert.Equal((60, "Room"), Maps.Load("a.zip", zip) is var map ? (map.AreaFrom(1, 1), map.Layers[0].Name) : default);
        Assert.Contains("damaged", Assert.Throws<MapFileException>(() => Maps.Load("a.zip", zip[..^30])).Message);
        Assert.Contains("KML", Assert.Throws<MapFileException>(() => Maps.Load("a.kmz", Zip(("doc.kml", [1])))).Message);
        SurvivesDamage("a.zip", zip);

        BitConverter.GetBytes(2_000_000_000).CopyTo(zip, zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        Assert.Contains("limit of 1000 MB", Assert.Throws<MapFileException>(() => Maps.Load("a.zip", zip)).Message);
    }

    [Theory]
    [InlineData("a", "AC1032", "DWG")]
    [InlineData("a", "%PDF-1.7", "pdftocairo")]
    [InlineData("a", "ISO-10303-21;", "IFC")]
    [InlineData("a.xml", "<?xml version='1.0'?><!-- x --><kml/>", "KML")]
    [InlineData("a.xml", "<osm version='0.6'/>", "OpenStreetMap")]
    [InlineData("a.rvt", "x", "as DXF")]
    public void OtherFormatsAreNamedWithTheWayToConvertThem(string name, string text, string phrase) =>
        Maps.Refused(name, text, null, phrase);

    // Whatever is changed, it loads or is refused as a map file.
    internal static void SurvivesDamage(string name, byte[] bytes)
    {
        var random = new Random(1);
        int[] used = [.. Enumerable.Range(0, bytes.Length).Where(at => bytes[at] != 0)];
        for (int round = 0; round < 100 * Effort.Factor; round++)
        {
            byte[] damaged = [.. bytes];
            damaged[random.GetItems(used, 1)[0]] = (byte)random.Next(256);
            Assert.True(
                Record.Exception(() => Maps.Load(name, damaged)) is var error && error is null or MapFileException, $"{error}");
        }
    }

    private static Map Storeys(string[] conditions) => Upright.Load(
        new MapOptions { Where = conditions }, Upright.Line("'id':'a','level':0,'barrier':'wall'", 0, 0, 1, 0),
        Upright.Line("'id':'b','level':'1','barrier':'fence'", 0, 1, 1, 1),
        Upright.Line("'id':'c','level':'0;1','barrier':null", 0, 2, 1, 2),
        Upright.Line("'id':'d','oneway':'yes','highway':'service'", 0, 3, 1, 3));

    private static byte[] Wkb(string text) => new WKBWriter(ByteOrder.BigEndian, false, emitZ: true).Write(Wkt.Read(text));

    private static byte[] GeoPackage(string path)
    {
        static string Blob(string text) => $"x'4750000100000000{Convert.ToHexString(Wkb(text))}'";
        using (var connection = new SqliteConnection($"Data Source={path};Pooling=False"))
        {
            connection.Open();
            using SqliteCommand command = connection.CreateCommand();
            command.CommandText = $""""
                PRAGMA journal_mode = WAL;
                CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
                INSERT INTO gpkg_spatial_ref_sys VALUES (1, 'EPSG', 32632, 'PROJCS["UTM 32N",UNIT["metre",1]]');
                CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
                INSERT INTO gpkg_geometry_columns VALUES ('a "room"', 'g', 1), ('doors', 'g', 1), ('endless', 'g', 1);
                CREATE TABLE "a ""room""" (fid INTEGER PRIMARY KEY, g BLOB);
                INSERT INTO "a ""room""" VALUES (1, {Blob(Room)});
                CREATE TABLE doors (g BLOB, id TEXT, kind TEXT);
                INSERT INTO doors VALUES ({Blob("LINESTRING (5 0, 5 6)")}, 'front', 'door');
                CREATE VIEW endless AS WITH RECURSIVE n(g) AS (SELECT NULL UNION ALL SELECT g FROM n) SELECT g FROM n;
                """";
            command.ExecuteNonQuery();
        }

        return File.ReadAllBytes(path);
    }

    // One polyline round the room.
    private static byte[] Shapefile()
    {
        double[] xy = [0, 0, 10, 0, 10, 6, 0, 6, 0, 0];
        byte[] record =
            [3, 0, 0, 0, .. new byte[32], 1, 0, 0, 0, 5, 0, 0, 0, 0, 0, 0, 0, .. xy.SelectMany(BitConverter.GetBytes)];
        return [0, 0, 0x27, 0x0A, .. new byte[23], (byte)((108 + record.Length) / 2), .. new byte[79], (byte)(record.Length / 2),
            .. record];
    }

    private static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, true, Encoding.UTF8))
        {
            foreach ((string name, byte[] bytes) in files)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return stream.ToArray();
    }
}
