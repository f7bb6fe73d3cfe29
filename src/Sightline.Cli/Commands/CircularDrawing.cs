using System.Globalization;

namespace Sightline.Cli.Commands;

/// <summary>Draws a polygon beside its circular visibility diagrams, with each edge and its cell in one colour.</summary>
internal static class CircularDrawing
{
    /// <summary>With more edges in reach than this, their numbers and sample arcs would crowd each other out.</summary>
    private const int MostLabelled = 40;

    public static readonly MarkStyle Reach = new(Colour.Hex(0xFFF3C9));

    private static readonly MarkStyle Unreached = new(Stroke: PictureTheme.Muted, Width: 1.2);
    private static readonly MarkStyle Clear = new(PictureTheme.Paper, PictureTheme.Ink.Faded(0.6), 0.7);
    private static readonly MarkStyle Tight = Clear with { Fill = PictureTheme.Blank.Fill };
    private static readonly Lettering Number = new(PictureTheme.Ink, 12, LabelAnchor.Middle, IsBold: true);

    /// <summary>A picture of the polygon, with the region and the parts of edges that arcs reach.</summary>
    public static MapPicture DrawReach(ArcReach reach, Site site, string title)
    {
        CircularView view = reach.View;
        MapPicture picture = new()
        {
            Title = title,
            Caption = $"{site.FileName}, from {site.Place(view.Viewpoint)}, turning {Name(view.Turning, reach.MinRadius)}",
        };

        // The edges' numbers stand outside, further than a panel's own margin reaches.
        (Point2 min, Point2 max) = view.Polygon.Bounds;
        double rim = 0.04 * Math.Max(max.X - min.X, max.Y - min.Y);
        PicturePanel panel =
            new(new Box2(new Point2(min.X - rim, min.Y - rim), new Point2(max.X + rim, max.Y + rim)))
            { YDown = site.Map.IsYDown };
        panel.Polygons([view.Polygon], PictureTheme.Floor, PictureLayer.Ground);
        panel.Polygons(reach.ToPolygons(), Reach);
        panel.Rings([view.Polygon.Outer.ToArray()], Unreached, PictureLayer.Walls);
        Dictionary<int, Colour> hues = Hues(view);
        foreach (ReachedPart part in reach.Parts)
        {
            MarkStyle style = new(Stroke: hues[part.Edge], Width: 4);
            panel.Lines([[part.Segment.Start, part.Segment.End]], style, PictureLayer.Walls);
        }

        double outwards = (view.Polygon.ToGeometry().Shell.IsCCW ? 0.5 : -0.5) * rim;
        if (hues.Count <= MostLabelled)
        {
            panel.Labels(
                [.. reach.Parts.OrderBy(part => part.Segment.Length)
                    .Select(part => (Name(part.Edge), Beside(part.Segment, outwards)))],
                Number);
        }

        panel.Dot(view.Viewpoint, PictureTheme.Viewpoint);
        picture.Panels.Add(panel);
        return picture.Key("viewpoint", PictureTheme.Viewpoint, LegendSwatch.Dot).Key("in reach", Reach)
            .Key("out of reach", PictureTheme.Floor);
    }

