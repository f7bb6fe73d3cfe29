using System.Diagnostics;
using System.Text;

namespace Sightline.Cli.Output;

/// <summary>A bar on one line of the screen, for work that takes long enough to notice. Disposing it wipes the line.</summary>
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

    /// <summary>Takes the share of the work that is done, from one thread at a time.</summary>
    public void Report(double value)
    {
        if (screen is null || Stopwatch.GetElapsedTime(drawnAt) < pause)
            return;

        double share = Math.Clamp(value, 0, 1);
        string line = $"{label} [{new string('#', (int)(share * Width)).PadRight(Width, '.')}] {(int)(100 * share),3}%";
        screen.Write(Encoding.UTF8.GetBytes("\r" + line));
        (drawnAt, drawnLength) = (Stopwatch.GetTimestamp(), line.Length);
    }

    /// <summary>Passes items on, and reports them as a share of how many there are thought to be.</summary>
    public IEnumerable<T> Track<T>(IEnumerable<T> items, double expected) => screen is null ? items : items.Select((item, index) =>
    {
        if (index % 256 == 0)
            Report(index / expected);
        return item;
    });

    public void Dispose()
    {
        // Two more columns take the ^C that a terminal echoes.
        if (drawnLength > 0)
            screen?.Write(Encoding.UTF8.GetBytes($"\r{new string(' ', drawnLength + 2)}\r"));
    }
}
