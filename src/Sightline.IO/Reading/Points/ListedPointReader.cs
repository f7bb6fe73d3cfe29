using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>
/// Points that are all read at once, each with properties of its own. The columns are those that any of them has.
/// </summary>
internal sealed class ListedPointReader(string name) : PointReader(name)
{
    private readonly List<PointRow> all = [];
    private readonly Dictionary<string, int> places = [];
    private int next;

    /// <summary>The points of a GIS layer or a drawing; or, for pairs, its lines of two points.</summary>
    public static ListedPointReader OfLayer(SourceFile file, bool pairs, bool lonLat)
    {
        ListedPointReader reader = new(file.Name);
        int others = 0;
        MapDraft draft = MapLoader.Read(file, new MapOptions(), forPoints: true);
        if (draft.Crs?.IsLonLat == !lonLat)
            reader.Warn(NotConverted(lonLat));
        foreach ((ShapeKind kind, Point2[][] runs, Feature? feature, _) in draft.Shapes)
        {
            PointRow row = new(feature?.Line ?? 0, runs[0][0], default, feature?.Id, null, []);
            IEnumerable<(string Name, object? Value)> properties = (feature?.Properties ?? [])
                .Where(property => !property.Name.Equals("id", StringComparison.OrdinalIgnoreCase));
            if (!pairs && kind == ShapeKind.Point)
            {
                foreach (Point2 point in runs[0])
                    reader.Add(row with { First = point }, properties);
            }
            else if (pairs && kind == ShapeKind.Line)
            {
                string? problem = runs[0].Length == 2 ? null : $"The line has {runs[0].Length} points, not 2.";
                reader.Add(row with { Second = runs[0][^1], Problem = problem }, properties);
            }
            else
            {
                others++;
            }
        }

        string wanted = pairs ? "lines" : "points";
        if (reader.all.Count == 0)
            throw file.Error($"The layer holds no {wanted}{(pairs ? ", and each pair must be a line of two points" : "")}.");
        if (others > 0 && draft.Format != MapFormat.Dxf)
            reader.Warn($"Shapes that are not {wanted} are left out: {Words.Number(others)}.");
        return reader;
    }

    public void Add(PointRow row, IEnumerable<(string Name, object? Value)> properties)
    {
        object?[] cells = new object?[places.Count];
        foreach ((string column, object? value) in properties)
        {
            if (places.TryAdd(column, places.Count))
            {
                Columns = [.. Columns, column];
                Array.Resize(ref cells, places.Count);
            }

            cells[places[column]] = value;
        }

        HasIds |= row.Id is not null;
        all.Add(row with { Cells = cells });
    }

    public override int Read(Span<PointRow> rows)
    {
        int count = Math.Min(rows.Length, all.Count - next);
        for (int i = 0; i < count; i++)
        {
            PointRow row = all[next++];
            rows[i] = row with { Cells = [.. row.Cells, .. new object?[places.Count - row.Cells.Count]] };
        }

        return count;
    }
}
