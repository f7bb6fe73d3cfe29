using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace Sightline.Cli.Parsing;

/// <summary>Gives System.CommandLine the commands and their flags, and turns what it parses into a <see cref="Call"/>.</summary>
/// <remarks>
/// Values stay text here. <see cref="Call"/> reads them, so that the viewer's requests are read by the same rules.
/// </remarks>
internal static class CommandLine
{
    private const string Purpose = "What can be seen from here? Exact 2D visibility on CAD, GIS, game and robot maps.";
    private const string MapHelp = "A CAD, GIS, game or robot map, or - for standard input.";
    private const int HelpWidth = 120, LongestValueName = 24;

    // A map may be called @home.wkt, and -1,2 is no bundle of switches.
    private static readonly ParserConfiguration Plain = new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null };

    public static bool IsHelp(string argument) => argument is "--help" or "-h" or "-?";

    /// <param name="command">The command that the first argument names.</param>
    /// <param name="arguments">The rest.</param>
    public static Call Parse(ToolCommand command, string[] arguments)
    {
        Command syntax = SyntaxOf(command);
        ParseResult parsed = new Command("sightline") { syntax }.Parse([command.Name, .. arguments], Plain);
        Call call = new(null);
        foreach (Flag flag in command.Flags)
        {
            if (parsed.GetResult(flag.Name) is OptionResult { Implicit: false } given)
                call = call.With(flag, ValuesOf(flag, given, arguments));
        }

        string[] loose =
            [.. parsed.GetResult(syntax.Arguments[0])?.Tokens.Select(token => token.Value) ?? [], .. parsed.UnmatchedTokens];
        string[] afterDashes = [.. arguments.SkipWhile(argument => argument != "--")];
        string? unknown = Array.Find(loose, token => token is ['-', _, ..] && !afterDashes.Contains(token));
        if ((unknown ?? loose.ElementAtOrDefault(1)) is { } stray)
            throw Stray(stray, command);
        if (command.NeedsMap && loose is [] or [""])
            throw new UsageException($"Give a map, as in: {command.Examples[0]}");
        return call.On(loose.FirstOrDefault());
    }

    /// <summary>The help of one command, or with none, of the whole tool.</summary>
    public static string Help(ToolCommand[] commands, ToolCommand? command)
    {
        Command root = WithCommands(new Command("sightline", Purpose), commands);
        root.Add(new HelpOption("--help", "-h") { Action = new HelpAction { MaxWidth = HelpWidth }, Recursive = true });
        root.Add(new VersionOption());
        using StringWriter text = new() { NewLine = "\n" };
        root.Parse(command is null ? ["--help"] : [command.Name, "--help"], Plain).Invoke(new() { Output = text });
        IEnumerable<string> examples = command?.Examples ?? commands.Select(each => each.Examples[0]);
        return $"{text.ToString().TrimEnd()}\n\nExamples:\n  {string.Join("\n  ", examples)}\n";
    }

    /// <summary>The words that could complete a line at the cursor.</summary>
    public static IEnumerable<string> Completions(ToolCommand[] commands, string line, int cursor)
    {
        ParseResult parsed = WithCommands(new Command("sightline"), commands).Parse(line[..cursor], Plain);
        string word = parsed.GetCompletionContext().WordToComplete;

        // With nothing offered, the shell completes a file's name. So flags wait for their dash.
        return parsed.GetCompletions().Select(item => item.Label)
            .Where(label => label.StartsWith(word, StringComparison.Ordinal) && (word != "" || label[0] != '-'));
    }

    private static Command WithCommands(Command root, ToolCommand[] commands)
    {
        foreach (ToolCommand command in commands)
            root.Add(SyntaxOf(command));
        Argument<string> shell = new("SHELL") { HelpName = "SHELL" };
        shell.CompletionSources.Add(ShellCompletion.Shells);
        root.Add(
            new Command(ShellCompletion.Name, "A script that sets up the Tab key in bash, zsh, fish or powershell.") { shell });
        return root;
    }

    private static Command SyntaxOf(ToolCommand command)
    {
        ArgumentArity maps = command.NeedsMap ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne;
        Command syntax =
            new(command.Name, command.Description) { new Argument<string>("MAP") { Description = MapHelp, Arity = maps } };
        foreach (Flag flag in command.Flags)
            syntax.Add(OptionOf(flag));
        return syntax;
    }

    private static Option OptionOf(Flag flag)
    {
        string[] aliases = flag.Alias is null ? [] : [flag.Alias];
        if (flag.Value is null)
            return new Option<bool>(flag.Name, aliases) { Description = flag.Help, Arity = ArgumentArity.Zero };

        // A long list of choices would push the description off the screen.
        bool isLong = flag.Choices.Length > 0 && flag.Value.Length > LongestValueName;
        Option<string[]> option = new(flag.Name, aliases)
        {
            Description = isLong ? $"{flag.Help} One of {string.Join(", ", flag.Choices)}." : flag.Help,
            HelpName = isLong ? "NAME" : flag.Value,
            Arity = ArgumentArity.OneOrMore,
        };
        option.CompletionSources.Add(flag.Choices);
        return option;
    }

    private static string[] ValuesOf(Flag flag, OptionResult given, string[] arguments)
    {
        if (flag.Value is null)
        {
            return Array.Exists(arguments, argument => argument.StartsWith(flag.Name + "=", StringComparison.Ordinal))
                ? throw new UsageException($"{flag.Name} takes no value.")
                : [];
        }

        // A value may start with one dash, as a negative number does. With two, it is the next flag, unless it follows '='.
        string[] values = [.. given.Tokens.Select(token => token.Value)];
        if (values.Length < given.IdentifierTokenCount || arguments.Contains(flag.Name + "=")
            || Array.Exists(values, value => value is "" || (value is ['-', '-', ..] && arguments.Contains(value))))
        {
            throw new UsageException($"{flag.Name} needs a value: {flag.Value}.");
        }

        return values.Length == 1 || flag.Repeats
            ? values : throw new UsageException($"{flag.Name} was given twice, but takes one value.");
    }

    private static UsageException Stray(string token, ToolCommand command)
    {
        if (token is not ['-', not ((>= '0' and <= '9') or '.'), ..])
            return new($"'{token}' was not expected. Give one map, and write points with no spaces, as 2.5,-1.");

        string name = token.Split('=')[0];
        string[] names = Array.ConvertAll(command.Flags, flag => flag.Name);
        return new($"{command.Name} has no option {name}." + (name == Flag.From.Name && names.Contains(Flag.Inside.Name)
            ? $" Pick a room with {Flag.Inside.Name} {Flag.Inside.Value}."
            : Spelling.Suggestion(name, names)));
    }
}
