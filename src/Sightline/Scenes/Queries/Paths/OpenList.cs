using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>A binary heap of search nodes by least cost. Nodes stay where they were written; only their numbers move.</summary>
internal sealed class OpenList<T>
{
    private readonly Buffer<(double Cost, int Node)> heap = new();
    private readonly Buffer<T> nodes = new();
    private readonly Buffer<int> vacant = new();

    public bool IsEmpty => heap.Count == 0;

    public double LeastCost => heap[0].Cost;

    /// <summary>The nodes taken since it was cleared: a search's work.</summary>
    public long Taken { get; private set; }

    public void Clear()
    {
        Taken = 0;
        heap.Clear();
        nodes.Clear();
        vacant.Clear();
    }

    public void Push(double cost, in T node)
    {
        int slot = nodes.Count;
        if (vacant.Count > 0)
            nodes[slot = vacant.Pop()] = node;
        else
            nodes.Add(node);

        int at = heap.Count;
        heap.Add(default);
        for (; at > 0 && cost < heap[(at - 1) / 2].Cost; at = (at - 1) / 2)
            heap[at] = heap[(at - 1) / 2];
        heap[at] = (cost, slot);
    }

    public T Pop()
    {
        Taken++;
        int slot = heap[0].Node, at = 0;
        (double Cost, int Node) sinking = heap.Pop();
        for (int child = 1; child < heap.Count; at = child, child = (2 * child) + 1)
        {
            if (child + 1 < heap.Count && heap[child + 1].Cost < heap[child].Cost)
                child++;
            if (sinking.Cost <= heap[child].Cost)
                break;
            heap[at] = heap[child];
        }

        heap[at] = sinking;
        vacant.Add(slot);
        return nodes[slot];
    }
}
