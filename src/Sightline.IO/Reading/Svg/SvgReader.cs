using System.Globalization;
using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>SVG 1.1: the outline of every shape that is shown, in the root's user units. Named groups are its layers.</summary>
internal sealed class SvgReader
{
    // The default tolerance for curves, as a share of the page.
    private const double PageShare = 1e-5;

    private readonly SourceFile file;
    private readonly MapDraft draft;
    private readonly SvgDocument document;
    private readonly SvgStyles styles;
    private readonly Pen pen;
    private readonly List<DraftLayer> openLayers = [];
    private readonly Dictionary<string, int> skipped = [];
    private readonly Dictionary<SvgElement, (double Elements, double Characters, int Depth)?> sizes = [];

    private SvgReader(SourceFile file, MapDraft draft)
    {
        (this.file, this.draft) = (file, draft);
        document = new SvgDocument(file);
        styles = new SvgStyles(document.StyleSheet.ToString());
        pen = new Pen(file, draft);
    }

    public static void Read(SourceFile file, MapDraft draft) => new SvgReader(file, draft).Read();

    private static bool IsContainer(SvgElement element) => element.Name is "g" or "a" or "switch" or "svg";

    // Editors number every group. Such ids can be asked for, but are not worth listing.
    private static bool IsAutomatic(string id) => id is ['g', _, ..] && id.AsSpan(1).TrimStart("0123456789-").IsEmpty;

    private static string UnitsOf(string width, double userWidth) =>
        width.Trim() is [.. var number, _, _] text && text[^2..] is ("mm" or "cm" or "in" or "pt") and var unit &&
        double.TryParse(number.TrimEnd(), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double paper) &&
        double.IsFinite(paper)
            ? FormattableString.Invariant($"user units of {paper / userWidth:G4} {unit} on the page")
            : "user units";

    private void Read()
    {
        SvgElement root = document.Root;
        var geometry = new SvgGeometry(file, root, default);
        Triple? box = geometry.ViewBox()?.Size;
        Triple page = box ?? geometry.Size(default);
        pen.PageTolerance = PageShare * Math.Max(0, Math.Max(page.X, page.Y));
        draft.IsYDown = true;
        draft.Units = UnitsOf(box is null ? "" : root["width"] ?? "", page.X);

        Measure(root, 0);
        var context = new Context(Transform.Identity, page, IsChosen: !draft.Layers.HasChoice);
        foreach (SvgElement child in root.Children)
            Draw(child, context);
        if (skipped.Count > 0)
            draft.Warnings.Add($"Elements that are not read as walls are skipped: {Words.Tally(skipped)}.");
    }

    private SvgElement? Target(SvgElement use) =>
        use["href"]?.Trim() is ['#', .. var id] ? document.ById.GetValueOrDefault(id) : null;

    // What an element expands to, so that a cycle or a vast expansion is refused before anything is drawn.
    private (double Elements, double Characters, int Depth) Measure(SvgElement element, int level)
    {
        if (!sizes.TryAdd(element, null))
            return sizes[element] ?? throw file.ErrorOnLine(element.Line, $"This <{element.Name}> is used inside itself.");
        (double elements, double characters, int depth) = (1, element.Attributes.Sum(pair => (double)pair.Value.Length), 0);
        List<SvgElement> parts = element.Name == "use" ? Target(element) is { } target ? [target] : []
            : IsContainer(element) || element.Name == "symbol" ? element.Children : [];
        foreach (SvgElement part in parts)
        {
            (double Elements, double Characters, int Depth) size = level < Limits.Nesting ? Measure(part, level + 1) : default;
            (elements, characters, depth) =
                (elements + size.Elements, characters + size.Characters, Math.Max(depth, size.Depth + 1));
            if (level + depth > Limits.Nesting)
                throw file.ErrorOnLine(element.Line, Limits.TooDeep("Elements"));
            if (elements > Limits.ExpandedShapes || characters > Limits.FileBytes)
            {
                throw file.ErrorOnLine(part.Line,
                    $"The drawing expands to more than the limit of {Words.Number(Limits.ExpandedShapes)} " +
                    $"elements or {Limits.FileBytes / 1_000_000} MB.");
            }
        }

        return (sizes[element] = (elements, characters, depth)).Value;
    }

