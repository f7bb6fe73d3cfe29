using System.Text;

namespace Sightline.Cli;

/// <summary>One run of a command: its flags, its map and the place for its results.</summary>
/// <example>
/// <code>
/// Polygon2 room = job.Site.OnePolygon(inside);
/// job.Answer(
///     ["area"],
///     rows => rows.Add(room.Area).End(Shape.Of(room)),
///     summary => summary.Add("area", room.Area, job.Site.AreaUnit),
///     () => job.Site.Draw("The room"));
/// </code>
/// </example>
internal sealed class Job(Call call, Terminal terminal, Site? site = null) : IDisposable
{
    private const int SummaryRows = 12;

    // The points of the command line, in the plane, once the map is loaded.
    private readonly List<Point2> given = [];

    public Call Call => call;

    public Terminal Terminal => terminal;

    public Destination Destination { get; } = new(call, terminal);

    /// <summary>The map, which is loaded on first use.</summary>
    public Site Site => site ??= Load();

    /// <summary>Writes a result. Only the delegate for the chosen format runs.</summary>
    /// <param name="columns">The names of the CSV columns and GeoJSON properties.</param>
    /// <param name="fill">Adds the rows, each with its shape.</param>
    /// <param name="summarise">Adds lines for a person, below those about the map.</param>
    /// <param name="draw">Makes the picture, usually from <see cref="Site.Draw"/>.</param>
    public void Answer(string[] columns, Action<Rows> fill, Action<Summary> summarise, Func<Picture> draw)
    {
        if (Destination.IsPicture)
        {
            Write(draw());
        }
        else if (Destination.Format == OutputFormat.Summary)
        {
            Write(summarise);
        }
        else
        {
            Table table = OpenTable(columns);
            Rows rows = table.CreateRows();
            fill(rows);
            table.Append(rows);
            table.Finish();
        }
    }

    /// <summary>Writes one row for each of many items, in their order, on all cores and in constant memory.</summary>
    /// <remarks>For the rows of a points or pairs file, use <see cref="PointsFile"/>.</remarks>
    /// <param name="source">Gives the items as they are needed.</param>
    /// <param name="columns">The names of the CSV columns and GeoJSON properties.</param>
    /// <param name="createWorker">Called once a thread, so that each can keep buffers of its own.</param>
    /// <param name="draw">Makes the picture from the rows. Only then are they all kept.</param>
    /// <param name="drawsShapes">Whether the picture needs the rows' shapes.</param>
    public void AnswerEach<T>(
        Source<T> source, string[] columns, Func<Worker<T>> createWorker, Func<List<KeptRow>, Picture> draw, bool drawsShapes = true)
    {
        bool isKept = Destination.IsPicture || Destination.Format == OutputFormat.Summary;
        Table table = isKept
            ? new KeptTable(columns.Length, Destination.IsPicture ? int.MaxValue : SummaryRows, Destination.IsPicture && drawsShapes)
            : OpenTable(columns);

        // A file that cannot be written should be found out before the work, not after.
        _ = Destination.Stream;
        using (ProgressBar progress = new(terminal, "row", isWanted: isKept || !Destination.IsOnScreen))
            new Batch<T>(source, table, terminal, progress).Run(createWorker);
        table.Finish();
        if (table is not KeptTable kept)
            return;
        if (Destination.IsPicture)
            Write(draw(kept.Kept));
        else
            Write(summary => summary.Table(columns, kept));
    }

    public void Write(Picture picture)
    {
        if (Destination.Format == OutputFormat.Png)
            picture.WritePng(Destination.Stream);
        else
            picture.WriteSvg(Destination.Stream);
    }

    /// <summary>Writes a summary, headed by what the map holds and how it was read.</summary>
    public void Write(Action<Summary> summarise)
    {
        Summary summary = new Summary().Add("map", $"{Site.Map.Name}: {Site.Contents()}");
        foreach (string note in Site.Map.Notes)
            summary.Add("", note);
        summarise(summary);
        Destination.Stream.Write(Encoding.UTF8.GetBytes(summary.ToString()));
    }

    /// <summary>Starts a CSV, GeoJSON or WKT table, for a command that streams its rows itself.</summary>
    public Table OpenTable(string[] columns)
    {
        CoordinateSystem coordinates = Site.Map.Coordinates;
        return Destination.Format switch
        {
            OutputFormat.GeoJson => new GeoJsonTable(Destination.Stream, columns, coordinates.ToFile, coordinates.Crs),
            OutputFormat.Wkt => new WktTable(Destination.Stream, coordinates.ToFile),
            _ => new CsvTable(Destination.Stream, columns),
        };
    }

    /// <summary>An error's message as the user should read it.</summary>
    public string Explain(ArgumentException error) => site is null ? error.Message : site.Explain(error) + WayOut(error, site);

    public void Dispose() => Destination.Dispose();

    private string WayOut(ArgumentException error, Site loaded) =>
        error is GeometryException { Location: var point } && given.Contains(point)
        && loaded.Scene.TryNearestFree(point, out Point2 free) && free != point
            ? $" The nearest free space starts at {loaded.Place(free)}."
            : "";

    private void CheckPoints(Site loaded)
    {
        foreach (Flag flag in (Flag[])[Flag.From, Flag.To, Flag.Inside])
        {
            if (call.Point(flag) is not { } typed)
                continue;

            given.Add(loaded.ToPlane(typed));
            if (loaded.IsFarOff(given[^1]))
                terminal.Warn($"{flag.Name} {Readable.Point(typed)} is {loaded.FarOffAdvice()}");
        }
    }

    private Site Load()
    {
        Site loaded = new(call, options =>
            call.Map == "-" ? Map.Load(terminal.Input, "standard input", options) : Map.Load(call.Map!, options));

        // A summary has the notes in it. WKT is always read the same way, so a script need not hear about it.
        if (Destination.Format != OutputFormat.Summary && (loaded.Map.Format != MapFormat.Wkt || loaded.Map.Coordinates.IsLonLat))
        {
            foreach (string note in loaded.Map.Notes)
                terminal.Tell("note: " + note);
        }

        foreach (string warning in loaded.Map.Warnings)
            terminal.Warn(warning);
        CheckPoints(loaded);
        return loaded;
    }
}