    /// <summary>The same, and a panel of cells for each diagram.</summary>
    /// <param name="reach">The view and its limit.</param>
    /// <param name="site">The map.</param>
    /// <param name="withSamples">Whether to draw in the polygon the arc about each cell's label.</param>
    public static MapPicture DrawDiagram(ArcReach reach, Site site, bool withSamples)
    {
        (CircularView view, Box2 window) = (reach.View, Window(reach, site));
        MapPicture picture = DrawReach(reach, site, "The circular visibility diagram");
        picture.Panel.Title = "The polygon";
        Dictionary<int, Colour> hues = Hues(view);
        bool isLabelled = hues.Count <= MostLabelled;
        foreach (CircularDiagram diagram in view.Diagrams)
        {
            PicturePanel panel = new(window)
            {
                YDown = picture.Panel.YDown,
                Title = $"Centres of {Name(diagram.Turning)} arcs",
                StartsRow = view.Diagrams.Count > 1 && picture.Panels.Count == 1,
            };
            panel.Rings([view.Polygon.Outer.ToArray()], new MarkStyle(Stroke: PictureTheme.Ink.Faded(0.45)) { Dash = 3 },
                PictureLayer.Walls);
            List<(string, Point2[])> labels = [];
            foreach (CircularCell cell in diagram.Cells)
            {
                IReadOnlyList<Polygon2> parts = reach.CentresOf(cell, window, 1e-4 * window.Width);
                MarkStyle style =
                    cell.Edge is { } edge ? Clear with { Fill = hues[edge], Width = isLabelled ? 0.7 : 0.15 } : Clear;
                panel.Polygons(parts, style);
                if (!isLabelled || cell.Edge is not { } hit || Middle(parts, window) is not { } centre)
                    continue;

                labels.Add((Name(hit), [centre]));
                MarkStyle arc = new(Stroke: hues[hit], Width: 1.4);
                if (withSamples)
                    picture.Panel.Lines([[.. diagram.Shoot(centre).Arc.ToPoints()]], arc, PictureLayer.Areas);
            }

            if (reach.MinRadius > 0)
                panel.Polygons([reach.TooTight().ToPolygon2()], Tight);
            panel.Labels(labels, Number);
            panel.Dot(view.Viewpoint, PictureTheme.Viewpoint, 4);
            picture.Panels.Add(panel);
        }

        picture.Key("circles that hit nothing", Clear);
        return reach.MinRadius > 0 ? picture.Key("too tight", Tight) : picture;
    }

    /// <summary>The part of the plane of centres that is shown or written.</summary>
    public static Box2 Window(ArcReach reach, Site site)
    {
        (Point2 min, Point2 max) = reach.View.Polygon.Bounds;
        double margin = Math.Max(Math.Max(max.X - min.X, max.Y - min.Y) / 2, 1.5 * reach.MinRadius);
        return site.Bounds ?? new Box2(new Point2(min.X - margin, min.Y - margin), new Point2(max.X + margin, max.Y + margin));
    }

    /// <summary>The colour of each edge that has a cell.</summary>
    public static Dictionary<int, Colour> Hues(CircularView view) =>
        view.Parts.Select((part, index) => (part.Edge, PictureTheme.Hue(index))).ToDictionary();

    /// <summary>How the tool names a way of turning, with its limit if it has one.</summary>
    public static string Name(Turning turning, double minRadius) =>
        Name(turning) + (minRadius > 0 ? $", with a radius of at least {Readable.Number(minRadius)}" : "");

    /// <summary>How the tool names a way of turning.</summary>
    public static string Name(Turning turning) => turning switch
    {
        Turning.Clockwise => "clockwise",
        Turning.CounterClockwise => "counter-clockwise",
        _ => "either way",
    };

    public static string Name(int edge) => edge.ToString(CultureInfo.InvariantCulture);

    // The place for a cell's label, if it has room for one.
    private static Point2? Middle(IReadOnlyList<Polygon2> parts, Box2 window)
    {
        if (parts.MaxBy(part => part.Area) is not { } largest)
            return null;

        double room = Math.Max(window.Width, window.Height) / 90;
        NetTopologySuite.Algorithm.Construct.MaximumInscribedCircle circle = new(largest.ToGeometry(), room / 4);
        return circle.GetRadiusLine().Length >= room ? circle.GetCenter().Coordinate.ToPoint2() : null;
    }

    // Places for an edge's label, the best first.
    private static Point2[] Beside(Segment2 segment, double distance)
    {
        (Point2 a, Point2 b) = segment;
        double step = distance / Math.Max(a.DistanceTo(b), 1e-9 * Math.Abs(distance)), x = b.X - a.X, y = b.Y - a.Y;
        return
        [
            .. from away in (double[])[step, -step]
               from share in (double[])[0.5, 0.75, 0.25]
               select new Point2(a.X + (share * x) + (away * y), a.Y + (share * y) - (away * x)),
        ];
    }
}
