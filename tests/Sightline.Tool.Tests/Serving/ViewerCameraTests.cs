using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Sightline.Cli.Serving;

namespace Sightline.Tool.Tests.Serving;

/// <summary>The routes for cameras, placements and other readings of a map: their answers, guards and limits.</summary>
public sealed class ViewerCameraTests : IDisposable
{
    private readonly ViewerClient viewer = new(RunningViewer.TwoRooms);

    [Theory]
    [InlineData("gallery.geojson", "", 0, 0, 32, 18)]
    [InlineData("office.dxf", "&reread&layer=walls&inside=14,8", 0, 0, 28, 14)]
    [InlineData("hamlet.geojson", "&bounds=-90,-30:30,70", -60, -30, 90, 80)]
    public void AMovingCameraGivesTheFiguresOfCoveringAfresh(
        string sample, string setUp, int left, int low, int width, int height)
    {
        Random random = new(5);
        string others = string.Join(',', Enumerable.Range(0, 6).Select(_ => Camera().Json));
        HashSet<string> shares = [];
        for (int step = 0; step < 15; step++)
        {
            var (json, query) = Camera();
            var whole = Post($"maps/{sample}/cover?{setUp}", $"[{others},{json}]");
            var moving = Post($"maps/{sample}/cover?{query}{setUp}", $"[{others}]");
            Assert.All(
                ["seen", "blind spots", "blind area", "largest blind spot", "floor area"],
                label => Assert.Equal(whole.Fact(label), moving.Fact(label)));
            shares.Add(whole.Fact("seen"));
        }

        Assert.True(shares.Count > 5);

        // Whole numbers put many of them on walls and corners.
        (string Json, string Query) Camera()
        {
            (int x, int y, int heading, int fov) =
                (left + random.Next(width), low + random.Next(height), random.Next(360), 60 * random.Next(1, 7));
            int range = random.Next(width / 6, 2 * width);
            return ($$"""{"x":{{x}},"y":{{y}},"heading":{{heading}},"fov":{{fov}},"range":{{range}}}""",
                $"at={x},{y}&heading={heading}&fov={fov}&range={range}");
        }
    }

    [Fact]
    public void ASpreadsheetInDegreesComesBackAsItWasTyped()
    {
        var (x, y) = IO.Map.Load(ToolRun.Sample("hamlet.geojson")).Coordinates.ToFile(new Point2(3, 4));
        string sheet = FormattableString.Invariant(
            $"id,x,y,heading,fov,range,model\n\"gate, north\",{x:0.######},{y:0.######},-30,90,,A7\n");
        using MultipartFormDataContent form = new() { { new StringContent(sheet), "files", "list.csv" } };
        var cameras = viewer.Send(HttpMethod.Post, "maps/hamlet.geojson/cameras", form).Json["cameras"];
        Assert.Equal(3, (double)cameras[0]["x"], 0.1);
        Assert.Equal(sheet, Post("maps/hamlet.geojson/cameras.csv", cameras.ToJsonString()).Text);
    }

    [Fact]
    public void APlacementSendsEachBetterPlanAndKeepsWhatIsThere()
    {
        JsonNode[] lines = [.. Post("maps/given/place?on=vertices", """[{"x":5,"y":5}]""").Text.TrimEnd().Split('\n')
            .Select(line => JsonNode.Parse(line))];
        Assert.Equal("sightline place - --on vertices --keep cameras.csv --time 60", (string)lines[^1]["command"]);
        Assert.True((double)Assert.Single(lines[^1]["cameras"].AsArray())["x"] >= 10);
        Assert.Contains(lines[..^1], line => line["cameras"] is JsonArray { Count: > 0 });
    }

    [Theory]
    [InlineData("POST", "cover")]
    [InlineData("POST", "place")]
    [InlineData("POST", "cameras")]
    [InlineData("POST", "cameras.csv")]
    [InlineData("GET", "floor")]
    [InlineData("GET", "layers")]
    [InlineData("GET", "point?at=1,1")]
    public void AnotherSiteIsRefused(string method, string route) => Assert.All(
        [("Origin", "http://other.test"), ("Sec-Fetch-Site", "cross-site"), ("Host", "other.test")],
        header => viewer.Send(new HttpMethod(method), "maps/given/" + route, null, header).Refused(403, "answers only"));

