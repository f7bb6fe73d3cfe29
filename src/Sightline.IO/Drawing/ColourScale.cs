namespace Sightline.IO;

/// <summary>The values at the two ends of <see cref="PictureTheme.Heat"/>.</summary>
public sealed record ColourScale(string Label, double Least, double Greatest)
{
    /// <summary>A value's colour.</summary>
    public Colour ColourOf(double value) => PictureTheme.Heat(Greatest > Least ? (value - Least) / (Greatest - Least) : 0.5);
}
