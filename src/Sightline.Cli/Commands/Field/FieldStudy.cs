namespace Sightline.Cli.Commands.Field;

/// <summary>What a field measures, and the steps that grids and given points share.</summary>
internal sealed class FieldStudy
{
    private readonly Job job;
    private readonly Site site;

    public FieldStudy(Job job, ViewLimits limits, FieldGraph? graph, FieldMeasure shown)
    {
        (this.job, site, Graph, Shown) = (job, job.Site, graph, shown);
        Measures = [.. FieldMeasure.OfView, .. graph?.Measures ?? []];
        (Limits, Inside, Area) = (site.Layout.Limit(limits), site.Layout.Inside, site.Layout.Floor);
        if (!Area.IsEnclosed)
            TellOfOpenPlane();
    }

    public ViewLimits Limits { get; }

    /// <summary>From <c>--inside</c>, in the plane.</summary>
    public Point2? Inside { get; }

    public WalkableArea Area { get; }

    public FieldGraph? Graph { get; }

    public bool HasGraph => Graph is not null;

    public FieldMeasure[] Measures { get; }

    /// <summary>The measure that a heat map shows.</summary>
    public FieldMeasure Shown { get; }

    /// <summary>Such as "4,200 cells, step 0.5 (metres)".</summary>
    public static string DescribeGrid(Site site, long cells, double step) =>
        $"{Readable.Count(cells, "cell")}, step {Readable.Number(step)}{(site.LengthUnit == "" ? "" : $" ({site.LengthUnit})")}";

    public GraphCell[] AnalyseGraph(Point2[] cells)
    {
        // A file that cannot be written should be found out before the work, not after.
        _ = job.Destination.Stream;
        GraphCell[] graph = Graph!.Analyse(site, cells);
        long parts = (long)Math.Round(graph.Sum(cell => 1.0 / cell.PartSize));
        if (parts > 1)
        {
            job.Terminal.Warn(
                $"The graph falls into {Readable.Count(parts, "part")} that do not see each other, the largest of " +
                $"{Readable.Count(graph.Max(cell => cell.PartSize), "cell")}. Depths are measured within each part." +
                    AdviceOnParts());
        }

        return graph;
    }

    /// <summary>Adds the measures' cells, and ends the row.</summary>
    public void AddRow(ResultRows rows, in FieldCell cell)
    {
        rows.Add(cell.View);
        foreach (FieldMeasure measure in Graph?.Measures ?? [])
            rows.Add(measure.Of(cell));
        rows.End(rows.WantsShapes ? ResultShape.Of(cell.Point) : null);
    }

    /// <param name="samples">Each cell and its value of <see cref="Shown"/>.</param>
    /// <param name="step">The grid's step, or null for given points.</param>
    public MapPicture Draw(List<(Point2 Point, double Value)> samples, double? step)
    {
        MapPicture picture = site.Draw(Shown.Title);
        HeatMap.Draw(picture, Shown.Label(site), samples, step);
        string cells = step is { } spacing ? DescribeGrid(site, samples.Count, spacing) : Readable.Count(samples.Count, "point");
        bool isZoomed = step is not null && picture.Panel.ZoomTo(Area.Bounds);
        picture.Caption = $"{(isZoomed ? "part of " : "")}{site.FileName} · {cells}{Graph?.Conditions(Shown, site)}";
        MarkOrigins(picture);
        if (samples.Count(sample => !double.IsFinite(sample.Value)) is > 0 and int blank)
            job.Terminal.Tell($"note: {Shown.Name} is not defined at {Readable.Count(blank, "cell")}, left blank.");
        return picture;
    }

    /// <summary>The heat map of a grid, for the viewer.</summary>
    public void Show(PageOverlay overlay, List<(Point2 Point, double Value)> cells, double step)
    {
        (Point2 Point, double Value)[] samples = [.. cells.Where(sample => double.IsFinite(sample.Value))];
        if (samples.Length == 0)
            throw new ArgumentException($"There is no cell of this map at which {Shown.Name} is defined.");

        ColourScale scale = new(Shown.Name, samples.Min(sample => sample.Value), samples.Max(sample => sample.Value));
        (Box2 box, byte[] png) = HeatMap.ToPng(samples, step, scale);
        overlay.Heat = new HeatImage(
            png, PageOverlay.Flat([box.Min, box.Max]), Readable.Number(scale.Least, 3), Readable.Number(scale.Greatest, 3),
            [.. Enumerable.Range(0, 9).Select(stop => PageOverlay.Css(PictureTheme.Heat(stop / 8.0)))]);
        overlay.Say("cells", cells.Count).Say("step", step, site.LengthUnit);
    }

    private void MarkOrigins(MapPicture picture)
    {
        if (Graph is null || !FieldMeasure.OfOrigins.Contains(Shown))
            return;
        MarkStyle mark = new(PictureTheme.Red, PictureTheme.Paper, 2);
        foreach (SettledPoint origin in Graph.Origins(site))
            picture.Panel.Dot(origin.Point, mark, 6);
        picture.Key("from", mark, LegendSwatch.Dot);
    }

    private string AdviceOnParts() =>
        Limits.Range is not null ? " A longer --range may join them."
        : Inside is not null ? ""
        : site.Map.Walls.Any(wall => wall.Kind == WallKind.Door) && !job.Call.Has(MapFlags.Doors)
            ? " --doors open may join them, and --inside X,Y picks one."
        : " --inside X,Y picks one.";

    private void TellOfOpenPlane()
    {
        if (Inside is { } start)
        {
            string cure = site.Map.SuggestedSnap is { } snap
                ? $" --snap {Readable.Number(snap)} closes the hairline gaps that 'sightline info' lists."
                : "";
            job.Terminal.Warn($"No walls close round {site.Place(start)}, so the field takes in the outside too.{cure}");
        }
        else if (Limits is { Range: null, Bounds: null })
        {
            job.Terminal.Tell(
                "note: The map has no floor, so views that no wall ends are clipped to a box round it. " +
                "Keep to a building with --inside X,Y, or set their reach with --range or --bounds.");
        }
    }
}
