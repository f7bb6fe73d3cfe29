using Sightline.IO.Drawing;

namespace Sightline.IO;

/// <summary>Marks are painted layer by layer, so that what is seen lies on the floor and under the walls.</summary>
public enum PictureLayer
{
    /// <summary>Floors.</summary>
    Ground,

    /// <summary>What is seen, and other regions.</summary>
    Areas,

    /// <summary>Walls and solids.</summary>
    Walls,

    /// <summary>Lines, dots and labels.</summary>
    Top,
}

/// <summary>One view of the plane in a <see cref="MapPicture"/>. Marks are given in the plane's coordinates.</summary>
/// <param name="bounds">What must be in view. A margin is added.</param>
public sealed class PicturePanel(Box2 bounds)
{
    private readonly List<(PictureLayer Layer, Action<ICanvas, Viewport> Paint)> marks = [];

    /// <summary>What must be in view.</summary>
    public Box2 Bounds { get; set; } = bounds;

    /// <summary>A heading for this panel alone.</summary>
    public string? Title { get; set; }

    /// <summary>Whether y grows down the page.</summary>
    public bool YDown { get; set; }

    /// <summary>When set, the panel gets axes, and this gives the coordinates that they show for a point of the plane.</summary>
    public Func<Point2, Point2>? Axes { get; set; }

    /// <summary>When set, the panel gets a scale bar, and this is the name of the plane's unit of length.</summary>
    public string? ScaleBarUnit { get; set; }

    /// <summary>Whether the panel shows just its bounds, with no margin.</summary>
    public bool IsCropped { get; set; }

    /// <summary>Whether the panel goes below those before it, and not beside them.</summary>
    public bool StartsRow { get; set; }

    /// <summary>The lines of its map that a heat map's cells stop at.</summary>
    internal List<Point2[]> Barriers { get; } = [];

    internal (ColourScale Scale, double[] Values)? Heat { get; set; }

    /// <summary>Widens the bounds to hold some points.</summary>
    public void Include(params ReadOnlySpan<Point2> points)
    {
        foreach (Point2 point in points)
            Bounds = Bounds.Including(point);
    }

    /// <summary>Draws a result, whatever its kind.</summary>
    public void Draw(ResultShape shape, MarkStyle style)
    {
        if (shape is ResultShape.Spot spot)
            Dot(spot.Point, style);
        else if (shape is ResultShape.Lines lines)
            Lines(lines.Parts, style);
        else
            Polygons(((ResultShape.Areas)shape).Parts, style);
    }

    /// <summary>Draws polygons with their holes. Each is filled on its own, so they may overlap.</summary>
    public void Polygons(IEnumerable<Polygon2> polygons, MarkStyle style, PictureLayer layer = PictureLayer.Areas)
    {
        foreach (Polygon2 polygon in polygons)
            Rings(RingsOf(polygon), style, layer);
    }

    /// <summary>The rings are filled together, even-odd.</summary>
    public void Rings(IEnumerable<Point2[]> rings, MarkStyle style, PictureLayer layer = PictureLayer.Areas) =>
        Path([.. rings], true, style, layer);

    /// <summary>Draws open lines.</summary>
    public void Lines(IEnumerable<Point2[]> lines, MarkStyle style, PictureLayer layer = PictureLayer.Top) =>
        Path([.. lines], false, style, layer);

    /// <summary>Draws one segment.</summary>
    public void Line(Point2 from, Point2 to, MarkStyle style) => Lines([[from, to]], style);

    /// <summary>A circle whose radius is in pixels.</summary>
    public void Dot(Point2 centre, MarkStyle style, double radius = 5.5, PictureLayer layer = PictureLayer.Top) =>
        Add(layer, (canvas, view) =>
        {
            if (view.Plane.Contains(centre))
                canvas.Circle(view.ToPixels(centre), radius, style);
        });

    /// <summary>Text beside a point, or centred on it if the anchor is the middle.</summary>
    public void Label(Point2 point, string text) => Label(point, text, null);

