using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>A piece of a chain, with its end towards the foot of its stack.</summary>
internal readonly record struct ChainSlot(GrazedSite Site, int Curve, int Bound);

/// <summary>
/// One of the stacks of a <see cref="Chains"/>. It can remember what it held, and be taken up again from any time.
/// </summary>
internal sealed class ChainStack
{
    private readonly Buffer<ChainSlot> slots = new();

    // For each slot, all that has been written to it and when.
    private readonly List<List<(int Time, ChainSlot Slot)>>? history;

    // A stack that is taken up again keeps its own few writes apart, so that threads can share the history.
    private readonly Dictionary<int, ChainSlot>? changes;

    public ChainStack(bool remembers = false) => history = remembers ? [] : null;

    private ChainStack(ChainStack past, int time) => (history, changes, Time) = (past.history, [], time);

    /// <summary>How many writes have been remembered.</summary>
    public int Time { get; private set; }

    /// <summary>A slot. Reading one of a stack that was taken up again takes O(log n).</summary>
    public ChainSlot this[int index]
    {
        get => changes is null ? slots.Reserve(index + 1)[index] : Recall(index);
        set
        {
            if (changes is not null)
            {
                changes[index] = value;
                return;
            }

            slots.Reserve(index + 1)[index] = value;
            while (history?.Count <= index)
                history.Add([]);
            history?[index].Add((Time++, value));
        }
    }

    public ChainStack AsAt(int time) => new(this, time);

    private ChainSlot Recall(int index)
    {
        if (changes!.TryGetValue(index, out ChainSlot slot) || index >= history!.Count)
            return slot;

        int low = 0, high = history[index].Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = history[index][middle].Time < Time ? (middle + 1, high) : (low, middle);
        }

        return low == 0 ? default : history[index][low - 1].Slot;
    }
}
