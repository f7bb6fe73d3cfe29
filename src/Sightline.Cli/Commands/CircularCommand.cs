using System.Globalization;

namespace Sightline.Cli.Commands;

/// <summary><c>sightline circular</c>: what arcs from a point can reach, and which edge the arc about each centre hits.</summary>
internal sealed class CircularCommand() : ToolCommand(
    "circular",
    "What can be reached from a point along circular arcs.",
    [Flag.From, Clockwise, Both, Flag.Centres, Flag.To with { Help = "Find the shortest arc to this point." }, Region],
    "sightline circular samples/maps/hook.wkt --from 3,1.5 -o diagram.svg",
    "sightline circular samples/maps/hook.wkt --from 3,1.5 --centres samples/maps/hook-centres.csv --format csv",
    "sightline circular samples/maps/hook.wkt --from 3,1.5 --both --to 8,8",
    "sightline circular samples/maps/hook.wkt --from 3,1.5 --bounds -10,-10:20,20 -o cells.geojson"), IBackdropMode
{
    private static readonly Flag Clockwise = new("--clockwise", null, "Arcs turn clockwise, and not counter-clockwise.");
    private static readonly Flag Both = new("--both", null, "Arcs turn either way.");
    private static readonly Flag Region = new("--region", null, "Write the region that arcs reach, and not the diagram.");
    private static readonly Flag PageTurning =
        new("--turning", "counter-clockwise|clockwise", "Which way arcs turn, in the viewer.");

    public override void Run(Job job)
    {
        Call call = job.Call;
        Point2 from = call.Point(call.OneOf(Flag.From))!.Value;
        Point2? to = call.Point(Flag.To);
        Flag? way = call.AtMostOneOf(Clockwise, Both), question = call.AtMostOneOf(Flag.Centres, Flag.To, Region);
        Turning turning = way is null ? Turning.CounterClockwise : way == Both ? Turning.Both : Turning.Clockwise;

        Point2 viewpoint = job.Site.Stand(job.Site.ToPlane(from)).Point;
        Polygon2 polygon = job.Site.OnePolygon(viewpoint);
        CircularView view = job.Time(() => new CircularView(polygon, viewpoint, turning));
        if (to is { } target)
            AnswerTarget(job, view, target);
        else if (question == Flag.Centres)
            AnswerCentres(job, view);
        else if (question == Region)
            AnswerRegion(job, view);
        else
            AnswerDiagram(job, view);
    }

    public Call CallFor(PageRequest request)
    {
        _ = request.SimplePolygonAt(request.From);
        Call call = request.Naming(Flag.From, request.From);
        return TurningOf(request) == Turning.Clockwise ? call.With(Clockwise) : call;
    }

    public void Follow(PageRequest request, PageOverlay overlay)
    {
        (Point2 from, Turning turning) = (request.From, TurningOf(request));
        CircularView view = request.Keep((from, turning), () => new CircularView(request.SimplePolygonAt(from), from, turning));
        CircularOverlay.ShowShot(overlay, view, request.At, request.Site);
    }

    private static Turning TurningOf(PageRequest request) =>
        request.Query.Choice(PageTurning) == "clockwise" ? Turning.Clockwise : Turning.CounterClockwise;

    // A table has a row for each edge. Formats that hold geometry have one for each cell.
    private static void AnswerDiagram(Job job, CircularView view)
    {
        Site site = job.Site;
        bool isTable = job.Destination.Format == OutputFormat.Csv;
        job.Results.Write(
            isTable ? ["edge", "visible", "visible_from", "visible_to"] : ["edge", "turning"],
            isTable ? AddEdges : AddCells,
            summary => Summarise(summary, view, site),
            () => Draw(view, site, withSamples: true),
            overlay => CircularOverlay.ShowDiagram(overlay, view));

        void AddEdges(ResultRows rows)
        {
            Dictionary<int, ReachedPart> parts = view.Parts.ToDictionary(part => part.Edge);
            for (int edge = 0; edge < view.Polygon.VertexCount; edge++)
            {
                rows.Add(edge).Add(parts.TryGetValue(edge, out ReachedPart part));
                (view.ReachesEdge(edge) ? rows.Add(part.From).Add(part.To) : rows).End();
            }
        }

        void AddCells(ResultRows rows)
        {
            foreach (CircularDiagram diagram in view.Diagrams)
            {
                string turning = CircularDrawing.Name(diagram.Turning);
                foreach (CircularCell cell in diagram.Cells)
                {
                    if (cell.ToPolygons(Window(view, site), site.Tolerance) is { Count: > 0 } parts)
                        rows.Add(cell.Edge).Add(turning).End(new ResultShape.Areas(parts).As(turning));
                }
            }
        }
    }

    private static void AnswerRegion(Job job, CircularView view) => job.Results.Write(
        ["area", "perimeter"],
        rows => rows.Add(view.Region.Area).Add(view.Region.Perimeter)
            .End(rows.WantsShapes ? ResultShape.Of(view.Region.ToPolygon(job.Site.Tolerance)).As("seen") : null),
        summary => Summarise(summary, view, job.Site),
        () => DrawReach(view, job.Site, "What arcs reach"));

    private static void AnswerCentres(Job job, CircularView view)
    {
        Site site = job.Site;
        string[] columns = ["edge", "hit_x", "hit_y", "length"];
        PointsFile.Answer(
            job, Flag.Centres,
                view.Turning == Turning.Both ? [.. columns, .. columns.Select(name => name + "_clockwise")] : columns,
            () => Shoot, DrawShots, coordinates: ["cx", "cy"]);

        string? Shoot(Point2 centre, Point2 _, ResultRows rows)
        {
            ArcShot[] shots = [.. view.Diagrams.Select(diagram => diagram.Shoot(centre))];
            foreach (ArcShot shot in shots)
            {
                Point2? hit = shot.Edge is null ? null : site.ToFile(shot.Arc.End);
                rows.Add(shot.Edge).Add(hit?.X).Add(hit?.Y).Add(shot.Arc.Length);
            }

            rows.End(rows.WantsShapes ? Line(site, shots.Select(shot => shot.Arc)) : null);
            return null;
        }

        MapPicture DrawShots(List<PointAnswer> answers)
        {
            MapPicture picture = Draw(view, site, withSamples: false);
            MarkStyle arc = new(Stroke: PictureTheme.Ink, Width: 1), centre = new(PictureTheme.Paper, PictureTheme.Ink, 1.2);
            picture.Panel.Lines(answers.SelectMany(answer => ((ResultShape.Lines)answer.Shape!).Parts), arc);
            foreach (PicturePanel cells in picture.Panels.Skip(1))
                answers.ForEach(answer => cells.Dot(answer.First, centre, 3));
            return picture.Key("arc", arc).Key("its centre", centre, LegendSwatch.Dot);
        }
    }

    private static void AnswerTarget(Job job, CircularView view, Point2 typed)
    {
        Site site = job.Site;
        Point2 target = site.ToPlane(typed);
        Arc2? found = view.ShortestArcTo(target);
        job.Results.Write(["x", "y", "visible", "length", "cx", "cy", "radius", "sweep"], AddRow, Describe, DrawArc);

        void AddRow(ResultRows rows)
        {
            Point2? centre = found?.Centre is { } planar ? site.ToFile(planar) : null;
            rows.Add(typed).Add(found is not null).Add(found?.Length).Add(centre?.X).Add(centre?.Y).Add(found?.Radius)
                .Add(found?.Sweep * 180 / Math.PI).End(found is { } arc ? Line(site, [arc]) : null);
        }

        void Describe(Summary summary)
        {
            Head(summary, view, site).Add("to", Readable.Point(typed));
            if (found is not { } arc)
            {
                summary.Add("arc",
                    view.Turning == Turning.Both ? "No arc gets there." : "No arc gets there. Add --both to turn either way.");
                return;
            }

            summary.Add("length", arc.Length, site.LengthUnit);
            if (arc.Centre is not { } centre)
            {
                summary.Add("arc", "A straight line gets there.");
                return;
            }

            string way = CircularDrawing.Name(arc.Sweep < 0 ? Turning.Clockwise : Turning.CounterClockwise);
            summary.Add("centre", site.Place(centre)).Add("radius", arc.Radius, site.LengthUnit)
                .Add("sweep", Math.Abs(arc.Sweep) * 180 / Math.PI, $"degrees {way}");
        }

        MapPicture DrawArc()
        {
            MapPicture picture = DrawReach(view, site, found is null ? "No arc gets there" : "The shortest arc");
            MarkStyle end = new(PictureTheme.Paper, PictureTheme.Ink, 2);
            if (found is { } arc)
                picture.Key("shortest arc", PictureTheme.Route).Panel.Draw(Line(site, [arc]), PictureTheme.Route);
            picture.Panel.Include(target);
            picture.Panel.Dot(target, end, 4.5);
            return picture.Key("to", end, LegendSwatch.Dot);
        }
    }

    private static ResultShape.Lines Line(Site site, IEnumerable<Arc2> arcs) =>
        new([.. arcs.Select(arc => arc.ToPoints(site.Tolerance).ToArray())]);

    private static Box2 Window(CircularView view, Site site)
    {
        Box2 box = view.Polygon.Bounds;
        double margin = Math.Max(box.Width, box.Height) / 2;
        return site.Bounds
            ?? new Box2(new Point2(box.Min.X - margin, box.Min.Y - margin), new Point2(box.Max.X + margin, box.Max.Y + margin));
    }

    private static Summary Head(Summary summary, CircularView view, Site site) =>
        summary.Add("from", site.Place(view.Viewpoint)).Add("turning", CircularDrawing.Name(view.Turning));

    private static void Summarise(Summary summary, CircularView view, Site site)
    {
        int count = view.Polygon.VertexCount;
        Head(summary, view, site).Add("in reach", $"{view.Parts.Count} of {Readable.Count(count, "edge")}");
        List("only in part", view.Parts.Where(part => part.From > 0 || part.To < 1).Select(part => part.Edge));
        List("out of reach", Enumerable.Range(0, count).Where(edge => !view.ReachesEdge(edge)));
        summary.Add("area", view.Region.Area, site.AreaUnit).Add("perimeter", view.Region.Perimeter, site.LengthUnit);

        void List(string label, IEnumerable<int> edges)
        {
            if (edges.Select(edge => edge.ToString(CultureInfo.InvariantCulture)).ToArray() is { Length: > 0 } names)
                summary.Add(label, (names.Length == 1 ? "edge " : "edges ") + Readable.List(names));
        }
    }

    private static MapPicture DrawReach(CircularView view, Site site, string title)
    {
        MapPicture picture = new()
        {
            Title = title,
            Caption = $"{site.FileName}, from {site.Place(view.Viewpoint)}, turning {CircularDrawing.Name(view.Turning)}",
        };
        picture.AddReach(view, site.Map.IsYDown);
        return picture;
    }

    private static MapPicture Draw(CircularView view, Site site, bool withSamples)
    {
        MapPicture picture = DrawReach(view, site, "The circular visibility diagram");
        picture.Panel.Title = "The polygon";
        picture.AddCells(view, Window(view, site), withSamples);
        return picture;
    }
}
