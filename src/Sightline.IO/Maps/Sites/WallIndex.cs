using System.Runtime.InteropServices;

namespace Sightline.IO.Maps;

/// <summary>Finds the walls and edges near a point. Threads may share it.</summary>
internal sealed class WallIndex
{
    // Building the tree costs about as much as this many passes over all the walls.
    private const int Passes = 16;

    // Building the raster costs about as much as a search for each wall, and this many more.
    private const int Searches = 1000;

    [ThreadStatic]
    private static List<int>? found;

    private readonly CoordinateSystem coordinates;
    private readonly Lazy<SegmentTree> tree;
    private readonly Lazy<WallRaster> raster;
    private readonly double curvature, longest;
    private int queries;

    public WallIndex(MapGeometry geometry, CoordinateSystem coordinates)
    {
        (Segments, this.coordinates) = (geometry.Segments(), coordinates);
        tree = new(() => SegmentTree.Of(Segments));
        raster = new(() => new WallRaster(Segments, Box2.Around(MemoryMarshal.Cast<Segment2, Point2>(Segments.AsSpan()))));
        if (!coordinates.IsLonLat || Segments.Length == 0)
            return;

        // A line that is straight in degrees bows from its chord in the plane by under its length squared times this.
        double latitude = Math.Min(89.9, Math.Abs(coordinates.ToFile(default).Y));
        longest = Segments.Max(wall => wall.Length);
        curvature = (1 + double.TanPi(latitude / 180)) / (2 * TangentPlane.EquatorialRadius);
    }

    public Segment2[] Segments { get; }

    private bool IsBatch => queries > Segments.Length + Searches;

    /// <summary>How far a stretch of a wall that is straight in degrees may stray from its chord in the plane.</summary>
    public double Bow(double length) => curvature * length * Math.Max(length, longest);

    /// <summary>The walls within a distance of a point, nearest first.</summary>
    public int[] Near(Point2 point, double reach)
    {
        if (Segments.Length == 0 || (IsBatch && raster.Value.IsClear(point, reach)))
            return [];

        List<int> near = found ??= [];
        if (!IsBatch && Interlocked.Increment(ref queries) <= Passes)
        {
            near.Clear();
            for (int i = 0; i < Segments.Length; i++)
            {
                (Point2 a, Point2 b) = Segments[i];
                if (Math.Min(a.X, b.X) <= point.X + reach && Math.Max(a.X, b.X) >= point.X - reach)
                    near.Add(i);
            }
        }
        else
        {
            tree.Value.FindNear(point, reach, near);
        }

        int kept = 0;
        for (int i = 0; i < near.Count; i++)
        {
            if (Segments[near[i]].DistanceTo(point) <= reach)
                near[kept++] = near[i];
        }

        return kept == 0 ? [] : NearestFirst(near.Take(kept), point);
    }

    /// <summary>Whether it is known, with no search, that <see cref="WallAt"/> would find nothing.</summary>
    public bool IsKnownClear(Point2 point, double rounding) => IsBatch && raster.Value.IsClear(point, rounding + Bow(longest));

    /// <summary>The wall that a point is on to within a rounding, in the plane or as the file writes it; or −1.</summary>
    public int WallAt(Point2 point, double rounding)
    {
        foreach (int wall in Near(point, rounding == 0 ? 0 : rounding + Bow(longest)))
        {
            if (Segments[wall].DistanceTo(point) <= rounding || IsOnInDegrees(Segments[wall], point, rounding))
                return wall;
        }

        return -1;
    }

    private int[] NearestFirst(IEnumerable<int> walls, Point2 point) =>
        [.. walls.OrderBy(wall => Segments[wall].DistanceTo(point)).ThenBy(wall => wall)];

    private bool IsOnInDegrees(Segment2 wall, Point2 point, double rounding)
    {
        const double MetresADegree = 111_000;
        Point2 origin = coordinates.ToFile(point);
        return new Segment2(From(wall.Start), From(wall.End)).DistanceTo(default) * MetresADegree <= rounding;

        Point2 From(Point2 planar)
        {
            Point2 degrees = coordinates.ToFile(planar);
            return new Point2(Math.IEEERemainder(degrees.X - origin.X, 360), degrees.Y - origin.Y);
        }
    }
}
