namespace Sightline.Cli.Commands;

/// <summary><c>sightline graph</c>: which of a map's vertices, or of some points, see each other.</summary>
internal sealed class GraphCommand() : ToolCommand(
    "graph",
    "Which vertices of a map, or which of some points, see each other.",
    [Flag.Points with { Help = "Link these points, and not the map's vertices." }],
    "sightline graph samples/maps/stars.wkt -o graph.svg",
    "sightline graph samples/maps/gallery.geojson --points samples/maps/gallery-points.csv --format csv")
{
    // More lines than this make a picture of no use, and of hundreds of megabytes.
    private const int MostDrawn = 200_000;

    public override void Run(Job job)
    {
        SightPairs graph = job.Call.Has(Flag.Points) ? SightPairs.OfPoints(job) : SightPairs.OfVertices(job);
        if (job.Destination.IsPicture)
        {
            job.Results.Write(Draw(graph, job));
        }
        else if (job.Destination.Format == OutputFormat.Summary)
        {
            job.Results.Write(summary => Summarise(summary, graph, job.Site));
        }
        else
        {
            string[] columns =
                [.. PointsFile.PairColumns, "length", "mutual", .. graph.HasIds ? ["id1", "id2"] : Array.Empty<string>()];
            using IEnumerator<SightPair> pairs = graph.Pairs().GetEnumerator();
            job.Results.WriteEach(Sources.Of(pairs), columns, () => AddRow, _ => Draw(graph, job));
        }

        string? AddRow(in SightPair pair, ResultRows rows)
        {
            rows.Add(pair.From.Typed).Add(pair.To.Typed).Add(pair.Line.Length).Add(pair.IsMutual);
            if (graph.HasIds)
                rows.Add(pair.From.Id).Add(pair.To.Id);
            rows.End(rows.WantsShapes ? ResultShape.Of(pair.Line) : null);
            return null;
        }
    }

    private static void Summarise(Summary summary, SightPairs graph, Site site)
    {
        (long count, long oneWay, Segment2 longest) = (0, 0, default);
        foreach (SightPair pair in graph.Pairs())
        {
            (count, oneWay, longest) =
                (count + 1, oneWay + (pair.IsMutual ? 0 : 1), pair.Line.Length > longest.Length ? pair.Line : longest);
        }

        summary.Add("points", Readable.Count(graph.Points.Count, "point"))
            .Add("in sight", Readable.Count(count, "pair") + (oneWay > 0 ? $", {oneWay} of them one way only" : ""));
        if (longest.Length > 0)
        {
            summary.Add(
                "longest", $"{Readable.Number(longest.Length)} {site.LengthUnit}".TrimEnd() + $", from {site.Place(longest)}");
        }
    }

    private static MapPicture Draw(SightPairs graph, Job job)
    {
        long count = graph.Pairs().LongCount(), stride = 1 + (count / MostDrawn);
        if (stride > 1)
        {
            job.Terminal.Warn(
                $"The picture shows one in {stride} of the {Readable.Count(count, "pair")}. CSV and GeoJSON have them all.");
        }

        MapPicture picture = job.Site.Draw("The visibility graph");
        picture.Caption =
            $"{job.Site.FileName} · {Readable.Count(graph.Points.Count, "point")} · {Readable.Count(count, "pair")} in sight";
        ILookup<bool, Point2[]> lines = graph.Pairs().Where((_, index) => index % stride == 0)
            .ToLookup(pair => pair.IsMutual, pair => new[] { pair.Line.Start, pair.Line.End });
        MarkStyle mutual = new(Stroke: PictureTheme.Blue, Width: Math.Clamp(16 / Math.Sqrt(count + 1), 0.12, 1.6));
        MarkStyle oneWay = mutual with { Stroke = PictureTheme.Pink };
        picture.Panel.Lines(lines[true], mutual, PictureLayer.Areas);
        picture.Panel.Lines(lines[false], oneWay, PictureLayer.Areas);
        picture.Key("in sight", mutual with { Width = 1.6 });
        if (lines.Contains(false))
            picture.Key("in sight one way", oneWay with { Width = 1.6 });

        picture.Panel.Include([.. graph.Points.Select(point => point.At)]);
        foreach (GraphPoint point in graph.Points.Count <= 2000 ? graph.Points : [])
        {
            picture.Panel.Dot(point.At, new MarkStyle(PictureTheme.Ink), graph.Points.Count <= 200 ? 3.2 : 1.6);
            if (point.Id is { } id && graph.Points.Count <= 50)
                picture.Panel.Label(point.At, id);
        }

        return picture;
    }
}
