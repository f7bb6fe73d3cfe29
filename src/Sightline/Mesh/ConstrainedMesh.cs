namespace Sightline.Mesh;

/// <summary>An input segment, as the indices of its ends.</summary>
internal readonly record struct Link(int From, int To);

/// <summary>The constrained Delaunay triangulation of segments that may touch, overlap and cross.</summary>
internal sealed class ConstrainedMesh
{
    /// <summary>Builds the mesh.</summary>
    /// <param name="points">Legal points, which may repeat.</param>
    /// <param name="segments">Indices into the points. They are rewritten in place as mesh vertices.</param>
    /// <param name="kindOf">Which segments can stand in for each other, as <see cref="Bundles.Merge"/> takes it.</param>
    /// <param name="cancellation">Checked at each point and each piece of a segment.</param>
    public ConstrainedMesh(
        ReadOnlySpan<Point2> points, Link[] segments, Func<int, int>? kindOf = null, CancellationToken cancellation = default)
    {
        Triangles = new Triangulation(points.Length);
        Segments = segments;
        Lists = new SegmentLists(segments.Length);

        Delaunay delaunay = new(Triangles);
        int[] vertexOf = new int[points.Length];
        int latest = 0;
        foreach (long entry in InsertionOrder.Of(points))
        {
            cancellation.ThrowIfCancellationRequested();
            int index = InsertionOrder.IndexOf(entry);
            latest = vertexOf[index] = delaunay.Insert(points[index], Triangles.Outgoing[latest]);
        }

        foreach (ref Link segment in segments.AsSpan())
            segment = new Link(vertexOf[segment.From], vertexOf[segment.To]);
        HasCrossings = new SegmentInserter(this, delaunay).InsertAll(kindOf ?? (_ => -1), cancellation);
        Triangles.Trim();
    }

    /// <summary>Makes room for a <see cref="MeshPatch"/> of a mesh.</summary>
    public ConstrainedMesh(ConstrainedMesh source) => (Triangles, Segments, Lists) =
        (new Triangulation(source.Triangles.VertexCount), [.. source.Segments], new SegmentLists(source.Segments.Length));

    public Triangulation Triangles { get; }

    /// <summary>Each input segment's ends, as mesh vertices.</summary>
    public Link[] Segments { get; private set; }

    public SegmentLists Lists { get; }

    /// <summary>Whether any segments crossed, and so may bend by a rounding where they did.</summary>
    public bool HasCrossings { get; set; }

    /// <summary>Whether <see cref="Bundles"/> left any segment off an edge's list.</summary>
    public bool HasStandIns { get; set; }

    /// <summary>Sets a patch's next segment.</summary>
    public void SetSegment(int index, Link segment)
    {
        if (index == Segments.Length)
            Segments = [.. Segments, .. new Link[64 + (index / 8)]];
        Segments[index] = segment;
    }

    /// <summary>An input segment as it was given.</summary>
    public Segment2 Segment(int index) => new(Triangles.Points[Segments[index].From], Triangles.Points[Segments[index].To]);
}
