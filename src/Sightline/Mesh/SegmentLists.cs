using Sightline.Geometry;

namespace Sightline.Mesh;

/// <summary>
/// The lists of input segments that edge tags name. Most edges carry one segment, and then the tag is that segment's
/// number. Longer lists are immutable chains, so the halves of a split edge share theirs.
/// </summary>
internal sealed class SegmentLists(int segmentCount)
{
    private readonly Buffer<(int Segment, int Tail)> links = new();

    public bool IsSingle(int tag) => tag < segmentCount;

    public int First(int tag) => IsSingle(tag) ? tag : links[tag - segmentCount].Segment;

    /// <summary>The list without its first segment, or <see cref="HalfEdge.Untagged"/> at its end.</summary>
    public int Rest(int tag) => IsSingle(tag) ? HalfEdge.Untagged : links[tag - segmentCount].Tail;

    public int Prepend(int segment, int tag)
    {
        // A patch's segments come after the count, where a tag names a chain.
        if (tag == HalfEdge.Untagged && IsSingle(segment))
            return segment;

        links.Add((segment, tag));
        return segmentCount + links.Count - 1;
    }

    public void CopyFrom(SegmentLists source)
    {
        links.Clear();
        source.links.Span.CopyTo(links.Extend(source.links.Count));
    }

    public int Join(int added, int tag)
    {
        if (tag == HalfEdge.Untagged)
            return added;

        for (; added != HalfEdge.Untagged; added = Rest(added))
            tag = Prepend(First(added), tag);
        return tag;
    }
}
