using Sightline.Geometry;

namespace Sightline.Analysis;

/// <summary>Takes the cells that are out of range from a row of the graph. Most groups are wholly in or wholly out.</summary>
internal sealed class RangeFilter(Point2[] nodes, double range)
{
    private readonly Box2[] groups = [.. Enumerable.Range(0, BitSet.WordsFor(nodes.Length))
        .Select(group => Box2.Around(nodes.AsSpan(64 * group, Math.Min(64, nodes.Length - (64 * group)))))];

    public void Apply(int node, Span<ulong> row)
    {
        Point2 centre = nodes[node];
        for (int group = 0; group < groups.Length; group++)
        {
            (Point2 min, Point2 max) = groups[group];
            if (row[group] == 0 || (IsNear(min) && IsNear(max) && IsNear(new(min.X, max.Y)) && IsNear(new(max.X, min.Y))))
                continue;
            if (!IsNear(new(Math.Min(Math.Max(centre.X, min.X), max.X), Math.Min(Math.Max(centre.Y, min.Y), max.Y))))
                row[group] = 0;
            for (ulong members = row[group]; members != 0; members &= members - 1)
            {
                int other = (64 * group) + BitSet.Lowest(members);
                if (!IsNear(nodes[other]))
                    BitSet.Flip(row, other);
            }
        }

        bool IsNear(Point2 point) => Predicates.CompareDistance(centre, point, range) <= 0;
    }
}
