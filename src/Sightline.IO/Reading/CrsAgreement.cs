using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>
/// Gives a draft the coordinate system of the layers that are read from one file, which must all have the same.
/// </summary>
internal sealed class CrsAgreement(MapDraft draft)
{
    private string? first;

    /// <param name="layer">The layer's name.</param>
    /// <param name="read">Adds its shapes, if it is wanted, and gives its system.</param>
    public void Read(string layer, Func<(DeclaredCrs? Crs, string? Units)> read)
    {
        int before = draft.Shapes.Count;
        (DeclaredCrs? crs, string? units) = read();
        if (crs is null || !draft.Shapes.Skip(before).Any(shape => draft.IsForPoints || shape.Kind != ShapeKind.Point))
            return;
        if (draft.Crs is { } other && other.Name != crs.Name && other.Title != crs.Title)
        {
            throw draft.Error(
                $"The layer {Words.Quote(first!)} is in {Words.Quote(other.Title)}, but {Words.Quote(layer)} is in " +
                $"{Words.Quote(crs.Title)}. Pick those of one system with --layer.");
        }

        (first, draft.Crs, draft.Units) = (layer, crs, units);
    }
}
