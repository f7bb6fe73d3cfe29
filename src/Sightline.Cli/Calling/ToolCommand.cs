namespace Sightline.Cli.Calling;

/// <summary>One command of the tool. To add one, derive from this and list it in <see cref="Tool"/>.</summary>
/// <param name="name">What the user types.</param>
/// <param name="description">One line for the list of commands.</param>
/// <param name="flags">Its own options. Every command also takes those for the map and for output.</param>
/// <param name="examples">Whole command lines, for its help.</param>
internal abstract class ToolCommand(string name, string description, Flag[] flags, params string[] examples)
{
    public string Name => name;

    public string Description => description;

    public string[] Examples => examples;

    public Flag[] Flags => [.. flags, .. WritesResults ? Flag.ForOutput : [], .. Flag.ForMap];

    public virtual bool NeedsMap => true;

    public virtual bool WritesResults => true;

    /// <summary>
    /// Reads its flags first, so that a wrong call is refused before the map is loaded. It reports a wrong call with
    /// <see cref="UsageException"/>, and bad input with <see cref="ArgumentException"/>.
    /// </summary>
    public abstract void Run(Job job);
}
