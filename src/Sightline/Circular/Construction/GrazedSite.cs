namespace Sightline.Circular;

/// <summary>
/// Something that an arc can graze. The centres of the arcs that do form one curve of the diagram: a bisector for a point,
/// a parabola for a wall, and the line at infinity for <see cref="Infinity"/>, which straight arcs reach.
/// </summary>
/// <param name="Edge">The wall, or −1.</param>
/// <param name="Vertex">The vertex, or −1. With both, the site is the corner where the vertex's ray meets the wall.</param>
internal readonly record struct GrazedSite(int Edge, int Vertex)
{
    public static GrazedSite Infinity => new(-1, -1);

    public bool IsInfinity => Edge < 0 && Vertex < 0;

    public bool IsWall => Edge >= 0 && Vertex < 0;

    public bool IsPoint => Vertex >= 0;

    public static GrazedSite OfVertex(int vertex) => new(-1, vertex);

    public static GrazedSite OfWall(int edge) => new(edge, -1);
}
