namespace Sightline.Cli.Jobs;

/// <summary>Opens what a run reads, tells the user how it was read, and keeps the results from replacing any of it.</summary>
internal sealed class Inputs
{
    // A shapefile is ruined without any of these, whether we read it or not.
    private static readonly string[] ShapefileParts = [".shp", ".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx"];

    private readonly Call call;
    private readonly Terminal terminal;
    private readonly Destination destination;

    // The points of the command line, in the plane, once the map is loaded.
    private readonly List<Point2> given = [];

    public Inputs(Call call, Terminal terminal, Destination destination)
    {
        (this.call, this.terminal, this.destination) = (call, terminal, destination);
        List<string> files = call.Map is null ? [] : [call.Map];
        foreach (Flag flag in call.Given)
        {
            if (flag.NamesFile && flag != Destination.FileFlag)
                files.AddRange(call.All(flag));
        }

        if (files.IndexOf("-") != files.LastIndexOf("-"))
            throw new UsageException("Standard input can hold the map or a file of points, but not both.");
        files.ForEach(Protect);
    }

    /// <summary>Reads a map, or standard input for <c>-</c>, as the map options say.</summary>
    /// <param name="path">The file.</param>
    /// <param name="plane">Another map's coordinates, if this one must lie in the same plane.</param>
    public Site LoadSite(string path, CoordinateSystem? plane = null)
    {
        Site site = MapFlags.Load(call, options => path == "-"
            ? Map.Load(terminal.Input, "standard input", options with { SamePlaneAs = plane })
            : Map.Load(path, options with { SamePlaneAs = plane }));
        foreach (string file in site.Map.Files)
            Protect(file);

        // A summary has the notes in it. WKT is always read the same way, so a script need not hear about it.
        if (destination.Format != OutputFormat.Summary && (site.Map.Format != MapFormat.Wkt || site.Map.Coordinates.IsLonLat))
        {
            foreach (string note in site.Map.Notes)
                terminal.Tell("note: " + note);
        }

        foreach (string warning in site.Map.Warnings)
            terminal.Warn(warning);
        CheckPoints(site);
        return site;
    }

    /// <summary>Opens the file of points or pairs that a flag names.</summary>
    public PointReader OpenPoints(Flag file, Site site)
    {
        (string path, bool isPairs, bool isLonLat) =
            (call.Text(file)!, file.Name == Flag.Pairs.Name, site.Map.Coordinates.IsLonLat);
        Stream? stream = terminal.Attachment is { } attached ? new MemoryStream(attached()) : path == "-" ? terminal.Input : null;
        PointReader reader = stream is not null
            ? PointReader.FromStream(stream, NameOf(file), isPairs, isLonLat)
            : PointReader.Open(path, isPairs, isLonLat);
        foreach (string warning in reader.Warnings)
            terminal.Warn(warning);
        return reader;
    }

    /// <summary>Reads the file of lines that a flag names.</summary>
    public LineFile ReadLines(Flag file, Site site)
    {
        string path = call.Text(file)!;
        LineFile lines = path == "-" ? LineFile.Read(terminal.Input, NameOf(file), site.Map) : LineFile.Read(path, site.Map);
        foreach (string read in lines.Files)
            Protect(read);
        foreach (string warning in lines.Warnings)
            terminal.Warn(warning);
        return lines;
    }

    /// <summary>What messages call the file that a flag names.</summary>
    public string NameOf(Flag file) => call.Text(file) is "-" ? "standard input" : call.Text(file)!;

    /// <summary>A sentence to add, if an error is that a point of the command line is not in free space.</summary>
    public string WayOut(ArgumentException error, Site site) =>
        error is GeometryException { Location: var point } && given.Contains(point)
        && site.Scene.TryNearestFree(point, out Point2 free) && free != point
            ? $" The nearest free space starts at {site.Place(free)}."
            : "";

    private void Protect(string path)
    {
        destination.RefuseToReplace(path);
        if (!ShapefileParts.Contains(Path.GetExtension(path).ToLowerInvariant()))
            return;
        foreach (string part in ShapefileParts)
        {
            destination.RefuseToReplace(Path.ChangeExtension(path, part));
            destination.RefuseToReplace(Path.ChangeExtension(path, part.ToUpperInvariant()));
        }
    }

    private void CheckPoints(Site site)
    {
        foreach (Flag flag in call.Given)
        {
            foreach (Point2 typed in flag.Value == Flag.From.Value ? call.Points(flag) : [])
            {
                given.Add(site.ToPlane(typed));
                if (site.IsFarOff(given[^1]))
                    terminal.Warn($"{flag.Name} {Readable.Point(typed)} is {site.FarOffAdvice()}");
            }
        }
    }
}
