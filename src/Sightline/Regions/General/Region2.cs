using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline;

/// <summary>A closed part of the plane with any number of parts and holes, bounded by segments and arcs.</summary>
/// <remarks>
/// Its sides are held as the input points that give their lines, so combining regions rounds nothing and leaves no slivers. It
/// has no parts of zero width. It is immutable, and safe to share between threads; its boundary is traced when first asked for.
/// </remarks>
/// <example>
/// <code>
/// Region2 guard = scene.RegionSeenBy(new Viewer(new Point2(1, 1))), lamp = scene.RegionSeenBy(new Viewer(new Point2(7, 3)));
/// double watchedAndLit = guard.Intersect(lamp).Area;
/// </code>
/// </example>
public sealed class Region2
{
    // Nothing that legal points and ranges make reaches this far, and much farther out the predicates would overflow.
    private const double Farthest = 4 * Point2.MaxCoordinate;

    private RegionRings? rings;
    private PieceIndex? index;
    private Region2[]? parts;

    /// <summary>Takes pieces that do not overlap, in order of cell.</summary>
    internal Region2(IRegionCells? cells, RegionPiece[] pieces, HalfPlane[]? walls = null)
    {
        (Cells, Pieces, Walls) = (cells, pieces, walls ?? []);
        foreach (ref readonly RegionPiece piece in pieces.AsSpan())
            Area += piece.Area;
    }

    /// <summary>The region with nothing in it.</summary>
    public static Region2 Empty { get; } = new(null, []);

    /// <summary>The area, with true arcs.</summary>
    public double Area { get; }

    /// <summary>Whether it has nothing in it, decided exactly. A region too thin to be drawn is not empty.</summary>
    public bool IsEmpty => Pieces.Length == 0;

    /// <summary>The length of <see cref="Sides"/>, with true arcs. It is summed on each call.</summary>
    public double Perimeter => Boundary.Sides.Sum(side => side.Length);

    /// <summary>The smallest box round it, or the box of the origin when it is empty. It is found on each call.</summary>
    public Box2 Bounds
    {
        get
        {
            Box2? box = null;
            PieceTracer tracer = new();
            foreach (RegionPiece piece in Pieces)
            {
                tracer.Trace(Cells, piece);
                box = box?.Union(tracer.Bounds) ?? tracer.Bounds;
            }

            return box ?? default;
        }
    }

    /// <summary>
    /// The boundary, ring by ring: each outer ring counter-clockwise and then its holes clockwise. A ring ends with the first
    /// side that comes back to its start. A thin wall with the region on both sides is no boundary.
    /// </summary>
    public ReadOnlySpan<Region2Side> Sides => Boundary.Sides;

    /// <summary>
    /// The connected parts, largest first. Those that meet only at points, or across a wall that stops sight, are apart.
    /// </summary>
    public IReadOnlyList<Region2> Parts => LazyInitializer.EnsureInitialized(ref parts, FindParts)!;

    internal IRegionCells? Cells { get; }

    internal RegionPiece[] Pieces { get; }

    /// <summary>
    /// Walls that the cells do not know of, and that an overlay may have hidden behind another line through the same points.
    /// </summary>
    internal HalfPlane[] Walls { get; }

    internal PieceIndex Index =>
        Volatile.Read(ref index) ?? LazyInitializer.EnsureInitialized(ref index, () => new PieceIndex(this))!;

    private RegionRings Boundary =>
        Volatile.Read(ref rings) ?? LazyInitializer.EnsureInitialized(ref rings, () => new RegionRings(this))!;

    /// <summary>All that is in any of some regions. It is much faster than adding them one at a time.</summary>
    public static Region2 Union(IEnumerable<Region2> regions, CancellationToken cancellationToken = default)
    {
        Region2[] all = [.. Require.NotNull(regions, nameof(regions)).Select(region => Require.NotNull(region, nameof(regions)))];
        return RegionAlgebra.Combine(all, OverlayRule.AtDepth, 1, cancellationToken);
    }

    /// <summary>All that is in this region or the other.</summary>
    public Region2 Union(Region2 other) => Combine(other, OverlayRule.AtDepth, 1);

    /// <summary>All that is in both this region and the other.</summary>
    public Region2 Intersect(Region2 other) => Combine(other, OverlayRule.AtDepth, 2);

    /// <summary>All that is in this region and not in the other, with its boundary.</summary>
    public Region2 Except(Region2 other) => Combine(other, OverlayRule.FirstAlone, 2);

    /// <summary>Whether a point is in the region or on its boundary, decided exactly. It never throws.</summary>
    public bool Contains(Point2 point) => Math.Abs(point.X) <= Farthest && Math.Abs(point.Y) <= Farthest && Index.Contains(point);

    /// <summary>
    /// Finds a point strictly inside, in the largest piece that yields one. It fails on slivers that doubles all but miss.
    /// </summary>
    public bool TryGetInnerPoint(out Point2 point)
    {
        InnerPoints finder = new();
        Point2? found = Pieces.OrderByDescending(piece => piece.Area).Select(piece => finder.Of(Cells, piece))
            .FirstOrDefault(inner => inner is not null);
        point = found.GetValueOrDefault();
        return found is not null;
    }

    /// <summary>
    /// The small pieces that the region is held as, convex but for arcs, each with a point strictly inside if one is found.
    /// </summary>
    /// <remarks>It is a quick way to spread points over a region. How a region is cut up may change between versions.</remarks>
    public IReadOnlyList<(double Area, Point2? InnerPoint)> GetPieces()
    {
        InnerPoints finder = new();
        return Array.ConvertAll(Pieces, piece => (piece.Area, finder.Of(Cells, piece)));
    }

    /// <summary>The parts of walls that the region runs along, on either side or both, in order of wall.</summary>
    public IReadOnlyList<WallPart> GetWalls()
    {
        TouchedWalls walls = new();
        walls.Add(this);
        return walls.Join();
    }

    /// <summary>
    /// A copy as valid polygons with holes, which touch at most at points. Slivers that rounding closes are left out.
    /// </summary>
    /// <param name="tolerance">How far a straight piece may lie inside an arc; by default, its radius over 10,000.</param>
    /// <exception cref="ArgumentException">The tolerance is not greater than 0.</exception>
    public IReadOnlyList<Polygon2> ToPolygons(double? tolerance = null)
    {
        Require.Tolerance(tolerance);
        return Boundary.ToPolygons(tolerance);
    }

    private Region2 Combine(Region2 other, OverlayRule rule, int depth) =>
        RegionAlgebra.Combine([this, Require.NotNull(other, nameof(other))], rule, depth, default);

    private Region2[] FindParts()
    {
        DisjointSets joined = new PieceSeams(this, findsParts: true).Joined;
        return
        [
            .. Enumerable.Range(0, Pieces.Length).GroupBy(joined.Find, piece => Pieces[piece])
                .Select(part => new Region2(Cells, [.. part], Walls)).OrderByDescending(part => part.Area),
        ];
    }
}
