using System.Globalization;

namespace Sightline.Cli.Commands;

/// <summary>Draws a polygon beside its circular visibility diagrams, with each edge and its cell in one colour.</summary>
internal static class CircularDrawing
{
    /// <summary>With more edges in reach than this, their numbers and sample arcs would crowd each other out.</summary>
    private const int MostLabelled = 40;

    private static readonly MarkStyle Reach = new(Colour.Hex(0xFFF3C9));
    private static readonly MarkStyle Unreached = new(Stroke: PictureTheme.Muted, Width: 1.2);
    private static readonly MarkStyle Clear = new(PictureTheme.Paper, PictureTheme.Ink.Faded(0.6), 0.7);
    private static readonly Lettering Number = new(PictureTheme.Ink, 12, LabelAnchor.Middle, IsBold: true);

    /// <summary>Adds a panel of the polygon, with the region and the parts of edges that arcs reach.</summary>
    public static PicturePanel AddReach(this MapPicture picture, CircularView view, bool yDown)
    {
        // The edges' numbers stand outside, further than a panel's own margin reaches.
        (Point2 min, Point2 max) = view.Polygon.Bounds;
        double rim = 0.04 * Math.Max(max.X - min.X, max.Y - min.Y);
        PicturePanel panel =
            new(new Box2(new Point2(min.X - rim, min.Y - rim), new Point2(max.X + rim, max.Y + rim))) { YDown = yDown };
        double outwards = (view.Polygon.ToGeometry().Shell.IsCCW ? 0.8 : -0.8) * rim;
        panel.Polygons([view.Polygon], PictureTheme.Floor, PictureLayer.Ground);
        panel.Polygons([view.Region.ToPolygon()], Reach);
        panel.Rings([view.Polygon.Outer.ToArray()], Unreached, PictureLayer.Walls);
        foreach ((int index, ReachedPart part) in view.Parts.Select((part, index) => (index, part)))
        {
            panel.Lines([[part.Segment.Start, part.Segment.End]], new MarkStyle(Stroke: PictureTheme.Hue(index), Width: 4),
                PictureLayer.Walls);
            if (view.Parts.Count <= MostLabelled)
                panel.Label(Beside(part.Segment, outwards), Name(part.Edge), Number);
        }

        panel.Dot(view.Viewpoint, PictureTheme.Viewpoint);
        picture.Panels.Add(panel);
        picture.Key("viewpoint", PictureTheme.Viewpoint, LegendSwatch.Dot).Key("in reach", Reach)
            .Key("out of reach", PictureTheme.Floor);
        return panel;
    }

    /// <summary>Adds a panel of cells for each diagram, after the panel from <see cref="AddReach"/>.</summary>
    /// <param name="picture">The picture.</param>
    /// <param name="view">The view.</param>
    /// <param name="window">The part of the plane of centres to show.</param>
    /// <param name="withSamples">Whether to draw in the polygon the arc about each cell's label.</param>
    public static void AddCells(this MapPicture picture, CircularView view, Box2 window, bool withSamples)
    {
        Dictionary<int, Colour> hues = view.Parts.Select((part, index) => (part.Edge, PictureTheme.Hue(index))).ToDictionary();
        bool isLabelled = hues.Count <= MostLabelled;
        foreach (CircularDiagram diagram in view.Diagrams)
        {
            PicturePanel panel = new(window) { YDown = picture.Panel.YDown, Title = $"Centres of {Name(diagram.Turning)} arcs" };
            panel.Rings([view.Polygon.Outer.ToArray()], new MarkStyle(Stroke: PictureTheme.Ink.Faded(0.45)) { Dash = 3 },
                PictureLayer.Walls);
            foreach (CircularCell cell in diagram.Cells)
            {
                IReadOnlyList<Polygon2> parts = cell.ToPolygons(window, 1e-4 * window.Width);
                MarkStyle style =
                    cell.Edge is { } edge ? Clear with { Fill = hues[edge], Width = isLabelled ? 0.7 : 0.15 } : Clear;
                panel.Polygons(parts, style);
                if (!isLabelled || cell.Edge is not { } hit || Middle(parts, window) is not { } centre)
                    continue;

                panel.Label(centre, Name(hit), Number);
                MarkStyle arc = new(Stroke: hues[hit], Width: 1.4);
                if (withSamples)
                    picture.Panel.Lines([[.. diagram.Shoot(centre).Arc.ToPoints()]], arc, PictureLayer.Areas);
            }

            panel.Dot(view.Viewpoint, PictureTheme.Viewpoint, 4);
            picture.Panels.Add(panel);
        }

        picture.Key("circles that hit nothing", Clear);
    }

    /// <summary>How the tool names a way of turning.</summary>
    public static string Name(Turning turning) => turning switch
    {
        Turning.Clockwise => "clockwise",
        Turning.CounterClockwise => "counter-clockwise",
        _ => "either way",
    };

    private static string Name(int edge) => edge.ToString(CultureInfo.InvariantCulture);

    // The place for a cell's label, if it has room for one.
    private static Point2? Middle(IReadOnlyList<Polygon2> parts, Box2 window)
    {
        if (parts.MaxBy(part => part.Area) is not { } largest)
            return null;

        double room = Math.Max(window.Width, window.Height) / 90;
        NetTopologySuite.Algorithm.Construct.MaximumInscribedCircle circle = new(largest.ToGeometry(), room / 4);
        return circle.GetRadiusLine().Length >= room ? circle.GetCenter().Coordinate.ToPoint2() : null;
    }

    private static Point2 Beside(Segment2 segment, double distance)
    {
        (Point2 a, Point2 b) = segment;
        double step = distance / Math.Max(a.DistanceTo(b), 1e-9 * distance);
        return new Point2(((a.X + b.X) / 2) + (step * (b.Y - a.Y)), ((a.Y + b.Y) / 2) - (step * (b.X - a.X)));
    }
}
