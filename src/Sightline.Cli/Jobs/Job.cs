namespace Sightline.Cli.Jobs;

/// <summary>
/// One run of a command, from the command line or the viewer: its flags, its map and the place for its results.
/// </summary>
/// <example>
/// <code>
/// Polygon2 room = job.OnePolygon();
/// job.Results.Write(
///     ["area"],
///     rows => rows.Add(room.Area).End(ResultShape.Of(room)),
///     summary => summary.Add("area", room.Area, job.Site.AreaUnit),
///     () => job.Site.Draw("The room"));
/// </code>
/// </example>
internal sealed class Job : IDisposable
{
    private Site? site;

    /// <param name="call">The flags.</param>
    /// <param name="terminal">The standard streams.</param>
    /// <param name="site">The map, if it is loaded already.</param>
    /// <param name="overlay">Takes the results in place of a file, for the viewer.</param>
    public Job(Call call, Terminal terminal, Site? site = null, PageOverlay? overlay = null)
    {
        (Call, Terminal, this.site) = (call, terminal, site);
        Destination = new Destination(call, terminal);
        Results = new Results(Destination, terminal, () => Site, overlay);
        Inputs = new Inputs(call, terminal, Destination);
    }

    public Call Call { get; }

    public Terminal Terminal { get; }

    public Inputs Inputs { get; }

    public Destination Destination { get; }

    public Results Results { get; }

    /// <summary>The map, which is loaded on first use.</summary>
    public Site Site => site ??= Inputs.LoadSite(Call.Map!);

    /// <summary>
    /// The map's polygon, checked: the map itself, or else the room round <c>--inside</c> or the source's middle.
    /// </summary>
    /// <param name="source">Where the user looks from, in the plane.</param>
    public Polygon2 OnePolygon(Segment2? source = null) => Site.OnePolygon(
        Call.Point(Flag.Inside) is { } inside ? Site.ToPlane(inside)
        : source is var (start, end) ? new Point2((start.X + end.X) / 2, (start.Y + end.Y) / 2)
        : null);

    /// <summary>Does the library's part of the work. The viewer shows how long it took.</summary>
    public T Time<T>(Func<T> work) => Results.Overlay is { } overlay ? overlay.Time(work) : work();

    /// <summary>An error's message as the user should read it.</summary>
    public string Explain(ArgumentException error) =>
        site is null ? error.Message : site.Explain(error) + Inputs.WayOut(error, site);

    public void Dispose()
    {
        if (Results.Overlay is null && site?.Moves.Describe(site) is { } note)
            Terminal.Tell("note: " + note);
        Destination.Dispose();
    }
}
