using System.Net;
using System.Net.NetworkInformation;
using System.Xml.Linq;
using Sightline.Tool.Tests.Reading;

namespace Sightline.Tool.Tests.Serving;

public sealed class ViewerGuardTests : IDisposable
{
    private const string Square = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))", Image = "P2\n2 2\n255\n254 254 254 254\n";

    private readonly ViewerClient viewer = new(RunningViewer.TwoRooms);
    private readonly Scratch scratch = new();

    [Fact]
    public void ItListensOnLoopbackAlone() => Assert.Equal(
        [new IPEndPoint(IPAddress.Loopback, viewer.Address.Port)],
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(end => end.Port == viewer.Address.Port));

    [Theory]
    [InlineData("localhost", 200)]
    [InlineData("127.0.0.1", 200)]
    [InlineData("other.test", 403)]
    [InlineData("localhost.other.test", 403)]
    [InlineData("127.0.0.1.other.test", 403)]
    public void OnlyItsOwnHostIsAnswered(string host, int status) => Assert.All(
        ["", "maps", "maps/given"],
        path => Assert.Equal(status, viewer.Get(path, ("Host", $"{host}:{viewer.Address.Port}")).Status));

    [Theory]
    [InlineData("Origin", "http://other.test")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    public void AnotherSiteIsRefused(string header, string value)
    {
        viewer.Get("maps/given", (header, value)).Refused(403, "only its own page");
        viewer.Send(HttpMethod.Post, "maps", new StringContent(Square), (header, value)).Refused(403, "only its own page");
    }

    [Fact]
    public void ItsOwnPageAndALinkToItAreAdmitted()
    {
        Assert.Equal(200, viewer.Get("maps/given", ("Origin", $"http://{viewer.Address.Authority}")).Status);
        var page = viewer.Get("", ("Sec-Fetch-Site", "cross-site"));
        Assert.Contains("<title>Sightline</title>", page.Text, StringComparison.Ordinal);
        Assert.StartsWith(
            "default-src 'self';", page.Message.Headers.GetValues("Content-Security-Policy").Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void NoPathLeadsToAFile()
    {
        string file = scratch.Write("private.wkt", Square), relative = Path.GetRelativePath(".", file).Replace('\\', '/');
        string[] names = [file, relative, Uri.EscapeDataString(file), Uri.EscapeDataString(relative), "Sightline.Tool.Tests.dll"];
        Assert.All(names, name => Assert.Equal((404, 404), (viewer.Get(name).Status, viewer.Get("maps/" + name).Status)));
    }

    [Fact]
    public void AQueryNeitherReadsNorWritesAFile()
    {
        string points = scratch.Write("points.csv", "15,5\n16,5\n"), output = scratch.PathOf("out.geojson");
        var reply = viewer.Get(
            $"maps/given/view?at=5,5&format=geojson&points={Uri.EscapeDataString(points)}&output={Uri.EscapeDataString(output)}");
        Assert.Equal(5, (double)Assert.Single(reply.Json["features"].AsArray())["properties"]["x"]);
        Assert.False(File.Exists(output));
    }

    [Fact]
    public void ARosMapsImageComesOnlyFromTheUpload()
    {
        string image = scratch.Write("floor.pgm", Image), name = scratch.Write("floor.yaml", Yaml(image));
        ToolRun.OnFile(name, "info").Succeeded();
        foreach (string path in new[] { image, Path.GetRelativePath(".", image), "floor.pgm" })
            viewer.Upload((name, Yaml(path))).Refused(422, "not beside the YAML file");

        string id = (string)viewer.Upload(("FLOOR.pgm", Image), (name, Yaml(image))).Json["id"];
        Assert.Equal("4 square metres", viewer.Get($"maps/{id}/view?at=1,1").Fact("area"));

        static string Yaml(string image) =>
            $"image: {image}\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n";
    }

    [Fact]
    public void AShapefilesTableComesOnlyFromTheUpload()
    {
        byte[] shapes = ShapefileReadingTests.Shp(3, "0 0, 1 1"), table = ShapefileReadingTests.Dbf(" private door    ");
        File.WriteAllBytes(scratch.PathOf("plan.dbf"), table);
        Assert.Empty(DoorsOf(viewer.Upload((scratch.PathOf("plan.shp"), shapes))));
        Assert.Equal(["private"], DoorsOf(viewer.Upload(("plan.dbf", table), ("plan.shp", shapes))));

        IEnumerable<string> DoorsOf(Reply upload) =>
            viewer.Get($"maps/{upload.Json["id"]}").Json["doors"].AsArray().Select(door => (string)door["id"]);
    }

    [Fact]
    public void AnUploadPastTheLimitIsRefused() =>
        viewer.Upload(("big.wkt", new byte[(int)viewer.Get("maps").Json["mostBytes"] + 1])).Refused(413, "at most 100 MB");

    [Fact]
    public void ABadUploadSaysWhy()
    {
        viewer.Upload(("bad.wkt", "POLYGON ((0 0,\n4 x")).Refused(422, "bad.wkt, line 2");
        viewer.Upload(("empty.wkt", "")).Refused(422, "empty");
        viewer.Upload(("floor.pgm", Image)).Refused(422, "YAML");
        viewer.Upload(("a.wkt", Square), ("b.wkt", Square)).Refused(422, "one map at a time");
        viewer.Send(HttpMethod.Post, "maps", new StringContent(Square)).Refused(400, "multipart/form-data");
    }

    [Fact]
    public void OnlyTheLatestUploadsAreKept()
    {
        string[] ids = [.. Enumerable.Range(0, 5).Select(_ => (string)viewer.Upload(("a.wkt", Square)).Json["id"])];
        Assert.Equal([404, 200, 200, 200, 200, 200], ids.Append("given").Select(id => viewer.Get("maps/" + id).Status));
    }

    [Fact]
    public void NamesStayText()
    {
        const string Name = "<img src=x>&.geojson";
        string id = (string)viewer.Upload((Name, RunningViewer.TwoRooms)).Json["id"];
        var map = viewer.Get("maps/" + id);
        Assert.Equal((Name, "<b>cellar</b>"), ((string)map.Json["name"], (string)map.Json["doors"][0]["id"]));
        Assert.DoesNotContain('<', map.Text);
        Assert.Equal("nosniff", map.Message.Headers.GetValues("X-Content-Type-Options").Single());
        Assert.Contains(
            Name, XElement.Parse(viewer.Get($"maps/{id}/view?at=5,5&format=svg").Text).Value, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        viewer.Dispose();
        scratch.Dispose();
    }
}
