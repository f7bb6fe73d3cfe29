namespace Sightline.Geometry;

/// <summary>
/// The ordered list that a sweep keeps: a linked list with a treap over it. Stepping costs O(1), and a search, insertion
/// or removal expected O(log n). Nodes are numbers that stay valid until removed, and 0 is "none".
/// </summary>
internal sealed class SweepList<T>
    where T : struct
{
    // Node 0 is the head of the circular list, and the tree's root is its left child.
    private Node[] nodes = new Node[16];
    private int used = 1;
    private int free;
    private uint random = 1;

    /// <summary>Where a search is going.</summary>
    public interface IGoal
    {
        /// <summary>True for a leading run of the items, and false for the rest.</summary>
        bool IsAfter(in T item);
    }

    public int First => nodes[0].Next;

    public ref T this[int node] => ref nodes[node].Item;

    public int Next(int node) => nodes[node].Next;

    public int Previous(int node) => nodes[node].Previous;

    public void Clear() => (nodes[0], used, free, random) = (default, 1, 0, 1);

    /// <summary>The last node that the goal is after, or 0.</summary>
    public int LastBefore<TGoal>(in TGoal goal)
        where TGoal : struct, IGoal
    {
        int found = 0;
        for (int node = nodes[0].Left; node != 0;)
            (found, node) = goal.IsAfter(nodes[node].Item) ? (node, nodes[node].Right) : (found, nodes[node].Left);
        return found;
    }

    /// <summary>Inserts after a node, or at the front after 0. References to items do not outlast this call.</summary>
    public int InsertAfter(int previous, in T item)
    {
        int node = Allocate(), next = nodes[previous].Next;
        bool hangsRight = previous != 0 && nodes[previous].Right == 0;
        random = unchecked((random * 747796405) + 2891336453);
        int parent = hangsRight ? previous : next;
        nodes[node] = new Node { Item = item, Previous = previous, Next = next, Parent = parent, Rank = random };
        nodes[previous].Next = nodes[next].Previous = node;
        if (hangsRight)
            nodes[previous].Right = node;
        else
            nodes[next].Left = node;

        while (nodes[node].Parent != 0 && nodes[nodes[node].Parent].Rank < random)
            RotateUp(node);
        return node;
    }

    public void Remove(int node)
    {
        ref Node gone = ref nodes[node];
        while (gone.Left != 0 && gone.Right != 0)
            RotateUp(nodes[gone.Left].Rank > nodes[gone.Right].Rank ? gone.Left : gone.Right);

        Replace(gone.Parent, node, gone.Left | gone.Right);
        nodes[gone.Previous].Next = gone.Next;
        nodes[gone.Next].Previous = gone.Previous;
        (gone.Next, free) = (free, node);
    }

    private int Allocate()
    {
        int node = free;
        if (node != 0)
        {
            free = nodes[node].Next;
            return node;
        }

        if (used == nodes.Length)
            Array.Resize(ref nodes, 2 * used);
        return used++;
    }

    private void RotateUp(int node)
    {
        int parent = nodes[node].Parent;
        ref int inner = ref nodes[parent].Left == node ? ref nodes[node].Right : ref nodes[node].Left;
        Replace(nodes[parent].Parent, parent, node);
        Replace(parent, node, inner);
        inner = parent;
        nodes[parent].Parent = node;
    }

    // The head's own parent is written here when the new child is "none", and is never read.
    private void Replace(int parent, int child, int with)
    {
        if (nodes[parent].Left == child)
            nodes[parent].Left = with;
        else
            nodes[parent].Right = with;
        nodes[with].Parent = parent;
    }

    private struct Node
    {
        public T Item;
        public int Left, Right, Parent, Previous, Next;
        public uint Rank;
    }
}
