namespace Sightline.Cli.Commands.Field;

/// <summary>One place on the grid of two designs. A design that has no cell there has null.</summary>
internal sealed record ComparedCell(Point2 Point, FieldCell? Before, FieldCell? After)
{
    /// <summary>A direction changes by the shorter way round.</summary>
    public double Change(FieldMeasure measure)
    {
        if (Before is not { } before || After is not { } after)
            return double.NaN;

        // A wall that moves out of sight still changes a view's last digits.
        double change = measure.Of(after) - measure.Of(before);
        if (Math.Abs(change) <= 1e-12 * Math.Abs(measure.Of(before)))
            return 0;
        return measure.IsDirection ? Math.IEEERemainder(change, 360) : change;
    }

    /// <summary>Before, after, and the change.</summary>
    public double[] Values(FieldMeasure measure) =>
        [ValueOf(Before, measure), ValueOf(After, measure), Change(measure)];

    private static double ValueOf(FieldCell? cell, FieldMeasure measure) => cell is { } known ? measure.Of(known) : double.NaN;
}

/// <summary><c>field --compare</c>: two designs measured on one grid, and the change from the first to the second.</summary>
internal sealed class FieldComparison(Job job, FieldStudy before, FieldStudy after, double step)
{
    public static readonly Flag Compare = new(
        "--compare", "FILE", "A second design, read with the same options: measure both on one grid, and give the change.");

    /// <summary>Both designs' cells are kept, at about 1 kB a place.</summary>
    private const int MostCells = 1_000_000;

    private static readonly string[] Suffixes = ["_before", "_after", "_change"];

    private readonly FieldMeasure shown = before.Shown;
    private readonly Site site = before.Site;

    /// <summary>Reads the second design into the first one's plane.</summary>
    public static Site Load(Job job)
    {
        Site first = job.Site, second = job.Inputs.LoadSite(job.Call.Text(Compare)!, first.Map.Coordinates);
        (CoordinateSystem one, CoordinateSystem other) = (first.Map.Coordinates, second.Map.Coordinates);
        if (one.IsLonLat != other.IsLonLat)
        {
            throw new ArgumentException(
                $"Only {(one.IsLonLat ? first : second).FileName} is in degrees. Both designs need the same coordinates.");
        }

        if (!one.IsLonLat && one.Crs is not null && other.Crs is not null && one.Crs != other.Crs)
            job.Terminal.Warn("The designs declare different coordinate systems. Neither is converted.");
        else if (first.Map.Units is { } units && second.Map.Units is { } otherUnits && units != otherUnits)
            job.Terminal.Warn($"{first.FileName} is in {units} and {second.FileName} in {otherUnits}. Neither is converted.");
        return second;
    }

    public void Run(FieldPicture picture, FieldMeasure[] bands)
    {
        List<ComparedCell> cells = Measure();
        if (job.Destination.Format == OutputFormat.Tiff)
        {
            GeoTiff.Write(
                job.Destination.Stream, site.Map, Box2.Around([.. cells.Select(cell => cell.Point)]), step,
                [.. bands.SelectMany(measure => Enumerable.Reverse(Suffixes).Select(suffix => measure.Name + suffix))],
                cells.Select(
                    cell => (cell.Point, bands.SelectMany(measure => Enumerable.Reverse(cell.Values(measure))).ToArray())));
        }
        else if (job.Destination.IsPicture)
        {
            job.Results.Write(Draw(picture, cells));
        }
        else if (job.Destination.Format == OutputFormat.Summary)
        {
            job.Results.Write(summary => Summarise(summary, cells));
        }
        else
        {
            WriteRows(cells);
        }
    }

    private List<ComparedCell> Measure()
    {
        WalkableArea area = new[] { before.Area, after.Area }.MaxBy(floor => floor.EstimateCells(step))!;
        if (area.EstimateCells(step) > MostCells)
        {
            throw new ArgumentException(
                $"A comparison has at most {Readable.Count(MostCells, "cell")}. " +
                $"--grid {Readable.Number(area.StepFor(MostCells * 9 / 10))} would fit.");
        }

        // Cells lie at the multiples of the step, so those that the designs share are equal.
        Dictionary<Point2, ComparedCell> cells = new GridField(job, before, step).Cells()
            .ToDictionary(cell => cell.Point, cell => new ComparedCell(cell.Point, cell, null));
        foreach (FieldCell cell in new GridField(job, after, step).Cells())
            cells[cell.Point] = new ComparedCell(cell.Point, cells.GetValueOrDefault(cell.Point)?.Before, cell);
        return cells.Values.Any(cell => cell is { Before: not null, After: not null })
            ? [.. cells.Values.OrderBy(cell => (cell.Point.Y, cell.Point.X))]
            : throw new ArgumentException(
                $"The designs have no cell in common: {site.FileName} starts at {site.Place(site.Map.Bounds.Min)}, and " +
                $"{after.Site.FileName} at {site.Place(after.Site.Map.Bounds.Min)}. Both need the same origin and units.");
    }

