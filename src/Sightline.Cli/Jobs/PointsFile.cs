namespace Sightline.Cli.Jobs;

/// <summary>
/// Answers one row of a points or pairs file: works out the answer, and only then adds its cells and ends the row.
/// </summary>
/// <param name="first">The row's point, in the plane.</param>
/// <param name="second">In a pairs file, its second point.</param>
/// <param name="rows">Already holds the row's id and coordinates.</param>
/// <returns>
/// Null; or, with no cells added, what is wrong with the first point, as in "is off the floor". That is much quicker than
/// an <see cref="ArgumentException"/>, which is also turned into an empty row and a warning.
/// </returns>
internal delegate string? PointWorker(Point2 first, Point2 second, ResultRows rows);

/// <summary>Like <see cref="PointWorker"/>, for a viewer with its row's own limits.</summary>
internal delegate string? ViewerWorker(Point2 viewpoint, Outlook outlook, ResultRows rows);

/// <summary>A row that was answered, for a picture: its points in the plane, the worker's cells, and its shape.</summary>
internal sealed record PointAnswer(Point2 First, Point2 Second, object?[] Cells, ResultShape? Shape);

/// <summary>Runs a command over every row of <c>--points</c> or <c>--pairs</c>.</summary>
internal static class PointsFile
{
    public const int RowsAhead = 64;

    public static readonly string[] PointColumns = ["x", "y"], PairColumns = ["x1", "y1", "x2", "y2"];

    private delegate string? RowWorker(in PointRow row, Point2 first, Point2 second, ResultRows rows);

    /// <param name="job">The run.</param>
    /// <param name="file">
    /// <see cref="Flag.Points"/>, <see cref="Flag.Pairs"/>, or another flag that names a file of points.
    /// </param>
    /// <param name="columns">The worker's columns. They follow the id, if the file has ids, and the coordinates.</param>
    /// <param name="createWorker">Called once a thread.</param>
    /// <param name="draw">Makes the picture from the rows that were answered.</param>
    /// <param name="drawsShapes">Whether the picture needs the rows' shapes.</param>
    /// <param name="coordinates">Other names for the columns of coordinates.</param>
    /// <param name="prepare">Is told first how many rows there are, counting no further than <see cref="RowsAhead"/>.</param>
    /// <param name="survey">Is first given all legible points, in the plane, where an answer depends on the others.</param>
    public static void Answer(
        Job job, Flag file, string[] columns, Func<PointWorker> createWorker, Func<List<PointAnswer>, MapPicture> draw,
        bool drawsShapes = true, string[]? coordinates = null, Action<int>? prepare = null, Action<IEnumerable<Point2>>? survey =
            null) =>
        AnswerRows(job, file, columns, _ => () => ForPoints(createWorker()), draw, drawsShapes, coordinates, prepare, survey);

    /// <summary>
    /// Like <see cref="Answer"/> for <c>--points</c>, where each row may have its own heading, field of view and range.
    /// </summary>
    public static void AnswerViewers(
        Job job, string[] columns, Func<ViewerWorker> createWorker, Func<List<PointAnswer>, MapPicture> draw,
        bool drawsShapes = true, Action<int>? prepare = null, Action<IEnumerable<Point2>>? survey = null)
    {
        AnswerRows(job, Flag.Points, columns, ForFile, draw, drawsShapes, null, prepare, survey);

        Func<RowWorker> ForFile(PointReader reader)
        {
            RowLimits limits = new(job, reader);
            return () => ForViewers(createWorker(), limits);
        }
    }

    /// <summary>What a points file's other columns are called after a table's own. A name that is taken gets a prefix.</summary>
    public static IEnumerable<string> CarriedNames(IEnumerable<string> columns, IEnumerable<string> own)
    {
        HashSet<string> taken = new(own, StringComparer.OrdinalIgnoreCase);
        foreach (string column in columns)
        {
            string name = column;
            while (!taken.Add(name))
                name = "input_" + name;
            yield return name;
        }
    }

    private static RowWorker ForPoints(PointWorker worker) => (in _, first, second, rows) => worker(first, second, rows);

    private static RowWorker ForViewers(ViewerWorker worker, RowLimits limits) => (in row, first, _, rows) =>
    {
        Outlook outlook = limits.Of(row);
        return worker(first, outlook, rows.Carry(limits.Repeat(row, outlook)));
    };