    private void Draw(SvgElement element, Context context, SvgElement? usedBy = null)
    {
        bool isShape = SvgGeometry.IsShape(element);
        if (!isShape && !IsContainer(element) && element.Name != "use" && !(element.Name == "symbol" && usedBy is not null))
        {
            if (element.Name is "text" or "image" or "foreignobject" or "flowroot" && context.IsShown)
                Words.Add(skipped, $"<{element.Name}>");
            return;
        }

        var geometry = new SvgGeometry(file, element, context.Viewport);
        DraftLayer? layer = LayerOf(element);
        context = Enter(element, layer, context) with { Frame = geometry.Transformed(context.Frame) };
        if (layer is not null)
            openLayers.Add(layer);

        if (isShape)
            DrawShape(element, geometry, context);
        else if (element.Name != "use")
            DrawChildren(element, element.Name is "svg" or "symbol" ? InViewport(geometry, usedBy, context) : context);
        else if (Target(element) is { } target)
            Draw(target, context with { Frame = context.Frame * Transform.Translation(geometry.Position()) }, element);
        else if (context.IsShown)
            Words.Add(skipped, "<use> of something not in the file");

        if (layer is not null)
            openLayers.RemoveAt(openLayers.Count - 1);
    }

    private DraftLayer? LayerOf(SvgElement element)
    {
        string? id = element["id"], label = element["label"] ?? element["data-name"];
        if (Array.Find([label, id], name => name is not null && draft.Layers.Choose(name).IsMatched) is { } named)
            return draft.Layers[named];
        return element.Name == "g" && (label ?? id) is { Length: > 0 } shown && !IsAutomatic(shown)
            ? draft.Layers[shown]
            : null;
    }

    // A group that is asked for is read even if it, or one round it, is hidden.
    private Context Enter(SvgElement element, DraftLayer? layer, Context context)
    {
        context = context with
        {
            IsUndisplayed = context.IsUndisplayed || styles.Get(element, "display") == "none",
            IsInvisible = styles.Get(element, "visibility") switch
            {
                "hidden" or "collapse" => true,
                "visible" => false,
                _ => context.IsInvisible,
            },
        };
        layer?.IsHidden = context.IsUndisplayed || context.IsInvisible;
        if (layer is not null && (layer.Role is not null || context.Layer?.Role is null))
            context = context with { Layer = layer };
        return layer is { IsNamed: true } ? context with { IsChosen = true, IsUndisplayed = false, IsInvisible = false }
            : layer is { IsMatched: true } ? context with { IsChosen = true }
            : context;
    }

    private Context InViewport(SvgGeometry geometry, SvgElement? usedBy, Context context)
    {
        Triple size = geometry.Size(context.Viewport);
        (Transform fit, Triple viewport) =
            geometry.Fit(usedBy is null ? size : new SvgGeometry(file, usedBy, context.Viewport).Size(size));
        return context with { Frame = context.Frame * Transform.Translation(geometry.Position()) * fit, Viewport = viewport };
    }

    // A switch shows its first child that asks for nothing special.
    private void DrawChildren(SvgElement element, Context context)
    {
        IEnumerable<SvgElement> children = element.Name != "switch" ? element.Children : element.Children
            .Where(child => child.Name is not ("" or "foreignobject" or "title" or "desc") && child["requiredExtensions"] is null)
            .Take(1);
        foreach (SvgElement child in children)
            Draw(child, context);
    }

    private void DrawShape(SvgElement element, SvgGeometry geometry, Context context)
    {
        foreach (DraftLayer layer in openLayers)
            layer.CountShape(context.IsShown);
        if (!context.IsShown)
            return;
        pen.Begin(context.Frame, element.Line, context.Layer);
        geometry.Draw(pen);
        pen.End();
    }

    /// <summary>What an element inherits.</summary>
    private readonly record struct Context(
        Transform Frame, Triple Viewport, bool IsChosen, bool IsUndisplayed = false, bool IsInvisible = false,
        DraftLayer? Layer = null)
    {
        public bool IsShown => IsChosen && !IsUndisplayed && !IsInvisible && Layer?.Role != LayerRole.Ignore;
    }
}
