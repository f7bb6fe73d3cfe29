namespace Sightline.Cli.Commands.Field;

/// <summary>A field at the points of a file, one row for each.</summary>
internal static class PointField
{
    public static void Run(Job job, FieldStudy study, FieldPicture picture)
    {
        Site site = job.Site;
        Outlook flags = RowLimits.OfFlags(job.Call);
        bool hasOwnLimits = false;
        Dictionary<Point2, GraphCell> graph = [];
        PointsFile.AnswerViewers(
            job, FieldMeasure.Names(study.Measures), CreateWorker, Draw,
                drawsShapes: false, survey: study.HasGraph ? Survey : null);
        if (study.HasGraph && hasOwnLimits)
        {
            job.Terminal.Warn(
                "A row's own fov and range limit its view's measures, but not the graph, whose points see each other.");
        }

        bool IsCell(Point2 point) => study.Area.Contains(point) && !site.Layout.IsOnWall(point);

        void Survey(IEnumerable<Point2> points)
        {
            int most = GraphAnalysis.MaxCells;
            Point2[] cells = [.. points.Where(IsCell).Take(most + 1)];
            if (cells.Length > most)
            {
                throw new ArgumentException(
                    $"There is memory for a graph of {Readable.Count(most, "point")}, and the file has more.");
            }

            // Points that repeat have the same measures.
            foreach ((Point2 cell, GraphCell measures) in cells.Zip(study.AnalyseGraph(cells)))
                graph[cell] = measures;
        }

        ViewerWorker CreateWorker()
        {
            VisibleRegion view = new();
            return (point, outlook, rows) =>
            {
                if (outlook.FieldOfView < 360 || outlook.Range != flags.Range)
                    hasOwnLimits = true;
                SettledPoint eye = study.HasGraph ? site.Layout.Settle(point) : site.Settle(point, outlook.Facing);
                if (eye.Fit == PointFit.OffFloor)
                    return site.OffFloor;
                if (study.HasGraph && !IsCell(point) && eye.Fit != PointFit.Clear)
                    return "is on a wall or in it, where a graph has no cell";
                MapSite here = site.Layout.Through(eye);
                if (!here.Scene.TryView(eye.Point, view, site.Layout.Limit(outlook.Limits), here.Doors) ||
                    (study.HasGraph && !IsCell(point)))
                {
                    return site.Scene.IsFree(eye.Point) ? "is outside the bounds" : "is inside a solid or off the floor";
                }

                study.AddRow(rows, new FieldCell(point, view.Measure(), graph.GetValueOrDefault(point)));
                return null;
            };
        }

        MapPicture Draw(List<PointAnswer> answers)
        {
            int column = Array.IndexOf(study.Measures, study.Shown);
            return picture.Draw(study, answers.ConvertAll(answer => new HeatSample(
                answer.First, answer.Cells[column] as double? ?? double.NaN, graph.GetValueOrDefault(answer.First).PartSize)),
                    null);
        }
    }
}
