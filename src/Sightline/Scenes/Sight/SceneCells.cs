using Sightline.Mesh;
using Sightline.Numerics;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>A scene's triangles as the cells of regions, with the walls on them as the doors stood when it was made.</summary>
internal sealed class SceneCells(SceneMesh scene, DoorState? doors) : IRegionCells
{
    private readonly Triangulation mesh = scene.Triangles;

    public SceneMesh Scene => scene;

    public DoorState? Doors { get; } = doors?.Snapshot();

    public object Mesh => mesh;

    public int Count => mesh.TriangleCount;

    public HalfPlane Side(int cell, int side)
    {
        int edge = (3 * cell) + side;
        HalfPlane plane = new(mesh.Start(edge), mesh.End(edge));
        if (mesh.Edges[edge].Tag < 0)
            return plane;

        int opaque = scene.SightBlocker(edge, Doors);
        if (opaque == SceneMesh.NoWall)
            opaque = scene.EdgeOnWall(edge, Doors);
        return plane with { Wall = opaque >= 0 ? opaque : scene.WalkBlocker(edge, Doors), IsOpaque = opaque >= 0 };
    }

    public int Neighbour(int cell, int side) => Triangulation.TriangleOf(mesh.Edges[(3 * cell) + side].Twin);

    public bool IsBounded(int cell) => !Hull.IsOutside(mesh, 3 * cell);

    public int CellNear(Point2 point)
    {
        scene.TryLocate(point.IsLegal ? point : default, out Place place);
        return Triangulation.TriangleOf(place.Edge);
    }

    public double Area(int cell)
    {
        Point2 a = mesh.Start(3 * cell);
        return Determinant.Value(a, mesh.Start((3 * cell) + 1), a, mesh.Start((3 * cell) + 2)) / 2;
    }
}
