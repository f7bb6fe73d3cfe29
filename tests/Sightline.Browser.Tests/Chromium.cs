using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Sightline.Browser.Tests.Chromium))]
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace Sightline.Browser.Tests;

/// <summary>One headless browser for all the tests: the one that SIGHTLINE_CHROMIUM names, or else one on the PATH.</summary>
public sealed class Chromium : IAsyncDisposable
{
    // All but the first two keep it off the network.
    private static readonly string[] Flags =
    [
        "--disable-gpu", "--no-first-run", "--disable-quic", "--disable-background-networking", "--disable-component-update",
        "--disable-sync",
    ];

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private IPlaywright playwright;
    private IBrowser browser;

    /// <summary>Skips the test where there is no browser. One that was named and does not start is a failure.</summary>
    public async Task<IPage> NewPage(bool isPhone)
    {
        string program = Find();
        Assert.SkipWhen(program is null, "There is no browser. Put chromium on the PATH, or its path in SIGHTLINE_CHROMIUM.");
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = Flags });
        return await browser.NewPageAsync(isPhone
            ? new() { ViewportSize = new() { Width = 390, Height = 780 }, HasTouch = true, IsMobile = true }
            : new() { ViewportSize = new() { Width = 1100, Height = 700 }, Permissions = ["clipboard-read", "clipboard-write"] });
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
    }

    private static string Find() => Environment.GetEnvironmentVariable("SIGHTLINE_CHROMIUM") is { Length: > 0 } named ? named
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
}
