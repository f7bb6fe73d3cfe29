using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Sightline.Browser.Tests;

/// <summary>A pixel of the canvas.</summary>
internal readonly record struct Pixel(int Red, int Green, int Blue)
{
    public bool IsLit => Red > 190 && Green > 130 && Red > Blue;

    public bool IsFloor => this == new Pixel(0x1F, 0x28, 0x39);

    public bool IsBlue => Blue > 140 && Blue > Red + 60;
}

/// <summary>The page, on a viewer of its own. It is driven and inspected by points of the map, as first fitted.</summary>
internal sealed class Visit : IAsyncDisposable
{
    private const double FittedShare = 0.84;

    private readonly RunningViewer viewer;
    private readonly ConcurrentQueue<string> faults = [];

    private Visit(IPage page, string map)
    {
        (Page, viewer) = (page, new RunningViewer(map));
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) =>
            Check(!message.Text.Contains("Content Security Policy", StringComparison.Ordinal), message.Text);
        page.Request += (_, request) =>
            Check(request.Url.Contains(viewer.Address.ToString(), StringComparison.Ordinal), request.Url);
    }

    public IPage Page { get; }

    /// <summary>The box round the map that is open.</summary>
    public Box2 Box { get; set; } = new(new Point2(0, 0), new Point2(20, 10));

    public static async Task<Visit> Start(Chromium chromium, string map)
    {
        Visit visit = new(await chromium.NewPage(), map);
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
          await frame();
        }
        """);

    public async Task Press(string button)
    {
        await Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();
        await Settle();
    }

    public async Task Point(double x, double y, int steps = 1)
    {
        var (left, top) = await OnPage(x, y);
        await Page.Mouse.MoveAsync(left, top, new() { Steps = steps });
        await Settle();
    }

    public async Task Click(double x, double y)
    {
        var (left, top) = await OnPage(x, y);
        await Page.Mouse.ClickAsync(left, top);
        await Settle();
    }

    public async Task Drag(double x, double y, double toX, double toY)
    {
        await Point(x, y);
        await Page.Mouse.DownAsync();
        await Point(toX, toY, steps: 3);
        await Page.Mouse.UpAsync();
        await Settle();
    }

    public async Task Drop(string name, string text)
    {
        await Page.EvaluateAsync("""
            ([name, text]) => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], name));
              document.querySelector('main').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
            }
            """, new[] { name, text });
        await Settle();
    }

    public async Task<Pixel> At(double x, double y)
    {
        var (left, top) = await OnPage(x, y);
        int[] colour = await Page.Locator("main > canvas").EvaluateAsync<int[]>("""
            (canvas, [x, y]) => {
              const { left, top } = canvas.getBoundingClientRect();
              return [...canvas.getContext('2d').getImageData(x - left, y - top, 1, 1).data];
            }
            """, new double[] { left, top });
        return new Pixel(colour[0], colour[1], colour[2]);
    }

    public Task<string> Text(string selector) => Page.Locator(selector).InnerTextAsync();

    public Task<string> Fact(string label) => Text($"dt:text-is('{label}') + dd");

    public async Task<string> Export(string button, string fileName)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Press(button));
        Assert.Equal(fileName, download.SuggestedFilename);
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    /// <summary>Also checks that no script failed, and that nothing was asked of another address.</summary>
    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        viewer.Dispose();
        Assert.Empty(faults);
    }

    private void Check(bool isSound, string fault)
    {
        if (!isSound)
            faults.Enqueue(fault);
    }

    private async Task<(float Left, float Top)> OnPage(double x, double y)
    {
        var canvas = await Page.Locator("main > canvas").BoundingBoxAsync();
        double scale = FittedShare * Math.Min(canvas.Width / Box.Width, canvas.Height / Box.Height);
        return (
            (float)(canvas.X + (canvas.Width / 2) + (scale * (x - Box.Min.X - (Box.Width / 2)))),
            (float)(canvas.Y + (canvas.Height / 2) - (scale * (y - Box.Min.Y - (Box.Height / 2)))));
    }
}
