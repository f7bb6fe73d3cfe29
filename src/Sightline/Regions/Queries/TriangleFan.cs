using System.Numerics;

namespace Sightline.Regions;

/// <summary>Lists a region as one triangle fan. The viewpoint comes again between wedges, in triangles of no area.</summary>
internal ref struct TriangleFan(Span<Point2> doubles, Span<Vector2> singles)
{
    private readonly Span<Point2> doubles = doubles;
    private readonly Span<Vector2> singles = singles;
    private int count;

    /// <summary>The number of vertices in a region's fan.</summary>
    public static int Size(VisibleRegion region, double? tolerance)
    {
        double step = Flattening.Step(region.Range, tolerance);
        if (region.Vertices.IsEmpty)
            return 0;

        int size = IsAllRound(region) ? 2 : 0;
        if (double.IsPositiveInfinity(region.Range))
            return size + region.Vertices.Length;
        foreach (ref readonly RegionSide side in region.Sides)
            size += Flattening.PieceCount(side, step);
        return size;
    }

    /// <summary>Fills whichever buffer is not empty, unless it is too short for the size.</summary>
    public bool TryWrite(VisibleRegion region, double? tolerance, out int size)
    {
        size = Size(region, tolerance);
        if (size == 0 || size > doubles.Length + singles.Length)
            return size == 0;

        if (IsAllRound(region))
            Add(region.Viewpoint);
        if (double.IsPositiveInfinity(region.Range))
        {
            foreach (Point2 corner in region.Vertices)
                Add(corner);
        }
        else
        {
            AddSides(region, Flattening.Step(region.Range, tolerance));
        }

        if (IsAllRound(region))
            Add(double.IsPositiveInfinity(region.Range) ? region.Vertices[0] : region.Sides[0].Start);
        return true;
    }

    // Otherwise the boundary starts at the viewpoint, and is a fan as it stands.
    private static bool IsAllRound(VisibleRegion region) => region.Vertices[0] != region.Viewpoint;

    private void AddSides(VisibleRegion region, double step)
    {
        foreach (ref readonly RegionSide side in region.Sides)
        {
            for (int piece = 0, pieces = Flattening.PieceCount(side, step); piece < pieces; piece++)
                Add(Flattening.PieceStart(region.Viewpoint, side, piece, pieces));
        }
    }

    private void Add(Point2 vertex)
    {
        if (doubles.IsEmpty)
            singles[count++] = vertex.ToVector2();
        else
            doubles[count++] = vertex;
    }
}
