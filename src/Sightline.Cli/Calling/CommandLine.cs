using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Text;

namespace Sightline.Cli.Calling;

/// <summary>Puts the commands to System.CommandLine, which sorts the arguments and writes the help.</summary>
/// <remarks>Values stay strings here: <see cref="Call"/> reads them, whatever the locale, and words their errors.</remarks>
internal static class CommandLine
{
    private const string MapHelp =
        "A WKT, GeoJSON, DXF, SVG, shapefile, Universal VTT, Moving AI or ROS file; - for standard input.";

    /// <summary>Sorts the arguments that follow a command's name. Gives null when they ask for help.</summary>
    public static Call? Parse(ToolCommand command, string[] arguments)
    {
        // A path that starts with @ is a path.
        ParseResult result = Describe(command).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (result.Action is HelpAction)
            return null;

        string? map = null;
        Dictionary<string, string[]> values = [];
        foreach (SymbolResult given in result.CommandResult.Children)
        {
            string[] tokens = [.. given.Tokens.Select(token => token.Value)];
            if (given is OptionResult { Implicit: false } option)
                values[option.Option.Name] = tokens;
            else if (tokens.Length > 0)
                map = tokens[0];
        }

        foreach (Flag flag in command.Flags)
            CheckCount(flag, values);

        // An unknown option lands in the map's place if it comes first.
        if ((map is ['-', _, ..] ? map : result.UnmatchedTokens is [string extra, ..] ? extra : null) is { } stray)
            throw Stray(stray, command);
        if (command.NeedsMap && string.IsNullOrEmpty(map))
            throw new UsageException($"Give a map, as in: {command.Examples[0]}");
        return result.Errors is [ParseError error, ..] ? throw new UsageException(error.Message) : new Call(map, values);
    }

    /// <summary>The help of one command, or of the whole tool.</summary>
    public static string Help(ToolCommand[] commands, ToolCommand? topic)
    {
        Command root = new("sightline", "What can be seen from here? Exact 2D visibility on CAD, GIS, game and robot maps.")
        {
            new HelpOption(),
            new VersionOption(),
        };
        foreach (ToolCommand command in commands)
            root.Add(Describe(command));

        using StringWriter text = new() { NewLine = "\n" };
        root.Parse(topic is null ? ["--help"] : [topic.Name, "--help"]).Invoke(new InvocationConfiguration { Output = text });
        StringBuilder help = new(text.ToString().TrimEnd() + "\n\nExamples:\n");
        foreach (string example in topic?.Examples ?? commands.Select(command => command.Examples[0]))
            help.Append("  ").Append(example).Append('\n');
        return help.ToString();
    }

    /// <summary>Such as " Did you mean view?", if one of the names is a slip or two away.</summary>
    public static string Suggestion(string typed, IEnumerable<string> names) =>
        names.Where(name => Slips(typed.ToLowerInvariant(), name) <= 2).MinBy(name => Slips(typed, name)) is { } nearest
            ? $" Did you mean {nearest}?"
            : "";

    private static Command Describe(ToolCommand command)
    {
        ArgumentArity maps = command.NeedsMap ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne;
        Command described = new(command.Name, command.Description)
        {
            new Argument<string>("MAP") { Description = MapHelp, Arity = maps },
        };
        foreach (Flag flag in command.Flags)
        {
            // A long list of choices would push every description off the screen.
            bool isLong = flag.Value?.Length > 16;
            described.Add(new Option<string[]>(flag.Name, flag.Alias is null ? [] : [flag.Alias])
            {
                Description = isLong
                    ? $"{flag.Help}\nOne of {flag.Value!.Replace("|", ", ", StringComparison.Ordinal)}."
                    : flag.Help,
                HelpName = isLong ? "NAME" : flag.Value,
                Arity = flag.Value is null ? ArgumentArity.Zero : ArgumentArity.OneOrMore,
            });
        }

        described.Add(new HelpOption());
        return described;
    }

    private static void CheckCount(Flag flag, Dictionary<string, string[]> values)
    {
        if (flag.Value is null || !values.TryGetValue(flag.Name, out string[]? given))
            return;
        if (given is [] or ["" or ['-', '-', ..]])
            throw new UsageException($"{flag.Name} needs a value: {flag.Value}.");
        if (given.Length > 1 && !flag.Repeats)
            throw new UsageException($"{flag.Name} was given {given.Length} times, but takes one value.");
    }

    private static UsageException Stray(string token, ToolCommand command) => new(token is ['-', not (>= '0' and <= '9'), ..]
        ? $"{command.Name} has no option {token}.{Suggestion(token, command.Flags.Select(flag => flag.Name))}"
        : $"'{token}' was not expected. Give one map, and write points with no spaces, as 2.5,-1.");

    // The Levenshtein distance.
    private static int Slips(string typed, string name)
    {
        int[] row = [.. Enumerable.Range(0, name.Length + 1)];
        foreach (char letter in typed)
        {
            int diagonal = row[0]++;
            for (int i = 1; i < row.Length; i++)
            {
                int swapped = diagonal + (letter == name[i - 1] ? 0 : 1);
                (diagonal, row[i]) = (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, swapped));
            }
        }

        return row[^1];
    }
}
