using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>A place where a path starts or may bend, with the way there.</summary>
/// <param name="Point">Where it is.</param>
/// <param name="Parent">The root before it, or −1 for the start.</param>
/// <param name="Cost">The paper's g: the length of the path so far.</param>
/// <param name="Turn">1 when paths go on to the left, −1 to the right, and 0 when no taut path goes on.</param>
internal record struct Root(Point2 Point, int Parent, double Cost, int Turn)
{
    /// <summary>Whether a shorter way to the same corner has been found since.</summary>
    public bool IsBeaten { get; set; }

    /// <summary>The root that reached the same corner before this one, or −1.</summary>
    public int Rival { get; set; }
}

/// <summary>The roots of one search, with the paper's root-level pruning. A corner is one free wedge of a vertex.</summary>
internal sealed class Roots
{
    /// <summary>
    /// Lengths are rounded sums of square roots. Ways closer than this count as equal, and both are followed, so that rounding
    /// cannot make each give way to the other.
    /// </summary>
    public const double Tie = 1 + 1e-12;

    private readonly Buffer<Root> all = new();
    private readonly Dictionary<int, int> latestAt = [];

    public ref Root this[int index] => ref all[index];

    /// <summary>Forgets the last search, and makes the start root 0.</summary>
    public void Begin(Point2 start)
    {
        all.Clear();
        latestAt.Clear();
        all.Add(new Root(start, -1, 0, 0));
    }

    /// <summary>Adds a root and returns its number, or −1 if the corner has one that is shorter, or as short and alike.</summary>
    public int TryAdd(int corner, Root root)
    {
        root.Rival = latestAt.TryGetValue(corner, out int latest) ? latest : -1;
        for (int index = root.Rival; index >= 0; index = all[index].Rival)
        {
            ref Root rival = ref all[index];
            if (root.Cost > rival.Cost * Tie)
                return -1;
            if (rival.Cost > root.Cost * Tie)
                rival.IsBeaten = true;
            else if (!rival.IsBeaten && ArriveAlike(root, rival))
                return -1;
        }

        return latestAt[corner] = Add(root);
    }

    /// <summary>The least cost of a corner's roots, to within a tie, or infinity.</summary>
    public double CostAt(int corner) => latestAt.TryGetValue(corner, out int latest) ? all[latest].Cost : double.PositiveInfinity;

    /// <summary>Adds a root that takes no part in pruning, and returns its number.</summary>
    public int Add(in Root root)
    {
        all.Add(root);
        return all.Count - 1;
    }

    /// <summary>Writes the path through a root to the target, without the roots that it goes straight through.</summary>
    public void Trace(int last, Point2 target, Buffer<Point2> corners)
    {
        corners.Add(target);
        for (int index = last; index >= 0; index = all[index].Parent)
        {
            Root root = all[index];
            if (root.Parent < 0 || !Predicates.OnSegment(all[root.Parent].Point, corners.Last, root.Point))
                corners.Add(root.Point);
        }

        corners.Span.Reverse();
    }

    private bool ArriveAlike(in Root one, in Root other) => one.Turn == other.Turn &&
        (one.Turn == 0 || Predicates.OnSameRay(one.Point, all[one.Parent].Point, all[other.Parent].Point));
}
