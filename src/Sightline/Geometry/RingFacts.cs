namespace Sightline.Geometry;

/// <summary>What is known of a polygon's rings whatever the viewpoint, so that a second view need not read them again.</summary>
/// <remarks>Each fact is found on first use. Threads that race to find one store the same value.</remarks>
internal sealed class RingFacts
{
    private static readonly object NotConvex = new();

    private readonly Polygon2 polygon;
    private readonly (Box2 Box, int AreaSign, object? Shape)[] rings;

    public RingFacts(Polygon2 polygon)
    {
        this.polygon = polygon;
        rings = new (Box2, int, object?)[polygon.RingCount];
        for (int ring = 0; ring < rings.Length; ring++)
            rings[ring].Box = rings.Length == 1 ? polygon.Bounds : Box2.Around(polygon.Ring(ring));
    }

    public Box2 Box(int ring) => rings[ring].Box;

    /// <inheritdoc cref="Rings.AreaSign"/>
    public int AreaSign(int ring) =>
        rings[ring].AreaSign is var known and not 0 ? known : rings[ring].AreaSign = Rings.AreaSign(polygon.Ring(ring));

    /// <summary>The ring's corners, or null if it is not convex.</summary>
    public ConvexRing? AsConvex(int ring) =>
        (rings[ring].Shape ??= ConvexRing.Of(polygon.Ring(ring), AreaSign(ring)) ?? NotConvex) as ConvexRing;
}
