namespace Sightline.Cli.Calling;

/// <summary>A wrong call, as opposed to bad input. It ends the run with exit code 2.</summary>
internal sealed class UsageException(string message) : Exception(message);
