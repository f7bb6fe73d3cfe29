using System.Runtime.CompilerServices;
using Sightline.Numerics;

namespace Sightline.Circular;

/// <summary>A <see cref="Bounded"/> number that also has square roots.</summary>
internal readonly struct Estimate(Bounded number) : IRadical<Estimate>
{
    private readonly Bounded number = number;

    public Estimate(double value, double error)
        : this(new Bounded(value, error))
    {
    }

    public double Value => number.Value;

    public double Error => number.Error;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Estimate From(double value) => new(value, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Estimate Plus(Estimate other) => new(number.Plus(other.number));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Estimate Minus(Estimate other) => new(number.Minus(other.number));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Estimate Times(Estimate other) => new(number.Times(other.number));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySign(out int sign) => number.TrySign(out sign);

    public Estimate Sqrt()
    {
        // |√x − √v| = |x − v| / (√x + √v), and it is never more than √|x − v|.
        double root = Math.Sqrt(Math.Max(Value, 0));
        double inherited = Value > Error ? Error / root : Math.Sqrt(Error);
        return new Estimate(root, inherited + (root * Bounded.Roundoff));
    }
}
