using Sightline.Geometry;

namespace Sightline;

/// <summary>An immutable polygon: one outer ring and any number of holes.</summary>
/// <remarks>
/// Rings may run in either direction and may repeat their first point at the end. Edge <c>i</c> of a ring runs from its
/// vertex <c>i</c> to the next. Across the polygon, edges are numbered through the outer ring and then through each hole.
/// </remarks>
/// <example>
/// <code>
/// var room = new Polygon2([new(0, 0), new(10, 0), new(10, 8), new(0, 8)]);
/// </code>
/// </example>
public sealed class Polygon2
{
    /// <summary>Makes a polygon. Only coordinates and vertex counts are checked.</summary>
    /// <exception cref="ArgumentException">A ring has fewer than three vertices, or a coordinate is not legal.</exception>
    public Polygon2(IEnumerable<Point2> outer, params IEnumerable<Point2>[]? holes)
        : this(outer, (IEnumerable<IEnumerable<Point2>>?)holes)
    {
    }

    /// <inheritdoc cref="Polygon2(IEnumerable{Point2}, IEnumerable{Point2}[])"/>
    public Polygon2(IEnumerable<Point2> outer, IEnumerable<IEnumerable<Point2>>? holes)
    {
        List<ArraySegment<Point2>> rings = [CopyRing(Require.NotNull(outer, nameof(outer)), 0)];
        foreach (IEnumerable<Point2> hole in holes ?? [])
            rings.Add(CopyRing(Require.NotNull(hole, nameof(holes)), rings.Count));

        RingStarts = new int[rings.Count + 1];
        for (int ring = 0; ring < rings.Count; ring++)
            RingStarts[ring + 1] = checked(RingStarts[ring] + rings[ring].Count);

        // A lone ring's copy is kept as it is, unless it ends with a closing point.
        bool isWhole = rings.Count == 1 && rings[0].Count == rings[0].Array!.Length;
        Points = isWhole ? rings[0].Array! : new Point2[RingStarts[rings.Count]];
        for (int ring = 0; ring < rings.Count && !isWhole; ring++)
            rings[ring].AsSpan().CopyTo(Points.AsSpan(RingStarts[ring]));
        Bounds = Box2.Around(Points);
    }

    private Polygon2(Point2[] points, int[] ringStarts)
    {
        Points = points;
        RingStarts = ringStarts;
        Bounds = Box2.Around(points);
    }

    /// <summary>The outer ring's vertices as given, without a repeated closing point.</summary>
    public ReadOnlySpan<Point2> Outer => Ring(0);

    /// <summary>The number of holes.</summary>
    public int HoleCount => RingStarts.Length - 2;

    /// <summary>The number of vertices in all rings, which is also the number of edges.</summary>
    public int VertexCount => Points.Length;

    /// <summary>The smallest box round all rings.</summary>
    public Box2 Bounds { get; }

    /// <summary>The area inside the outer ring, less that of the holes. It is summed on each call.</summary>
    public double Area
    {
        get
        {
            double area = Math.Abs(Rings.SignedArea(Outer));
            for (int hole = 0; hole < HoleCount; hole++)
                area -= Math.Abs(Rings.SignedArea(GetHole(hole)));
            return area;
        }
    }

    /// <summary>The length of all rings. It is summed on each call.</summary>
    public double Perimeter
    {
        get
        {
            double length = 0;
            for (int ring = 0; ring < RingCount; ring++)
                length += Rings.Length(Ring(ring));
            return length;
        }
    }

    /// <summary>
    /// Every ring's vertices, one ring after another. A vertex's index is the number of the edge that leaves it.
    /// </summary>
    internal Point2[] Points { get; }

    /// <summary>Where each ring starts in <see cref="Points"/>, and then their length.</summary>
    internal int[] RingStarts { get; }

    /// <summary>Whether views must allow for holes that overlap each other or the outer ring, as a map's obstacles may.</summary>
    internal bool HolesMayOverlap { get; set; }

    internal RingFacts Facts => field ??= new RingFacts(this);

    internal int RingCount => RingStarts.Length - 1;

    /// <summary>A hole's vertices as given, without a repeated closing point.</summary>
    /// <param name="index">The hole's number, from zero.</param>
    public ReadOnlySpan<Point2> GetHole(int index) => (uint)index < (uint)HoleCount
        ? Ring(index + 1)
        : throw new ArgumentOutOfRangeException(nameof(index), $"There is no hole {index}: the polygon has {HoleCount}.");

    /// <summary>Checks, exactly and in O(n log n), that the rings bound one floor with holes in it.</summary>
    /// <remarks>
    /// Duplicate and collinear vertices are accepted. So are rings that touch at points, and cut lines, along which the
    /// boundary runs once each way.
    /// </remarks>
    /// <exception cref="GeometryException">
    /// Rings cross themselves or each other, a hole is outside the outer ring or inside another hole, a ring has no
    /// area, the outer ring has a spike or passage of no width, or more than two edges run along one stretch. The message
    /// names the edges and the place.
    /// </exception>
    /// <example>
    /// <code>
    /// room.Validate();
    /// </code>
    /// </example>
    public void Validate() => new ValidationSweep(new RingSet().Load(this)).Run();

    /// <summary>Wraps a ring that the library built, without copying or checking it.</summary>
    internal static Polygon2 Constructed(Point2[] ring) => new(ring, new[] { 0, ring.Length });

    /// <summary>How messages name a ring: "the outer ring" or "hole 3".</summary>
    internal static string RingName(int ring) => ring == 0 ? "the outer ring" : $"hole {ring - 1}";

    /// <summary>Ring 0 is the outer one.</summary>
    internal ReadOnlySpan<Point2> Ring(int ring) => Points.AsSpan(RingStarts[ring], RingStarts[ring + 1] - RingStarts[ring]);

    private static ArraySegment<Point2> CopyRing(IEnumerable<Point2> vertices, int ring)
    {
        Point2[] points = [.. vertices];
        for (int i = 0; i < points.Length; i++)
        {
            if (!points[i].IsLegal)
                throw Require.Illegal(points[i], $"In {RingName(ring)}, vertex {i} at");
        }

        int count = points.Length > 1 && points[0] == points[points.Length - 1] ? points.Length - 1 : points.Length;
        return count >= 3
            ? new ArraySegment<Point2>(points, 0, count)
            : throw new ArgumentException($"A ring needs at least 3 vertices, but {RingName(ring)} has {count}.");
    }
}
