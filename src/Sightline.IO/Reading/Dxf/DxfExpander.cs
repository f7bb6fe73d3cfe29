using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>
/// Draws the entities of the wanted layers, expanding blocks. It first counts what they expand to, to refuse early.
/// </summary>
internal sealed class DxfExpander(SourceFile file, MapDraft draft, DxfObjects objects, DamagedShapes damaged)
{
    private readonly Pen pen = new(file, draft);
    private readonly Dictionary<string, int> skipped = [], external = [], missing = [], fills = [];

    // Null while a block is being measured, so that meeting it again shows a cycle.
    private readonly Dictionary<DxfBlock, (double Shapes, int Depth)?> sizes = new(ReferenceEqualityComparer.Instance);

    public Dictionary<string, DxfBlock> Blocks { get; } = new(StringComparer.OrdinalIgnoreCase);

    public HashSet<DraftLayer> FrozenLayers { get; } = [];

    public void Draw(List<DxfEntity> model)
    {
        Measure(model, 0);
        Draw(model, Transform.Identity, null, isFrozen: false);
        if (skipped.Count > 0)
            draft.Warnings.Add($"Entities that are not read as walls are skipped: {Words.Tally(skipped)}.");
        if (external.Count > 0)
            draft.Warnings.Add($"External references are not followed, so bind them into the drawing: {Words.Tally(external)}.");
        if (missing.Count > 0)
            draft.Warnings.Add($"Blocks that are inserted but not in the file draw nothing: {Words.Tally(missing)}.");
        if (fills.Count > 0 && !draft.IsForPoints)
            draft.Notes.Add($"Widths and fills are read only with --fills: {Words.Tally(fills)}.");
    }

    private (double Shapes, int Depth) Measure(List<DxfEntity> entities, int level)
    {
        (double shapes, int depth) = (level > 0 ? entities.Count : 0, 0);
        foreach (DxfInsert insert in entities.OfType<DxfInsert>())
        {
            if (!Blocks.TryGetValue(insert.Block, out DxfBlock? block))
                continue;
            if (level < Limits.Nesting && sizes.TryAdd(block, null))
                sizes[block] = Measure(block.Entities, level + 1);
            (double Shapes, int Depth)? size = level < Limits.Nesting ? sizes[block] : (0, 0);
            if (size is not { } inner)
                throw file.ErrorOnLine(insert.Line, $"The block {Words.Quote(insert.Block)} is inserted inside itself.");

            shapes += (double)insert.Columns * insert.Rows * (1 + inner.Shapes);
            depth = Math.Max(depth, 1 + inner.Depth);
            if (level + depth > Limits.Nesting)
                throw file.ErrorOnLine(insert.Line, Limits.TooDeep("Blocks"));
            if (shapes > Limits.ExpandedShapes)
            {
                throw file.ErrorOnLine(
                    insert.Line, $"Blocks expand to more than the limit of {Words.Number(Limits.ExpandedShapes)} entities.");
            }
        }

        return (shapes, depth);
    }

    private void Draw(List<DxfEntity> entities, in Transform frame, DraftLayer? inherited, bool isFrozen)
    {
        foreach (DxfEntity entity in entities)
        {
            DraftLayer layer = inherited is not null && entity.Layer.Name == "0" ? inherited : entity.Layer;
            bool isWanted = !isFrozen && draft.Layers.Wants(layer);
            if (entity is DxfInsert insert)
            {
                Expand(insert, frame, layer, isFrozen, isWanted);
            }
            else if (entity is DxfCurve curve)
            {
                layer.CountShape(isWanted);
                if (isWanted)
                    DrawCurve(curve, frame, layer);
            }
            else if (isWanted && entity is DxfUnreadFill)
            {
                Words.Add(fills, entity.Type);
            }
            else if (entity is DxfPoint point && draft.IsForPoints)
            {
                if (isWanted && frame.Apply(point.Place).Plan is { IsLegal: true } place)
                    draft.Add(ShapeKind.Point, [place], new Feature { Line = point.Line }, layer);
            }
            else if (isWanted)
            {
                Words.Add(skipped, Words.Quote(entity.Type).Trim('\''));
            }
        }
    }

    private void DrawCurve(DxfCurve curve, in Transform frame, DraftLayer layer)
    {
        if (curve.LacksWidth)
            Words.Add(fills, "wide POLYLINE");
        try
        {
            pen.Begin(curve.Frame is { } own ? frame * own : frame, curve.Line, layer);
            curve.Draw(pen);
            pen.End();
        }
        catch (MapFileException error) when (error.IsOfOneShape)
        {
            damaged.Add(error);
        }
    }

    // Freezing an insert's layer hides all of the block. Switching it off hides only the parts on layer 0, which inherit it.
    private void Expand(DxfInsert insert, in Transform frame, DraftLayer layer, bool isFrozen, bool isWanted)
    {
        if (!Blocks.TryGetValue(insert.Block, out DxfBlock? block))
        {
            if (isWanted)
                Words.Add(missing, Words.Quote(insert.Block));
            return;
        }

        if (block.IsExternal && !isFrozen)
            Words.Add(external, Words.Quote(insert.Block));
        isFrozen |= FrozenLayers.Contains(layer) && !layer.IsNamed;
        Transform placed = frame * insert.Placement;
        Transform scaled = Transform.Scaling(insert.Scale.X, insert.Scale.Y, insert.Scale.Z) *
            Transform.Translation(-1 * block.BasePoint);
        ClipArea? outer = pen.Clip;
        if (objects.ClipOf(insert) is { } boundary)
        {
            Transform toMap = placed * scaled;
            Point2[] ring = Array.ConvertAll(boundary, corner => toMap.Apply(corner).Plan);
            pen.Clip =
                new ClipArea(PaintedAreas.Filled(Array.TrueForAll(ring, point => point.IsLegal) ? [ring] : [], true), outer);
        }

        for (int copy = 0; copy < insert.Columns * insert.Rows; copy++)
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            (int row, int column) = Math.DivRem(copy, insert.Columns);
            var step = Transform.Translation(new Triple(column * insert.Spacing.X, row * insert.Spacing.Y));
            Draw(block.Entities, placed * step * scaled, layer, isFrozen);
        }

        pen.Clip = outer;
    }
}
