namespace Sightline.IO.Drawing;

/// <summary>What a back end must paint. Coordinates are pixels, with y down.</summary>
internal interface ICanvas
{
    /// <summary>Paints lines, or closed rings that are filled even-odd.</summary>
    void Path(IReadOnlyList<Point2[]> parts, bool isClosed, MarkStyle style);

    void Circle(Point2 centre, double radius, MarkStyle style);

    /// <summary>The position is on the baseline.</summary>
    void Text(Point2 position, string text, Lettering lettering);

    /// <summary>Stretches a bitmap over a box without blurring it.</summary>
    void Image(Box2 box, PixelGrid bitmap);

    /// <summary>Keeps whatever <paramref name="paint"/> paints inside a box.</summary>
    void Clipped(Box2 box, Action paint);
}

/// <summary>Makes a fill fade with distance from a centre, until it has the rim's colour at the radius.</summary>
internal sealed record Glow(Point2 Centre, double Radius, Colour Rim);
