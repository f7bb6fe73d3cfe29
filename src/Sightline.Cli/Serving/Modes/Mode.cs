namespace Sightline.Cli.Serving.Modes;

/// <summary>One of the page's modes. It throws <see cref="ArgumentException"/> to say why it does not fit.</summary>
/// <param name="command">The command of the tool that answers the same question, and so makes the exports.</param>
internal abstract class Mode(ToolCommand command)
{
    private static readonly Mode[] All =
        [new ViewMode(), new UnwindMode(), new EdgeMode(), new KernelMode(), new CircularMode(), new PathMode(), new FieldMode()];

    private string Name => command.Name;

    public static Mode Named(string name) =>
        Array.Find(All, mode => mode.Name == name) ?? throw Refusal.NotFound("There is no such mode.");

    /// <summary>The part of the answer that stays still while the pointer moves.</summary>
    public virtual Answer Backdrop(Question question) => new();

    /// <summary>The part that follows the pointer.</summary>
    public abstract Answer Follow(Question question);

    public byte[] Export(Question question, string format)
    {
        using MemoryStream output = new();
        Call call = CommandLine.Parse(command, ["map", "--format", format, .. Arguments(question)]);
        using Job job = new(call, new Terminal(Stream.Null, output, Stream.Null, question.Cancellation), question.Site);
        command.Run(job);
        return output.ToArray();
    }

    /// <summary>The command's flags. They are made from parsed values, so that a request can never name a file.</summary>
    protected abstract string[] Arguments(Question question);
}