    private void WriteRows(List<ComparedCell> cells)
    {
        ResultTable table = job.Results.OpenTable(
            ["x", "y", .. before.Measures.SelectMany(measure => Suffixes.Select(suffix => measure.Name + suffix))]);
        ResultRows rows = table.CreateRows();
        foreach (ComparedCell[] block in cells.Chunk(1024))
        {
            job.Terminal.Cancellation.ThrowIfCancellationRequested();
            foreach (ComparedCell cell in block)
            {
                rows.Add(site.ToFile(cell.Point));
                foreach (double value in before.Measures.SelectMany(cell.Values))
                    rows.Add(value);
                string kind = cell.Change(shown) switch { > 0 => "rise", < 0 => "fall", 0 => "same", _ => "blank" };
                rows.End(ResultShape.Of(cell.Point).As(kind));
            }

            table.Append(rows);
        }

        table.Finish();
    }

    private void Summarise(Summary summary, List<ComparedCell> cells)
    {
        List<ComparedCell> shared = cells.FindAll(cell => cell is { Before: not null, After: not null });
        summary.Add("after", $"{after.Site.Map.Name}: {after.Site.Contents()}")
            .Add("grid", $"{FieldStudy.DescribeGrid(site, shared.Count, step)} in both")
            .Add("", $"{Readable.Count(cells.Count(cell => cell.After is null), "cell")} only before, " +
                $"{Readable.Count(cells.Count(cell => cell.Before is null), "cell")} only after").Line();
        int width = before.Measures.Max(measure => measure.Label(site).Length);
        AddLine("mean of the cells in both", ["before", "after", "change"]);
        foreach (FieldMeasure measure in before.Measures.Where(measure => !measure.IsDirection))
        {
            double[][] known = [.. shared.Select(cell => cell.Values(measure)).Where(values => double.IsFinite(values[2]))];
            AddLine(measure.Label(site), [Mean(0), Mean(1), Mean(2)]);

            string Mean(int i) => known.Length == 0 ? "-" : Readable.Number(known.Average(values => values[i]), 4);
        }

        summary.Line();
        foreach ((string word, int sign) in ((string, int)[])[("rises", 1), ("falls", -1)])
        {
            if (shared.Where(cell => Size(cell) > 0).MaxBy(Size) is { } most)
                summary.Line($"{shown.Name} {word} most at {site.Place(most.Point)}, by {Readable.Number(Size(most), 4)}.");

            double Size(ComparedCell cell) => sign * cell.Change(shown);
        }

        summary.Line("Add -o change.csv for every cell, or -o change.png for heat maps.");

        void AddLine(string label, string[] three) =>
            summary.Line(label.PadRight(Math.Max(width, 25)) + string.Concat(three.Select(value => " " + value.PadLeft(11))));
    }

    private MapPicture Draw(FieldPicture style, List<ComparedCell> cells)
    {
        List<HeatSample> first = Samples(cell => cell.Before), second = Samples(cell => cell.After);
        List<HeatSample> changes = [.. cells.Where(cell => cell.After is not null || !after.Site.Layout.IsOnWall(cell.Point))
            .Select(cell => new HeatSample(cell.Point, cell.Change(shown)))];
        ColourScale scale = style.ScaleFor(site, [.. first, .. second]);
        MapPicture picture = new()
        {
            Title = $"{shown.Title}, before and after",
            Caption = FieldStudy.DescribeGrid(site, cells.Count, step) + before.Graph?.Conditions(shown, site),
        };
        FieldPicture.AddPanel(picture, before, scale, first, step);
        FieldPicture.AddPanel(picture, after, scale, second, step);
        scale = ColourScale.FitDifferences($"change in {shown.Label(site)}", changes.Select(sample => sample.Value));
        FieldPicture.AddPanel(picture, after, scale, changes, step);

        PicturePanel[] panels = [.. picture.Panels];
        (panels[0].Title, panels[1].Title) = ($"Before: {site.FileName}", $"After: {after.Site.FileName}");
        (panels[2].Title, panels[2].StartsRow) = ("The change", true);
        Box2 all = Box2.Around([.. panels.SelectMany(panel => new[] { panel.Bounds.Min, panel.Bounds.Max })]);
        Array.ForEach(panels, panel => panel.Bounds = all);
        style.MarkOrigins(picture, before, panels);
        if (before.Inside is not null)
            picture.Key("not measured", PictureTheme.Floor);
        bool hasBlanks = first.Concat(second).Any(sample => !double.IsFinite(sample.Value));
        return changes.TrueForAll(sample => double.IsFinite(sample.Value))
            ? picture
            : picture.Key(
                $"no value: the cell is in only one design{(hasBlanks ? ", or " + style.WhyBlank() : "")}", PictureTheme.Blank);

        List<HeatSample> Samples(Func<ComparedCell, FieldCell?> design) =>
            [.. cells.Select(design).OfType<FieldCell>().Select(shown.Sample)];
    }
}
