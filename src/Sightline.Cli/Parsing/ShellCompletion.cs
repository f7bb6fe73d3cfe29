using System.Globalization;

namespace Sightline.Cli.Parsing;

/// <summary>
/// Tab completion. A shell asks with <c>sightline '[suggest]' LINE</c>, or <c>[suggest:CURSOR]</c> as dotnet-suggest does.
/// </summary>
internal static class ShellCompletion
{
    public const string Name = "completion";

    private const string Directive = "[suggest";

    public static string[] Shells => ["bash", "zsh", "fish", "powershell"];

    public static bool IsRequest(string argument) => argument.StartsWith(Directive, StringComparison.Ordinal);

    /// <summary>The completions, one a line.</summary>
    public static string Answer(ToolCommand[] commands, string directive, string line)
    {
        bool hasCursor = int.TryParse(directive[Directive.Length..].Trim(':', ']'), CultureInfo.InvariantCulture, out int cursor);
        cursor = hasCursor ? Math.Clamp(cursor, 0, line.Length + 1) : line.Length;
        return string.Concat(CommandLine.Completions(commands, line + " ", cursor).Select(word => word + "\n"));
    }

    /// <summary>What a shell must run at its start.</summary>
    public static string Script(string? shell) => shell switch
    {
        "bash" => """
            _sightline() { COMPREPLY=($(sightline '[suggest]' "${COMP_LINE:0:COMP_POINT}")); }
            complete -o default -F _sightline sightline
            """,
        "zsh" => """
            _sightline() { compadd -- ${(f)"$(sightline '[suggest]' "${words[1,CURRENT]}")"} || _files }
            compdef _sightline sightline
            """,
        "fish" => "complete -c sightline -a \"(sightline '[suggest]' (commandline -cp))\"",
        "powershell" => """
            Register-ArgumentCompleter -Native -CommandName sightline -ScriptBlock {
                param($word, $line, $cursor)
                sightline "[suggest:$($cursor - $line.Extent.StartOffset)]" "$line"
            }
            """,
        _ => throw new UsageException($"Name a shell: one of {string.Join(", ", Shells)}."),
    } + "\n";
}
