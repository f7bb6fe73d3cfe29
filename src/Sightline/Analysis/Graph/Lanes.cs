using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#if NET
using System.Numerics;
#endif

namespace Sightline.Analysis;

/// <summary>One bit for each of many searches that run side by side. It holds nothing but whole words of them.</summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    bool IsEmpty { get; }

    T Or(T other);

    T Xor(T other);

    /// <summary>These bits, less the other's.</summary>
    T Except(T other);
}

/// <summary>Lanes in ordinary registers, for runtimes without vector instructions.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct PlainLanes(ulong A, ulong B, ulong C, ulong D) : ILanes<PlainLanes>
{
    public bool IsEmpty => (A | B | C | D) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlainLanes Or(PlainLanes other) => new(A | other.A, B | other.B, C | other.C, D | other.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlainLanes Xor(PlainLanes other) => new(A ^ other.A, B ^ other.B, C ^ other.C, D ^ other.D);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlainLanes Except(PlainLanes other) => new(A & ~other.A, B & ~other.B, C & ~other.C, D & ~other.D);
}

#if NET
/// <summary>Lanes in two vector registers: 512 with AVX2, and 256 with SSE or on ARM.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct VectorLanes(Vector<ulong> A, Vector<ulong> B) : ILanes<VectorLanes>
{
    public bool IsEmpty
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (A | B) == Vector<ulong>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorLanes Or(VectorLanes other) => new(A | other.A, B | other.B);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorLanes Xor(VectorLanes other) => new(A ^ other.A, B ^ other.B);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorLanes Except(VectorLanes other) => new(Vector.AndNot(A, other.A), Vector.AndNot(B, other.B));
}
#endif
