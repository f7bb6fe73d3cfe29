namespace Sightline.Cli.Commands.Field;

/// <summary>A field at the points of a file, one row for each.</summary>
internal static class PointField
{
    public static void Run(Job job, FieldStudy study)
    {
        Site site = job.Site;
        Dictionary<Point2, GraphMeasures> graph = [];
        PointsFile.Answer(
            job, Flag.Points, FieldMeasure.Names(study.Measures), CreateWorker, Draw,
                drawsShapes: false, survey: study.HasGraph ? Survey : null);

        void Survey(IEnumerable<Point2> points)
        {
            int most = GraphAnalysis.MaxCells;
            Point2[] cells = [.. points.Where(study.Area.Contains).Take(most + 1)];
            if (cells.Length > most)
                throw new ArgumentException($"There is memory for a graph of {Readable.Count(most, "point")}, and the file has more.");

            // Points that repeat have the same measures.
            foreach ((Point2 cell, GraphMeasures measures) in cells.Zip(study.AnalyseGraph(cells)))
                graph[cell] = measures;
        }

        PointWorker CreateWorker()
        {
            VisibleRegion view = new();
            return (point, _, rows) =>
            {
                if (!site.Scene.TryView(point, view, study.Limits, site.Doors))
                    return site.Scene.IsFree(point) ? "is outside the bounds" : "is inside a solid or off the floor";
                if ((study.HasGraph || study.Inside is not null) && !study.Area.Contains(point))
                    return study.Inside is { } start ? $"is on a wall, or cannot be reached from {site.Place(start)}" : "is on a wall";

                study.AddRow(rows, new FieldCell(point, view.Measure(), graph.GetValueOrDefault(point)));
                return null;
            };
        }

        MapPicture Draw(List<PointAnswer> answers)
        {
            int column = Array.IndexOf(study.Measures, study.Shown);
            return study.Draw(answers.ConvertAll(answer => (answer.First, answer.Cells[column] as double? ?? double.NaN)), null);
        }
    }
}
