namespace Sightline.Cli.Serving;

/// <summary>A request that is turned away, with the HTTP status that says why.</summary>
internal sealed class Refusal(int status, string message) : Exception(message)
{
    public int Status => status;

    public static Refusal Forbidden(string message) => new(403, message);

    public static Refusal NotFound(string message) => new(404, message);
}
