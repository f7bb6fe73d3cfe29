using Sightline.Regions;
using Sightline.Scenes;

namespace Sightline.Analysis;

/// <summary>What is to be covered: some of a scene's triangles, or all free ones, perhaps within a box.</summary>
internal sealed record CoveredFloor(SceneCells Cells, bool[]? Triangles, Box2? Box)
{
    public bool Has(int triangle) => triangle > 0 && (Triangles?[triangle] ?? Cells.Scene.IsFree(3 * triangle));

    /// <summary>Whether all of one of its triangles is floor.</summary>
    public bool IsUncut(int triangle)
    {
        Mesh.Triangulation mesh = Cells.Scene.Triangles;
        return Box is not { } box || (box.Contains(mesh.Start(3 * triangle)) && box.Contains(mesh.Start((3 * triangle) + 1)) &&
            box.Contains(mesh.Start((3 * triangle) + 2)));
    }

    /// <summary>Starts an overlay on a triangle's floor, and returns false if it has none.</summary>
    public bool Begin(CellOverlay overlay, int triangle) =>
        overlay.Begin(Cells, triangle, IsUncut(triangle) ? null : Box, HalfPlane.Bounds);
}
