namespace Sightline.Cli.Commands.Field;

/// <summary>What a field measures, and the steps that grids and given points share.</summary>
internal sealed class FieldStudy
{
    private readonly Job job;
    private readonly Site site;

    public FieldStudy(Job job, Site site, ViewLimits limits, FieldGraph? graph, FieldMeasure shown)
    {
        (this.job, this.site, Graph, Shown) = (job, site, graph, shown);
        Measures = [.. FieldMeasure.OfView, .. graph?.Measures ?? []];
        (Limits, Inside, Area) = (site.Layout.Limit(limits), site.Layout.Inside, site.Layout.Floor);
        if (!Area.IsEnclosed)
            TellOfOpenPlane();
    }

    public Site Site => site;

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
