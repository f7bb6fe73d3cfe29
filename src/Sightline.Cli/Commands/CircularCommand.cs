namespace Sightline.Cli.Commands;

/// <summary><c>sightline circular</c>: what arcs from a point can reach, and which edge the arc about each centre hits.</summary>
internal sealed class CircularCommand() : ToolCommand(
    "circular",
    "What can be reached from a point along circular arcs.",
    [Flag.From, Clockwise, Both, MinRadius, Centre, Flag.Centres, To, Probe, Region],
    "sightline circular samples/maps/hook.wkt --from 3,1.5 -o diagram.svg",
    "sightline circular samples/maps/hook.wkt --from 3,1.5 --centres samples/maps/hook-centres.csv --format csv",
    "sightline circular samples/maps/stars.wkt --from 6,0 --both --to 4,11 --min-radius 3",
    "sightline circular samples/maps/hook.wkt --from 3,1.5 --bounds -10,-10:20,20 -o cells.geojson"), IBackdropMode
{
    private const string TooTight = "is nearer to the start than --min-radius";

    private static readonly Flag Clockwise = new("--clockwise", null, "Arcs turn clockwise, and not counter-clockwise.");
    private static readonly Flag Both = new("--both", null, "Arcs turn either way.");
    private static readonly Flag MinRadius = new("--min-radius", "R", "No arc may be tighter than this.");
    private static readonly Flag To = Flag.To with { Help = "Find the shortest arc to this point, on any map." };
    private static readonly Flag Probe = new("--probe", null, "With --to, allow a straight move before the arc.");
    private static readonly Flag Region = new("--region", null, "Write the region that arcs reach, and not the diagram.");
    private static readonly Flag Centre = new("--centre", "X,Y", "Add the arc about this centre to the diagram.");
    private static readonly Flag PageTurning =
        new("--turning", "counter-clockwise|clockwise", "Which way arcs turn, in the viewer.");

    public override void Run(Job job)
    {
        Call call = job.Call;
        Point2 from = call.Point(call.OneOf(Flag.From))!.Value;
        Point2? to = call.Point(To);
        call.Needs(Probe, To);
        Flag? way = call.AtMostOneOf(Clockwise, Both), question = call.AtMostOneOf(Centre, Flag.Centres, To, Region);
        Turning turning = way is null ? Turning.CounterClockwise : way == Both ? Turning.Both : Turning.Clockwise;
        double minRadius = MinRadiusOf(call);

        SettledPoint start = job.Site.Stand(job.Site.ToPlane(from));
        if (to is { } typed)
        {
            ArcTarget target = new(job, start, typed, turning, minRadius);
            if (call.Has(Probe))
                target.AnswerProbe();
            else
                target.AnswerArc();
            return;
        }

        Polygon2 polygon = job.WithoutHoles(
            "'sightline circular --to X,Y' finds the shortest arc to a point", new Segment2(start.Point, start.Point));
        ArcReach reach = new(job.Time(() => new CircularView(polygon, start.Point, turning)), minRadius);
        if (question == Flag.Centres)
            AnswerCentres(job, reach);
        else if (question == Region)
            AnswerRegion(job, reach);
        else
            AnswerDiagram(job, reach);
    }

    public Call CallFor(PageRequest request)
    {
        _ = request.SimplePolygonAt(request.From);
        Call call = request.Repeat(MinRadius).With(Flag.From, request.Site.ToFile(request.From));
        call = request.HasPointer ? call.With(request.Naming(Centre, request.At)) : call;
        return TurningOf(request) == Turning.Clockwise ? call.With(Clockwise) : call;
    }

    public void Follow(PageRequest request, PageOverlay overlay)
    {
        (Point2 from, Turning turning) = (request.From, TurningOf(request));
        CircularView view = request.Keep((from, turning), () => new CircularView(request.SimplePolygonAt(from), from, turning));
        CircularOverlay.ShowShot(overlay, new ArcReach(view, MinRadiusOf(request.Query)), request.At, request.Site);
    }

    private static Turning TurningOf(PageRequest request) =>
        request.Query.Choice(PageTurning) == "clockwise" ? Turning.Clockwise : Turning.CounterClockwise;

    private static double MinRadiusOf(Call call) =>
        (call.Number(MinRadius) ?? 0) is >= 0 and <= Point2.MaxCoordinate and var radius
            ? radius
            : throw call.Wrong(MinRadius, $"from 0 to {Readable.Number(Point2.MaxCoordinate)}");

    // A table has a row for each edge, or for each of its parts. Formats that hold geometry have one for each cell.
    private static void AnswerDiagram(Job job, ArcReach reach)
    {
        (Site site, CircularView view) = (job.Site, reach.View);
        bool isTable = job.Destination.Format == OutputFormat.Csv;
        Point2? centre = job.Call.Point(Centre) is { } typed ? site.ToPlane(typed) : null;
        if (centre is { } near && reach.IsTooTight(near))
        {
            job.Terminal.Warn($"There is no arc about {site.Place(near)}, which {TooTight}.");
            centre = null;
        }

        ArcShot[] shots = centre is { } about ? [.. view.Diagrams.Select(diagram => diagram.Shoot(about))] : [];
        if (isTable && centre is not null)
            job.Terminal.Warn("A table of edges has no row for an arc. For arcs as rows, give --centres FILE.");
        job.Results.Write(
            isTable ? ["edge", "visible", "visible_from", "visible_to"] : ["edge", "turning"],
            isTable ? AddEdges : AddCells,
            Describe,
            () => centre is { } dot
                ? DrawArcs(reach, site, Line(site, shots.Select(shot => shot.Arc)).Parts, [dot])
                : CircularDrawing.DrawDiagram(reach, site, withSamples: true),
            overlay => CircularOverlay.ShowDiagram(overlay, reach));

        void Describe(Summary summary)
        {
            Summarise(summary, reach, site);
            foreach (ArcShot shot in shots)
            {
                string end = shot.Edge is { } edge ? $"edge {edge}" : "its start";
                summary.Add("arc", shot.Arc.Length, $"{site.LengthUnit} to {end}".Trim());
            }
        }

        void AddEdges(ResultRows rows)
        {
            ILookup<int, ReachedPart> parts = reach.Parts.ToLookup(part => part.Edge);
            for (int edge = 0; edge < view.Polygon.VertexCount; edge++)
            {
                if (!parts.Contains(edge))
                    rows.Add(edge).Add(false).End();
                foreach (ReachedPart part in parts[edge])
                    rows.Add(edge).Add(true).Add(part.From).Add(part.To).End();
            }
        }

        void AddCells(ResultRows rows)
        {
            foreach (CircularDiagram diagram in view.Diagrams)
            {
                string turning = CircularDrawing.Name(diagram.Turning);
                foreach (CircularCell cell in diagram.Cells)
                {
                    if (reach.CentresOf(cell, CircularDrawing.Window(reach, site), site.Tolerance) is { Count: > 0 } parts)
                        rows.Add(cell.Edge).Add(turning).End(new ResultShape.Areas(parts).As(turning));
                }
            }

            foreach ((ArcShot shot, CircularDiagram diagram) in shots.Zip(view.Diagrams))
                rows.Add(shot.Edge).Add(CircularDrawing.Name(diagram.Turning)).End(Line(site, [shot.Arc]).As("arc"));
        }
    }

    private static void AnswerRegion(Job job, ArcReach reach) => job.Results.Write(
        ["area", "perimeter"],
        rows => rows.Add(reach.Area).Add(reach.Perimeter)
            .End(rows.WantsShapes ? new ResultShape.Areas(reach.ToPolygons(job.Site.Tolerance)).As("seen") : null),
        summary => Summarise(summary, reach, job.Site),
        () => CircularDrawing.DrawReach(reach, job.Site, "What arcs reach"));

    private static void AnswerCentres(Job job, ArcReach reach)
    {
        (Site site, CircularView view) = (job.Site, reach.View);
        string[] columns = ["edge", "hit_x", "hit_y", "length"];
        if (view.Turning == Turning.Both)
            columns = [.. columns, .. columns.Select(name => name + "_clockwise")];
        PointsFile.Answer(job, Flag.Centres, columns, () => Shoot, DrawShots, coordinates: ["cx", "cy"]);

        string? Shoot(Point2 centre, Point2 _, ResultRows rows)
        {
            if (reach.IsTooTight(centre))
                return TooTight;

            ArcShot[] shots = [.. view.Diagrams.Select(diagram => diagram.Shoot(centre))];
            foreach (ArcShot shot in shots)
            {
                Point2? hit = shot.Edge is null ? null : site.ToFile(shot.Arc.End);
                rows.Add(shot.Edge).Add(hit?.X).Add(hit?.Y).Add(shot.Arc.Length);
            }

            rows.End(rows.WantsShapes ? Line(site, shots.Select(shot => shot.Arc)) : null);
            return null;
        }

        MapPicture DrawShots(List<PointAnswer> answers) => DrawArcs(
            reach, site, answers.SelectMany(answer => ((ResultShape.Lines)answer.Shape!).Parts),
            answers.ConvertAll(answer => answer.First));
    }

    private static MapPicture DrawArcs(ArcReach reach, Site site, IEnumerable<Point2[]> arcs, List<Point2> centres)
    {
        MapPicture picture = CircularDrawing.DrawDiagram(reach, site, withSamples: false);
        MarkStyle arc = new(Stroke: PictureTheme.Ink, Width: 1), centre = new(PictureTheme.Paper, PictureTheme.Ink, 1.2);
        picture.Panel.Lines(arcs, arc);
        foreach (PicturePanel cells in picture.Panels.Skip(1))
            centres.ForEach(point => cells.Dot(point, centre, 3));
        return picture.Key("arc", arc).Key("its centre", centre, LegendSwatch.Dot);
    }

    private static ResultShape.Lines Line(Site site, IEnumerable<Arc2> arcs) =>
        new([.. arcs.Select(arc => arc.ToPoints(site.Tolerance).ToArray())]);

    private static void Summarise(Summary summary, ArcReach reach, Site site)
    {
        int count = reach.View.Polygon.VertexCount;
        HashSet<int> reached = [.. reach.Parts.Select(part => part.Edge)];
        summary.Add("from", site.Place(reach.View.Viewpoint))
            .Add("turning", CircularDrawing.Name(reach.View.Turning, reach.MinRadius))
            .Add("in reach", $"{reached.Count} of {Readable.Count(count, "edge")}");
        List("only in part", reach.Parts.Where(part => part.From > 0 || part.To < 1).Select(part => part.Edge).Distinct());
        List("out of reach", Enumerable.Range(0, count).Where(edge => !reached.Contains(edge)));
        summary.Add("area", reach.Area, site.AreaUnit).Add("perimeter", reach.Perimeter, site.LengthUnit);

        void List(string label, IEnumerable<int> edges)
        {
            if (edges.Select(CircularDrawing.Name).ToArray() is { Length: > 0 } names)
                summary.Add(label, (names.Length == 1 ? "edge " : "edges ") + Readable.List(names));
        }
    }
}
