using System.Globalization;
using Sightline.Geometry;
using Sightline.IO.Maps;
using NtsGeometry = NetTopologySuite.Geometries.Geometry;

namespace Sightline.IO.Reading;

/// <summary>SVG: the outline of every shape that is drawn, in the root's user units. Named groups are its layers.</summary>
internal sealed class SvgReader
{
    // As shares of the page: the default tolerance for curves, and the width up to which a stroke is only a line.
    private const double PageShare = 1e-5, HairlineShare = 5e-4;

    private readonly SourceFile file;
    private readonly MapDraft draft;
    private readonly SvgDocument document;
    private readonly SvgCascade cascade;
    private readonly SvgExpansion expansion;
    private readonly Pen pen;
    private readonly DamagedShapes damaged = new();
    private readonly List<DraftLayer> openLayers = [];
    private readonly Dictionary<string, int> skipped = [], unfollowed = [];
    private readonly List<(List<Point2[]> Runs, SvgContext Context)> unpainted = [];
    private double hairline;
    private int wideStrokes;

    private SvgReader(SourceFile file, MapDraft draft)
    {
        (this.file, this.draft) = (file, draft);
        document = new SvgDocument(file);
        (cascade, expansion, pen) = (new SvgCascade(file, document), new SvgExpansion(file, document), new Pen(file, draft));
    }

    public static void Read(SourceFile file, MapDraft draft) => new SvgReader(file, draft).Read();

    // Editors number every group. Such ids can be asked for, but are not worth listing.
    private static bool IsAutomatic(string id) => id is ['g', _, ..] && id.AsSpan(1).TrimStart("0123456789-").IsEmpty;

    private static string UnitsOf(string width, double userWidth) =>
        width.Trim() is [.. var number, _, _] text && text[^2..] is ("mm" or "cm" or "in" or "pt") and var unit &&
        double.TryParse(number.TrimEnd(), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double paper) &&
        double.IsFinite(paper)
            ? FormattableString.Invariant($"user units of {paper / userWidth:G4} {unit} on the page")
            : "user units";

    private static Point2[] Shut(Point2[] run) => run[0] == run[^1] ? run : [.. run, run[0]];

    private static bool HasArea(Point2[] run) =>
        Array.Find(run, point => point != run[0]) is var other &&
        Array.Exists(run, point => Predicates.Orient(run[0], other, point) != 0);

    private void Read()
    {
        SvgElement root = document.Root;
        var geometry = new SvgGeometry(file, root, default);
        Triple? box = geometry.ViewBox()?.Size;
        Triple page = box ?? geometry.Size(default);
        double size = Math.Max(0, Math.Max(page.X, page.Y));
        (pen.PageTolerance, hairline) = (PageShare * size, HairlineShare * size);
        draft.IsYDown = true;
        draft.Units = UnitsOf(box is null ? "" : root["width"] ?? "", page.X);

        expansion.Spend(root);
        var context = new SvgContext(Transform.Identity, page,
            new SvgStyle(root, cascade.Of(root), null))
        { IsChosen = !draft.Layers.HasChoice };
        foreach (SvgElement child in root.Children)
            Draw(child, context);
        Report();
    }

    private void Report()
    {
        // A drawing with no paint at all is styled from outside, or its shapes are meant for a program.
        if (unpainted.Count > 0 && draft.Shapes.Count == 0)
        {
            foreach ((List<Point2[]> runs, SvgContext context) in unpainted)
                Begin(context, 0).AddLines(runs);
            draft.Notes.Add("No shape has a fill or a stroke, so all are read.");
        }
        else if (unpainted.Count > 0)
        {
            draft.Notes.Add($"Shapes with no paint are left out: {Words.Number(unpainted.Count)}.");
        }

        if (wideStrokes > 0)
        {
            draft.Notes.Add(
                $"Strokes block along their middles. --fills reads their widths: {Words.Count(wideStrokes, "shape")}.");
        }

        if (skipped.Count > 0)
            draft.Warnings.Add($"Elements that are not read as walls are skipped: {Words.Tally(skipped)}.");
        if (unfollowed.Count > 0)
            draft.Warnings.Add($"These are not applied, so what they hide blocks: {Words.Tally(unfollowed)}.");
        damaged.Report(draft, "are read as far as a browser draws them");
    }

