using System.Runtime.CompilerServices;
using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>A set of up to 64 beams: bit k stands for slot <paramref name="First"/> + k.</summary>
internal readonly record struct BeamSet(ulong Bits, long First);

/// <summary>
/// Every beam of one view. A step copies its cell into a run of slots, one a corner. A slot then stands both for the ray
/// through its corner and for a beam at the edge from there to the next slot's corner.
/// </summary>
/// <remarks>
/// The rays are a linked list: a ray's link is the latest beam on its left, and its left ray is that beam's other side. From
/// slot 0, that chain is the view in order. Until a beam has stepped, its link is its own right ray.
/// Slots come in pages with one row a field, so that one pointer reaches every field.
/// </remarks>
internal sealed class BeamTree
{
    public const int XRow = 0;
    public const int YRow = RowLength;
    public const int ExitRow = 2 * RowLength;
    public const int VertexRow = 3 * RowLength;
    public const int LinkRow = 4 * RowLength;

    /// <summary>One word on, since a beam's left ray is found in the lane of its edge's end.</summary>
    public const int LeftRow = (5 * RowLength) + 1;

    /// <summary>A set of children that spans more slots than this might not take another step's.</summary>
    public const int FullSet = 64 - VectorLength;

    /// <summary>The slots that a vector step takes.</summary>
    public const int VectorLength = ConvexCells.MostCorners;

    private const int ConeRight = 1;
    private const int ConeLeft = 2;

    // A cell's corners, and a mark.
    private const int LongestRun = ConvexCells.MostCorners + 1;

    // Not a power of two, so that the rows fall in different cache sets.
    private const int RowLength = 1168;
    private const int PageLength = 6 * RowLength;

    // A set may start no later in its page than this, which leaves room for the set and for a last vector store.
    private const int LastStart = RowLength - 64 - LongestRun;

    private const int LargeTree = 64 * PageLength;

    // Most views take a few steps for each vertex that they see. Many narrow beams across many thin cells take far more.
    private const int WordsPerVertex = 4 * 6 * VectorLength;
    private const int MostUncompacted = 3900 * PageLength;

    private readonly Buffer<ChainLink> chain = new();
    private int compactAt;

    private int[] words = new int[PageLength + VectorLength];

    // The words before slot 0, which put it on a vector's boundary. A store across one costs twice as much.
    private int origin;

    // The queue of sets that wait for their turn. Each but the last of its page stands for a full set of slots.
    private BeamSet[] waiting = new BeamSet[(RowLength / FullSet) + 2];
    private int queueHead;
    private int queueTail;

    /// <summary>Whether a huge view has grown it.</summary>
    public bool IsLarge => words.Length > LargeTree;

    /// <summary>Whether it is time to <see cref="Compact"/>.</summary>
    public bool IsCrowded => Count > compactAt;

    public int[] Words => words;

    /// <summary>Points on the rays that pass through no vertex. Their slots hold the complement of an index here.</summary>
    public Buffer<Point2> LoosePoints { get; } = new();

    /// <summary>The vertices of the scene.</summary>
    public Point2[] Points { get; private set; } = [];

    public Point2 Viewpoint { get; private set; }

    /// <summary>The viewpoint in the sketch.</summary>
    public Dot Eye { get; private set; }

    /// <summary>The view's range, which may be infinite.</summary>
    public double Range { get; private set; }

    public bool HasRange => Range < double.PositiveInfinity;

    public double ReachSquared => Reach.Squared(Range);

    /// <summary>The first free slot.</summary>
    public int Count { get; set; }

    /// <summary>No set starts past this slot until the page is turned.</summary>
    public int Limit { get; private set; }

    /// <summary>The beams that have yet to step in this wave.</summary>
    public BeamSet Live { get; set; }

    /// <summary>The children that go on.</summary>
    public BeamSet Children { get; set; }

    /// <summary>How many steps of this view were exact ones.</summary>
    public int ExactSteps { get; set; }

