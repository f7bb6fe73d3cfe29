using System.Reflection;
using System.Text;
using Sightline.Cli.Commands;
using Sightline.Cli.Parsing;
using Sightline.Cli.Serving;

namespace Sightline.Cli;

/// <summary>Runs one command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class Tool
{
    private const int Success = 0, BadInput = 1, WrongCall = 2, Interrupted = 130;

    private static readonly ToolCommand[] Questions =
    [
        new ViewCommand(),
        new CoverCommand(),
        new PlaceCommand(),
        new SeesCommand(),
        new GraphCommand(),
        new EdgeCommand(),
        new KernelCommand(),
        new UnwindCommand(),
        new CircularCommand(),
        new PathCommand(),
        new ScanCommand(),
        new FieldCommand(),
        new InfoCommand(),
    ];

    public static ToolCommand[] Commands { get; } = [.. Questions, new ServeCommand(Questions)];

    public static int Run(string[] arguments, Terminal terminal)
    {
        ToolCommand? command = arguments.Length > 0 ? Find(arguments[0]) : null;
        Job? job = null;
        try
        {
            if (command is null || Array.Exists(arguments, CommandLine.IsHelp))
                return Explain(arguments, command, terminal);

            using (job = new Job(CommandLine.Parse(command, arguments[1..]), terminal))
            {
                command.Run(job);
                job.Destination.Commit();
            }

            return Success;
        }
        catch (Exception error)
        {
            return Report(error, job, command, terminal);
        }
    }

    private static ToolCommand? Find(string name) => Array.Find(Commands, command => command.Name == name);

    private static int Explain(string[] arguments, ToolCommand? command, Terminal terminal)
    {
        string text = arguments switch
        {
            _ when command is not null => CommandLine.Help(Commands, command),
            [] or ["help"] or ["help", ShellCompletion.Name] => CommandLine.Help(Commands, null),
            ["help", string name] => CommandLine.Help(Commands, Find(name) ?? throw Unknown(name)),
            [string first, .. var line] when ShellCompletion.IsRequest(first) =>
                ShellCompletion.Answer(Commands, first, string.Join(' ', line)),
            [ShellCompletion.Name, .. var rest] when !Array.Exists(rest, CommandLine.IsHelp) =>
                ShellCompletion.Script(rest is [string shell] ? shell : null),
            [string first, ..] when first == ShellCompletion.Name || CommandLine.IsHelp(first) =>
                CommandLine.Help(Commands, null),
            ["--version"] =>
                typeof(Tool).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion + "\n",
            _ => throw Unknown(arguments[0]),
        };
        (arguments.Length == 0 ? terminal.Error : terminal.Output).Write(Encoding.UTF8.GetBytes(text));
        return arguments.Length == 0 ? WrongCall : Success;
    }

    private static UsageException Unknown(string name) => new($"There is no command '{name}'." + (Path.HasExtension(name)
        ? $" The command comes before the map, as in: sightline info {name}"
        : Spelling.Suggestion(name, Commands.Select(command => command.Name))));

    private static int Report(Exception error, Job? job, ToolCommand? command, Terminal terminal)
    {
        error = error is AggregateException several ? several.GetBaseException() : error;
        if (StandardStream.IsClosedPipe(error))
            return Success;
        if (error is OperationCanceledException)
        {
            terminal.Tell("Stopped.");
            return Interrupted;
        }

        terminal.Tell("error: " + error switch
        {
            ArgumentException refusal when job is not null => job.Explain(refusal),
            UsageException or ArgumentException or IOException or InvalidDataException or UnauthorizedAccessException =>
                error.Message,
            OutOfMemoryException => "There is not enough memory for this.",
            _ => $"Sightline has a fault; please report it. {error.GetType().Name}: {error.Message}",
        });
        if (error is not UsageException)
            return BadInput;

        terminal.Tell($"See 'sightline {(command is null ? "" : command.Name + " ")}--help'.");
        return WrongCall;
    }
}