    private static void AnswerRows(
        Job job, Flag file, string[] columns, Func<PointReader, Func<RowWorker>> open, Func<List<PointAnswer>, MapPicture> draw,
        bool drawsShapes, string[]? coordinates, Action<int>? prepare, Action<IEnumerable<Point2>>? survey)
    {
        bool isPairs = file.Name == Flag.Pairs.Name;
        (Site site, string name) = (job.Site, job.Inputs.NameOf(file));
        using PointReader reader = job.Inputs.OpenPoints(file, site);
        Func<RowWorker> createWorker = open(reader);
        RowLayout layout = new(site, name, reader.HasIds, isPairs);
        string[] id = reader.HasIds ? ["id"] : [];
        string[] all = [.. id, .. coordinates ?? (isPairs ? PairColumns : PointColumns), .. columns];
        all = [.. all, .. CarriedNames(reader.Columns, all)];
        Source<PointRow> source = survey is not null ? ReadAll(reader, site, survey)
            : prepare is null ? reader.Read : ReadAhead(reader, prepare);
        job.Results.WriteEach(
            source, all, () => layout.Wrap(createWorker()), rows => draw(layout.Answers(rows, columns.Length)), drawsShapes);
        if (layout.FarOff > 0 && (isPairs || file == Flag.Points))
            job.Terminal.Warn($"{name} has {Readable.Count(layout.FarOff, "row")} {site.FarOffAdvice()}");
    }

    private static Source<PointRow> ReadAhead(PointReader reader, Action<int> prepare)
    {
        PointRow[] ahead = new PointRow[RowsAhead];
        int count = reader.Read(ahead), given = 0;
        prepare(count);
        return rows =>
        {
            int kept = Math.Min(rows.Length, count - given);
            ahead.AsSpan(given, kept).CopyTo(rows);
            given += kept;
            return kept < rows.Length && count == RowsAhead ? kept + reader.Read(rows[kept..]) : kept;
        };
    }

    // Rows are read as the survey asks for them, so that it can refuse a file too long to keep.
    private static Source<PointRow> ReadAll(PointReader reader, Site site, Action<IEnumerable<Point2>> survey)
    {
        List<PointRow> all = [];
        survey(Points());
        return Sources.Of(all.GetEnumerator());

        IEnumerable<Point2> Points()
        {
            foreach (PointRow row in reader.ReadAll())
            {
                all.Add(row);
                if (row.Problem is null && InPlane(row.First) is { } point)
                    yield return point;
            }
        }

        // A point that has no place in the plane gets its warning when its row is answered.
        Point2? InPlane(Point2 typed)
        {
            try
            {
                return site.ToPlane(typed);
            }
            catch (ArgumentException)
            {
                return null;
            }
        }
    }

    private sealed class RowLayout(Site site, string name, bool hasIds, bool isPairs)
    {
        private long farOff;

        /// <summary>How many rows have a point that is far from the map.</summary>
        public long FarOff => farOff;

        public Worker<PointRow> Wrap(RowWorker worker) => (in row, rows) =>
        {
            rows.Carry(row.Cells);
            if (hasIds)
                rows.Add(row.Id);
            if ((row.Problem ?? Ask(worker, row, rows)) is not { } problem)
                return null;

            rows.End();
            return $"{name}, line {row.Line}: {problem}";
        };

        public List<PointAnswer> Answers(List<KeptRow> rows, int width)
        {
            int x = hasIds ? 1 : 0, lead = x + (isPairs ? 4 : 2);
            return [.. rows.Where(row => row.Shape is not null || row.Cells.Skip(lead).Take(width).Any(cell => cell is not null))
                .Select(row => new PointAnswer(At(row, x), isPairs ? At(row, x + 2) : default, row.Cells[lead..], row.Shape))];

            Point2 At(KeptRow row, int column) =>
                site.ToPlane(new Point2((double)row.Cells[column]!, (double)row.Cells[column + 1]!));
        }

        private string? Ask(RowWorker worker, in PointRow row, ResultRows rows)
        {
            rows.Add(row.First);
            if (isPairs)
                rows.Add(row.Second);
            try
            {
                Point2 first = site.ToPlane(row.First), second = isPairs ? site.ToPlane(row.Second) : default;
                if (site.IsFarOff(first) || (isPairs && site.IsFarOff(second)))
                    Interlocked.Increment(ref farOff);
                string? fault = worker(row, first, second, rows);
                return fault is null ? null : $"The point {row.First} {fault}.";
            }
            catch (MapFileException error)
            {
                return error.Cause;
            }
            catch (ArgumentException error)
            {
                return site.Explain(error);
            }
        }
    }
}
