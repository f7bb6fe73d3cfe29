namespace Sightline.IO.Reading;

/// <summary>An image's brightness, a row at a time from the top.</summary>
/// <param name="Width">The pixels in a row.</param>
/// <param name="Height">The number of rows.</param>
/// <param name="White">
/// The level of white. A colour's level is the sum of its channels, so that their mean is not rounded.
/// </param>
/// <param name="Levels">From 0 to white, or <see cref="Transparent"/>.</param>
internal sealed record GreyImage(int Width, int Height, int White, ushort[] Levels)
{
    /// <summary>The level of a pixel that is not fully opaque.</summary>
    public const ushort Transparent = ushort.MaxValue;
}