    /// <inheritdoc cref="Label(Point2, string)"/>
    public void Label(Point2 point, string text, Lettering? lettering) => Add(PictureLayer.Top, (canvas, view) =>
    {
        if (!view.Plane.Contains(point))
            return;
        lettering ??= new Lettering(PictureTheme.Ink, 12) { HasHalo = true };
        Point2 at = view.ToPixels(point);
        canvas.Text(new Point2(at.X + (10 * (1 - (int)lettering.Anchor)), at.Y + (0.35 * lettering.Size)), text, lettering);
    });

    /// <summary>Text to the right of a segment's middle, or above it if the segment is nearer level than upright.</summary>
    public void Label(Segment2 segment, string text, Lettering lettering) => Add(PictureLayer.Top, (canvas, view) =>
    {
        Point2 start = view.ToPixels(segment.Start), end = view.ToPixels(segment.End);
        double x = (start.X + end.X) / 2, y = (start.Y + end.Y) / 2;
        if (Math.Abs(end.X - start.X) > Math.Abs(end.Y - start.Y))
            canvas.Text(new Point2(x, y - 7), text, lettering with { Anchor = LabelAnchor.Middle });
        else
            canvas.Text(new Point2(x + 7, y + (0.35 * lettering.Size)), text, lettering);
    });

    /// <summary>
    /// Centres each text on the first of its places where it overprints none before it. One with none is left out.
    /// </summary>
    public void Labels(IReadOnlyList<(string Text, Point2[] Places)> labels, Lettering lettering) =>
        Add(PictureLayer.Top, (canvas, view) =>
    {
        List<(Point2 At, int Letters)> set = [];
        foreach ((string text, Point2[] places) in labels)
        {
            foreach (Point2 at in places.Where(view.Plane.Contains).Select(view.ToPixels).Where(at => set.TrueForAll(other =>
                Math.Abs(other.At.Y - at.Y) > lettering.Size ||
                Math.Abs(other.At.X - at.X) > 0.3 * lettering.Size * (other.Letters + text.Length + 1))).Take(1))
            {
                set.Add((at, text.Length));
                canvas.Text(at with { Y = at.Y + (0.35 * lettering.Size) }, text, lettering with { Anchor = LabelAnchor.Middle });
            }
        }
    });

    /// <summary>
    /// Names each dot on the side that it prefers, or on another if the name would hide a dot or a name there. None is left out.
    /// </summary>
    public void NameDots(IReadOnlyList<(Point2 Dot, string Name, bool PrefersLeft)> dots, Lettering lettering) =>
        Add(PictureLayer.Top, (canvas, view) => DotNames.Paint(canvas, view, dots, lettering));

    /// <summary>Stretches a bitmap over a box. Its row 0 lies at the least y.</summary>
    internal void Cells(Box2 box, PixelGrid cells) =>
        Add(PictureLayer.Areas, (canvas, view) => canvas.Image(view.ToPixels(box), view.YDown ? cells : cells.UpsideDown()));

    /// <summary>Adds a mark that paints itself, for those that depend on the scale.</summary>
    internal void Add(PictureLayer layer, Action<ICanvas, Viewport> paint) => marks.Add((layer, paint));

    internal void Paint(ICanvas canvas, Viewport view)
    {
        foreach ((_, Action<ICanvas, Viewport> paint) in marks.OrderBy(mark => mark.Layer))
            paint(canvas, view);
    }

    /// <summary>The outer ring of a polygon, and then its holes.</summary>
    public static IEnumerable<Point2[]> RingsOf(Polygon2 polygon) =>
        Enumerable.Range(0, polygon.HoleCount + 1).Select(ring => polygon.Ring(ring).ToArray());

    private static MarkStyle InPixels(MarkStyle style, Viewport view) => style.Glow is { } glow
        ? style with { Glow = new Glow(view.ToPixels(glow.Centre), Math.Max(glow.Radius * view.Scale, 1), glow.Rim) }
        : style;

    private void Path(Point2[][] parts, bool isClosed, MarkStyle style, PictureLayer layer) => Add(layer, (canvas, view) =>
    {
        if (view.ToPixels(parts) is { Count: > 0 } shown)
            canvas.Path(shown, isClosed, InPixels(style, view));
    });
}