    private void Draw(SvgElement element, SvgContext context, SvgElement? usedBy = null)
    {
        draft.Cancellation.ThrowIfCancellationRequested();
        bool isShape = SvgGeometry.IsShape(element);
        if (!isShape && !SvgExpansion.IsContainer(element) && element.Name != "use" &&
            !(element.Name == "symbol" && usedBy is not null))
        {
            if (element.Name is "text" or "image" or "foreignobject" or "flowroot" && context.IsShown)
                Words.Add(context.Collect is null ? skipped : unfollowed, $"<{element.Name}>");
            return;
        }

        DraftLayer? layer = context.Collect is null ? LayerOf(element) : null;
        if (layer is not null)
            openLayers.Add(layer);
        try
        {
            DrawContent(element, Placed(element, Enter(element, layer, context)), usedBy);
        }
        catch (MapFileException error) when (error.IsOfOneShape)
        {
            damaged.Add(error);
        }

        if (layer is not null)
            openLayers.RemoveAt(openLayers.Count - 1);
    }

    private void DrawContent(SvgElement element, SvgContext context, SvgElement? usedBy)
    {
        var geometry = new SvgGeometry(file, element, context.Viewport, context.Style);
        if (SvgGeometry.IsShape(element))
            DrawShape(element, geometry, context);
        else if (element.Name != "use")
            DrawChildren(element, element.Name is "svg" or "symbol" ? InViewport(geometry, usedBy, context) : context);
        else if (expansion.Target(element) is { } target)
            Draw(target, context, element);
        else if (context.IsShown)
            Words.Add(skipped, "<use> of something not in the file");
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

    // A group that is asked for by name is read even if it, or one round it, is hidden.
    private SvgContext Enter(SvgElement element, DraftLayer? layer, SvgContext context)
    {
        var style = new SvgStyle(element, cascade.Of(element), context.Style);
        context = context with
        {
            Style = style,
            IsUndisplayed = context.IsUndisplayed || style.Own("display") == "none" ||
            (context.Collect is null && style.IsTransparent),
            IsInvisible = style.Own("visibility") is { } visibility ? visibility is "hidden" or "collapse" : context.IsInvisible,
            Layer = layer is not null && (layer.Role is not null || context.Layer?.Role is null) ? layer : context.Layer,
        };
        layer?.IsHidden = context.IsUndisplayed || context.IsInvisible;
        return layer is { IsNamed: true } ? context with { IsChosen = true, IsUndisplayed = false, IsInvisible = false }
            : layer is { IsMatched: true } ? context with { IsChosen = true }
            : context;
    }

    // Applies an element's transform and its clip. A browser draws one whose transform is damaged as if it had none.
    private SvgContext Placed(SvgElement element, SvgContext context)
    {
        Transform frame = context.Frame;
        try
        {
            if (SvgTransforms.Of(file, element, context.Style, context.Viewport, () => BoxOf(element, context)) is { } own)
                frame *= own;
        }
        catch (MapFileException error) when (error.IsOfOneShape)
        {
            damaged.Add(error);
        }

        if (element.Name == "use")
            frame *= Transform.Translation(new SvgGeometry(file, element, context.Viewport).Position());
        if (context.Collect is not null || context.IsUndisplayed)
            return context with { Frame = frame };
        if (context.Style.Own("mask") is not (null or "none") && context.IsShown)
            Words.Add(unfollowed, "mask");
        return Clipped(element, context with { Frame = frame }, context.Style.Written("clip-path"), depth: 0);
    }

    // A clip path may itself be clipped.
    private SvgContext Clipped(SvgElement element, SvgContext context, string? reference, int depth)
    {
        if (reference is null or "none" || depth > 4)
            return context;
        if (reference.Split('#', 2) is not [_, var id] ||
            document.ById.GetValueOrDefault(id.TrimEnd(')', '"', '\'', ' ')) is not { Name: "clippath" } clip)
        {
            if (context.IsShown && !reference.StartsWith("url", StringComparison.OrdinalIgnoreCase))
                Words.Add(unfollowed, "clip-path with a CSS shape");
            return context;
        }

        var style = new SvgStyle(clip, cascade.Of(clip), null);
        Transform frame =
            context.Frame * (SvgTransforms.Of(file, clip, style, context.Viewport, () => default) ?? Transform.Identity);
        if (clip["clipPathUnits"] == "objectBoundingBox" && BoxOf(element, context) is var box)
            frame *= Transform.Planar(box.Width, 0, 0, box.Height, box.Min.X, box.Min.Y);

        List<NtsGeometry> areas = [];
        expansion.Spend(clip);
        DrawChildren(clip, new SvgContext(frame, context.Viewport, style)
        {
            IsChosen = true,
            Collect = (runs, own) => areas.Add(PaintedAreas.Filled(runs, own.Inherited("clip-rule") == "evenodd")),
        });
        context = context with { Clip = new ClipArea(PaintedAreas.Union(areas), context.Clip) };
        return Clipped(element, context, style.Written("clip-path"), depth + 1);
    }

    // The box round an element's shapes, in its own frame.
    private Box2 BoxOf(SvgElement element, SvgContext context)
    {
        List<Point2> points = [];
        expansion.Spend(element);
        DrawContent(element, new SvgContext(Transform.Identity, context.Viewport, context.Style)
        {
            IsChosen = true,
            Collect = (runs, _) => runs.ForEach(points.AddRange),
        }, null);
        return Box2.Around([.. points]);
    }

    // What overflows a viewport is cut off.
    private SvgContext InViewport(SvgGeometry geometry, SvgElement? usedBy, SvgContext context)
    {
        Triple size = geometry.Size(context.Viewport);
        size = usedBy is null ? size : new SvgGeometry(file, usedBy, context.Viewport).Size(size);
        (Transform fit, Triple viewport) = geometry.Fit(size);
        Transform frame = context.Frame * Transform.Translation(geometry.Position());
        Point2[] corners =
            Array.ConvertAll<Triple, Point2>([default, new(size.X, 0), size, new(0, size.Y)], corner => frame.Apply(corner).Plan);
        bool clips = context.Style.Own("overflow") is not ("visible" or "auto") && size is { X: > 0, Y: > 0 } &&
            Array.TrueForAll(corners, corner => corner.IsLegal);
        ClipArea? clip = clips ? new ClipArea(PaintedAreas.Filled([corners], isEvenOdd: true), context.Clip) : context.Clip;
        return context with { Frame = frame * fit, Viewport = viewport, Clip = clip };
    }

    // A switch shows its first child that asks for nothing special.
    private void DrawChildren(SvgElement element, SvgContext context)
    {
        IEnumerable<SvgElement> children = element.Name != "switch" ? element.Children : element.Children
            .Where(child => child.Name is not ("" or "foreignobject" or "title" or "desc") && child["requiredExtensions"] is null)
            .Take(1);
        foreach (SvgElement child in children)
            Draw(child, context);
    }

    private Pen Begin(SvgContext context, int line)
    {
        pen.Begin(context.Frame, line, context.Layer);
        pen.Clip = context.Clip;
        return pen;
    }

    private void DrawShape(SvgElement element, SvgGeometry geometry, SvgContext context)
    {
        foreach (DraftLayer layer in context.Collect is null ? openLayers : [])
            layer.CountShape(context.IsShown);
        if (context is { Collect: null, Layer: null })
            draft.Layers.OnNoLayer++;
        if (!context.IsShown)
            return;
        try
        {
            geometry.Draw(Begin(context, element.Line));
        }
        catch (MapFileException error) when (error.IsOfOneShape)
        {
            damaged.Add(error);
        }

        List<Point2[]> runs = pen.Take();
        if (context.Collect is { } collect)
            collect(runs, context.Style);
        else if (runs.Count > 0)
            Paint(runs, context.Style.IsStroked ? geometry.StrokeWidth(context.Style) : 0, context);
    }

    // Filling closes a run, and shows nothing of one that is straight.
    private void Paint(List<Point2[]> runs, double width, SvgContext context)
    {
        SvgStyle style = context.Style;
        ILookup<bool, Point2[]> byFill = runs.ToLookup(run => style.IsFilled && HasArea(run));
        if (width <= 0 && !byFill.Contains(true))
        {
            unpainted.Add((runs, context));
            return;
        }

        double scale = Math.Sqrt(Math.Abs(context.Frame.X.Cross(context.Frame.Y).Z));
        width /= style.Own("vector-effect") == "non-scaling-stroke" ? scale : 1;
        bool isWide = width * scale > hairline && context.Layer?.Role is not (LayerRole.Door or LayerRole.Floor);
        wideStrokes += isWide && !draft.Options.Fills ? 1 : 0;
        isWide &= draft.Options.Fills;

        pen.AddFilledOutlines([.. byFill[true].Select(Shut)], style.Inherited("fill-rule") == "evenodd");
        pen.AddLines([.. byFill[false].Where(run => width > 0 && (!isWide || run[0] == run[^1]))]);
        foreach (Point2[] run in isWide ? runs : [])
            pen.AddStroke(run, width, width, style.Nib);
    }
}
