namespace Sightline.Native.Sites;

/// <summary>One call's rows: shares them between threads, and tells the caller of those that have no answer.</summary>
/// <param name="snapshot">The scene.</param>
/// <param name="live">The same scene, if it has been edited.</param>
/// <param name="work">The threads, cancellation and strictness.</param>
internal sealed class QuestionBatch(Snapshot snapshot, LiveScene? live, Work work)
{
    public Snapshot Snapshot => snapshot;

    public Work Work => work;

    /// <param name="rows">How many there are.</param>
    /// <param name="rowsPerJob">As many as take some milliseconds at most.</param>
    /// <param name="answer">Fills a row's output. Where there is no answer it returns false, or throws with the place.</param>
    /// <param name="leaveBlank">Fills the output of such a row.</param>
    public void Run(int rows, int rowsPerJob, Func<Asker, int, bool> answer, Action<int> leaveBlank)
    {
        List<RowNotes> notes = [];
        work.Share(rows, rowsPerJob, () =>
        {
            Asker asker = new(snapshot, live, explains: false);
            lock (notes)
                notes.Add(asker.Notes);
            return row =>
            {
                if (TryAnswer(asker, row, out _))
                    return;
                leaveBlank(row);
                asker.Notes.Blank.Add(row);
            };
        });

        // Only the first blank row is asked again for its reason, since half of a grid may lie in solids.
        var all = RowNotes.Sum(notes);
        if (all.Blank.Count > 0 && !TryAnswer(new Asker(snapshot, live, explains: true), all.Blank.First, out CallError? reason))
        {
            leaveBlank(all.Blank.First);
            if (work.IsStrict)
                throw reason!.InRow(all.Blank.First, rows);
            Boundary.Warn($"{all.Blank.Count:N0} of {Readable.Count(rows, "row")} {(all.Blank.Count == 1 ? "has" : "have")} no " +
                $"answer. The first is row {all.Blank.First}: {reason!.Message}");
        }

        all.Warn(snapshot);

        bool TryAnswer(Asker asker, int row, out CallError? error)
        {
            try
            {
                (asker.Row, error) = (row, null);
                return answer(asker, row);
            }
            catch (Exception thrown) when (thrown is ArgumentException or CallError)
            {
                error = CallError.Of(thrown, snapshot.Coordinates);
                return error.Status == Status.BadGeometry ? false : throw error.InRow(row, rows);
            }
        }
    }
}
