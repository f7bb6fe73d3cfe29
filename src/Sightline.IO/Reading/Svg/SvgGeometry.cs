namespace Sightline.IO.Reading;

/// <summary>The geometry that one element's attributes give: lengths, viewports and basic shapes.</summary>
/// <param name="file">For errors.</param>
/// <param name="element">The element.</param>
/// <param name="viewport">The width and height that percentages are of.</param>
/// <param name="style">The element's style, which may set the geometry of a rectangle, a circle or an ellipse.</param>
internal readonly struct SvgGeometry(SourceFile file, SvgElement element, Triple viewport, SvgStyle? style = null)
{
    public static bool IsShape(SvgElement element) =>
        element.Name is "path" or "rect" or "circle" or "ellipse" or "line" or "polyline" or "polygon";

    public Triple Position(string x = "x", string y = "y") => new(Length(x, viewport.X) ?? 0, Length(y, viewport.Y) ?? 0);

    public Triple Size(Triple otherwise) =>
        new(Length("width", viewport.X) ?? otherwise.X, Length("height", viewport.Y) ?? otherwise.Y);

    public (Triple Corner, Triple Size)? ViewBox()
    {
        var box = new SvgScanner(file, element, "viewBox");
        return !box.AtEnd && (box.Pair(), box.Pair()) is (_, { X: > 0, Y: > 0 }) found ? found : null;
    }

    /// <summary>Fits the element's view box into a rectangle of some size at the origin (SVG 1.1, section 7.8).</summary>
    public (Transform Frame, Triple Viewport) Fit(Triple size)
    {
        if (ViewBox() is not var (corner, inner))
            return (Transform.Identity, size);

        string rule = element["preserveAspectRatio"] ?? "";
        double x = size.X / inner.X, y = size.Y / inner.Y;
        if (!Has("none"))
            x = y = Has("slice") ? Math.Max(x, y) : Math.Min(x, y);
        double left = (size.X - (x * inner.X)) * (Has("xMin") ? 0 : Has("xMax") ? 1 : 0.5);
        double top = (size.Y - (y * inner.Y)) * (Has("yMin") ? 0 : Has("yMax") ? 1 : 0.5);
        return (Transform.Planar(x, 0, 0, y, left - (x * corner.X), top - (y * corner.Y)), inner);

        bool Has(string word) => rule.Contains(word, StringComparison.OrdinalIgnoreCase);
    }

    public double StrokeWidth(SvgStyle style) =>
        new SvgScanner(file, element, "stroke-width", style.Inherited("stroke-width") ?? "1")
            .Measure(viewport.Length / Math.Sqrt(2));

    public void Draw(Pen pen)
    {
        switch (element.Name)
        {
            case "path":
                SvgPath.Draw(pen, new SvgScanner(file, element, "d"));
                break;
            case "line":
                pen.MoveTo(Position("x1", "y1"));
                pen.LineTo(Position("x2", "y2"));
                break;
            case "polyline" or "polygon":
                for (var points = new SvgScanner(file, element, "points"); !points.AtEnd;)
                    pen.LineTo(points.Pair());
                if (element.Name == "polygon")
                    pen.Close();
                break;
            case "rect":
                DrawRectangle(pen, Position(), Size(default), Radii());
                break;
            default:
                double radius = Length("r", viewport.Length / Math.Sqrt(2)) ?? 0;
                if ((element.Name == "circle" ? new Triple(radius, radius) : Radii()) is { X: > 0, Y: > 0 } radii)
                    pen.Ellipse(Position("cx", "cy"), new Triple(radii.X, 0), new Triple(0, radii.Y));
                break;
        }
    }

    private static void DrawRectangle(Pen pen, Triple corner, Triple size, Triple radii)
    {
        if (size is not { X: > 0, Y: > 0 })
            return;
        radii = radii is { X: > 0, Y: > 0 } ? new Triple(Math.Min(radii.X, size.X / 2), Math.Min(radii.Y, size.Y / 2)) : default;
        foreach ((int right, int low) in (ReadOnlySpan<(int, int)>)[(0, 0), (1, 0), (1, 1), (0, 1)])
        {
            // From the corner's centre, u and v point to the ends of its quarter ellipse in drawing order.
            Triple across = new(((2 * right) - 1) * radii.X, 0), down = new(0, ((2 * low) - 1) * radii.Y);
            Triple tip = corner + new Triple(right * size.X, low * size.Y);
            (Triple u, Triple v) = right == low ? (across, down) : (down, across);
            pen.LineTo(tip - v);
            if (radii != default)
                pen.ArcTo(tip - u - v, u, v, 0, Math.PI / 2, tip - u);
        }

        pen.Close();
    }

    private Triple Radii()
    {
        double? x = Length("rx", viewport.X), y = Length("ry", viewport.Y);
        return new Triple(x ?? y ?? 0, y ?? x ?? 0);
    }

    private double? Length(string attribute, double whole)
    {
        string? value =
            style is not null && element.Name is "rect" or "circle" or "ellipse" ? style.Written(attribute) : element[attribute];
        if (value?.Trim() is null or "" or "auto")
            return null;
        var text = new SvgScanner(file, element, attribute, value);
        double length = text.Measure(whole);
        return text.AtEnd ? length : throw text.Error("to end");
    }
}
