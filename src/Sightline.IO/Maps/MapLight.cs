namespace Sightline.IO;

/// <summary>A light on a battle map.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Range">How far it shines, in the map's units. It is greater than 0.</param>
/// <param name="Intensity">Its brightness as saved, where 1 is usual.</param>
/// <param name="Argb">Its colour, with alpha in the top byte and then red, green and blue.</param>
/// <param name="CastsShadows">Whether walls stop it.</param>
/// <example><c>VisibleRegion lit = scene.View(light.Position, new ViewLimits { Range = light.Range });</c></example>
public readonly record struct MapLight(Point2 Position, double Range, double Intensity, uint Argb, bool CastsShadows);
