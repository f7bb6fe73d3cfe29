using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>A walk along a finished <see cref="BeamTree"/>'s chain of rays, which writes a sector for each stop.</summary>
internal unsafe struct BeamChain(in Wave wave, Sector* first) : ISectorSupply
{
    private readonly double* x = wave.X;
    private readonly double* y = wave.Y;
    private readonly double* cornerX = wave.CornerX;
    private readonly double* cornerY = wave.CornerY;
    private readonly Lane* beams = wave.Beams;
    private readonly Lane* edges = wave.Edges;
    private readonly int* heirs = wave.Heirs;
    private long slot = wave.Heirs[0];

    public Sector* End { get; private set; } = first;

    /// <summary>The exit of the beam before the current one.</summary>
    public long Previous { get; private set; } = Exit.End;

    /// <summary>Every wall so far, or-ed together: negative once a sector is open.</summary>
    public int Walls { get; private set; }

    public readonly int Current => beams[slot].Exit;

    public readonly Point2 Right => new(x[slot], y[slot]);

    public readonly Point2 Left => new(x[slot + 1], y[slot + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddFour() => _ = TryAddStop() && TryAddStop() && TryAddStop() && TryAddStop();

    /// <summary>Adds sectors until the current beam is not at a new stop.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void AddStops()
    {
        // A copy can live in registers.
        BeamChain chain = this;
        while (chain.TryAddStop())
        {
        }

        this = chain;
    }

    public void Add(in Sector sector)
    {
        *End++ = sector;
        Walls |= sector.Wall;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveOn() => (Previous, slot) = (beams[slot].Exit, (uint)heirs[(uint)beams[slot + 1].Number]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WritePair(Point2* pair, double* x, double* y)
    {
#if NET
        if (Sse2.IsSupported)
        {
            Vector128<double> xs = Vector128.Load(x), ys = Vector128.Load(y);
            Sse2.UnpackLow(xs, ys).Store((double*)pair);
            Sse2.UnpackHigh(xs, ys).Store((double*)(pair + 1));
            return;
        }
#endif
        (pair[0], pair[1]) = (new Point2(x[0], y[0]), new Point2(x[1], y[1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAddStop()
    {
        long exit = beams[slot].Exit, position = ~exit;
        if (exit >= 0 || exit == Previous)
            return false;

        // A sector starts with its two rays, and then its wall's two ends.
        WritePair((Point2*)End, x + slot, y + slot);
        WritePair((Point2*)End + 2, cornerX + position, cornerY + position);
        Walls |= End->Wall = edges[position].Number;
        End++->StartsWedge = false;
        (Previous, slot) = (exit, (uint)heirs[(uint)beams[slot + 1].Number]);
        return true;
    }
}
