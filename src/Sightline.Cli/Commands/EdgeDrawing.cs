namespace Sightline.Cli.Commands;

/// <summary>The pictures of <c>sightline edge</c>.</summary>
internal sealed class EdgeDrawing(EdgeReport report)
{
    private const int MostLabels = 60;

    private static readonly MarkStyle Hidden = new(PictureTheme.Red, PictureTheme.Paper, 2);
    private static readonly MarkStyle Tangent = new(Stroke: PictureTheme.Muted, Width: 0.9) { Dash = 4 };

    public MapPicture One(EdgeVisibility found, IReadOnlyList<Intercepts> intercepts)
    {
        MapPicture picture = Start($"Visibility from edge {found.Edge}", EdgeReport.Meaning(found.Kind));
        picture.DrawSource(report.Polygon.ViewAlong(report.Polygon.Edge(found.Edge)));

        // An intercept at an end of the edge grazes nothing, so it is left out.
        Point2[][] tangents = [.. intercepts.SelectMany((part, vertex) => new[] { part.Left, part.Right }
            .Where(share => share is > 0 and < 1)
            .Select(share => new[] { report.Polygon.Outer[vertex], report.Polygon.Edge(found.Edge, share).Start }))];
        if (tangents.Length > 0)
            picture.Key("vertex to intercept", Tangent).Panel.Lines(tangents, Tangent, PictureLayer.Walls);
        if (found is { StrongFrom: { } from, StrongTo: { } to })
        {
            DrawPost(
                picture.Key("sees everything", StyleOf(EdgeVisibilityKind.Complete)), report.Polygon.Edge(found.Edge, from, to));
        }

        return Mark(picture, found.HiddenVertex);
    }

    public MapPicture All(IReadOnlyList<EdgeVisibility> all)
    {
        MapPicture picture = Start("Visibility from each edge", Readable.Count(all.Count, "edge"));
        ILookup<EdgeVisibilityKind, Segment2> edges = all.ToLookup(found => found.Kind, found => report.Polygon.Edge(found.Edge));
        foreach (EdgeVisibilityKind kind in edges.Select(group => group.Key).Except([EdgeVisibilityKind.None]).Order())
        {
            picture.Panel.Lines(edges[kind].Select(edge => new[] { edge.Start, edge.End }), StyleOf(kind));
            picture.Key(EdgeReport.Word(kind), StyleOf(kind));
        }

        for (int edge = 0; edge < all.Count && all.Count <= MostLabels; edge++)
            picture.Panel.Label(report.Polygon.Edge(edge), Readable.Number(edge), new Lettering(PictureTheme.Ink, 12));
        return edges.Contains(EdgeVisibilityKind.None) ? picture.Key("none", PictureTheme.Wall) : picture;
    }

    public MapPicture External(int? hidden)
    {
        string caption = hidden is null ? "the whole boundary is seen" : "part of the boundary is hidden";
        return Mark(Start("Visibility from outside", caption).DrawPockets(report.Polygon), hidden);
    }

    private static MarkStyle StyleOf(EdgeVisibilityKind kind) => new(Width: 5, Stroke: kind switch
    {
        EdgeVisibilityKind.Complete => PictureTheme.Green,
        EdgeVisibilityKind.Strong => PictureTheme.Blue,
        _ => PictureTheme.Amber,
    });

    // The dots keep a post of no length in view.
    private static void DrawPost(MapPicture picture, Segment2 post)
    {
        picture.Panel.Line(post.Start, post.End, StyleOf(EdgeVisibilityKind.Complete) with { Width = 7 });
        picture.Panel.Dot(post.Start, new MarkStyle(PictureTheme.Green), 4.5);
        picture.Panel.Dot(post.End, new MarkStyle(PictureTheme.Green), 4.5);
    }

    private MapPicture Start(string title, string caption)
    {
        MapPicture picture = report.Site.DrawRoom(title, report.Polygon);
        picture.Caption = $"{report.Site.FileName} · {caption}";
        return picture;
    }

    private MapPicture Mark(MapPicture picture, int? hidden)
    {
        if (hidden is not { } vertex)
            return picture;

        picture.Panel.Dot(report.Polygon.Outer[vertex], Hidden, 7);
        return picture.Key($"vertex {vertex}, which is hidden", Hidden, LegendSwatch.Dot);
    }
}
