using Sightline.Geometry;
using Sightline.Mesh;

namespace Sightline.Scenes;

/// <summary>
/// The shortest ways from one end of a path that touch no hub before they stop, and so bend only in the end's own piece.
/// </summary>
internal sealed class EndFlood
{
    private const int None = Walkway.None;

    private readonly CornerSweep sweep = new();
    private readonly Marks waysIn = new();
    private readonly Buffer<Bend> bends = new(256);
    private readonly Buffer<int> hubs = new(256);
    private readonly Buffer<int> others = new(256);
    private readonly Buffer<Arrival> arrivals = new();

    /// <summary>The hubs that it has reached.</summary>
    public ReadOnlySpan<int> Hubs => hubs.Span;

    /// <summary>The other corners that it has reached.</summary>
    public ReadOnlySpan<int> Others => others.Span;

    public bool Has(int corner) => arrivals[corner].IsReached;

    public double CostAt(int corner) => arrivals[corner].Cost;

    /// <summary>
    /// Floods from an end, and returns false. But if the straight way to a target is clear, it stops and returns true.
    /// </summary>
    public bool Run(CornerTable table, in Walkway way, in PathEnd end, in PathEnd other, in PathTarget target)
    {
        MarkWaysIn(table, other.Place);
        while (hubs.Count + others.Count > 0)
            arrivals[(hubs.Count > 0 ? hubs : others).Pop()] = default;
        arrivals.Reserve(table.Corners.Length);
        bends.Clear();
        bends.Add(new Bend(end.Point, 0, None, None, None, 0));

        FloodListener listener = new(this, table, way, target);
        int rim = end.Place.FirstRim;
        do
        {
            if (way.Scene.IsFree(rim))
                sweep.Across(table, end.Point, rim, ref listener);
        }
        while ((rim = end.Place.NextRim(way.Mesh, rim)) != end.Place.FirstRim);
        if (listener.SeesTarget)
            return true;

        listener = new FloodListener(this, table, way, PathTarget.None);
        for (listener.From = 1; listener.From < bends.Count; listener.From++)
        {
            Bend bend = bends[listener.From];
            sweep.Shadow(table, bends[bend.Parent].Point, bend.Shadow, bend.Turn, table.Corners[bend.Corner], ref listener);
        }

        return false;
    }

    /// <summary>Adds the points of the way back from a corner, which is left out, to the end.</summary>
    public void TraceBack(int corner, Buffer<Point2> points)
    {
        for (int bend = arrivals[corner].From; bend != None; bend = bends[bend].Parent)
            points.Add(bends[bend].Point);
    }

    // No path enters a dead end unless it ends there. So this marks the mouths of those that hold the other end.
    private void MarkWaysIn(CornerTable table, Place other)
    {
        waysIn.Begin(table.Marks.Length);
        int rim = other.FirstRim;
        do
        {
            for (int mouth = table.MouthOf(rim); mouth != None && !waysIn.Has(mouth); mouth = table.MouthOf(mouth))
                waysIn.Add(mouth);
        }
        while ((rim = other.NextRim(table.Mesh, rim)) != other.FirstRim);
    }

    private void Arrive(CornerTable table, int from, int corner, out double cost)
    {
        ref Arrival arrival = ref arrivals[corner];
        cost = bends[from].Cost + bends[from].Point.DistanceTo(table.Corners[corner].Point);
        if (!arrival.IsReached)
            (table.IsHub(corner) ? hubs : others).Add(corner);
        if (!arrival.IsReached || cost < arrival.Cost)
            (arrival.IsReached, arrival.Cost, arrival.From) = (true, cost, from);
    }

    private void BendAt(CornerTable table, in Walkway way, int from, int corner, int spoke, double cost)
    {
        Point2 before = bends[from].Point, point = table.Corners[corner].Point;
        int turn = 1, shadow = way.FindShadow(before, spoke, turn);
        if (shadow == None)
            shadow = way.FindShadow(before, spoke, turn = -1);

        // Corners in a row are each reached from all those before them, and one shadow does for all.
        ref int latest = ref arrivals[corner].LatestBend;
        if (shadow == None || (latest > 0 && bends[latest].Turn == turn && bends[latest].Cost <= cost * Roots.Tie &&
            Predicates.OnSameRay(point, before, bends[bends[latest].Parent].Point)))
        {
            return;
        }

        latest = bends.Count;
        bends.Add(new Bend(point, cost, from, corner, shadow, turn));
    }

    /// <summary>
    /// The end, or a corner that is no hub, with the spoke at which its shadow starts and the way that it turns.
    /// </summary>
    private readonly record struct Bend(Point2 Point, double Cost, int Parent, int Corner, int Shadow, int Turn);

    private struct Arrival
    {
        public double Cost;
        public int From;
        public int LatestBend;
        public bool IsReached;
    }

    private struct FloodListener(EndFlood flood, CornerTable table, Walkway way, PathTarget target) : ISweepListener
    {
        /// <summary>The bend that is being swept from.</summary>
        public int From;

        public bool SeesTarget;

        public readonly bool WantsDeadEnd(int mouth) => flood.waysIn.Has(mouth);

        public readonly bool Wants(Point2 eye, in WalkBeam beam) => !SeesTarget;

        public readonly bool TryCrossDoor(ref WalkBeam beam) => way.IsOpen(beam.Edge);

        public void Enter(Point2 eye, int edge, int vertex, in WalkBeam beam)
        {
            if (vertex == target.Vertex || target.IsIn(edge))
                SeesTarget |= beam.Right.SideOf(eye, target.Point) >= 0 && beam.Left.SideOf(eye, target.Point) <= 0;
        }

        public readonly void Reach(int corner, int spoke, in WalkBeam beam)
        {
            flood.Arrive(table, From, corner, out double cost);
            if (beam.IsHome && !table.IsHub(corner))
                flood.BendAt(table, way, From, corner, spoke, cost);
        }
    }
}
