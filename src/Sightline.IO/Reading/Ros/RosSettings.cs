using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Sightline.IO.Reading;

/// <summary>The outermost keys of a YAML file, each with its scalars. No tree is built, so aliases expand to nothing.</summary>
internal sealed class RosSettings
{
    // A map's YAML has seven short lines.
    private const int MostBytes = 1 << 16;

    private readonly SourceFile file;
    private readonly Dictionary<string, (long Line, List<string> Values)> settings = new(StringComparer.OrdinalIgnoreCase);

    public RosSettings(SourceFile file)
    {
        this.file = file;
        if (file.Text.Count > MostBytes)
            throw file.Error($"The file is larger than the limit of {MostBytes / 1024} kB for a ROS map's YAML.");
        var parser = new Parser(new StringReader(TextEncoding.Decode(file.Text)));
        List<string>? values = null;
        try
        {
            for (int depth = 0; parser.MoveNext(); depth += parser.Current!.NestingIncrease)
            {
                // The stream, the document and its mapping make three levels.
                if (parser.Current is Scalar scalar && values is null)
                {
                    settings[scalar.Value] = (scalar.Start.Line, values = []);
                }
                else
                {
                    if (parser.Current is Scalar value)
                        values!.Add(value.Value);
                    if (depth + parser.Current!.NestingIncrease <= 3)
                        values = null;
                }

                if (depth > Limits.Nesting)
                    throw file.ErrorOnLine(parser.Current.Start.Line, Limits.TooDeep("Lists"));
            }
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            long line = (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
            throw file.ErrorOnLine(line, $"The YAML is damaged or cut off. {(error as YamlException)?.Message}".Trim());
        }
    }

    public string? Text(string key) => settings.GetValueOrDefault(key).Values is [{ Length: > 0 } text] ? text : null;

    public double Number(string key) => NumberList(key) is [var number] ? number : throw Error(key, "must be one number");

    public double[] NumberList(string key) => [.. (settings.GetValueOrDefault(key).Values ?? throw Missing(key)).Select(text =>
        CellReader.Lenient.ReadNumber(text, out double value) is null && Numbers.IsLegal(value)
            ? value
            : throw Error(key, $"has {Words.Quote(text)}, which is not a finite number within ±1e50"))];

    /// <summary>Some versions of map_saver write a yaw of nan, which stands for no turn.</summary>
    public bool TryClearNaN(string key, int index)
    {
        if (settings.GetValueOrDefault(key).Values is not { } values || values.Count <= index ||
            !values[index].TrimStart('-', '.').Equals("nan", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        values[index] = "0";
        return true;
    }

    public MapFileException Missing(string key) =>
        file.ErrorOnLine(file.LineAt(file.Text.Count), $"The file ends with no '{key}', which a ROS map needs.");

    public MapFileException Error(string key, string complaint) => file.ErrorOnLine(settings[key].Line, $"'{key}' {complaint}.");
}
