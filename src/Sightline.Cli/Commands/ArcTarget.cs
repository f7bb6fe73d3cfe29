namespace Sightline.Cli.Commands;

/// <summary><c>sightline circular --to</c>: the shortest arc to a point of any map, or a probe's way there.</summary>
/// <param name="job">The run.</param>
/// <param name="start">The start, in the plane.</param>
/// <param name="typed">The target, as typed.</param>
/// <param name="turning">The way that the arc may turn.</param>
/// <param name="minRadius">The least radius that it may have.</param>
internal sealed class ArcTarget(Job job, SettledPoint start, Point2 typed, Turning turning, double minRadius)
{
    private static readonly string[] Columns = ["x", "y", "visible", "length", "cx", "cy", "radius", "sweep"];
    private static readonly MarkStyle Move = PictureTheme.Route with { Stroke = PictureTheme.Green };
    private static readonly MarkStyle End = new(PictureTheme.Paper, PictureTheme.Ink, 2);

    private readonly Site site = job.Site;
    private readonly SettledPoint target = job.Site.Settle(job.Site.ToPlane(typed));

    public void AnswerArc()
    {
        if ((site.Bounds ?? site.Map.Frame) is { } box && !box.Contains(start.Point))
            throw new ArgumentException($"An arc must start within {site.Place(new Segment2(box.Min, box.Max))}.");

        MapSite here = site.Walking.Through(start, target);
        Arc2? Find(Turning way, double least) => here.Scene.ShortestArc(start.Point, target.Point, way, least, here.Doors);
        bool Gets(Turning way, double least) => Find(way, least) is not null;

        Arc2? arc = job.Time(() => Find(turning, minRadius));
        job.Results.Write(
            Columns,
            rows => AddArc(rows, arc, arc?.Length).End(arc is { } found ? new ResultShape.Lines([Points(found)]) : null),
            summary =>
            {
                if (arc is { } found)
                    Describe(Head(summary).Add("length", found.Length, site.LengthUnit), found);
                else
                    Head(summary).Add("arc", "No arc gets there." + WhyNot(here.Scene, Gets));
            },
            () => Draw(arc is null ? "No arc gets there" : "The shortest arc", null, arc));
    }

    public void AnswerProbe()
    {
        Polygon2 room = job.WithoutHoles(
            "'sightline circular --to' without --probe finds a single arc", new Segment2(start.Point, start.Point));
        ProbeWay? Find(Turning turns, double least) => room.Probe(start.Point, target.Point, turns, least);

        ProbeWay? way = job.Time(() => Find(turning, minRadius));
        Point2? turn = way is null ? null : site.ToFile(way.Value.Move.End);
        job.Results.Write(
            [.. Columns, "turn_x", "turn_y"],
            rows => AddArc(rows, way?.Arc, way?.Length).Add(turn?.X).Add(turn?.Y)
                .End(way is { } found ? new ResultShape.Lines([Whole(found)]) : null),
            Summarise,
            () => Draw(way is null ? "The probe cannot get there" : "A way for the probe", way?.Move, way?.Arc));

        Point2[] Whole(ProbeWay found) => found.Move.Length > 0 ? [start.Point, .. Points(found.Arc)] : Points(found.Arc);

        void Summarise(Summary summary)
        {
            if (way is not { } found)
            {
                string why = WhyNot(site.Scene, (turns, least) => Find(turns, least) is not null);
                Head(summary).Add("probe", "No straight move and one arc get there." + why);
                return;
            }

            Head(summary).Add("length", found.Length, site.LengthUnit)
                .Add("move", found.Move.Length > 0 ? $"straight to {site.Place(found.Move.End)}" : "none is needed");
            Describe(summary, found.Arc);
        }
    }

    private string WhyNot(Scene scene, Func<Turning, double, bool> gets) =>
        !scene.IsFree(target.Point) ? " The point is inside a solid or off the floor."
        : turning != Turning.Both && gets(Turning.Both, minRadius) ? " Add --both to turn either way."
        : minRadius > 0 && gets(turning, 0) ? " It takes an arc that is tighter than --min-radius."
        : "";

    private Point2[] Points(Arc2 arc) => [.. arc.ToPoints(site.Tolerance)];

    private ResultRows AddArc(ResultRows rows, Arc2? arc, double? length)
    {
        Point2? centre = arc?.Centre is { } planar ? site.ToFile(planar) : null;
        return rows.Add(typed).Add(arc is not null).Add(length).Add(centre?.X).Add(centre?.Y).Add(arc?.Radius)
            .Add(arc?.Sweep * 180 / Math.PI);
    }

    private Summary Head(Summary summary) => summary.Add("from", site.Place(start.Point))
        .Add("turning", CircularDrawing.Name(turning, minRadius)).Add("to", Readable.Point(typed));

    private void Describe(Summary summary, Arc2 arc)
    {
        if (arc.Centre is not { } centre)
        {
            summary.Add("arc", "A straight line gets there.");
            return;
        }

        string way = CircularDrawing.Name(arc.Sweep < 0 ? Turning.Clockwise : Turning.CounterClockwise);
        summary.Add("centre", site.Place(centre)).Add("radius", arc.Radius, site.LengthUnit)
            .Add("sweep", Math.Abs(arc.Sweep) * 180 / Math.PI, $"degrees {way}");
    }

    private MapPicture Draw(string title, Segment2? move, Arc2? arc)
    {
        MapPicture picture = site.Draw(title);
        Point2[] line = arc is { } found ? Points(found) : [], all = [start.Point, target.Point, .. line];
        picture.Panel.Include(all);
        picture.Caption = (picture.Panel.ZoomTo(Box2.Around(all)) ? "part of " : "") +
            $"{site.FileName} · turning {CircularDrawing.Name(turning, minRadius)}";
        if (Reach() is { } reach)
            picture.Key("in reach of one arc", CircularDrawing.Reach).Panel.Polygons(reach.ToPolygons(), CircularDrawing.Reach);
        if (move is { Length: > 0 } straight)
            picture.Key("straight move", Move).Panel.Line(straight.Start, straight.End, Move);
        if (arc is { Radius: var radius })
        {
            string name = double.IsFinite(radius) ? $"arc of radius {Readable.Number(radius)}" : "straight line";
            picture.Key(name, PictureTheme.Route).Panel.Lines([line], PictureTheme.Route);
        }

        picture.Panel.Dot(start.Point, PictureTheme.Viewpoint);
        picture.Panel.Dot(target.Point, End, 4.5);
        return picture.Key("from", PictureTheme.Viewpoint, LegendSwatch.Dot).Key("to", End, LegendSwatch.Dot);
    }

    // All that one arc reaches is known only in a room without holes. Elsewhere the picture does without.
    private ArcReach? Reach()
    {
        try
        {
            return new ArcReach(new CircularView(site.OnePolygon(start.Point), start.Point, turning), minRadius);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
