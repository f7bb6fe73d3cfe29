namespace Sightline.Cli.Commands;

/// <summary>A command that asks about two points: those of <c>--from</c> and <c>--to</c>, or each pair of a file.</summary>
internal abstract class PairCommand(string name, string description, string column, Flag[] flags, params string[] examples)
    : ToolCommand(
        name,
        description,
        [Flag.From with { Help = "The start, in the map's coordinates." }, Flag.To, Flag.Pairs, .. flags],
        examples)
{
    public sealed override void Run(Job job)
    {
        job.Call.Needs(Flag.From, Flag.To);
        job.Call.Needs(Flag.To, Flag.From);
        if (job.Call.OneOf(Flag.From, Flag.Pairs) == Flag.Pairs)
        {
            PointsFile.Answer(job, Flag.Pairs, [column], () => CreateWorker(job), answers => Draw(answers, job.Site));
            return;
        }

        Segment2 typed = new(job.Call.Point(Flag.From)!.Value, job.Call.Point(Flag.To)!.Value);
        PointAnswer answer = Answer(job, job.Site.ToPlane(typed));
        job.Results.Write(
            [.. PointsFile.PairColumns, column],
            rows => AddCell(rows.Add(typed.Start).Add(typed.End), answer.Cells[0]).End(answer.Shape),
            summary =>
                Summarise(
                    summary.Add("from", Readable.Point(typed.Start)).Add("to", Readable.Point(typed.End)), answer, job),
            () => Draw([answer], job.Site),
            overlay => Show(overlay, answer, job));
    }

    /// <summary>Makes what answers a pair with one cell and a shape.</summary>
    protected abstract PointWorker CreateWorker(Job job);

    protected abstract void Summarise(Summary summary, PointAnswer answer, Job job);

    protected virtual void Show(PageOverlay overlay, PointAnswer answer, Job job)
    {
    }

    /// <summary>The map and the answers' lines. Their ends are added here.</summary>
    protected abstract MapPicture DrawLines(List<PointAnswer> answers, Site site);

    private static ResultRows AddCell(ResultRows rows, object? cell) =>
        cell is bool flag ? rows.Add(flag) : rows.Add((double?)cell);

    private PointAnswer Answer(Job job, Segment2 pair)
    {
        KeptTable table = new(columnCount: 1, limit: 1, keepsShapes: true);
        ResultRows rows = table.CreateRows();
        PointWorker worker = CreateWorker(job);
        if (job.Time(() => worker(pair.Start, pair.End, rows)) is { } fault)
            throw new ArgumentException($"The point {job.Site.Place(pair.Start)} {fault}.");
        table.Append(rows);
        return new PointAnswer(pair.Start, pair.End, table.Kept[0].Cells, table.Kept[0].Shape);
    }

    private MapPicture Draw(List<PointAnswer> answers, Site site)
    {
        MapPicture picture = DrawLines(answers, site);
        Point2[] points =
            [.. answers.SelectMany(answer => (answer.Shape as ResultShape.Lines)?.Parts.SelectMany(line => line) ?? [])
            .Concat(answers.SelectMany(answer => new[] { answer.First, answer.Second }))];
        picture.Panel.Include(points);
        picture.Caption = (picture.Panel.ZoomTo(Box2.Around(points)) ? "part of " : "") + site.FileName;

        MarkStyle end = new(PictureTheme.Paper, PictureTheme.Ink, 2);
        foreach (PointAnswer answer in answers.Count <= 200 ? answers : [])
        {
            picture.Panel.Dot(answer.First, PictureTheme.Viewpoint);
            picture.Panel.Dot(answer.Second, end, 4.5);
        }

        return picture.Key("from", PictureTheme.Viewpoint, LegendSwatch.Dot).Key("to", end, LegendSwatch.Dot);
    }
}
