using System.Globalization;
using System.Runtime.CompilerServices;

namespace Sightline.Geometry;

/// <summary>
/// An interpolated message that keeps its points apart from its words, so that they can be written another way.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct ErrorText(int literalLength, int formattedCount)
{
    private readonly List<object> parts = new((2 * formattedCount) + Math.Sign(literalLength));

    public void AppendLiteral(string words) => parts.Add(words);

    public void AppendFormatted(object? value, string? format = null) => parts.AddRange(value switch
    {
        Point2 => [value],
        Segment2 segment => [segment.Start, " to ", segment.End],
        Box2 box => [box.Min, " to ", box.Max],
        ErrorText text => text.parts,
        IFormattable number => [number.ToString(format, CultureInfo.InvariantCulture)],
        _ => [$"{value}"],
    });

    public string Write(Func<Point2, string> writePoint) =>
        string.Concat(parts.Select(part => part is Point2 point ? writePoint(point) : part));
}
