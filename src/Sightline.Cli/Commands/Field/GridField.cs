namespace Sightline.Cli.Commands.Field;

/// <summary>A field on a grid. Only a graph or a picture keeps its cells; all else streams.</summary>
internal sealed class GridField(Job job, FieldStudy study, double step)
{
    /// <summary>A picture has no more pixels than this to a side, so it gains nothing from more cells.</summary>
    private const int MostCellsAcross = 2000;

    private readonly Site site = study.Site;
    private readonly WalkableArea area = study.Area;
    private GraphCell[]? graph;

    /// <param name="picture">Draws a heat map.</param>
    /// <param name="bands">The measures that a raster holds.</param>
    public void Run(FieldPicture picture, FieldMeasure[] bands)
    {
        if (job.Destination.IsPicture && !study.HasGraph)
            step = StepToDraw();
        if (job.Results.Overlay is { } overlay)
            picture.Show(overlay, site, job.Time(Samples), step);
        else if (job.Destination.IsPicture)
            job.Results.Write(picture.Draw(study, Samples(), step));
        else if (job.Destination.Format == OutputFormat.Summary)
            job.Results.Write(new FieldSummary(site, study, step, Cells()).AddTo);
        else if (job.Destination.Format == OutputFormat.Tiff)
            GeoTiff.Write(job.Destination.Stream, site.Map, area.Bounds, step, FieldMeasure.Names(bands), Cells().Select(Bands));
        else
            WriteRows();

        List<HeatSample> Samples() => [.. Cells().Select(study.Shown.Sample)];

        (Point2, double[]) Bands(FieldCell cell) => (cell.Point, Array.ConvertAll(bands, measure => measure.Of(cell)));
    }

    /// <summary>Every cell with its measures, which are taken as the cells are asked for.</summary>
    public IEnumerable<FieldCell> Cells()
    {
        (IEnumerable<Point2> cells, double expected) = Prepare();
        using ProgressBar bar = new(job.Terminal, "Isovists");
        int index = 0;
        cells = bar.Track(cells, expected);
        foreach (FieldPoint cell in site.Scene.MeasureEach(cells, study.Limits, site.Doors, job.Terminal.Cancellation))
            yield return new FieldCell(cell.Point, cell.Measures.GetValueOrDefault(), graph?[index++] ?? default);
    }

    // Finds the cells, and analyses their graph if there is one.
    private (IEnumerable<Point2> Cells, double Expected) Prepare()
    {
        Point2[]? kept = study.HasGraph ? CellsThatFit() : null;
        IEnumerable<Point2> cells = kept ?? site.Layout.Cells(step);
        if (!cells.Any())
            throw NoCells();

        _ = job.Destination.Stream;
        graph = kept is null ? null : study.AnalyseGraph(kept);
        return (cells, kept?.Length ?? area.EstimateCells(step));
    }

    private Point2[] CellsThatFit()
    {
        // The estimate refuses a hopeless grid, and counting settles a close one.
        int most = GraphAnalysis.MaxCells;
        double estimate = area.EstimateCells(step);
        if (estimate < 4.0 * most && site.Layout.Cells(step).Take(most + 1).ToArray() is var cells && cells.Length <= most)
            return cells;

        string count =
            estimate < 1e15 ? "about " + Readable.Count((long)Math.Max(estimate, most + 1), "cell") : "countless cells";
        throw new ArgumentException(
            $"A step of {Readable.Number(step)} gives {count}, and there is memory for a graph of {Readable.Count(most, "cell")}. " +
            $"--grid {Readable.Number(area.StepFor(Math.Max(most, 1)))} would fit.");
    }

    private ArgumentException NoCells() => new(
        $"No cell of a grid with step {Readable.Number(step)} lies in the space to measure, which is " +
        $"{Readable.Number(area.Bounds.Width, 3)} by {Readable.Number(area.Bounds.Height, 3)} in the same units.");

    private double StepToDraw()
    {
        double factor = Math.Ceiling(Math.Max(area.Bounds.Width, area.Bounds.Height) / step / MostCellsAcross);
        if (factor <= 1)
            return step;

        // Going through its digits keeps 3 × 0.1 at 0.3.
        double coarser = double.Parse(Readable.Number(factor * step, 12), System.Globalization.CultureInfo.InvariantCulture);
        job.Terminal.Tell($"note: The grid is finer than the picture, so it is drawn at step {Readable.Number(coarser)}.");
        return coarser;
    }

    // Writing the numbers costs as much as finding them, so each thread does both.
    private void WriteRows()
    {
        (IEnumerable<Point2> cells, double expected) = Prepare();
        using ProgressBar bar = new(job.Terminal, "Isovists", isWanted: !job.Destination.IsOnScreen);
        using IEnumerator<(int Index, Point2 Point)> numbered = bar.Track(cells, expected).Index().GetEnumerator();
        ResultTable table = job.Results.OpenTable(["x", "y", .. FieldMeasure.Names(study.Measures)]);
        new Batch<(int Index, Point2 Point)>(Sources.Of(numbered), table, job.Terminal, progress: null).Run(CreateWorker);
        table.Finish();
    }

    private Worker<(int Index, Point2 Point)> CreateWorker()
    {
        VisibleRegion view = new();
        return (in cell, rows) =>
        {
            site.Scene.View(cell.Point, view, study.Limits, site.Doors);
            study.AddRow(
                rows.Add(site.ToFile(cell.Point)), new FieldCell(cell.Point, view.Measure(), graph?[cell.Index] ?? default));
            return null;
        };
    }
}
