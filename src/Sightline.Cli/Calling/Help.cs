using System.Text;

namespace Sightline.Cli.Calling;

/// <summary>The text of <c>--help</c>.</summary>
internal static class Help
{
    private const int Width = 100;

    public static string OfTool(ToolCommand[] commands) => new StringBuilder()
        .Append("What can be seen from here? Exact 2D visibility on CAD, GIS, game and robot maps.\n")
        .Section("Usage", ["sightline COMMAND MAP [options]", "sightline COMMAND --help", "sightline --version"])
        .Section("Commands", commands.SelectMany(command => Entry(command.Name, command.Description, 10)))
        .Section("Examples", commands.Select(command => command.Examples[0]))
        .ToString();

    public static string Of(ToolCommand command) => new StringBuilder(command.Description + "\n")
        .Section("Usage", [
            $"sightline {command.Name} {(command.NeedsMap ? "MAP" : "[MAP]")} [options]",
            "MAP is a WKT, GeoJSON, DXF, SVG, shapefile, Universal VTT, Moving AI or ROS file, or - for stdin."])
        .Section("Options", command.Flags.Except(Flag.ForMap).SelectMany(Entry))
        .Section("Map options", command.Flags.Intersect(Flag.ForMap).SelectMany(Entry))
        .Section("Examples", command.Examples)
        .ToString();

    private static StringBuilder Section(this StringBuilder text, string title, IEnumerable<string> lines) =>
        text.Append('\n').Append(title).Append(":\n  ").AppendJoin("\n  ", lines).Append('\n');

    private static IEnumerable<string> Entry(Flag flag)
    {
        // A long list of choices would push the description off the screen.
        string name = flag.Alias is null ? flag.Name : $"{flag.Alias}, {flag.Name}";
        return flag.Value?.Length > 16
            ? Entry($"{name} NAME", $"{flag.Help} One of {flag.Choices}.", 29)
            : Entry($"{name} {flag.Value}", flag.Help, 29);
    }

    // A term, and beside it a description that wraps.
    private static IEnumerable<string> Entry(string term, string description, int indent)
    {
        string line = term.PadRight(indent - 1);
        foreach (string word in description.Split(' '))
        {
            if (line.Length + word.Length + 3 > Width)
            {
                yield return line;
                line = new string(' ', indent - 1);
            }

            line += " " + word;
        }

        yield return line;
    }
}
