using System.Globalization;
using System.Text;
using Sightline.Cli.Calling;

namespace Sightline.Tool.Tests;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record ToolRun(int ExitCode, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>CSV output, a row at a time, by column name. Cells must not hold commas.</summary>
    public Dictionary<string, string>[] Rows
    {
        get
        {
            var lines = Succeeded().Lines;
            return [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
        }
    }

    /// <summary>A file of samples/maps.</summary>
    public static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "samples", name);

    /// <summary>Runs a command on a map given as text: <c>ToolRun.On(wkt, "view --from 1,2 --format csv")</c>.</summary>
    public static ToolRun On(string map, string commandLine, params string[] more)
    {
        var words = commandLine.Split(' ');
        return Run(map, [words[0], "-", .. words[1..], .. more], default);
    }

    /// <summary>Runs a command on a map file.</summary>
    public static ToolRun OnFile(string path, string commandLine, params string[] more)
    {
        var words = commandLine.Split(' ');
        return Of([words[0], path, .. words[1..], .. more]);
    }

    public static ToolRun Of(params string[] arguments) => Run("", arguments, default);

    public static ToolRun Piped(string input, params string[] arguments) => Run(input, arguments, default);

    public static ToolRun Run(string input, string[] arguments, CancellationToken cancellation)
    {
        using MemoryStream source = new(Encoding.UTF8.GetBytes(input)), output = new(), error = new();
        int exitCode = Cli.Tool.Run(arguments, new Terminal(source, output, error, cancellation));
        return new ToolRun(exitCode, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>A number from the only row of CSV output.</summary>
    public double Number(string column) => Assert.Single(Numbers(column));

    /// <summary>A column of CSV output, with NaN for an empty cell.</summary>
    public double[] Numbers(string column) =>
        [.. Rows.Select(row => row[column] == "" ? double.NaN : double.Parse(row[column], CultureInfo.InvariantCulture))];

    public ToolRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Checks the exit code, that no result was written, and that the message has each phrase.</summary>
    public void Failed(int exitCode, params string[] phrases)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}: {Error}");
        Assert.Equal("", Output);
        Assert.DoesNotContain("Exception", Error, StringComparison.Ordinal);
        Assert.All(phrases, phrase => Assert.Contains(phrase, Error, StringComparison.Ordinal));
    }
}
