namespace Sightline.Cli.Commands;

/// <summary>Puts the answers of <c>sightline edge</c> into rows and words.</summary>
internal sealed record EdgeReport(Polygon2 Polygon, Site Site)
{
    private const int MostIntercepts = 24;

    public static string Word(EdgeVisibilityKind kind) => kind.ToString().ToLowerInvariant();

    public static string Meaning(EdgeVisibilityKind kind) => kind switch
    {
        EdgeVisibilityKind.Complete => "complete: every point of the edge sees everything",
        EdgeVisibilityKind.Strong => "strong: some point of the edge sees everything",
        EdgeVisibilityKind.Weak => "weak: everything is seen by walking along the edge",
        _ => "none: something is seen from nowhere on the edge",
    };

    public static void Summarise(Summary summary, IReadOnlyList<EdgeVisibility> all)
    {
        foreach (EdgeVisibilityKind kind in Enum.GetValues<EdgeVisibilityKind>().OrderDescending())
        {
            string[] edges = [.. all.Where(found => found.Kind == kind).Select(found => Readable.Number(found.Edge))];
            summary.Add(Word(kind), Readable.Count(edges.Length, "edge") + (edges.Length > 0 ? ": " + Readable.List(edges) : ""));
        }
    }

    /// <summary>The two outermost sight lines from an edge to a vertex, as one line.</summary>
    public Point2[] Funnel(int edge, int vertex, Intercepts intercepts)
    {
        Segment2 part = Polygon.Edge(edge, intercepts.Left, intercepts.Right);
        return [part.Start, Polygon.Outer[vertex], part.End];
    }

    public string Name(int vertex) => $"vertex {vertex} at ({Site.Place(Polygon.Outer[vertex])})";

    public ResultRows Add(ResultRows rows, EdgeVisibility found) =>
        AddHidden(rows.Add(found.Edge).Add(Word(found.Kind)).Add(found.StrongFrom).Add(found.StrongTo), found.HiddenVertex);

    public ResultRows AddHidden(ResultRows rows, int? hidden) =>
        rows.Add(hidden).Add(hidden is { } vertex ? Site.ToFile(Polygon.Outer[vertex]) : new Point2(double.NaN, double.NaN));

    public void Show(PageOverlay overlay, EdgeVisibility found, WeakVisibleRegion view)
    {
        overlay.Fill("lit", [view.ToPolygon()]).Draw("edge", [Polygon.Edge(found.Edge).Start, Polygon.Edge(found.Edge).End])
            .Say("edge", found.Edge).Say("class", Meaning(found.Kind)).SayShare("share seen", view.Area, Polygon.Area);
        if (found is { StrongFrom: { } from, StrongTo: { } to })
            overlay.Draw("post", [Polygon.Edge(found.Edge, from).Start, Polygon.Edge(found.Edge, to).Start]);
        if (found.HiddenVertex is { } hidden)
            overlay.Draw("hidden", [Polygon.Outer[hidden]]).Say("hidden", Name(hidden));
    }

    public void Summarise(Summary summary, EdgeVisibility found, IReadOnlyList<Intercepts> intercepts)
    {
        summary.Add("edge", $"{found.Edge}, from {Site.Place(Polygon.Edge(found.Edge))}").Add("visibility", Meaning(found.Kind));
        if (found is { Kind: EdgeVisibilityKind.Strong, StrongFrom: { } from, StrongTo: { } to })
            summary.Add("stand at", $"{Span(from, to)} of the way along: {Site.Place(Polygon.Edge(found.Edge, from, to))}");
        if (found.HiddenVertex is { } hidden)
            summary.Add("hidden", Name(hidden));
        foreach ((int vertex, Intercepts part) in intercepts.Index().Take(MostIntercepts))
            summary.Add(vertex == 0 ? "intercepts" : "", $"{Name(vertex)}: {Span(part.Left, part.Right)}");
        if (intercepts.Count > MostIntercepts)
            summary.Add("", $"and {intercepts.Count - MostIntercepts} more. Add --format csv for all.");

        static string Span(double from, double to) => $"{Readable.Number(from)} to {Readable.Number(to)}";
    }
}
