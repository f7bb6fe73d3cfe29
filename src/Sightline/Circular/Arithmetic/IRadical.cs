using Sightline.Numerics;

namespace Sightline.Circular;

/// <summary>
/// Arithmetic with square roots. A formula is written once and run with <see cref="Estimate"/> as a filter, then with
/// <see cref="Surd"/> when the filter cannot tell.
/// </summary>
internal interface IRadical<T> : IArithmetic<T>
    where T : struct, IRadical<T>
{
    /// <summary>The square root of a number whose true value is not negative.</summary>
    T Sqrt();
}
