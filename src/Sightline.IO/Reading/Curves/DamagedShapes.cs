using Sightline.IO.Maps;

namespace Sightline.IO.Reading;

/// <summary>The shapes of a drawing that could not be read in full. They cost one warning, and not the file.</summary>
internal sealed class DamagedShapes
{
    private const int MostListed = 3;

    // By line, since a block or a symbol is drawn many times.
    private readonly Dictionary<(long? Line, string Cause), MapFileException> errors = [];

    public void Add(MapFileException error) => errors.TryAdd((error.Line, error.Cause), error);

    /// <param name="draft">Gets the warning. If it has no shapes at all, the first fault is thrown as the cause.</param>
    /// <param name="fate">What became of them.</param>
    /// <param name="hasLines">False for a binary file.</param>
    public void Report(MapDraft draft, string fate, bool hasLines = true)
    {
        if (errors.Count == 0)
            return;
        if (draft.Shapes.Count == 0)
            throw errors.Values.First();
        draft.Warnings.Add($"Damaged shapes {fate}: {Words.Number(errors.Count)}. " + string.Join(' ',
            errors.Keys.Take(MostListed).Select(error => hasLines ? $"Line {error.Line}: {error.Cause}" : error.Cause)));
    }
}
