using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>The points of a GIS layer; or, for pairs, its lines of two points. The whole layer is read at once.</summary>
internal sealed class LayerPointReader : PointReader
{
    private readonly List<PointRow> all = [];
    private int next;

    public LayerPointReader(SourceFile file, bool pairs, bool lonLat)
    {
        int others = 0;
        MapDraft draft = MapLoader.Read(file, new MapOptions());
        if (draft.Crs?.IsLonLat == !lonLat)
            Warnings.Add(NotConverted(lonLat));
        foreach (Shape shape in draft.Shapes)
        {
            Point2[] run = shape.Runs[0];
            (long line, string? id) = (shape.Feature?.Line ?? 0, shape.Feature?.Id);
            if (!pairs && shape.Kind == ShapeKind.Point)
            {
                all.AddRange(run.Select(point => new PointRow(line, point, default, id, null)));
            }
            else if (pairs && shape.Kind == ShapeKind.Line)
            {
                all.Add(new PointRow(
                    line, run[0], run[^1], id, run.Length == 2 ? null : $"The line has {run.Length} points, not 2."));
            }
            else
            {
                others++;
            }
        }

        string wanted = pairs ? "lines" : "points";
        if (all.Count == 0)
            throw file.Error($"The layer holds no {wanted}{(pairs ? ", and each pair must be a line of two points" : "")}.");
        if (others > 0)
            Warnings.Add($"Shapes that are not {wanted} are left out: {Words.Number(others)}.");
        HasIds = all.Exists(row => row.Id is not null);
    }

    public override int Read(Span<PointRow> rows)
    {
        int count = Math.Min(rows.Length, all.Count - next);
        for (int i = 0; i < count; i++)
            rows[i] = all[next++];
        return count;
    }
}
