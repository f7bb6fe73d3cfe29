namespace Sightline.Cli.Commands.Field;

/// <summary>What <c>--graph</c> finds at one cell. A measure that was not asked for is 0.</summary>
/// <param name="Sight">The measures that every graph has.</param>
/// <param name="PartSize">The cells in its connected part, whatever the radius.</param>
internal record struct GraphCell(GraphMeasures Sight, int PartSize)
{
    public double StepDepth { get; set; }

    public double MetricDepth { get; set; }

    public double AngularDepth { get; set; }

    public double ThroughVision { get; set; }

    public double MeanDistance { get; set; }

    public double AngularMeanDepth { get; set; }
}

/// <summary>The options of <c>field --graph</c>, and the work that they ask for.</summary>
internal sealed class FieldGraph
{
    public static readonly Flag Graph = new("--graph", null, "Add visibility graph measures, from which cells see which.");
    public static readonly Flag From = Flag.From with
    {
        Help = "Add each cell's depth from here: in sight lines, in distance and in turning. Repeat for the nearest of several.",
        Repeats = true,
    };
    public static readonly Flag Radius =
        new("--radius", "STEPS", "Take mean depth, integration and entropy within this many steps.");

    private readonly Job job;
    private readonly Point2[] typedOrigins;
    private readonly double? step, range;

    /// <param name="job">The run.</param>
    /// <param name="asked">The measures named by <c>--measure</c>.</param>
    /// <param name="step">The grid's step, or null for given points.</param>
    public FieldGraph(Job job, FieldMeasure[] asked, double? step)
    {
        Call call = job.Call;
        (this.job, this.step, range, typedOrigins) = (job, step, call.Limits().Range, call.Points(From));
        Steps = call.Integer(Radius) < 1 ? throw call.Wrong(Radius, "1 or more") : call.Integer(Radius);
        if (typedOrigins.Length == 0 && Array.Find(asked, FieldMeasure.OfOrigins.Contains) is { } depth)
            throw new UsageException($"--measure {depth.Name} needs {From.Name} {From.Value}.");
        if (step is null && asked.Contains(FieldMeasure.ThroughVision))
        {
            throw new UsageException(
                $"--measure {FieldMeasure.ThroughVision.Name} needs --grid STEP, since lines pass cells and miss points.");
        }

        Measures = [.. FieldMeasure.OfGraph, .. typedOrigins.Length > 0 ? FieldMeasure.OfOrigins : [],
            .. FieldMeasure.OnRequest.Intersect(asked)];
    }

    /// <summary>The columns that it adds.</summary>
    public FieldMeasure[] Measures { get; }

    /// <summary>From <c>--radius</c>.</summary>
    public int? Steps { get; }

    /// <summary>Such as " · within 3 steps", for the limits that change a measure.</summary>
    public string Conditions(FieldMeasure measure, Site site) =>
        (Steps is { } steps && FieldMeasure.OfRadius.Contains(measure) ? $" · within {Readable.Count(steps, "step")}" : "")
        + (range is { } reach && !FieldMeasure.OfWalks.Contains(measure)
            ? $" · range {Readable.Number(reach)} {site.LengthUnit}".TrimEnd() : "");

    /// <summary>The points of <c>--from</c>, in the plane.</summary>
    public SettledPoint[] Origins(Site site) => Array.ConvertAll(typedOrigins, typed => site.Stand(site.ToPlane(typed)));

    public GraphCell[] Analyse(Site site, Point2[] cells)
    {
        SettledPoint[] settled = Origins(site);
        Point2[] origins = Array.ConvertAll(settled, origin => origin.Point);
        MapSite layout = site.Layout.Through(settled);

        // An origin that is not free should be found out before the work, not after.
        foreach (Point2 origin in origins)
            layout.Scene.Sees(origin, origin, layout.Doors);
        if (origins.Length > 0 && (site.Bounds ?? site.Map.Frame) is { } box && !Array.TrueForAll(origins, box.Contains))
            throw new ArgumentException($"{From.Name} must lie within {site.Place(new Segment2(box.Min, box.Max))}.");

        // The walks come first, so that those too large for memory are refused at once.
        CellWalks? walks = Array.Exists(Measures, FieldMeasure.OfWalks.Contains) && site.Walking.Through(settled) is var bounded
            ? Stage("Corners", (bar, stop) => new CellWalks(bounded.Scene, cells, bounded.Doors, bar, stop))
            : null;
        GraphCell[] found = BySight(layout, cells, origins);
        if (walks is not null)
            AddWalks(found, walks, origins);
        return found;
    }

    private GraphCell[] BySight(MapSite layout, Point2[] cells, Point2[] origins)
    {
        CellGraph graph = Stage(
            $"Graph of {Readable.Count(cells.Length, "cell")}",
            (bar, stop) => new CellGraph(layout.Scene, cells, RangeFor(cells), layout.Doors, bar, stop));
        GraphMeasures[] measures = Stage("Graph measures", (bar, stop) => graph.Measure(Steps, bar, stop));
        GraphCell[] found = [.. measures.Zip(graph.PartSizes(), (sight, size) => new GraphCell(sight, size))];
        foreach ((int cell, double depth) in (origins.Length > 0 ? graph.StepDepths(origins) : []).Index())
            found[cell].StepDepth = depth;
        if (Measures.Contains(FieldMeasure.ThroughVision))
        {
            long[] counts = Stage("Through vision", (bar, stop) => graph.ThroughVision(step!.Value, bar, stop));
            foreach ((int cell, long lines) in counts.Index())
                found[cell].ThroughVision = lines;
        }

        return found;
    }

    private void AddWalks(GraphCell[] found, CellWalks walks, Point2[] origins)
    {
        foreach ((int cell, double depth) in Depths(WalkCost.Length).Index())
            found[cell].MetricDepth = depth;
        foreach ((int cell, double depth) in Depths(WalkCost.Turning).Index())
            found[cell].AngularDepth = depth;
        foreach ((int cell, double mean) in Means(FieldMeasure.MeanDistance, WalkCost.Length).Index())
            found[cell].MeanDistance = mean;
        foreach ((int cell, double mean) in Means(FieldMeasure.AngularMeanDepth, WalkCost.Turning).Index())
            found[cell].AngularMeanDepth = mean;

        double[] Depths(WalkCost cost) => origins.Length > 0 ? walks.Depths(origins, cost, job.Terminal.Cancellation) : [];

        double[] Means(FieldMeasure measure, WalkCost cost) =>
            Measures.Contains(measure) ? Stage(measure.Title, (bar, stop) => walks.MeanDepths(cost, bar, stop)) : [];
    }

    // Ten steps of 0.1 are meant to be within a range of 1, wherever on the grid they are and however they were rounded.
    private double? RangeFor(Point2[] cells)
    {
        if (range is not { } reach || step is null)
            return range;
        double largest = Math.Max(reach, cells.Max(cell => Math.Max(Math.Abs(cell.X), Math.Abs(cell.Y))));
        return Math.Min(reach + (4 * (Math.BitIncrement(largest) - largest)), Point2.MaxCoordinate);
    }

    private T Stage<T>(string label, Func<IProgress<double>, CancellationToken, T> work)
    {
        using ProgressBar bar = new(job.Terminal, label);
        return work(bar, job.Terminal.Cancellation);
    }
}
