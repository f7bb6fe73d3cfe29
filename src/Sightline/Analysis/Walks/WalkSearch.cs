using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sightline.Scenes;

namespace Sightline.Analysis;

/// <summary>
/// Dijkstra's search of a <see cref="WalkNetwork"/> from up to 64 starts at once, one in each lane of some vectors.
/// </summary>
/// <remarks>
/// A node waits in the heap under the least of its costs that have fallen, and is taken again if more fall later. The starts
/// are close together, so that is rare. For the same reason each node's costs lie in a narrow span, and most ways to a cell
/// are ruled out for all lanes by comparing spans.
/// </remarks>
internal sealed class WalkSearch
{
    public const int MostLanes = 64;

    private const double Endless = double.PositiveInfinity;

    private readonly WalkNetwork network;
    private readonly CancellationToken cancellation;
    private readonly int width;
    private readonly OpenList<int> open = new();

    // Each node's cost in each lane, and the key under which it waits.
    private readonly Vector<double>[] costs;
    private readonly double[] keys;

    // The angle at which each lane's start arrives straight at each bend.
    private readonly Vector<double>[] headings;
    private readonly (double Least, double Greatest)[] costSpans, headingSpans;
    private readonly Vector<double>[] best;

    public WalkSearch(WalkNetwork network, int lanes, CancellationToken cancellation)
    {
        (this.network, this.cancellation) = (network, cancellation);
        (int nodes, int bends) = (network.Steps.Length, network.Departures.Length);
        width = Math.Max(1, (lanes + Vector<double>.Count - 1) / Vector<double>.Count);
        (costs, headings, best) =
            (new Vector<double>[nodes * width], new Vector<double>[bends * width], new Vector<double>[width]);
        (keys, costSpans, headingSpans) = (new double[nodes], new (double, double)[nodes], new (double, double)[bends]);
    }

    public static double BytesFor(WalkNetwork network) =>
        (1.0 + network.Steps.Length + network.Departures.Length) * sizeof(double) * (MostLanes + 8);

    /// <summary>Finds the cost of every node. Spare lanes repeat the last start.</summary>
    public void Run(ReadOnlySpan<WalkStart> starts)
    {
        Numbers(costs).Fill(Endless);
        Numbers(headings).Fill(Endless);
        keys.AsSpan().Fill(Endless);
        for (int lane = 0; lane < width * Vector<double>.Count; lane++)
            Enter(starts[Math.Min(lane, starts.Length - 1)], lane);
        for (int bend = 0; bend < headingSpans.Length; bend++)
        {
            headingSpans[bend] = Spread(Lanes(headings, bend));
            if (headingSpans[bend].Least < Endless)
                Depart(bend);
        }

        Settle();
        for (int node = 0; node < costSpans.Length; node++)
            costSpans[node] = Spread(Lanes(costs, node));
    }

    /// <summary>
    /// In each lane, the least cost of a walk to a cell that touches a corner, or infinity. The next call reuses the span.
    /// </summary>
    [MethodImpl(BitSet.HotLoop)]
    public Span<double> RoundCornersTo(int cell)
    {
        WalkExit[] exits = network.Exits[cell];
        double enough = double.MaxValue;
        foreach (ref readonly WalkExit exit in exits.AsSpan())
        {
            if (exit.Node >= 0)
                enough = Least(enough, costSpans[exit.Node].Greatest + exit.Cost);
            if (exit.Bend >= 0 && headingSpans[exit.Bend] is (double least, < Endless and double greatest))
                enough = Least(enough, -Least(least - exit.Angle, exit.Angle - greatest));
        }

        Span<Vector<double>> found = best;
        for (int i = 0; i < found.Length; i++)
            found[i] = new Vector<double>(Endless);
        foreach (ref readonly WalkExit exit in exits.AsSpan())
        {
            if (exit.Node >= 0 && costSpans[exit.Node].Least + exit.Cost <= enough)
            {
                ReadOnlySpan<Vector<double>> from = Lanes(costs, exit.Node);
                Vector<double> added = new(exit.Cost);
                for (int i = 0; i < found.Length; i++)
                    found[i] = Least(found[i], from[i] + added);
            }

            if (exit.Bend >= 0 && headingSpans[exit.Bend] is var (least, greatest)
                && least - exit.Angle <= enough && exit.Angle - greatest <= enough)
            {
                ReadOnlySpan<Vector<double>> from = Lanes(headings, exit.Bend);
                Vector<double> angle = new(exit.Angle);
                for (int i = 0; i < found.Length; i++)
                    found[i] = Least(found[i], Vector.Abs(from[i] - angle));
            }
        }

        return Numbers(best);
    }

