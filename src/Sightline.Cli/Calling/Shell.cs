namespace Sightline.Cli.Calling;

/// <summary>Writes commands to be pasted: into PowerShell on Windows, and elsewhere into bash, zsh or fish.</summary>
internal static class Shell
{
    /// <summary>The whole command line of a call.</summary>
    public static string Line(string command, Call call)
    {
        string map = call.Map is ['-', _, ..] ? "./" + call.Map : call.Map!;
        return string.Join(' ', call.Given.SelectMany(Words).Prepend(Quote(map)).Prepend($"sightline {command}"));

        // A value that starts with two dashes would be taken for the next flag.
        IEnumerable<string> Words(Flag flag) => flag.Value is null ? [flag.Name] : call.All(flag).Select(value =>
            value is ['-', '-', ..] ? Quote($"{flag.Name}={value}") : $"{flag.Name} {Quote(value)}");
    }

    /// <summary>A word that reaches the program as it is, whatever it holds.</summary>
    public static string Quote(string word) => OperatingSystem.IsWindows() ? ForPowerShell(word) : ForPosix(word);

    // Fish reads a backslash as an escape even within quotes, so it goes outside them too.
    private static string ForPosix(string word) => word is [not '=', ..] && IsPlain(word, "-_=.,:/+")
        ? word
        : $"'{string.Concat(word.Select(letter => letter is '\'' or '\\' ? $@"'\{letter}'" : $"{letter}"))}'";

    // PowerShell takes typographers' quotes for quotes.
    private static string ForPowerShell(string word) => word is [not '-', ..] && IsPlain(word, @"-_=.:/\")
        ? word
        : $"'{string.Concat(word.Select(letter => new string(letter, letter is '\'' or (>= '‘' and <= '‛') ? 2 : 1)))}'";

    private static bool IsPlain(string word, string marks) =>
        word.All(letter => char.IsLetterOrDigit(letter) || marks.Contains(letter));
}
