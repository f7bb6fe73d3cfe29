using Sightline.Placement.SetCover;

namespace Sightline.Placement.Search;

/// <summary>Guards to choose from. Their views are not kept, since taking one again costs less than storing it.</summary>
internal sealed class Candidates
{
    // In pairs of a candidate and a witness, each stored twice: some 200 MB.
    private const double LargestTable = 24e6;

    // Fewer candidates than this are not worth a thread.
    private const int Block = 512;

    private readonly Gallery gallery;
    private readonly Viewer[] viewers;
    private readonly (Box2 Box, double Area)[] extents;
    private readonly Dictionary<Point2, double> sweepsBySide;

    public Candidates(Gallery gallery, Viewer[] viewers, Dictionary<Point2, double>? sweepsBySide = null)
    {
        this.sweepsBySide = sweepsBySide ?? [];
        (this.gallery, this.viewers, extents) = (gallery, viewers, new (Box2, double)[viewers.Length]);
        ForEach((index, reach, _) => extents[index] = viewers[index].Sight is { } sight
            ? (Grown(sight.Bounds), sight.Area)
            : (BoxOf(Take(index, reach.View)), reach.View.Area));
        AffordableWitnesses = (int)Math.Clamp(LargestTable * gallery.Area / extents.Sum(extent => extent.Area), 100, 1e6);
    }

    public int Count => viewers.Length;

    /// <summary>How many witnesses spread over the floor a table has room for.</summary>
    public int AffordableWitnesses { get; }

    public double AreaOf(int candidate) => extents[candidate].Area;

    public Viewer[] ViewersOf(IEnumerable<int> chosen) => [.. chosen.Order().Select(candidate => viewers[candidate])];

    /// <summary>For each point, the candidates that see it, in ascending order.</summary>
    public int[][] SeersOf(IReadOnlyList<Point2> points)
    {
        WitnessTree tree = new(points);
        int[][] sees = new int[Count][];
        ForEach((index, reach, found) =>
        {
            Box2 box = extents[index].Box;
            found.Clear();
            if (viewers[index].Sight is { } sight)
            {
                tree.Collect(sight, box, found);
            }
            else if (tree.HasAnyIn(box))
            {
                Take(index, reach.View);
                reach.Measure();
                tree.Collect(reach, box, found);
            }

            sees[index] = [.. found];
        });
        return Incidence.Transpose(sees, points.Count);
    }

    /// <summary>The candidates that see any of a region, however thin it is.</summary>
    public int[] SeersOf(Region2 region)
    {
        Box2 box = region.Bounds;
        return [.. Enumerable.Range(0, Count).Where(candidate =>
            WitnessTree.Overlap(extents[candidate].Box, box) && !gallery.SightOf(viewers[candidate]).Intersect(region).IsEmpty)];
    }

    private VisibleRegion Take(int candidate, VisibleRegion view)
    {
        // A plain view knows no side, so a cone that is wider than its corner is narrowed to it.
        ViewLimits limits = viewers[candidate].Limits;
        if (viewers[candidate].Side is { } side && sweepsBySide[side] < limits.FieldOfView)
            limits = limits with { FieldOfView = sweepsBySide[side] };
        gallery.Scene.View(viewers[candidate].Position, view, gallery.Clipped(limits), gallery.Options.Doors);
        return view;
    }

    private Box2 BoxOf(VisibleRegion view)
    {
        (Point2 at, double range) = (view.Viewpoint, view.Range);
        return Grown(double.IsFinite(range) ? new Box2(new(at.X - range, at.Y - range), new(at.X + range, at.Y + range))
            : view.Vertices.IsEmpty ? new Box2(at, at) : Box2.Around(view.Vertices));
    }

    // Corners are rounded, so a true region may reach a little beyond them.
    private Box2 Grown(Box2 box) => Mounts.Grown(box, gallery.Mounts.Standoff);

    private void ForEach(Action<int, SightBounds, List<int>> work) =>
        new Workers(gallery.Options.Cancellation).Run((Count + Block - 1) / Block, 1, () =>
    {
        (SightBounds reach, List<int> found) = (new(16 * gallery.Mounts.Standoff), []);
        return block =>
        {
            for (int index = block * Block; index < Math.Min((block + 1) * Block, Count); index++)
                work(index, reach, found);
        };
    });
}
