using System.Text;

namespace Sightline.Cli.Output;

/// <summary>Writes a command's answer in the format that was asked for.</summary>
internal sealed class Results(Destination destination, Terminal terminal, Func<Site> site, PageOverlay? overlay)
{
    private const int SummaryRows = 12;

    /// <summary>What the viewer will draw, when it is the viewer that asks.</summary>
    public PageOverlay? Overlay => overlay;

    /// <summary>Writes a result. Only the delegate for the chosen format runs.</summary>
    /// <param name="columns">The names of the CSV columns and GeoJSON properties.</param>
    /// <param name="fill">Adds the rows, each with its shape.</param>
    /// <param name="summarise">Adds lines for a person, below those about the map.</param>
    /// <param name="draw">Makes the picture, usually from the site's <c>Draw</c>.</param>
    /// <param name="show">Adds marks and facts to the viewer's page, if the command is one of its modes.</param>
    public void Write(
        string[] columns, Action<ResultRows> fill, Action<Summary> summarise, Func<MapPicture> draw, Action<PageOverlay>? show =
            null)
    {
        if (overlay is not null)
        {
            show?.Invoke(overlay);
        }
        else if (destination.IsPicture)
        {
            Write(draw());
        }
        else if (destination.Format == OutputFormat.Summary)
        {
            Write(summarise);
        }
        else
        {
            ResultTable table = OpenTable(columns);
            ResultRows rows = table.CreateRows();
            fill(rows);
            table.Append(rows);
            table.Finish();
        }
    }

    /// <summary>Writes one row for each of many items, in their order, on all cores and in constant memory.</summary>
    /// <param name="source">Gives the items as they are needed.</param>
    /// <param name="columns">The names of the CSV columns and GeoJSON properties.</param>
    /// <param name="createWorker">Called once a thread, so that each can keep buffers of its own.</param>
    /// <param name="draw">Makes the picture from the rows. Only then are they all kept.</param>
    /// <param name="drawsShapes">Whether the picture needs the rows' shapes.</param>
    /// <param name="summarise">Adds lines above the rows of a summary.</param>
    public void WriteEach<T>(
        Source<T> source, string[] columns, Func<Worker<T>> createWorker, Func<List<KeptRow>, MapPicture> draw, bool drawsShapes =
            true,
        Action<Summary>? summarise = null)
    {
        bool isKept = destination.IsPicture || destination.Format == OutputFormat.Summary;
        ResultTable table = isKept
            ? new KeptTable(
                columns.Length, destination.IsPicture ? int.MaxValue : SummaryRows, destination.IsPicture && drawsShapes)
            : OpenTable(columns);

        // A file that cannot be written should be found out before the work, not after.
        _ = destination.Stream;
        using (ProgressBar progress = new(terminal, "row", isWanted: isKept || !destination.IsOnScreen))
            new Batch<T>(source, table, terminal, progress).Run(createWorker);
        table.Finish();
        if (table is not KeptTable kept)
            return;
        if (destination.IsPicture)
            Write(draw(kept.Kept));
        else
            Write(summarise + (summary => summary.Table(columns, kept)));
    }

    public void Write(MapPicture picture)
    {
        picture.Title = destination.Title is { } title ? title is "" ? null : title : picture.Title;
        foreach (string warning in destination.Format.WritePicture!(picture, destination.Stream))
            terminal.Warn(warning);
    }

    /// <summary>Writes a summary, headed by what the map holds and how it was read.</summary>
    public void Write(Action<Summary> summarise)
    {
        Summary summary = new Summary().Add("map", $"{site().Map.Name}: {site().Contents()}");
        foreach (string note in site().Map.Notes)
            summary.Add("", note);
        summarise(summary);
        destination.Stream.Write(Encoding.UTF8.GetBytes(summary.ToString()));
    }

    /// <summary>Starts a table, for a command that streams its rows itself.</summary>
    public ResultTable OpenTable(string[] columns)
    {
        Map map = site().Map;
        return destination.Format.Table is { } format
            ? ResultTable.Create(format, destination.Stream, columns, map)
            : throw new UsageException(
                $"Only a grid can be written as {destination.Format.Name}, as from 'sightline field --grid STEP'.");
    }
}
