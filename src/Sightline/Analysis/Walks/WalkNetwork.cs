namespace Sightline.Analysis;

/// <summary>A step of a walk to another node of a <see cref="WalkNetwork"/>.</summary>
internal readonly record struct WalkLink(int To, double Cost);

/// <summary>The last piece of a walk, from a corner to a cell.</summary>
/// <param name="Node">The node that it goes on from, or −1.</param>
/// <param name="Bend">With turning, the corner and the side, for a walk that comes straight from its start; else −1.</param>
/// <param name="Cost">What it adds to the node's cost.</param>
/// <param name="Angle">Its heading at the bend.</param>
internal readonly record struct WalkExit(int Node, int Bend, double Cost, double Angle);

/// <summary>A <see cref="CornerGraph"/> as a directed graph whose steps add up to a walk's cost.</summary>
/// <remarks>
/// For length, a node is a corner. For turning, a node is an arrival at a bend, which is a corner and the side to which walks
/// turn there. A bend's arrivals are sorted by heading, and each steps to the next. A departure leaves from the last arrival
/// that is not past it. So a bend with k tangents has about 2k steps, and not k².
/// </remarks>
internal sealed class WalkNetwork
{
    private static readonly int[] Sides = [1, -1];

    // For each bend: its arrivals in order, and the first of their nodes.
    private readonly (int From, double Angle)[][] arrivals = [];
    private readonly int[] firstNodes = [];

    public WalkNetwork(CornerGraph graph, WalkCost cost, Workers workers, double doneAfter)
    {
        if (cost is not (WalkCost.Length or WalkCost.Turning))
            throw new ArgumentOutOfRangeException(nameof(cost), $"There is no such cost as {cost}.");

        (Graph, IsTurning) = (graph, cost == WalkCost.Turning);
        WalkCorner[] corners = graph.Corners;
        if (IsTurning)
        {
            arrivals = [.. Enumerable.Range(0, 2 * corners.Length).Select(ArrivalsAt)];
            firstNodes = new int[arrivals.Length + 1];
            for (int bend = 0; bend < arrivals.Length; bend++)
                firstNodes[bend + 1] = firstNodes[bend] + arrivals[bend].Length;
            (Steps, Departures) = (new WalkLink[firstNodes[arrivals.Length]][], new WalkLink[arrivals.Length][]);
            workers.Run(arrivals.Length, doneAfter / 2, () => Link);
        }
        else
        {
            Steps = [.. graph.Neighbours.Select((others, corner) =>
                Array.ConvertAll(others, other => new WalkLink(other, corners[corner].Point.DistanceTo(corners[other].Point))))];
        }

        Exits = new WalkExit[graph.Cells.Length][];
        workers.Run(Exits.Length, doneAfter, () => cell => Exits[cell] = ExitsTo(cell));
    }

    public CornerGraph Graph { get; }

    public bool IsTurning { get; }

    /// <summary>The steps from each node.</summary>
    public WalkLink[][] Steps { get; }

    /// <summary>For each bend, the nodes that it leads to. In place of a cost, each has its heading's angle.</summary>
    public WalkLink[][] Departures { get; } = [];

    /// <summary>The ways to each cell.</summary>
    public WalkExit[][] Exits { get; }

    public static int BendOf(int corner, int side) => (2 * corner) + (side > 0 ? 0 : 1);

    public double Straight(Point2 from, Point2 to) => IsTurning ? 0 : from.DistanceTo(to);

    private (WalkCorner Corner, int Side) Bend(int bend) => (Graph.Corners[bend / 2], Sides[bend % 2]);

    private Segment2 Between(int from, int to) => new(Graph.Corners[from].Point, Graph.Corners[to].Point);

    private (int From, double Angle)[] ArrivalsAt(int bend)
    {
        (WalkCorner corner, int side) = Bend(bend);
        int[] from = Array.FindAll(Graph.Neighbours[bend / 2], other => corner.Turns(side, Between(other, bend / 2)));
        Array.Sort(from, (a, b) => corner.Compare(side, Between(a, bend / 2), Between(b, bend / 2)));
        return Array.ConvertAll(from, other => (other, corner.Angle(side, Between(other, bend / 2))));
    }

    // How many of a bend's arrivals are not past a heading.
    private int ArrivalsBefore(int bend, Segment2 heading)
    {
        (WalkCorner corner, int side) = Bend(bend);
        int low = 0;
        for (int high = arrivals[bend].Length; low < high;)
        {
            int middle = (low + high) / 2;
            if (corner.Compare(side, Between(arrivals[bend][middle].From, bend / 2), heading) <= 0)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    private WalkExit Leave(int bend, Segment2 heading)
    {
        (WalkCorner corner, int side) = Bend(bend);
        (int last, double angle) = (ArrivalsBefore(bend, heading) - 1, corner.Angle(side, heading));
        return last < 0
            ? new WalkExit(-1, bend, 0, angle)
            : new WalkExit(firstNodes[bend] + last, bend, Math.Max(0, angle - arrivals[bend][last].Angle), angle);
    }

    private void Link(int bend)
    {
        (WalkCorner corner, int side) = Bend(bend);
        (int From, double Angle)[] own = arrivals[bend];
        List<WalkLink>[] steps = [.. own.Select((arrival, i) => i + 1 < own.Length
            ? [new WalkLink(firstNodes[bend] + i + 1, Math.Max(0, own[i + 1].Angle - arrival.Angle))]
            : new List<WalkLink>())];
        List<WalkLink> departures = [];
        foreach (int other in Graph.Neighbours[bend / 2])
        {
            Segment2 heading = Between(bend / 2, other);
            if (!corner.Turns(side, heading))
                continue;

            WalkExit exit = Leave(bend, heading);
            foreach (int turn in Sides)
            {
                // Arrivals with one heading are alike, so the last of them stands for all.
                int next = BendOf(other, turn), last =
                    Graph.Corners[other].Turns(turn, heading) ? ArrivalsBefore(next, heading) - 1 : -1;
                if (last < 0)
                    continue;

                departures.Add(new WalkLink(firstNodes[next] + last, exit.Angle));
                if (exit.Node >= 0)
                    steps[exit.Node - firstNodes[bend]].Add(new WalkLink(firstNodes[next] + last, exit.Cost));
            }
        }

        Departures[bend] = [.. departures];
        for (int i = 0; i < own.Length; i++)
            Steps[firstNodes[bend] + i] = [.. steps[i]];
    }

    private WalkExit[] ExitsTo(int cell)
    {
        int[] corners = Graph.CornersOfCell[cell];
        List<WalkExit> exits = new(corners.Length);
        foreach (int corner in corners)
        {
            Segment2 heading = new(Graph.Corners[corner].Point, Graph.Cells[cell]);
            if (!IsTurning)
            {
                exits.Add(new WalkExit(corner, -1, heading.Start.DistanceTo(heading.End), 0));
                continue;
            }

            foreach (int side in Sides)
            {
                if (Graph.Corners[corner].Turns(side, heading))
                    exits.Add(Leave(BendOf(corner, side), heading));
            }
        }

        return [.. exits];
    }
}
