using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Playwright;
using Sightline.IO;

namespace Sightline.Browser.Tests;

/// <summary>A pixel of the canvas.</summary>
internal readonly record struct Pixel(int Red, int Green, int Blue)
{
    public static readonly Pixel Blind = new(0x6E, 0x2C, 0x40), SeenOnce = new(0xBD, 0x8D, 0x33);
    public static readonly Pixel SeenTwice = new(0xFF, 0xD5, 0x6B);

    public bool IsLit => Red > 190 && Green > 130 && Red > Blue;

    public bool IsFloor => this == new Pixel(0x1F, 0x28, 0x39);

    public bool IsBlue => Blue > 140 && Blue > Red + 60;
}

/// <summary>The page, on a viewer of its own. It is driven and inspected by points of the map.</summary>
internal sealed class Visit : IAsyncDisposable
{
    private readonly RunningViewer viewer;
    private readonly ConcurrentQueue<string> faults = [];
    private readonly Scratch scratch = new();
    private readonly string map;

    private Visit(IPage page, string map, string[] flags)
    {
        (Page, this.map, viewer) = (page, map, new RunningViewer(map, flags));

        // Only a failing test waits so long, and a busy machine must not make one.
        page.SetDefaultTimeout(120_000);
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) =>
            Check(!message.Text.Contains("Content Security Policy", StringComparison.Ordinal), message.Text);
        page.Request += (_, request) =>
            Check(request.Url.Contains(viewer.Address.ToString(), StringComparison.Ordinal), request.Url);
    }

    public IPage Page { get; }

    public Uri Address => viewer.Address;

    public string Folder => scratch.Folder;

    public static async Task<Visit> Start(Chromium chromium, string map, bool isPhone = false, params string[] flags)
    {
        Visit visit = new(await chromium.NewPage(isPhone), map, flags);
        await visit.Page.GotoAsync(visit.viewer.Address.ToString());
        await visit.Settle();
        return visit;
    }

    /// <summary>Waits until input has been handled, every answer has come, and they have been drawn.</summary>
    public Task Settle() => Page.EvaluateAsync("""
        async () => {
          const frame = () => new Promise(requestAnimationFrame);
          await frame();
          while (document.querySelector('main').ariaBusy === 'true') await frame();
          await frame();
        }
        """);

    public async Task Press(string button)
    {
        await Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();
        await Settle();
    }

    public async Task Key(string key)
    {
        await Page.Keyboard.PressAsync(key);
        await Settle();
    }

    public async Task Type(string field, string text)
    {
        await Page.FillAsync(field, text);
        await Page.Locator(field).BlurAsync();
        await Settle();
    }

    public async Task Choose(string list, string value)
    {
        await Page.SelectOptionAsync(list, value);
        await Settle();
    }

    public async Task Point(double x, double y, int steps = 1)
    {
        var (left, top) = await OnPage(x, y);
        await Page.Mouse.MoveAsync(left, top, new() { Steps = steps });
        await Settle();
    }

    public async Task Click(double x, double y, bool settles = true)
    {
        var (left, top) = await OnPage(x, y);
        await Page.Mouse.ClickAsync(left, top);
        if (settles)
            await Settle();
    }

    /// <summary>Drags, and does not let go.</summary>
    public async Task Hold(double x, double y, double toX, double toY)
    {
        await Point(x, y);
        await Page.Mouse.DownAsync();
        await Point(toX, toY, steps: 3);
    }

    public async Task LetGo()
    {
        await Page.Mouse.UpAsync();
        await Settle();
    }

    public async Task Drag(double x, double y, double toX, double toY)
    {
        await Hold(x, y, toX, toY);
        await LetGo();
    }

    /// <summary>Makes a file that can be dropped, and that a command finds by its name.</summary>
    public string Write(string name, string text) => scratch.Write(name, text);

    public string Copy(string sample) => Write(sample, File.ReadAllText(ToolRun.Sample(sample)));

    /// <summary>Drags files in from outside, over the panel and the map, as the system does.</summary>
    public async Task Drop(params string[] paths)
    {
        await Page.EvaluateAsync("window.isDropped = false; addEventListener('drop', () => window.isDropped = true)");
        var session = await Page.Context.NewCDPSessionAsync(Page);
        object data = new { items = Array.Empty<object>(), files = paths, dragOperationsMask = 1 };
        foreach (var (index, type) in ((string[])["dragEnter", "dragOver", "dragOver", "dragOver", "dragOver", "drop"]).Index())
        {
            await session.SendAsync(
                "Input.dispatchDragEvent",
                new() { ["type"] = type, ["x"] = 250 + (70 * Math.Min(index, 4)), ["y"] = 300, ["data"] = data });
        }

        // There is no drop event where the page has not accepted the drag.
        await Page.WaitForFunctionAsync("() => window.isDropped");
        await Settle();
        Assert.Single(Page.Context.Pages);
    }

    public async Task<Pixel> At(double x, double y) => await At(await OnPage(x, y));

    public async Task<Pixel> At((float Left, float Top) place)
    {
        int[] colour = await Page.EvaluateAsync<int[]>("""
            ([x, y]) => {
              const canvas = document.getElementById('map'), { left, top } = canvas.getBoundingClientRect();
              return [...canvas.getContext('2d').getImageData(x - left, y - top, 1, 1).data];
            }
            """, new double[] { place.Left, place.Top });
        return new Pixel(colour[0], colour[1], colour[2]);
    }

    public async Task<(float Left, float Top)> OnPage(double x, double y)
    {
        double[] place = await Page.EvaluateAsync<double[]>("""
            async point => {
              const { left, top } = document.getElementById('map').getBoundingClientRect();
              const [x, y] = (await import('./state.js')).viewport.toPixel(point);
              return [left + x, top + y];
            }
            """, new[] { x, y });
        return ((float)place[0], (float)place[1]);
    }

    public Task<string> Text(string selector) => Page.Locator(selector).InnerTextAsync();

    public Task<string> Command() => Page.TextContentAsync("#command");

    public Task<string> Value(string field) => Page.InputValueAsync(field);

    public async Task<Point2> PointIn(string field) =>
        Cli.Calling.Call.ParsePoint(await Value(field)) ?? throw new FormatException($"{field} holds no point.");

    public Task<string> Fact(string label) => Text($"dt:text-is('{label}') + dd");

    /// <summary>Checks a figure on the page against a column of what the page's own command prints.</summary>
    public async Task AgreesWithCommand(string label, string column) =>
        Assert.Equal(Readable.Number((await RunCommand("--format", "csv")).Number(column), 5), (await Fact(label)).Split(' ')[0]);

    /// <summary>Saves a download where commands find it, and gives its text.</summary>
    public async Task<string> Export(string button, string fileName)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Press(button));
        Assert.Equal(fileName, download.SuggestedFilename);
        await download.SaveAsAsync(scratch.PathOf(fileName));
        return await File.ReadAllTextAsync(scratch.PathOf(fileName));
    }

    public async Task<ToolRun> RunCommand(params string[] more) => await Run(await Command(), more);

    /// <summary>Has a real shell split a command into words, and runs the tool with them.</summary>
    public async Task<ToolRun> Run(string command, params string[] more)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The commands are split by a POSIX shell.");
        ProcessStartInfo start = new("sh", ["-c", $"sightline() {{ printf '%s\\0' \"$@\"; }}; {command}"])
        {
            RedirectStandardOutput = true,
            WorkingDirectory = Folder,
        };
        using var shell = Process.Start(start);
        string[] words = (await shell.StandardOutput.ReadToEndAsync()).TrimEnd('\0').Split('\0');
        return ToolRun.Piped(map ?? "", [.. words.Select(InPlace), .. more]).Succeeded();

        string InPlace(string word) =>
            word.StartsWith("samples/maps/", StringComparison.Ordinal) ? ToolRun.Sample(Path.GetFileName(word))
            : File.Exists(scratch.PathOf(word)) ? scratch.PathOf(word) : word;
    }

    /// <summary>Also checks that no script failed, and that nothing was asked of another address.</summary>
    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        viewer.Dispose();
        scratch.Dispose();
        Assert.Empty(faults);
    }

    private void Check(bool isSound, string fault)
    {
        if (!isSound)
            faults.Enqueue(fault);
    }
}
