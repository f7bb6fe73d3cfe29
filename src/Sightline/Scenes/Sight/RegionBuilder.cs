using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>Unites convex pieces of a scene's triangles into a region. They may overlap, repeat or be empty.</summary>
/// <param name="scene">The scene.</param>
/// <param name="doors">The doors' state, which decides what is a wall among the region's sides.</param>
/// <param name="clip">A box to keep to. Without one, every piece in the open plane needs a disc.</param>
internal sealed class RegionBuilder(SceneMesh scene, DoorState? doors, Box2? clip)
{
    private const int Full = -1;

    private readonly SceneCells cells = new(scene, doors);
    private readonly Buffer<HalfPlane> planes = new();
    private readonly Buffer<AddedPiece> added = new();
    private readonly Buffer<int> touched = new();

    // For each triangle, one more than its latest piece.
    private readonly int[] latest = new int[scene.Triangles.TriangleCount];

    /// <summary>Whether the whole triangle has been added.</summary>
    public bool IsFull(int triangle) => latest[triangle] == Full;

    /// <summary>Adds the part of a triangle that is in every half-plane, and in the disc if there is one.</summary>
    public void Add(int triangle, ReadOnlySpan<HalfPlane> halfPlanes, Disc? disc = null)
    {
        if (IsFull(triangle))
            return;
        if (latest[triangle] == 0)
            touched.Add(triangle);
        if (halfPlanes.IsEmpty && disc is null)
        {
            latest[triangle] = Full;
            return;
        }

        added.Add(new AddedPiece(planes.Count, halfPlanes.Length, disc.GetValueOrDefault(), latest[triangle]));
        halfPlanes.CopyTo(planes.Extend(halfPlanes.Length));
        latest[triangle] = added.Count;
    }

    public Region2 Build(CancellationToken cancellation = default)
    {
        CellOverlay overlay = new();
        Buffer<RegionPiece> pieces = new();
        Array.Sort(touched.Reserve(0), 0, touched.Count);
        foreach (int triangle in touched.Span)
        {
            if (IsFull(triangle) && clip is null && cells.IsBounded(triangle))
            {
                pieces.Add(new RegionPiece(triangle, cells.Area(triangle)));
                continue;
            }

            if (!overlay.Begin(cells, triangle, clip ?? (cells.IsBounded(triangle) ? null : BoxRoundDiscs(triangle)), HalfPlane.Bounds))
                continue;

            for (int next = latest[triangle]; next > 0; next = added[next - 1].Earlier)
            {
                overlay.AddShape(0);
                foreach (ref readonly HalfPlane plane in planes.Span.Slice(added[next - 1].FirstPlane, added[next - 1].PlaneCount))
                    overlay.Require(plane);
                overlay.Require(added[next - 1].Disc);
            }

            overlay.Solve(OverlayRule.AtDepth, 1, (IsFull(triangle) ? 1 : 0, 0), pieces, cancellation);
        }

        return new Region2(cells, pieces.Span.ToArray());
    }

    private Box2 BoxRoundDiscs(int triangle)
    {
        Box2 box = BoxClip.DefaultBounds(scene.Bounds, scene.Bounds.Min);
        for (int next = latest[triangle]; next > 0; next = added[next - 1].Earlier)
        {
            if (added[next - 1].Disc.Radius > 0)
                box = box.Union(PieceIndex.BoxRound(added[next - 1].Disc));
        }

        return box;
    }

    private readonly record struct AddedPiece(int FirstPlane, int PlaneCount, Disc Disc, int Earlier);
}
