using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// A straight piece of a route that meets no vertex and crosses no wall between its ends. It either runs along one mesh
/// edge or passes through a row of triangles, its sleeve.
/// </summary>
/// <param name="Start">Where it starts.</param>
/// <param name="End">Where it ends.</param>
/// <param name="From">Where its start is in the mesh.</param>
/// <param name="To">Where its end is.</param>
/// <param name="Edge">The half-edge that it runs along, or else any half-edge of its first triangle.</param>
/// <param name="Crossed">The half-edges by which it leaves each triangle but the last; null when it runs along an edge.</param>
internal readonly record struct Leg(Point2 Start, Point2 End, Place From, Place To, int Edge, int[]? Crossed)
{
    public bool IsAlongEdge => Crossed is null;

    /// <summary>A half-edge of the triangle that the leg's left side starts in.</summary>
    public int FirstOnLeft => Edge;

    /// <summary>The whole of a half-edge.</summary>
    public static Leg Along(Triangulation mesh, int edge) => new(
        mesh.Start(edge), mesh.End(edge), new Place(PlaceKind.OnVertex, edge),
        new Place(PlaceKind.OnVertex, mesh.Edges[edge].Twin), edge, null);

    /// <summary>Each leg, each way round that has free space on its left.</summary>
    public static List<Leg> FreeSides(SceneMesh scene, List<Leg> legs) =>
        [.. legs.SelectMany(leg => new[] { leg, leg.Reversed(scene.Triangles) }).Where(side => scene.IsFree(side.FirstOnLeft))];

    /// <summary>A half-edge of the triangle that the leg's left side ends in.</summary>
    public int LastOnLeft(Triangulation mesh) => Crossed is { Length: > 0 } ? mesh.Edges[Crossed[Crossed.Length - 1]].Twin : Edge;

    /// <summary>The same leg the other way, whose left side is this one's right.</summary>
    public Leg Reversed(Triangulation mesh)
    {
        if (Crossed is null)
            return new Leg(End, Start, To, From, mesh.Edges[Edge].Twin, null);

        int[] back = new int[Crossed.Length];
        for (int i = 0; i < back.Length; i++)
            back[i] = mesh.Edges[Crossed[back.Length - 1 - i]].Twin;
        return new Leg(End, Start, To, From, LastOnLeft(mesh), back);
    }
}
