namespace Sightline.Cli.Jobs;

/// <summary>
/// One question: its options, and in <see cref="Run"/> its columns, shapes, summary and picture. To add one, derive from this
/// and list it in Tool.cs. If it is an <see cref="IViewerMode"/> too, the viewer asks it.
/// </summary>
/// <param name="name">What the user types.</param>
/// <param name="description">One line for the list of commands.</param>
/// <param name="flags">Its own options. Every command also takes those for the map and for output.</param>
/// <param name="examples">Whole command lines, for its help. A test runs them.</param>
internal abstract class ToolCommand(string name, string description, Flag[] flags, params string[] examples)
{
    public string Name => name;

    public string Description => description;

    public string[] Examples => examples;

    /// <summary>A flag of its own takes the place of a shared one with the same name.</summary>
    public Flag[] Flags =>
        field ??= [.. flags.Concat(WritesResults ? Destination.Flags : []).Concat(MapFlags.All).DistinctBy(flag => flag.Name)];

    public virtual bool NeedsMap => true;

    public virtual bool WritesResults => true;

    /// <summary>
    /// Reads its flags first, so that a wrong call is refused before the map is loaded. It reports a wrong call with
    /// <see cref="UsageException"/>, and bad input with <see cref="ArgumentException"/>.
    /// </summary>
    public abstract void Run(Job job);
}

/// <summary>A command that the viewer runs whenever the pointer moves, and for its exports.</summary>
internal interface IViewerMode
{
    /// <summary>
    /// The flags that ask what the page asks. Make them of parsed values, so that a request can never name a file.
    /// </summary>
    Call CallFor(PageRequest request);

    /// <summary>The last part of its route, if that is not the command's name.</summary>
    string? Route => null;

    /// <summary>Whether there is nothing to show until the page says where the pointer is.</summary>
    bool NeedsPointer(PageRequest request) => true;
}

/// <summary>A mode whose answer does not depend on the pointer. It is found once, and stays behind what does.</summary>
internal interface IBackdropMode : IViewerMode
{
    void Follow(PageRequest request, PageOverlay overlay);
}
