using System.Runtime.CompilerServices;

namespace Sightline.Numerics;

/// <summary>A double with a running bound on its distance from the true value. Overflow only makes it unsure.</summary>
internal readonly struct Bounded(double value, double error) : IArithmetic<Bounded>
{
    /// <summary>2^-53: the most that one rounding changes a normal result, relative to it.</summary>
    public const double Roundoff = 1.1102230246251565e-16;

    /// <summary>More than underflow can take from the few products of one operation.</summary>
    public const double Underflow = 1e-300;

    // The bound is itself rounded at each step; this covers a million such steps.
    private const double Slack = 1 + 1e-9;

    public double Value { get; } = value;

    public double Error { get; } = error;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bounded From(double value) => new(value, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bounded Plus(Bounded other) => Rounded(Value + other.Value, Error + other.Error);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bounded Minus(Bounded other) => Rounded(Value - other.Value, Error + other.Error);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bounded Times(Bounded other) => Rounded(
        Value * other.Value,
        (Math.Abs(Value) * other.Error) + ((Math.Abs(other.Value) + other.Error) * Error) + Underflow);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySign(out int sign)
    {
        sign = Value > 0 ? 1 : Value < 0 ? -1 : 0;
        return Math.Abs(Value) > Error * Slack || Error == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Bounded Rounded(double value, double inherited) => new(value, inherited + (Math.Abs(value) * Roundoff));
}
