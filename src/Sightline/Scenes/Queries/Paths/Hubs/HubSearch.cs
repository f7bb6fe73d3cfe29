using Sightline.Geometry;

namespace Sightline.Scenes;

/// <summary>A* over a scene's hubs, between a flood from each end, in one thread's working memory. It keeps no scene.</summary>
internal sealed class HubSearch
{
    private const int None = Walkway.None;

    [ThreadStatic]
    private static HubSearch? current;

    private readonly EndFlood fromStart = new();
    private readonly EndFlood fromGoal = new();
    private readonly CostHeap open = new();
    private readonly Buffer<Label> labels = new();
    private readonly Buffer<int> labelled = new();
    private LandmarkTable.Goal bounds;
    private Point2 goal;

    // The shortest way so far, by the corner at which it meets the goal's flood.
    private (int Corner, double Length) best;

    public static HubSearch Current => current ??= new HubSearch();

    /// <summary>Fills an empty list with the points of the shortest path between two different ends, if there is one.</summary>
    public void Run(HubGraph graph, in Walkway way, in PathEnd from, in PathEnd to, Buffer<Point2> points)
    {
        if (fromGoal.Run(graph.Table, way, to, from, PathTarget.At(way.Mesh, from)))
        {
            points.Add(from.Point);
            points.Add(to.Point);
            return;
        }

        fromStart.Run(graph.Table, way, from, to, PathTarget.None);
        (goal, best) = (to.Point, (None, double.PositiveInfinity));
        foreach (int corner in fromStart.Others)
            Meet(corner, fromStart.CostAt(corner));
        if (!fromGoal.Hubs.IsEmpty)
            Search(graph, way);
        if (best.Corner != None)
            Trace(graph.Table, points);
    }

    // Drops the points that the path goes straight through, or stands still at.
    private static void Straighten(Buffer<Point2> points)
    {
        int kept = 1;
        for (int i = 1; i < points.Count; i++)
        {
            while (kept > 1 && Predicates.OnSegment(points[kept - 2], points[i], points[kept - 1]))
                kept--;
            points[kept++] = points[i];
        }

        points.Count = kept;
    }

    // Rounded bounds need not be consistent, so a hub is taken again if a shorter way to it turns up.
    private void Search(HubGraph graph, in Walkway way)
    {
        Label[] all = labels.Reserve(graph.Table.HubCount);
        for (labelled.Reserve(all.Length); labels.Count < graph.Table.HubCount; labels.Count++)
            all[labels.Count].Cost = double.PositiveInfinity;
        while (labelled.Count > 0)
            all[labelled.Pop()].Cost = double.PositiveInfinity;

        open.Clear();
        bounds = graph.Landmarks.Aim(fromGoal);
        foreach (int hub in fromStart.Hubs)
            Improve(graph, hub, fromStart.CostAt(hub), None);
        while (!open.IsEmpty && open.LeastCost < best.Length)
        {
            int hub = open.Pop();
            if (all[hub].IsTaken)
                continue;

            all[hub].IsTaken = true;
            double cost = all[hub].Cost;
            foreach (ref readonly HubLink link in graph.LinksOf(hub))
            {
                if (cost + link.Length < all[link.To].Cost && graph.AreOpen(link.Doors, way))
                    Improve(graph, link.To, cost + link.Length, hub);
            }
        }
    }

    private void Improve(HubGraph graph, int hub, double cost, int parent)
    {
        ref Label label = ref labels[hub];
        if (double.IsPositiveInfinity(label.Cost))
        {
            double straight = graph.Table.Corners[hub].Point.DistanceTo(goal), bound = graph.Landmarks.Bound(hub, bounds);
            label.Estimate = bound > straight ? bound : straight;
            labelled.Add(hub);
        }

        (label.Cost, label.Parent, label.IsTaken) = (cost, parent, false);
        Meet(hub, cost);
        if (cost + label.Estimate < best.Length)
            open.Push(cost + label.Estimate, hub);
    }

    private void Meet(int corner, double cost)
    {
        if (fromGoal.Has(corner) && cost + fromGoal.CostAt(corner) < best.Length)
            best = (corner, cost + fromGoal.CostAt(corner));
    }

    private void Trace(CornerTable table, Buffer<Point2> points)
    {
        int corner = best.Corner;
        points.Add(table.Corners[corner].Point);
        while (table.IsHub(corner) && labels[corner].Parent != None)
            points.Add(table.Corners[corner = labels[corner].Parent].Point);
        fromStart.TraceBack(corner, points);
        points.Span.Reverse();
        fromGoal.TraceBack(best.Corner, points);
        Straighten(points);
    }

    private struct Label
    {
        public double Cost;
        public double Estimate;
        public int Parent;
        public bool IsTaken;
    }
}