    public FastOutline Outline { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int ExitOf(int slot) => ref words[origin + slot + ExitRow];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int VertexOf(int slot) => ref words[origin + slot + VertexRow];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int LinkOf(int slot) => ref words[origin + slot + LinkRow];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int LeftOf(int slot) => ref words[origin + slot + LeftRow];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point2 PointOf(int slot) => VertexOf(slot) >= 0 ? Points[VertexOf(slot)] : LoosePoints[~VertexOf(slot)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Begin(CellTable table, Point2 viewpoint, double range)
    {
        fixed (int* start = &words[0])
            origin = (int)((uint)-(int)start / sizeof(int) % VectorLength);
        (Points, Viewpoint, Eye, Range) = (table.Points, viewpoint, table.Sketch.Of(viewpoint), range);
        (compactAt, ExactSteps) = (LargeTree + (Math.Min(Points.Length, MostUncompacted / WordsPerVertex) * WordsPerVertex), 0);
        LoosePoints.Clear();
        ClearSlots();
    }

    /// <summary>Ends the chain after a run of beams that starts at slot 0 and goes all round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CloseRing(Pinned<int> tree, int count)
    {
        Pinned<int> end = tree + count;
        end[VertexRow] = tree[VertexRow];
        end[ExitRow] = Exit.End;
        end[LinkRow] = end[LeftRow - 1] = count;
    }

    /// <summary>Slot 0, given the pinned <see cref="Words"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe Pinned<int> Pin(int* pinned) => new Pinned<int>(pinned, words.Length) + origin;

    /// <summary>Lets go of the scene, since the tree outlives its view.</summary>
    public void Forget() => Points = null!;

    public int CountLinks()
    {
        int links = 0;
        for (int ray = 0; ExitOf(LinkOf(ray)) != Exit.End; ray = LeftOf(ray))
            links++;
        return links;
    }

    /// <summary>Keeps only the chain, which has a few links for each vertex seen, and makes its portals the next wave.</summary>
    public void Compact()
    {
        chain.Clear();
        for (int ray = 0; chain.Count == 0 || chain.Last.Exit != Exit.End; ray = LeftOf(ray))
        {
            int beam = LinkOf(ray), x = words[origin + ray + XRow], y = words[origin + ray + YRow];
            chain.Add(new ChainLink(VertexOf(ray), x, y, ExitOf(beam), VertexOf(beam), VertexOf(beam + 1)));
        }

        ClearSlots();
        int lastRay = -1;
        foreach (ChainLink link in chain.Span)
        {
            MakeRoom();
            int ray = Add(link.Through, default, Exit.Alias), beam = Add(link.Start, default, link.Exit);
            Add(link.End, default, Exit.Alias);
            (words[origin + ray + XRow], words[origin + ray + YRow], LinkOf(ray), LinkOf(beam)) = (link.X, link.Y, beam, ray);
            if (lastRay >= 0)
                LeftOf(lastRay) = LeftOf(LinkOf(lastRay)) = ray;
            lastRay = ray;
        }

        compactAt = Math.Max(compactAt, (int)Math.Min(int.MaxValue, 3L * Count));
    }

    /// <summary>Makes sure that one more run fits both the page and the set of children.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MakeRoom()
    {
        Count = Aligned(Count);
        if (Count > Limit || Count - Children.First > FullSet)
            StartSet();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(BeamSet set)
    {
        waiting[queueTail] = set;
        queueTail += set.Bits != 0 ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDequeue(out BeamSet set)
    {
        if (queueHead == queueTail)
        {
            set = default;
            return false;
        }

        set = waiting[queueHead++];
        return true;
    }

    /// <summary>Starts the wave that has waited longest. Returns false when there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Turn()
    {
        if (TryDequeue(out BeamSet next))
            Live = next;
        else
            (Live, Children) = (Children, new BeamSet(0, Count = Aligned(Count)));
        return Live.Bits != 0;
    }

    /// <summary>Adds the ray through a corner of the table, with the next slot as its left ray. Returns its slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(CellTable table, int position, int exit) =>
        Add(table.VertexAt(position), table.DotAt(position) - Eye, exit);

    /// <summary>Adds the beam at an edge of the table. It stops there if that is a portal beyond the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddBeam(CellTable table, int position)
    {
        int exit = table.ExitAt(position);
        bool isBeyond = HasRange && exit >= 0 &&
            !Reach.Meets(table.Corner(position), table.Corner(position + 1), Viewpoint.X, Viewpoint.Y, ReachSquared);
        return Add(table, position, isBeyond ? Exit.Beyond : exit);
    }

    /// <summary>Starts a cone's chain: its first three slots are the unseen side, the right ray and the left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void OpenCone(in Cone cone, Dot right, Dot left)
    {
        LoosePoints.Add(cone.Right);
        LoosePoints.Add(cone.Left);
        Write(0, ~0, right, Exit.Unseen);
        Write(ConeRight, ~0, right, Exit.Alias);
        Write(ConeLeft, ~1, left, Exit.End);
        Count = ConeLeft + 1;
    }

    /// <summary>Puts a run of beams between the cone's rays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CloseCone(int first, int last)
    {
        (LinkOf(first), LeftOf(last), LinkOf(ConeRight)) = (ConeRight, ConeLeft, first);
        LeftOf(ConeRight) = LeftOf(first);
    }

    /// <summary>Like <see cref="Add(CellTable, int, int)"/>, for a point that is no vertex.</summary>
    public int Add(Point2 through, int exit)
    {
        LoosePoints.Add(through);
        return Add(-LoosePoints.Count, Sketch.Direction(Viewpoint, through), exit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(int vertex, Dot offset, int exit)
    {
        int slot = Count++;
        Write(slot, vertex, offset, exit);
        Children = Children with { Bits = Children.Bits | ((Exit.IsPortal(exit) ? 1UL : 0) << (slot - (int)Children.First)) };
        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe void Write(int slot, int vertex, Dot offset, int exit)
    {
        fixed (int* start = &words[0])
        {
            Pinned<int> word = Pin(start) + slot;
            word.At<float>(XRow) = offset.X;
            word.At<float>(YRow) = offset.Y;
            word[ExitRow] = exit;
            word[VertexRow] = vertex;
            word[LinkRow] = slot;
            word[LeftRow] = slot + 1;
        }
    }

    private void ClearSlots()
    {
        (Count, Limit, queueHead, queueTail) = (0, LastStart, 0, 0);
        Live = Children = default;
    }

    private void StartSet()
    {
        Enqueue(Children);
        if (Count > Limit)
            TurnPage();
        Children = new BeamSet(0, Count);
    }

    private void TurnPage()
    {
        Limit += PageLength;
        Count = Limit - LastStart;
        if (Count + PageLength < words.Length)
            return;

        // Few, long strides leave little garbage behind a huge view, and memory that is never written costs nothing.
        int pages = Math.Min(4 * (Count / PageLength), (int.MaxValue / PageLength) - 1);
        if (pages * PageLength <= Count)
            throw new InvalidOperationException("The view is too large: its beams do not fit one array.");
        Array.Resize(ref waiting, pages * ((RowLength / FullSet) + 2));
        Array.Resize(ref words, (pages * PageLength) + VectorLength);
    }

    private static int Aligned(int slot) => (slot + VectorLength - 1) & -VectorLength;

    /// <summary>A ray, and the beam on its left.</summary>
    private readonly record struct ChainLink(int Through, int X, int Y, int Exit, int Start, int End);
}
