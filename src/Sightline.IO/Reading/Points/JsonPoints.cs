using System.Globalization;
using System.Text.Json;

namespace Sightline.IO.Reading;

/// <summary>A list such as <c>[[1, 2], [3, 4]]</c> or <c>[{"x": 1, "y": 2}]</c>, or Python's <c>[(1, 2), (3, 4)]</c>.</summary>
internal static class JsonPoints
{
    public static PointReader Read(SourceFile file, bool pairs, bool lonLat)
    {
        byte[] text = [.. file.Text];
        if (!text.AsSpan().Contains((byte)'"'))
        {
            text.AsSpan().Replace((byte)'(', (byte)'[');
            text.AsSpan().Replace((byte)')', (byte)']');
        }

        ListedPointReader points = new(file.Name);
        Utf8JsonReader json =
            new(text, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        try
        {
            for (json.Read(); json.Read() && json.TokenType != JsonTokenType.EndArray;)
                Add(points, file.LineAt((int)json.TokenStartIndex), JsonElement.ParseValue(ref json), pairs ? 4 : 2, lonLat);
            json.Read();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw file.ErrorInText((int)json.BytesConsumed, "The JSON list is damaged after this place.");
        }

        return points;
    }

    private static void Add(ListedPointReader points, int line, JsonElement item, int wanted, bool lonLat)
    {
        (string Name, object? Value)[] members = item.ValueKind switch
        {
            JsonValueKind.Object => [.. item.EnumerateObject().Select(member => (member.Name, Value(member.Value)))],
            JsonValueKind.Array => [.. item.EnumerateArray()
                .SelectMany(part => part.ValueKind == JsonValueKind.Array ? [.. part.EnumerateArray()] : new[] { part })
                .Select((part, i) => ($"column_{i + 1}", Value(part)))],
            _ => [],
        };
        string[] names = Array.ConvertAll(members, member => member.Name);
        int id = ColumnNames.FindId(names);
        int[] columns = item.ValueKind == JsonValueKind.Array
            ? [.. Enumerable.Range(0, members.Length).SkipWhile(i => members[i].Value is string).Take(wanted)]
            : [.. ColumnNames.FindAxis(names, 0, wanted / 2, lonLat)
                .Zip(ColumnNames.FindAxis(names, 1, wanted / 2, lonLat), (x, y) => new[] { x, y }).SelectMany(point => point)];
        double[] values = [.. columns.Select(column => AsNumber(members[column].Value)).OfType<double>(), 0, 0, 0, 0];
        string? problem = columns.Length != wanted || values.Length != wanted + 4
            ? $"{Words.Quote(item.GetRawText())} does not give {(wanted == 2 ? "x and y" : "x1, y1, x2 and y2")} as numbers."
            : values.Where(value => !Numbers.IsLegal(value)).Select(Numbers.WhyIllegal).FirstOrDefault();
        if (item.ValueKind == JsonValueKind.Array && columns is [1, ..])
            id = 0;
        else if (item.ValueKind == JsonValueKind.Array && members.Length > wanted && points.Warnings.Count == 0)
            points.Warn($"The list's items have more than {wanted} values. The first {wanted} numbers are the coordinates.");

        string? name = id < 0 ? null : Convert.ToString(members[id].Value, CultureInfo.InvariantCulture);
        points.Add(
            new PointRow(line, new Point2(values[0], values[1]), new Point2(values[2], values[3]), name, problem, []),
            members.Where((_, i) => i != id && !columns.Contains(i)));
    }

    // Spreadsheets and web services often export numbers as text.
    private static object? AsNumber(object? value) =>
        value is string text && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number : value;

    private static object? Value(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => Numbers.OrCode(value.GetRawText()),
        JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
        JsonValueKind.Null => null,
        _ => value.ToString(),
    };
}
