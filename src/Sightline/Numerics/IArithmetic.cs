using System.Runtime.CompilerServices;

namespace Sightline.Numerics;

/// <summary>
/// Lets a polynomial be written once and evaluated twice: with <see cref="Bounded"/> as a filter, and with
/// <see cref="Exact"/> when the filter cannot tell its sign.
/// </summary>
internal interface IArithmetic<T>
    where T : struct, IArithmetic<T>
{
    /// <summary>A double as this kind of number. It would be static, if netstandard allowed that.</summary>
    T From(double value);

    T Plus(T other);

    T Minus(T other);

    T Times(T other);

    /// <summary>The true sign, or false when this kind of number cannot tell it.</summary>
    bool TrySign(out int sign);
}

/// <summary>Operators and constructors for any <see cref="IArithmetic{T}"/>.</summary>
internal static class Arithmetic
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(double value)
        where T : struct, IArithmetic<T> => default(T).From(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Difference<T>(double a, double b)
        where T : struct, IArithmetic<T> => Of<T>(a).Minus(Of<T>(b));

    extension<T>(T)
        where T : struct, IArithmetic<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator +(T a, T b) => a.Plus(b);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator -(T a, T b) => a.Minus(b);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator *(T a, T b) => a.Times(b);
    }
}
