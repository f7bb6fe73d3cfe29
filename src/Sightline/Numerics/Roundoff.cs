using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
#endif

namespace Sightline.Numerics;

/// <summary>What rounding took from a sum or a product. The rounded result plus this is the true one.</summary>
internal static class Roundoff
{
    /// <summary>Knuth's two-sum. Exact for all finite results.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OfSum(double a, double b, double sum)
    {
        double bPart = sum - a;
        return (a - (sum - bPart)) + (b - bPart);
    }

    /// <summary>Exact unless the product is within 2^106 of underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OfProduct(double a, double b, double product)
    {
#if NET
        if (Fma.IsSupported || AdvSimd.Arm64.IsSupported)
            return Math.FusedMultiplyAdd(a, b, -product);
#endif
        return OfProductBySplitting(a, b, product);
    }

    /// <summary>Dekker's product: each factor is cut into halves whose products cannot round.</summary>
    internal static double OfProductBySplitting(double a, double b, double product)
    {
        double aHigh = HighHalf(a), aLow = a - aHigh, bHigh = HighHalf(b), bLow = b - bHigh;
        return (aHigh * bHigh) - product + (aHigh * bLow) + (aLow * bHigh) + (aLow * bLow);
    }

    private static double HighHalf(double value)
    {
        double scaled = value * 134217729.0;
        return scaled - (scaled - value);
    }
}
