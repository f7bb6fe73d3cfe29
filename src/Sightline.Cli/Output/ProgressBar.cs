using System.Diagnostics;
using System.Text;

namespace Sightline.Cli.Output;

/// <summary>
/// A bar or a count on one line of the screen, for work that is long enough to notice. Disposing it wipes the line.
/// </summary>
/// <param name="screen">Where to draw, or null when nobody watches.</param>
/// <param name="label">What is being done.</param>
/// <param name="pause">How long to wait before the first drawing, and between the others.</param>
internal sealed class ProgressBar(Stream? screen, string label, TimeSpan pause) : IProgress<double>, IDisposable
{
    private const int Width = 30;

    private long drawnAt = Stopwatch.GetTimestamp();
    private int drawnLength;

    public ProgressBar(Terminal terminal, string label, bool isWanted = true)
        : this(isWanted && terminal.ShowsProgress ? terminal.Error : null, label, TimeSpan.FromSeconds(0.15))
    {
    }

    private bool IsDue => screen is not null && Stopwatch.GetElapsedTime(drawnAt) >= pause;

    /// <summary>Takes the share of the work that is done, from one thread at a time.</summary>
    public void Report(double value)
    {
        double share = Math.Clamp(value, 0, 1);
        if (IsDue)
            Draw($"{label} [{new string('#', (int)(share * Width)).PadRight(Width, '.')}] {(int)(100 * share),3}%");
    }

    /// <summary>For work of unknown length: takes how many are done of the things that the label names.</summary>
    public void Count(long done)
    {
        if (IsDue)
            Draw($"{Readable.Count(done, label)} so far");
    }

    /// <summary>For news that comes seldom, and so is always shown.</summary>
    public void Say(string news) => Draw($"{label}: {news}".PadRight(drawnLength));

    /// <summary>Passes items on, and reports them as a share of how many there are thought to be.</summary>
    public IEnumerable<T> Track<T>(IEnumerable<T> items, double expected) =>
        screen is null ? items : items.Select((item, index) =>
    {
        if (index % 256 == 0)
            Report(index / expected);
        return item;
    });

    /// <summary>Clears the line for other text. The next report draws it again.</summary>
    public void Wipe()
    {
        // Two more columns take the ^C that a terminal echoes.
        if (drawnLength > 0)
            screen?.Write(Encoding.UTF8.GetBytes($"\r{new string(' ', drawnLength + 2)}\r"));
        drawnLength = 0;
    }

    public void Dispose() => Wipe();

    private void Draw(string line)
    {
        screen?.Write(Encoding.UTF8.GetBytes("\r" + line));
        (drawnAt, drawnLength) = (Stopwatch.GetTimestamp(), line.Length);
    }
}
