using Sightline.Analysis;
using Sightline.Geometry;
using Sightline.Regions;
using Sightline.Scenes;

namespace Sightline;

/// <summary>What a set of viewers see of a floor together: how much, what they miss, and which of them add nothing.</summary>
/// <remarks>
/// Viewers are known by their place in the list. Whether a place is seen is decided exactly, so rounding neither makes nor loses
/// a blind spot, and areas use true arcs. It is immutable, and safe to share between threads.
/// </remarks>
/// <example>
/// <code>
/// Coverage coverage = scene.Cover(cameras);
/// Console.WriteLine($"{coverage.SeenShare:P1} is seen, with {coverage.Unseen.Parts.Count} blind spots");
/// </code>
/// </example>
public sealed class Coverage
{
    private readonly Scene scene;
    private readonly CoveredFloor floor;
    private readonly Viewer[] viewers;
    private readonly RegionPiece[] pieces;
    private readonly int threads;
    private readonly CancellationToken cancellation;
    private Region2? seen, unseen;
    private ILookup<int, RegionPiece>? seenAlone;

    internal Coverage(Scene scene, CoveredFloor floor, Viewer[] viewers, int depth, Workers workers)
    {
        (this.scene, this.floor, this.viewers, Depth, threads, cancellation) =
            (scene, floor, viewers, depth, workers.Threads, workers.Cancellation);
        pieces = new CoverageOverlay(floor, viewers, depth).Run(workers);
    }

    /// <summary>The viewers, as they were given.</summary>
    public IReadOnlyList<Viewer> Viewers => viewers;

    /// <summary>The most viewers that were counted at one place.</summary>
    public int Depth { get; }

    /// <summary>The floor that at least one viewer sees.</summary>
    public Region2 Seen => LazyInitializer.EnsureInitialized(ref seen, () => Where(1, Depth))!;

    /// <summary>The floor that no viewer sees. Its <see cref="Region2.Parts"/> are the blind spots.</summary>
    public Region2 Unseen => LazyInitializer.EnsureInitialized(ref unseen, () => Where(0, 0))!;

    /// <summary>The area of the whole floor.</summary>
    public double FloorArea => Seen.Area + Unseen.Area;

    /// <summary>
    /// The share of the floor that is seen, from 0 to 1. It may round to 1 although <see cref="IsComplete"/> is false.
    /// </summary>
    public double SeenShare => IsComplete ? 1 : Seen.Area > 0 ? Seen.Area / FloorArea : 0;

    /// <summary>Whether nothing at all is left unseen, decided exactly.</summary>
    public bool IsComplete => Unseen.IsEmpty;

    private ILookup<int, RegionPiece> SeenAlone => LazyInitializer.EnsureInitialized(ref seenAlone, () =>
        (Depth > 1 ? pieces : new CoverageOverlay(floor, viewers, 2).Run(new Workers(threads, null, cancellation)))
        .Where(piece => piece.Value < 0).ToLookup(piece => ~piece.Value))!;

    /// <summary>The floor that just this many viewers see, for a count below <see cref="Depth"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative or too large.</exception>
    public Region2 SeenByExactly(int count) => Counted(count, Depth - 1) == 0 ? Unseen : Where(count, count);

    /// <summary>
    /// The floor that this many viewers or more see, for a count up to <see cref="Depth"/>. For 0 it is the whole floor.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative or too large.</exception>
    public Region2 SeenByAtLeast(int count) => Counted(count, Depth) == 1 ? Seen : Where(count, Depth);

    /// <summary>The floor that one viewer sees and no other does.</summary>
    public Region2 SeenOnlyBy(int viewer) => new(floor.Cells, [.. SeenAlone[Known(viewer)]]);

    /// <summary>Whether others see all the floor that a viewer does. Two such viewers may each rely on the other.</summary>
    public bool IsRedundant(int viewer) => !SeenAlone.Contains(Known(viewer));

    /// <summary>The area of floor that one viewer sees. It is worked out on each call.</summary>
    public double AreaSeenBy(int viewer) => viewers[Known(viewer)].Sight is null
        ? new SightCutter(floor.Cells).Area(viewers[viewer], floor.Triangles, floor.Box)
        : SeenBy(viewer).Area;

    /// <summary>The floor that one viewer sees. It is worked out on each call.</summary>
    public Region2 SeenBy(int viewer) => viewers[Known(viewer)].Sight is null
        ? new SightCutter(floor.Cells).OnFloor(viewers[viewer], floor.Triangles, floor.Box)
        : new Coverage(scene, floor, [viewers[viewer]], 1, new Workers(1, null, cancellation)).Seen;

    /// <summary>The parts of walls that any viewer sees, in order of wall, whether or not they stand on the floor.</summary>
    public IReadOnlyList<WallPart> GetSeenWalls() => SeenObjects.Walls(WallsSeenByEach(null));

    /// <summary>How much of each object is seen and by whom, in the order in which the objects were added to the scene.</summary>
    /// <param name="progress">Is told the share of the work done, rising to 1.</param>
    public IReadOnlyList<ObjectCover> GetObjects(IProgress<double>? progress = null) =>
        SeenObjects.Of(scene, WallsSeenByEach(progress));

    private static int Count(in RegionPiece piece) => piece.Value < 0 ? 1 : piece.Value;

    private IReadOnlyList<WallPart>[] WallsSeenByEach(IProgress<double>? progress)
    {
        IReadOnlyList<WallPart>[] walls = new IReadOnlyList<WallPart>[viewers.Length];
        new Workers(threads, progress, cancellation).Run(viewers.Length, 1, () =>
        {
            SightCutter cutter = new(floor.Cells);
            return viewer => walls[viewer] = (viewers[viewer].Sight is { } sight
                ? new Region2(floor.Cells, RegionAlgebra.PiecesOn(floor.Cells, sight))
                : cutter.Region(viewers[viewer], floor.Triangles)).GetWalls();
        });
        return walls;
    }

    private int Known(int viewer) => (uint)viewer < (uint)viewers.Length
        ? viewer
        : throw new ArgumentOutOfRangeException(
            nameof(viewer), $"There is no viewer {viewer}: the coverage has {viewers.Length}.");

    private int Counted(int count, int most) => count >= 0 && count <= most
        ? count
        : throw new ArgumentOutOfRangeException(
            nameof(count), $"The count must be from 0 to {most}, but is {count}: viewers were counted to a Depth of {Depth}.");

    // Triangles that no viewer reaches have no pieces until now, so that a few viewers on a large map cost little.
    private Region2 Where(int least, int most)
    {
        Buffer<RegionPiece> kept = new(least > 0 ? pieces.Length : 0);
        CellOverlay overlay = new();
        for (int i = 0, triangle = 0; i <= pieces.Length; triangle = i < pieces.Length ? pieces[i].Cell + 1 : 0, i++)
        {
            for (int end = i < pieces.Length ? pieces[i].Cell : floor.Cells.Count; least == 0 && triangle < end; triangle++)
            {
                if (!floor.Has(triangle))
                    continue;
                if (floor.IsUncut(triangle))
                    kept.Add(new RegionPiece(triangle, floor.Cells.Area(triangle)));
                else if (floor.Begin(overlay, triangle))
                    overlay.Solve(OverlayRule.Count, 1, default, kept, default);
            }

            if (i < pieces.Length && Count(pieces[i]) >= least && Count(pieces[i]) <= most)
                kept.Add(pieces[i]);
        }

        return new Region2(floor.Cells, kept.Span.ToArray());
    }
}