    [Fact]
    public void WorkPastALimitIsRefused()
    {
        string crowd = $"[{string.Join(',', Enumerable.Repeat("""{"x":5,"y":5}""", 2001))}]";
        Post("maps/given/cover", crowd).Refused(422, "at most 2,000 cameras");
        Post("maps/given/place", crowd).Refused(422, "at most 2,000 cameras");
        Post("maps/given/cover", new string(' ', 2_000_001)).Refused(413, "at most 2 MB");
        Post("maps/given/place?time=301", "").Refused(400, "at most 300");
        Post("maps/given/place?count=2001", "").Refused(400, "at most 2000");
        viewer.Get("maps/given/view?along=" + string.Join(':', Enumerable.Repeat("1,1", 201))).Refused(400, "2 to 200 points");
        viewer.Get("maps/given/view?at=5,5&solid=" + string.Join(':', Enumerable.Repeat("1,1", 17)))
            .Refused(400, "2 to 16 points");
    }

    [Theory]
    [InlineData("POST", "/cover", "")]
    [InlineData("POST", "/cover", "?at=5,5")]
    [InlineData("POST", "/cover", "?format=dxf")]
    [InlineData("POST", "/place", "?time=300")]
    [InlineData("GET", "", "?reread&snap=0.01")]
    [InlineData("GET", "/floor", "?inside=13,8.2")]
    [InlineData("GET", "/field", "?measure=area")]
    [InlineData("GET", "/field", "?measure=step_depth&from=13,8.2")]
    [InlineData("GET", "/view", "?along=13,8.2:14,8.2")]
    [InlineData("GET", "/view", "?of=13,8.2")]
    public async Task WorkIsGivenUpWhenThePageHasGone(string method, string route, string query)
    {
        using CancellationTokenSource page = new();
        using MemoryStream answer = new();
        using LastWords body = new("""[{"x":13,"y":8.2}]"""u8.ToArray(), page);
        DefaultHttpContext context = new() { RequestAborted = page.Token };
        (context.Request.Method, context.Request.Host) = (method, new("127.0.0.1"));
        (context.Request.Path, context.Request.QueryString) = ("/maps/gallery.geojson" + route, new(query));
        (context.Request.Body, context.Response.Body) = (body, answer);
        if (method == "GET")
            await page.CancelAsync();

        Routes routes = new(new MapShelf(null), new Modes(Cli.Tool.Commands));
        var error = await Assert.ThrowsAnyAsync<Exception>(() => routes.Serve(context));
        Assert.Equal((Refusal.For(new OperationCanceledException()).Message, 0), (Refusal.For(error).Message, answer.Length));
    }

    [Fact]
    public void AMalformedRequestSaysWhy()
    {
        Post("maps/given/cover", """[{"x":"here"}]""").Refused(400, "$[0].x");
        Post("maps/given/cover?at=5,5&fov=0", "").Refused(400, "--fov");
        Post("maps/given/place?cover=101", "").Refused(400, "--cover");
        Post("maps/given/place?on=edges", "").Refused(400, "vertices, walls, anywhere");
        viewer.Get("maps/given/place").Refused(404, "no such route");
        viewer.Get("maps/given/view?of=NaN,1").Refused(422, "not on the map");
        viewer.Get("maps/given/floor?inside=-5,5").Refused(422, "(-5, 5)");
        viewer.Get("maps/given/floor?bounds=NaN,0:5,5").Refused(422, "NaN");
        viewer.Get("maps/flat.dxf?reread&layer=none").Refused(422, "no layer 'none'");
    }

    [Fact]
    public void NoQueryMakesItReadAFile()
    {
        using Scratch scratch = new();
        string file = Uri.EscapeDataString(scratch.Write("points.csv", "15,5\n16,5\n"));
        Assert.Equal("0%", Post($"maps/given/cover?points={file}&along={file}", "").Fact("seen"));
        Assert.DoesNotContain(
            "points.csv", Post($"maps/given/place?on=vertices&keep={file}&candidates={file}", "").Text, StringComparison.Ordinal);
        viewer.Get($"maps/given/view?along={file}").Refused(400, "must be X,Y:X,Y");
    }

    [Fact]
    public void TheCommandLinesOptionsOutlastAnotherReading()
    {
        using ViewerClient flat = new(
            File.ReadAllText(ToolRun.Sample("flat.dxf")), "--layer", "A-WALL", "--role", "door=A-DOOR", "--open", "door1",
            "--inside", "6,4");
        Assert.Equal(
            "sightline info - --inside 6,4 --layer A-WALL --role door=A-DOOR --snap 0.01 --open door1",
            (string)flat.Get("maps/given/floor?reread&layer=A-WALL&role=door=A-DOOR&snap=0.01").Json["command"]);
        Assert.Equal("sightline info - --layer A-WALL",
            (string)flat.Get("maps/given/floor?reread&layer=A-WALL&inside=none").Json["command"]);
    }

    [Fact]
    public void TheToolStandsSolidsAndOpensADoorAtAPoint()
    {
        // The crate's near side is 2 wide and 2 away, and its shadow is 8 wide at the wall, 8 away.
        Assert.Equal(70, Area("--from 2,5 --solid 4,4:5,4:5,6:4,6"), 9);
        Assert.Equal(140, Area("--from 5,5 --open 10,5.5"), 9);
        ToolRun.On(RunningViewer.TwoRooms, "view --from 5,5 --open 3,3").Failed(1, "3,3");
        ToolRun.On(RunningViewer.TwoRooms, "view --from 5,5 --solid 4,4:6,4:5,7").Failed(1, "inside");
        ToolRun.On(RunningViewer.TwoRooms, "view --from 5,5 --solid 1,1:2,2").Failed(2, "three or more corners");
        ToolRun.On(RunningViewer.TwoRooms, "view --along 1,1:2,2 --solid 4,4:5,4:5,6").Failed(2, "do not go together");

        static double Area(string flags) => ToolRun.On(RunningViewer.TwoRooms, $"view {flags} --format csv").Number("area");
    }

    public void Dispose() => viewer.Dispose();

    private Reply Post(string path, string body) =>
        viewer.Send(HttpMethod.Post, path, new ByteArrayContent(Encoding.UTF8.GetBytes(body)), ("Expect", "100-continue"));

    /// <summary>A request's body, whose sender goes away as soon as all of it has been read.</summary>
    private sealed class LastWords(byte[] content, CancellationTokenSource sender) : MemoryStream(content)
    {
        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            if (Position == Length)
                await sender.CancelAsync();
            return Read(buffer.Span);
        }
    }
}
