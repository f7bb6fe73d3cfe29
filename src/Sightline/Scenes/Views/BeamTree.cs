using System.Runtime.CompilerServices;

namespace Sightline.Scenes;

/// <summary>A set of up to 64 beams: bit k stands for slot <paramref name="First"/> + k.</summary>
internal readonly record struct BeamSet(ulong Bits, long First);

/// <summary>
/// Every beam of one view, one array a field. The beam in a slot lies between that slot's ray and the next slot's, so a
/// step writes all its children as one run.
/// </summary>
/// <remarks>
/// A ray is numbered by the slot in which it was born, and keeps that number as children inherit it. <see cref="Heirs"/>
/// names the latest beam on each ray's left, whose other ray leads to the next: that chain is the view, in order.
/// </remarks>
internal sealed unsafe class BeamTree
{
    /// <summary>Room that must be free before a set of children is started: the set, and a last vector store.</summary>
    public const int Headroom = 64 + ConvexCells.MostCorners;

    // A tree that a huge view has grown past this is not kept by its thread.
    private const int LargestSpare = 1 << 16;

    [ThreadStatic]
    private static BeamTree? spare;

    /// <summary>This thread's tree for regions that are filled only once.</summary>
    public static BeamTree Spare => spare ??= new BeamTree();

    public double[] X { get; private set; } = new double[1024];

    public double[] Y { get; private set; } = new double[1024];

    /// <summary>Each beam's exit, and the number of its right ray.</summary>
    public Lane[] Beams { get; private set; } = new Lane[1024];

    public int[] Heirs { get; private set; } = new int[1024];

    /// <summary>The queue of sets that wait for their turn. Each but the first few stands for over 56 slots.</summary>
    public BeamSet[] Waiting { get; private set; } = new BeamSet[32];

    public int Count { get; set; }

    public void Grow()
    {
        // Few, long strides leave little garbage behind a huge view, and memory that is never written costs nothing.
        int capacity = 4 * X.Length;
        if (capacity > LargestSpare && spare == this)
            spare = null;
        (X, Y, Beams, Heirs) = (Longer(X, capacity), Longer(Y, capacity), Longer(Beams, capacity), Longer(Heirs, capacity));
        Waiting = Longer(Waiting, capacity / 32);
    }

    /// <summary>Adds a new ray, and the beam on its left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Point2 through, int exit)
    {
        int slot = Count++;
        if (slot == X.Length)
            Grow();
        (X[slot], Y[slot], Beams[slot], Heirs[slot]) = (through.X, through.Y, new Lane(exit, slot), slot);
    }

    /// <summary>Ends the last beam at a point of its own on the ray that is added next.</summary>
    public void AddAlias(Point2 through)
    {
        Add(through, Exit.End);
        Beams[Count - 1].Number = Count;
    }

    /// <summary>The beams that face portals, among 64 slots.</summary>
    public BeamSet PortalsFrom(int first)
    {
        ulong bits = 0;
        for (int slot = Math.Min(Count, first + 64) - 1; slot >= first; slot--)
            bits = (2 * bits) + (Exit.IsPortal(Beams[slot].Exit) ? 1UL : 0);
        return new BeamSet(bits, first);
    }

    private static T[] Longer<T>(T[] items, int length)
    {
        Array.Resize(ref items, length);
        return items;
    }
}
