using System.Globalization;
using Sightline.IO.Writing;

namespace Sightline.IO.Drawing;

/// <summary>Draws a polygon beside its circular visibility diagrams, with each edge and its cell in one colour.</summary>
internal static class CircularDrawing
{
    /// <summary>With more edges in reach than this, their numbers and sample arcs would crowd each other out.</summary>
    private const int MostLabelled = 40;

    private static readonly Style Reach = new(Colour.Hex(0xFFF3C9));
    private static readonly Style Unreached = new(Stroke: Theme.Muted, Width: 1.2);
    private static readonly Style Clear = new(Theme.Paper, Theme.Ink.Faded(0.6), 0.7);
    private static readonly Lettering Number = new(Theme.Ink, 12, Anchor.Middle, IsBold: true);

    /// <summary>Adds a panel of the polygon, with the region and the parts of edges that arcs reach.</summary>
    public static Panel AddReach(this Picture picture, CircularView view, bool yDown)
    {
        // With y down or a clockwise ring, the edges' numbers stand outside, further than a panel's own margin reaches.
        (Point2 min, Point2 max) = view.Polygon.Bounds;
        double rim = 0.04 * Math.Max(max.X - min.X, max.Y - min.Y);
        Panel panel = new(new Box2(new Point2(min.X - rim, min.Y - rim), new Point2(max.X + rim, max.Y + rim))) { YDown = yDown };
        panel.Polygons([view.Polygon], Theme.Floor, Layer.Ground);
        panel.Polygons([view.Region.ToPolygon()], Reach);
        panel.Rings([view.Polygon.Outer.ToArray()], Unreached, Layer.Walls);
        foreach ((int index, ReachedPart part) in view.Parts.Select((part, index) => (index, part)))
        {
            panel.Lines([[part.Segment.Start, part.Segment.End]], new Style(Stroke: Hue(index), Width: 4), Layer.Walls);
            if (view.Parts.Count <= MostLabelled)
                panel.Add(Layer.Top, (canvas, port) => canvas.Text(Beside(part.Segment, port), Name(part.Edge), Number));
        }

        panel.Dot(view.Viewpoint, Theme.Viewpoint);
        picture.Panels.Add(panel);
        picture.Key("viewpoint", Theme.Viewpoint, Swatch.Dot).Key("in reach", Reach).Key("out of reach", Theme.Floor);
        return panel;
    }

    /// <summary>Adds a panel of cells for each diagram, after the panel from <see cref="AddReach"/>.</summary>
    /// <param name="picture">The picture.</param>
    /// <param name="view">The view.</param>
    /// <param name="window">The part of the plane of centres to show.</param>
    /// <param name="withSamples">Whether to draw in the polygon the arc about each cell's label.</param>
    public static void AddCells(this Picture picture, CircularView view, Box2 window, bool withSamples)
    {
        Dictionary<int, Colour> hues = view.Parts.Select((part, index) => (part.Edge, Hue(index))).ToDictionary();
        bool isLabelled = hues.Count <= MostLabelled;
        foreach (CircularDiagram diagram in view.Diagrams)
        {
            Panel panel = new(window) { YDown = picture.Panel.YDown, Title = $"Centres of {Name(diagram.Turning)} arcs" };
            panel.Rings([view.Polygon.Outer.ToArray()], new Style(Stroke: Theme.Ink.Faded(0.45)) { Dash = 3 }, Layer.Walls);
            foreach (CircularCell cell in diagram.Cells)
            {
                IReadOnlyList<Polygon2> parts = cell.ToPolygons(window, 1e-4 * window.Width);
                Style style = cell.Edge is { } edge ? Clear with { Fill = hues[edge], Width = isLabelled ? 0.7 : 0.15 } : Clear;
                panel.Polygons(parts, style);
                if (!isLabelled || cell.Edge is not { } hit || Middle(parts, window) is not { } centre)
                    continue;

                panel.Label(centre, Name(hit), Number);
                Style arc = new(Stroke: hues[hit], Width: 1.4);
                if (withSamples)
                    picture.Panel.Lines([[.. diagram.Shoot(centre).Arc.ToPoints()]], arc, Layer.Areas);
            }

            panel.Dot(view.Viewpoint, Theme.Viewpoint, 4);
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

    /// <summary>Steps of the golden angle keep neighbours far apart in hue; three tints part those that come near.</summary>
    public static Colour Hue(int index)
    {
        double angle = 4.2 + (index * Math.PI * (3 - Math.Sqrt(5))), level = 150 + (22 * (index % 3));
        return new Colour(Channel(0), Channel(1), Channel(2), 255);

        byte Channel(int third) => (byte)(level + (60 * Math.Cos(angle - (third * 2 * Math.PI / 3))));
    }

    // The place for a cell's label, if it has room for one.
    private static Point2? Middle(IReadOnlyList<Polygon2> parts, Box2 window)
    {
        if (parts.MaxBy(part => part.Area) is not { } largest)
            return null;

        double room = Math.Max(window.Width, window.Height) / 90;
        NetTopologySuite.Algorithm.Construct.MaximumInscribedCircle circle = new(ValidGeometry.Copy(largest), room / 4);
        return circle.GetRadiusLine().Length >= room ? circle.GetCenter().Coordinate.ToPoint2() : null;
    }

    private static Point2 Beside(Segment2 segment, Viewport port)
    {
        Point2 a = port.ToPixels(segment.Start), b = port.ToPixels(segment.End);
        double step = 12 / Math.Max(a.DistanceTo(b), 1e-9);
        return new Point2(
            ((a.X + b.X) / 2) + (step * (b.Y - a.Y)), ((a.Y + b.Y) / 2) - (step * (b.X - a.X)) + (0.35 * Number.Size));
    }
}
