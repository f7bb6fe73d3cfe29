using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Scenes;

/// <summary>Unites convex pieces of a scene's triangles into a region. They may overlap, repeat or be empty.</summary>
/// <param name="scene">The scene.</param>
/// <param name="doors">The doors' state, which decides what is a wall among the region's sides.</param>
/// <param name="clip">A box to keep to. A scene with no floor needs one.</param>
internal sealed class RegionBuilder(SceneMesh scene, DoorState? doors, Box2? clip)
{
    /// <summary>
    /// The most nodes in the overlay of one triangle, and the most pieces in all. Real maps stay under a tenth of each.
    /// </summary>
    public const int MostNodes = 500_000, MostPieces = 1_000_000;

    private const int Full = -1;

    // What has been added is united whenever it has this many sides, which keeps it to about 50 MB.
    private const int MostWaiting = 1 << 19;

    private readonly SceneCells cells = new(scene, doors);
    private readonly Buffer<HalfPlane> planes = new();
    private readonly Buffer<AddedPiece> added = new();
    private readonly Buffer<int> touched = new();

    // For each triangle, one more than its latest piece.
    private readonly int[] latest = new int[scene.Triangles.TriangleCount];
    private Region2? united;

    /// <summary>Stops <see cref="Add"/> and <see cref="Build"/>.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>The error for a region that is past a limit.</summary>
    public static GeometryException TooIntricate(Point2 place) => new(
        GeometryError.TooIntricate,
        $"The view is too intricate near {place}: its sight lines split too often. Set a range, or a shorter one.",
        place);

    /// <summary>Whether the whole triangle has been added.</summary>
    public bool IsFull(int triangle) => latest[triangle] == Full;

    /// <summary>Adds the part of a triangle that is in every half-plane, and in the disc if there is one.</summary>
    public void Add(int triangle, ReadOnlySpan<HalfPlane> halfPlanes, Disc? disc = null)
    {
        if (IsFull(triangle))
            return;
        if (planes.Count > MostWaiting)
            united = Build();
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

    /// <exception cref="GeometryException">The region is too intricate.</exception>
    public Region2 Build()
    {
        CellOverlay overlay = new() { MostNodes = MostNodes };
        Buffer<RegionPiece> pieces = new();
        Array.Sort(touched.Reserve(0), 0, touched.Count);
        foreach (int triangle in touched.Span)
        {
            if (IsFull(triangle) && clip is null)
            {
                pieces.Add(new RegionPiece(triangle, cells.Area(triangle)));
                continue;
            }

            int last = latest[triangle];
            latest[triangle] = Math.Min(last, 0);
            if (!overlay.Begin(cells, triangle, clip, HalfPlane.Bounds))
                continue;

            for (int next = last; next > 0; next = added[next - 1].Earlier)
            {
                overlay.AddShape(0);
                foreach (ref readonly HalfPlane plane in planes.Span.Slice(
                    added[next - 1].FirstPlane, added[next - 1].PlaneCount))
                {
                    overlay.Require(plane);
                }

                overlay.Require(added[next - 1].Disc);
            }

            if (!overlay.Solve(OverlayRule.AtDepth, 1, (IsFull(triangle) ? 1 : 0, 0), pieces, Cancellation) ||
                pieces.Count + (united?.Pieces.Length ?? 0) > MostPieces)
            {
                throw TooIntricate(CornerOf(triangle));
            }
        }

        (touched.Count, added.Count, planes.Count) = (0, 0, 0);
        Region2 region = new(cells, pieces.Span.ToArray());
        return united is null ? region : Region2.Union([united, region], Cancellation);
    }

    private Point2 CornerOf(int triangle) =>
        Enumerable.Range(3 * triangle, 3).Select(scene.Triangles.Start).FirstOrDefault(corner => corner.IsLegal);

    private readonly record struct AddedPiece(int FirstPlane, int PlaneCount, Disc Disc, int Earlier);
}
