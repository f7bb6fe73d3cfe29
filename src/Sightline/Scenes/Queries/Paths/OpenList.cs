using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>Search nodes by least cost. Nodes stay where they were written; only their numbers move.</summary>
internal sealed class OpenList<T>
{
    private readonly CostHeap heap = new();
    private readonly Buffer<T> nodes = new();
    private readonly Buffer<int> vacant = new();

    public bool IsEmpty => heap.IsEmpty;

    public double LeastCost => heap.LeastCost;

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
        heap.Push(cost, slot);
    }

    public T Pop()
    {
        Taken++;
        int slot = heap.Pop();
        vacant.Add(slot);
        return nodes[slot];
    }
}
