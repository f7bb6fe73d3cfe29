using Sightline.IO.Writing;

namespace Sightline.IO.Drawing;

/// <summary>Marks are painted layer by layer, so that what is seen lies on the floor and under the walls.</summary>
internal enum Layer
{
    Ground,
    Areas,
    Walls,
    Top,
}

/// <summary>One view of the plane in a <see cref="Picture"/>. Marks are given in the plane's coordinates.</summary>
/// <param name="bounds">What must be in view. A margin is added.</param>
internal sealed class Panel(Box2 bounds)
{
    private readonly List<(Layer Layer, Action<ICanvas, Viewport> Paint)> marks = [];

    public Box2 Bounds { get; set; } = bounds;

    public string? Title { get; set; }

    public bool YDown { get; set; }

    /// <summary>When set, the panel gets axes, and this gives the coordinates that they show for a point of the plane.</summary>
    public Func<Point2, Point2>? Axes { get; set; }

    /// <summary>Widens the bounds to hold some points.</summary>
    public void Include(params ReadOnlySpan<Point2> points)
    {
        foreach (Point2 point in points)
            Bounds = Bounds.Including(point);
    }

    public void Draw(Shape shape, Style style)
    {
        if (shape is Shape.Spot spot)
            Dot(spot.Point, style);
        else if (shape is Shape.Lines lines)
            Lines(lines.Parts, style);
        else
            Polygons(((Shape.Areas)shape).Parts, style);
    }

    /// <summary>Each polygon is filled on its own, so they may overlap.</summary>
    public void Polygons(IEnumerable<Polygon2> polygons, Style style, Layer layer = Layer.Areas)
    {
        foreach (Polygon2 polygon in polygons)
            Rings(RingsOf(polygon), style, layer);
    }

    /// <summary>The rings are filled together, even-odd.</summary>
    public void Rings(IEnumerable<Point2[]> rings, Style style, Layer layer = Layer.Areas) => Path([.. rings], true, style, layer);

    public void Lines(IEnumerable<Point2[]> lines, Style style, Layer layer = Layer.Top) => Path([.. lines], false, style, layer);

    public void Line(Point2 from, Point2 to, Style style) => Lines([[from, to]], style);

    /// <summary>A circle whose radius is in pixels.</summary>
    public void Dot(Point2 centre, Style style, double radius = 5.5, Layer layer = Layer.Top) => Add(layer, (canvas, view) =>
    {
        if (view.Plane.Contains(centre))
            canvas.Circle(view.ToPixels(centre), radius, InPixels(style, view));
    });

    /// <summary>Text beside a point, or centred on it if the anchor is the middle.</summary>
    public void Label(Point2 point, string text, Lettering? lettering = null) => Add(Layer.Top, (canvas, view) =>
    {
        lettering ??= new Lettering(Theme.Ink, 12);
        Point2 at = view.ToPixels(point);
        canvas.Text(new Point2(at.X + (10 * (1 - (int)lettering.Anchor)), at.Y + (0.35 * lettering.Size)), text, lettering);
    });

    /// <summary>Text to the right of a segment's middle, or above it if the segment is nearer level than upright.</summary>
    public void Label(Segment2 segment, string text, Lettering lettering) => Add(Layer.Top, (canvas, view) =>
    {
        Point2 start = view.ToPixels(segment.Start), end = view.ToPixels(segment.End);
        double x = (start.X + end.X) / 2, y = (start.Y + end.Y) / 2;
        if (Math.Abs(end.X - start.X) > Math.Abs(end.Y - start.Y))
            canvas.Text(new Point2(x, y - 7), text, lettering with { Anchor = Anchor.Middle });
        else
            canvas.Text(new Point2(x + 7, y + (0.35 * lettering.Size)), text, lettering);
    });

    /// <summary>Stretches a bitmap over a box. Its row 0 lies at the least y.</summary>
    public void Cells(Box2 box, Bitmap cells) =>
        Add(Layer.Areas, (canvas, view) => canvas.Image(view.ToPixels(box), view.YDown ? cells : cells.UpsideDown()));

    /// <summary>Adds a mark that paints itself, for those that depend on the scale.</summary>
    public void Add(Layer layer, Action<ICanvas, Viewport> paint) => marks.Add((layer, paint));

    public void Paint(ICanvas canvas, Viewport view)
    {
        foreach ((_, Action<ICanvas, Viewport> paint) in marks.OrderBy(mark => mark.Layer))
            paint(canvas, view);
    }

    public static IEnumerable<Point2[]> RingsOf(Polygon2 polygon) =>
        Enumerable.Range(0, polygon.HoleCount).Select(hole => polygon.GetHole(hole).ToArray()).Prepend(polygon.Outer.ToArray());

    private static Style InPixels(Style style, Viewport view) => style.Glow is { } glow
        ? style with { Glow = new Glow(view.ToPixels(glow.Centre), Math.Max(glow.Radius * view.Scale, 1), glow.Rim) }
        : style;

    private void Path(Point2[][] parts, bool isClosed, Style style, Layer layer) => Add(layer, (canvas, view) =>
    {
        if (view.ToPixels(parts) is { Count: > 0 } shown)
            canvas.Path(shown, isClosed, InPixels(style, view));
    });
}
