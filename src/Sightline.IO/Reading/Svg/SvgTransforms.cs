namespace Sightline.IO.Reading;

/// <summary>
/// An element's transform, from its attribute or from CSS (CSS Transforms 1, and the single properties of level 2).
/// </summary>
internal static class SvgTransforms
{
    private static readonly string[] Properties = ["translate", "rotate", "scale", "transform"];

    /// <param name="file">For errors.</param>
    /// <param name="element">The element.</param>
    /// <param name="style">Its style.</param>
    /// <param name="viewport">The size of its viewport.</param>
    /// <param name="ownBox">Finds the box round the element itself.</param>
    public static Transform? Of(SourceFile file, SvgElement element, SvgStyle style, Triple viewport, Func<Box2> ownBox)
    {
        string text = string.Concat(Properties.Where(name => name == "transform" || style.IsDeclared(name))
            .Select(name => style.Own(name) is not (null or "none") and var value
                ? name == "transform" ? value
                : $"{name}({value})" : ""));
        if (text.Length == 0)
            return null;

        Box2 box = style.Own("transform-box") is null or "view-box" ? new Box2(default, viewport.Plan) : ownBox();
        Triple origin = new Triple(box.Min.X, box.Min.Y) + Origin(file, element, style.Own("transform-origin"), box);
        Transform all = Transform.Translation(origin);
        var list = new SvgScanner(file, element, "transform", text);
        Span<double> values = stackalloc double[6];
        while (!list.AtEnd && list.Word() is var name)
        {
            list.OneOf("(", "a transform such as translate(1 2)");
            int count = 0;
            for (; list.AtNumber && count < values.Length; count++)
            {
                values[count] = list.Measure(name[..Math.Min(name.Length, 5)] == "scale"
                    ? 1
                    : count == 1 || name == "translatey" ? box.Height : box.Width);
            }

            all *= Named(name, values[..count]) ?? throw list.Error("a known transform with the right count of numbers");
            list.OneOf(")", "')'");
        }

        return all * Transform.Translation(-1 * origin);
    }

    private static Triple Origin(SourceFile file, SvgElement element, string? text, Box2 box)
    {
        if (text is null)
            return default;
        string[] words = [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries), "center"];
        (string x, string y) = words[0] is "top" or "bottom" || words[1] is "left" or "right"
            ? (words[1], words[0])
            : (words[0], words[1]);
        return new Triple(Place(x, box.Width), Place(y, box.Height));

        double Place(string word, double whole) => word switch
        {
            "left" or "top" => 0,
            "center" => whole / 2,
            "right" or "bottom" => whole,
            _ => new SvgScanner(file, element, "transform-origin", word).Measure(whole),
        };
    }

    private static Transform? Named(string name, ReadOnlySpan<double> values) => values switch
    {
        [var a, var b, var c, var d, var e, var f] when name == "matrix" => Transform.Planar(a, b, c, d, e, f),
        [var y] when name == "translatey" => Transform.Translation(new Triple(0, y)),
        [var x, var y, _] when name == "translate3d" => Transform.Translation(new Triple(x, y)),
        [var x] when name == "scalex" => Transform.Scaling(x, 1),
        [var y] when name == "scaley" => Transform.Scaling(1, y),
        [var x, var y, _] when name == "scale3d" => Transform.Scaling(x, y),
        [_] when name is "translatez" or "scalez" => Transform.Identity,
        [var x, var y] when name == "skew" => Transform.Planar(1, double.TanPi(y / 180), double.TanPi(x / 180), 1, 0, 0),
        [var x] when name is "translate" or "translatex" => Transform.Translation(new Triple(x, 0)),
        [var x, var y] when name == "translate" => Transform.Translation(new Triple(x, y)),
        [_] or [_, _] when name == "scale" => Transform.Scaling(values[0], values[^1]),
        [var angle] when name is "rotate" or "rotatez" => Transform.Rotation(angle),
        [var angle, var x, var y] when name == "rotate" =>
            Transform.Translation(new Triple(x, y)) * Transform.Rotation(angle) * Transform.Translation(new Triple(-x, -y)),
        [var angle] when name is "skewx" or "skew" => Transform.Planar(1, 0, double.TanPi(angle / 180), 1, 0, 0),
        [var angle] when name == "skewy" => Transform.Planar(1, double.TanPi(angle / 180), 0, 1, 0, 0),
        _ => null,
    };
}