    private static Span<double> Numbers(Span<Vector<double>> vectors) => MemoryMarshal.Cast<Vector<double>, double>(vectors);

    // Math.Min and Vector.Min spend instructions on NaN, which no cost is.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Least(double a, double b) =>
#if NET10_0_OR_GREATER
        double.MinNative(a, b);
#else
        a < b ? a : b;
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Least(Vector<double> a, Vector<double> b) =>
#if NET10_0_OR_GREATER
        Vector.MinNative(a, b);
#else
        Vector.Min(a, b);
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Least(Vector<double> lanes)
    {
        double least = lanes[0];
        for (int i = 1; i < Vector<double>.Count; i++)
            least = Least(least, lanes[i]);
        return least;
    }

    [MethodImpl(BitSet.HotLoop)]
    private static (double Least, double Greatest) Spread(ReadOnlySpan<Vector<double>> lanes)
    {
        Vector<double> least = lanes[0], negated = -least;
        foreach (Vector<double> some in lanes)
            (least, negated) = (Least(least, some), Least(negated, -some));
        return (Least(least), -Least(negated));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<double>> Lanes(Vector<double>[] table, int index) => table.AsSpan(index * width, width);

    private void Enter(WalkStart start, int lane)
    {
        foreach (int index in start.Corners)
        {
            WalkCorner corner = network.Graph.Corners[index];
            Segment2 heading = new(start.Point, corner.Point);
            if (!network.IsTurning)
                Wait(index, Numbers(Lanes(costs, index))[lane] = start.Point.DistanceTo(corner.Point));
            for (int side = -1; network.IsTurning && side <= 1; side += 2)
            {
                if (corner.Turns(side, heading))
                    Numbers(Lanes(headings, WalkNetwork.BendOf(index, side)))[lane] = corner.Angle(side, heading);
            }
        }
    }

    // A turn the wrong way is no taut walk, but it is a walk, so it need not be told apart.
    [MethodImpl(BitSet.HotLoop)]
    private void Depart(int bend)
    {
        ReadOnlySpan<Vector<double>> from = Lanes(headings, bend);
        foreach ((int to, double angle) in network.Departures[bend])
        {
            for (int i = 0; i < from.Length; i++)
                best[i] = Vector.Abs(from[i] - new Vector<double>(angle));
            Offer(to, best, 0);
        }
    }

    [MethodImpl(BitSet.HotLoop)]
    private void Settle()
    {
        while (!open.IsEmpty)
        {
            cancellation.ThrowIfCancellationRequested();
            (double key, int node) = (open.LeastCost, open.Pop());
            if (key != keys[node])
                continue;

            keys[node] = Endless;
            foreach ((int to, double cost) in network.Steps[node])
                Offer(to, Lanes(costs, node), cost);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int node, ReadOnlySpan<Vector<double>> from, double cost)
    {
        Span<Vector<double>> known = Lanes(costs, node);
        Vector<double> added = new(cost), endless = new(Endless), fallen = endless;
        for (int i = 0; i < known.Length; i++)
        {
            Vector<double> offered = from[i] + added;
            fallen = Least(fallen, Vector.ConditionalSelect(Vector.LessThan(offered, known[i]), offered, endless));
            known[i] = Least(known[i], offered);
        }

        if (fallen != endless)
            Wait(node, Least(fallen));
    }

    private void Wait(int node, double key)
    {
        if (key < keys[node])
            open.Push(keys[node] = key, node);
    }
}
