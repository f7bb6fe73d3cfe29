#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sightline.Scenes;

/// <summary>Operations on eight floats, each in the fewest instructions that the processor allows.</summary>
internal static class Lanes
{
    private const byte LeastMagnitude = 0b1010;
    private const byte GreatestMagnitude = 0b1011;

    /// <summary>Where vectors are shorter than eight lanes, the runtime splits each operation, and scalars are quicker.</summary>
    public static bool AreFast => Vector256.IsHardwareAccelerated;

    public static Vector256<int> Numbers => Vector256.Create(0, 1, 2, 3, 4, 5, 6, 7);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> All(float value) => Vector256.Create(value);

    /// <summary>u · v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Along(Vector256<float> ux, Vector256<float> uy, Vector256<float> vx, Vector256<float> vy) =>
        Fma.IsSupported ? Fma.MultiplyAdd(ux, vx, uy * vy) : (ux * vx) + (uy * vy);

    /// <summary>u × v + bias. Fusing only takes a rounding away, so an error bound holds either way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Cross(
        Vector256<float> ux, Vector256<float> uy, Vector256<float> vx, Vector256<float> vy, Vector256<float> bias) =>
        Fma.IsSupported ? Fma.MultiplyAdd(ux, vy, Fma.MultiplyAddNegated(uy, vx, bias)) : (ux * vy) + (bias - (uy * vx));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Larger(Vector256<float> a, Vector256<float> b) => Avx512DQ.VL.IsSupported
        ? Avx512DQ.VL.Range(a, b, GreatestMagnitude)
        : Vector256.Max(Vector256.Abs(a).AsInt32(), Vector256.Abs(b).AsInt32()).AsSingle();

    /// <summary>The lesser magnitude. It is NaN only where both are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Smaller(Vector256<float> a, Vector256<float> b) => Avx512DQ.VL.IsSupported
        ? Avx512DQ.VL.Range(a, b, LeastMagnitude)
        : Vector256.Min(Vector256.Abs(a).AsInt32(), Vector256.Abs(b).AsInt32()).AsSingle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> BySign(Vector256<float> signs, Vector256<float> positive, Vector256<float> negative) =>
        Avx.IsSupported
            ? Avx.BlendVariable(positive, negative, signs)
            : Vector256.ConditionalSelect((signs.AsInt32() >> 31).AsSingle(), negative, positive);

    /// <summary>A bit for each lane that is negative, or where a comparison held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Mask(Vector256<float> signs) => signs.ExtractMostSignificantBits();
}
#endif
