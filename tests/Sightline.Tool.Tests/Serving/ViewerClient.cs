using System.Text;
using System.Text.Json.Nodes;

namespace Sightline.Tool.Tests.Serving;

/// <summary>One reply of the viewer.</summary>
internal sealed record Reply(int Status, string Text, HttpResponseMessage Message)
{
    public JsonNode Json =>
        Status == 200 ? JsonNode.Parse(Text) : throw new InvalidOperationException($"Status {Status}: {Text}");

    public string Fact(string label) => (string)Json["facts"].AsArray().Single(fact => (string)fact["label"] == label)["value"];

    public Point2[] Mark(string role) =>
        [.. Json["marks"].AsArray().Single(mark => (string)mark["role"] == role)["parts"][0].AsArray()
        .Chunk(2).Select(pair => new Point2((double)pair[0], (double)pair[1]))];

    public void Refused(int status, string phrase)
    {
        Assert.Equal(status, Status);
        Assert.Contains(phrase, (string)JsonNode.Parse(Text)["error"], StringComparison.Ordinal);
    }
}

/// <summary>A running viewer, spoken to over HTTP.</summary>
internal sealed class ViewerClient(string map = null, params string[] flags) : IDisposable
{
    private readonly RunningViewer viewer = new(map, flags);
    private readonly HttpClient client =
        new(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) });

    public Uri Address => viewer.Address;

    public Reply Get(string path, params (string Name, string Value)[] headers) => Send(HttpMethod.Get, path, null, headers);

    public Reply Upload(params (string Name, string Text)[] files) =>
        Upload([.. files.Select(file => (file.Name, Encoding.UTF8.GetBytes(file.Text)))]);

    public Reply Upload(params (string Name, byte[] Bytes)[] files)
    {
        MultipartFormDataContent form = [];
        foreach (var (name, bytes) in files)
            form.Add(new ByteArrayContent(bytes), "files", name);
        return Send(HttpMethod.Post, "maps", form, ("Expect", "100-continue"));
    }

    /// <summary>The path goes out as it is written, dots and all.</summary>
    public Reply Send(HttpMethod method, string path, HttpContent content, params (string Name, string Value)[] headers)
    {
        Uri target = new(Address + path, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });
        using HttpRequestMessage request = new(method, target) { Content = content };
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        var response = client.Send(request);
        using StreamReader body = new(response.Content.ReadAsStream());
        return new Reply((int)response.StatusCode, body.ReadToEnd(), response);
    }

    public void Dispose()
    {
        client.Dispose();
        viewer.Dispose();
    }
}
