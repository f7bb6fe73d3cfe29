namespace Sightline.Cli.Serving;

/// <summary>A request that is turned away, with the HTTP status that says why.</summary>
internal sealed class Refusal(int status, string message) : Exception(message)
{
    public int Status => status;

    public static Refusal Forbidden(string message) => new(403, message);

    public static Refusal NotFound(string message) => new(404, message);

    /// <summary>What to answer when a request has failed.</summary>
    public static Refusal For(Exception error) => error switch
    {
        Refusal refusal => refusal,
        AggregateException { InnerException: { } first } => For(first),
        UsageException => new(400, error.Message),
        ArgumentException => new(422, error.Message),
        OutOfMemoryException => new(422, "There is not enough memory for this."),
        OperationCanceledException => new(422, "This takes too long for the viewer. Run its command, which has no limit."),
        _ => new(500, $"Sightline has a fault; please report it. {error.GetType().Name}: {error.Message}"),
    };
}
