using Sightline.Geometry;

namespace Sightline.Polygons;

/// <summary>One ring's vertices, in the order that keeps free space on the left: clockwise round a hole.</summary>
internal readonly struct RingWalk
{
    private readonly int step;

    public RingWalk(RingSet rings, int ring)
    {
        IsRoom = rings.IsRoom(ring);
        Count = rings[ring].Length;
        step = rings.AreaSign(ring) > 0 == IsRoom ? 1 : -1;
        First = step > 0 ? rings.Start(ring) : rings.Start(ring) + Count - 1;
        Last = First + (step * (Count - 1));
    }

    public bool IsRoom { get; }

    public int Count { get; }

    public int First { get; }

    public int Last { get; }

    public int Next(int vertex) => vertex == Last ? First : vertex + step;

    public int Previous(int vertex) => vertex == First ? Last : vertex - step;

    /// <summary>The vertex so many steps on, up to a lap.</summary>
    public int After(int vertex, int steps) => First + (step * ((StepsBetween(First, vertex) + steps) % Count));

    public int StepsBetween(int from, int to) => (((to - from) * step) + Count) % Count;
}
