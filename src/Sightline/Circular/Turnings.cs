using Sightline.Geometry;

namespace Sightline.Circular;

/// <summary>The checks that every question about arcs makes of how they may turn.</summary>
internal static class Turnings
{
    /// <summary>The one or two ways that a turning allows, counter-clockwise first.</summary>
    public static Turning[] Of(Turning turning) => turning switch
    {
        Turning.Both => [Turning.CounterClockwise, Turning.Clockwise],
        Turning.CounterClockwise or Turning.Clockwise => [turning],
        _ => throw new ArgumentOutOfRangeException(nameof(turning), $"{turning} is not a way of turning."),
    };

    public static void CheckRadius(double minRadius)
    {
        if (minRadius is not (>= 0 and <= Point2.MaxCoordinate))
            throw Require.Refuse($"The least radius must be from 0 to {Point2.MaxCoordinate:0e0}, but is {minRadius}.");
    }
}
