namespace Sightline.Cli.Calling;

/// <summary>Sorts a command's arguments into its map and its flags' values, which <see cref="Call"/> then reads.</summary>
/// <remarks>A general parser library takes longer to load than a small map takes to answer.</remarks>
internal static class CommandLine
{
    public static bool IsHelp(string argument) => argument is "--help" or "-h" or "-?";

    /// <summary>Takes <c>--flag value</c> and <c>--flag=value</c> in any order. After <c>--</c>, nothing is a flag.</summary>
    public static Call Parse(ToolCommand command, string[] arguments)
    {
        Flag[] flags = command.Flags;
        Dictionary<string, string[]> values = [];
        string? map = null;
        bool mayBeFlag = true;
        for (int i = 0; i < arguments.Length; i++)
        {
            string argument = arguments[i];
            if (mayBeFlag && argument == "--")
            {
                mayBeFlag = false;
            }
            else if (mayBeFlag && argument is ['-', _, ..])
            {
                string[] parts = argument.Split('=', 2);
                Flag flag = Array.Find(flags, flag => flag.Name == parts[0] || flag.Alias == parts[0])
                    ?? throw Stray(parts[0], command);

                // A value may start with one dash, as a negative number does.
                bool takesNext = flag.Value is not null && i + 1 < arguments.Length && arguments[i + 1] is not ['-', '-', ..];
                Record(flag, parts.Length > 1 ? parts[1] : takesNext ? arguments[++i] : null, values);
            }
            else
            {
                map = map is null ? argument : throw Stray(argument, command);
            }
        }

        return command.NeedsMap && string.IsNullOrEmpty(map)
            ? throw new UsageException($"Give a map, as in: {command.Examples[0]}")
            : new Call(map, values);
    }

    /// <summary>Such as " Did you mean view?", if one of the names is a slip or two away.</summary>
    public static string Suggestion(string typed, IEnumerable<string> names) =>
        names.Where(name => Slips(typed.ToLowerInvariant(), name) <= 2).MinBy(name => Slips(typed, name)) is { } nearest
            ? $" Did you mean {nearest}?"
            : "";

    private static void Record(Flag flag, string? value, Dictionary<string, string[]> values)
    {
        if (flag.Value is null && value is not null)
            throw new UsageException($"{flag.Name} takes no value.");
        if (flag.Value is not null && string.IsNullOrEmpty(value))
            throw new UsageException($"{flag.Name} needs a value: {flag.Value}.");
        if (values.TryGetValue(flag.Name, out string[]? earlier) && value is not null && !flag.Repeats)
            throw new UsageException($"{flag.Name} was given twice, but takes one value.");
        values[flag.Name] = value is null ? [] : [.. earlier ?? [], value];
    }

    private static UsageException Stray(string token, ToolCommand command) => new(token is ['-', not (>= '0' and <= '9'), ..]
        ? $"{command.Name} has no option {token}.{Alternative(token, command)}"
        : $"'{token}' was not expected. Give one map, and write points with no spaces, as 2.5,-1.");

    private static string Alternative(string token, ToolCommand command) =>
        token == Flag.From.Name && command.Flags.Contains(Flag.Inside)
            ? $" Pick a room with {Flag.Inside.Name} {Flag.Inside.Value}."
            : Suggestion(token, command.Flags.Select(flag => flag.Name));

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
