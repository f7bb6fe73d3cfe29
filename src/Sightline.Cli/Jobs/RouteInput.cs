namespace Sightline.Cli.Jobs;

/// <summary>The routes that <c>--along</c> names: one that is typed, or the lines of a file.</summary>
internal sealed class RouteInput
{
    public static readonly Flag Along = new(
        "--along", "X,Y:X,Y[:X,Y...] or FILE", "A route, from any point of which one may look, or a file of them.");

    private readonly Job job;
    private readonly Point2[]? typed;

    /// <summary>Checks the flag. Nothing is read yet.</summary>
    public RouteInput(Job job)
    {
        (this.job, typed) = (job, job.Call.Line(Along));
        if (typed is null && job.Call.Text(Along) is [>= '0' and <= '9' or '-' or '(', _, ..] and var text &&
            text.Contains(',') && !File.Exists(text))
        {
            throw job.Call.Wrong(Along, "X,Y:X,Y, with two or more points, such as 0,0:4,2.5, or a file of lines");
        }
    }

    /// <summary>The routes, in the file's coordinates.</summary>
    public IReadOnlyList<FileLine> Lines =>
        field ??= typed is not null ? [new FileLine(null, typed)] : job.Inputs.ReadLines(Along, job.Site).Lines;

    public bool HasIds => Lines.Any(line => line.Id is not null);

    /// <summary>What messages call a route.</summary>
    public string NameOf(int index) => $"{job.Inputs.NameOf(Along)}, route {(Lines[index].Id is { } id ? $"'{id}'" : index + 1)}";

    /// <summary>A route in the plane, put on the walls that it was meant to touch.</summary>
    public Point2[] Settled(int index) => Lines[index].Points.Count > 0
        ? job.Site.Layout.SettleRoute([.. Lines[index].Points.Select(job.Site.ToPlane)])
        : throw new ArgumentException("The line is empty.");

    /// <summary>The options of a view along a route or of an object, from the flags.</summary>
    public static AlongOptions Options(Job job, double? range, IProgress<double>? progress = null) => new()
    {
        Range = range,
        Bounds = job.Site.Layout.Limit(new ViewLimits { Range = range }).Bounds,
        Tolerance = job.Site.Tolerance,
        Doors = job.Site.Doors,
        Progress = progress,
        Cancellation = job.Terminal.Cancellation,
    };
}
