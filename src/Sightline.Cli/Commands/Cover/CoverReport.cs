namespace Sightline.Cli.Commands.Cover;

/// <summary>Writes a coverage by count, by viewer or by object.</summary>
internal sealed class CoverReport(Job job, ViewerList viewers, Coverage coverage)
{
    private readonly Site site = job.Site;

    public void WriteCounts()
    {
        // A drawing is laid over the plan, where the viewers and their names are wanted too.
        bool isDrawing = job.Destination.Format.Table == ResultFormat.Dxf;
        job.Results.Write(
            ["seen_by", "area", "share", .. isDrawing ? ["id"] : Array.Empty<string>()], Fill, Summarise, Draw,
            overlay => CoverPage.Show(overlay, site, viewers, coverage));

        void Fill(ResultRows rows)
        {
            for (int count = 0; count <= coverage.Depth; count++)
            {
                Region2 region = coverage.Class(count);
                string layer = count == 0 ? "blind" : count < coverage.Depth ? $"seen-by-{count}" : $"seen-by-{count}-or-more";
                rows.Add(count).Add(region.Area).Add(region.IsEmpty ? 0 : region.Area / coverage.FloorArea)
                    .End(rows.WantsShapes ? Shape(region, layer) : null);
            }

            foreach (ListedViewer viewer in isDrawing ? viewers.Used : [])
            {
                ResultShape mark = viewer.Route is { } route ? new ResultShape.Lines([route]) : ResultShape.Of(viewer.Eye.Point);
                rows.Add(double.NaN).Add(double.NaN).Add(double.NaN).Add(viewer.Id).End(mark.As("viewers"));
            }
        }
    }

    public void WriteViewers()
    {
        string[] own = ["id", "x", "y", "area", "only_area", "redundant", .. RowLimits.Columns];
        string[] columns =
            [.. own, .. PointsFile.CarriedNames(viewers.Carried.Select(place => viewers.OtherColumns[place]), own)];
        WriteEach(viewers.All, columns, Draw, (in viewer, rows) =>
        {
            IReadOnlyList<object?> cells = viewer.Row?.Cells ?? [];
            rows.Carry(Array.ConvertAll(viewers.Carried, cells.ElementAtOrDefault));
            rows.Add(viewer.Id).Add(viewer.Row is { Problem: null } row ? row.First : new Point2(double.NaN, double.NaN));
            if (viewer.Index is not { } index)
            {
                rows.End();
                return null;
            }

            // The two are summed over different pieces, and rounding must not make the part the greater.
            double only = Math.Min(coverage.SeenOnlyBy(index).Area, coverage.AreaSeenBy(index));
            rows.Add(coverage.AreaSeenBy(index)).Add(only).Add(coverage.IsRedundant(index))
                .Add(viewer.Outlook.Heading).Add(viewer.Outlook.FieldOfView).Add(viewer.Outlook.Range)
                .End(rows.WantsShapes ? Shape(coverage.SeenBy(index), $"seen-from-{viewer.Id}") : null);
            return null;
        });
    }

    public void WriteObjects()
    {
        IReadOnlyList<ObjectCover> objects;
        using (ProgressBar progress = new(job.Terminal, "walls"))
            objects = coverage.GetObjects(progress);

        Dictionary<int, string> ids = viewers.Used.ToDictionary(viewer => viewer.Index!.Value, viewer => viewer.Id);
        string[] columns = ["id", "x", "y", "length", "seen_length", "viewers", "viewer_ids"];
        WriteEach(objects, columns, () => CoverPicture.AddWalls(Draw(), objects), (in item, rows) =>
        {
            // Viewers that were left out late have no id here: they see none of the floor.
            string[] seeing = [.. item.Viewers.Select(ids.GetValueOrDefault).OfType<string>()];
            (Point2 start, Point2 end) = viewers.Layout.Scene.Walls[item.Walls[0]];
            rows.Add(item.Id ?? $"wall {item.Walls[0]}")
                .Add(site.ToFile(new Point2((start.X + end.X) / 2, (start.Y + end.Y) / 2)))
                .Add(item.Length).Add(item.SeenLength).Add(seeing.Length).Add(string.Join(';', seeing))
                .End(new ResultShape.Lines([.. item.Seen.Select(part => new[] { part.Start, part.End })]).As("seen-walls"));
            return null;
        });
    }

    private void WriteEach<T>(IEnumerable<T> items, string[] columns, Func<MapPicture> draw, Worker<T> worker)
    {
        if (job.Destination.IsPicture)
            job.Results.Write(draw());
        else
            job.Results.WriteEach(Sources.Of(items.GetEnumerator()), columns, () => worker, _ => draw(), summarise: Summarise);
    }

    private ResultShape Shape(Region2 region, string layer) => new ResultShape.Areas(region.ToPolygons(site.Tolerance)).As(layer);

    private void Summarise(Summary summary) => CoverSummary.Add(summary, site, coverage, viewers);

    private MapPicture Draw()
    {
        MapPicture picture = CoverPicture.Draw(
            site, viewers.Layout, coverage,
            [.. viewers.Used.Select(viewer => (viewer.Id, coverage.Viewers[viewer.Index!.Value]))]);
        if (viewers.All.Count - viewers.Used.Count() is > 0 and int leftOut)
            picture.Caption += $" · {Readable.Count(leftOut, "viewer")} left out";

        Point2[][] routes = [.. viewers.Used.Select(viewer => viewer.Route).OfType<Point2[]>()];
        return routes.Length == 0 ? picture : picture.DrawRoutes(routes);
    }
}
