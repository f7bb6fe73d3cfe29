using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Circular;

/// <summary>What lies between two rays from the viewpoint, outside one circle through it and inside another.</summary>
internal readonly record struct Crescent(Point2 From, Point2 To, Disc Inner, Disc Outer);

/// <summary>Joins crescents that lie against each other, in O(n log n).</summary>
/// <remarks>
/// Past a finely drawn curve, arcs sweep n long thin crescents, which an overlay would cut into n² pieces. So they are stacked,
/// each on the one whose outer circle is its inner. A sweep round the viewpoint keeps the unbroken runs of that stack, and writes
/// a short thick crescent whenever one changes.
/// </remarks>
internal sealed class Crescents(Point2 viewpoint)
{
    private readonly List<(Crescent Shape, Point2 Pivot)> given = [];
    private readonly List<Crescent> stack = [], joined = [];
    private readonly SweepList<Run> runs = new();

    /// <summary>Adds a crescent, with the point that its arcs share.</summary>
    public void Add(in Crescent crescent, Point2 pivot) => given.Add((crescent, pivot));

    /// <summary>Crescents with the same union.</summary>
    public List<Crescent> Join()
    {
        Stack();
        List<(Point2 Ray, int Level, bool Starts)> events =
            [.. stack.SelectMany((crescent, level) => new[] { (crescent.From, level, true), (crescent.To, level, false) })];
        events.Sort((a, b) => Predicates.CompareAngles(viewpoint, a.Ray, b.Ray));
        for (int level = 0; level < stack.Count; level++)
        {
            if (Predicates.CompareAngles(viewpoint, stack[level].From, stack[level].To) > 0)
                Start(level, events[0].Ray);
        }

        foreach ((Point2 ray, int level, bool starts) in events)
        {
            if (starts)
                Start(level, ray);
            else
                End(level, ray);
        }

        while (runs.Next(0) is var node and not 0)
            Close(node, events[0].Ray);
        return joined;
    }

    // Any order gives the right union. Where several crescents start on one circle, that with the same pivot runs on furthest.
    private void Stack()
    {
        int[] above = [.. given.Select(_ => -1)];
        bool[] rests = new bool[given.Count], isStacked = new bool[given.Count];
        ILookup<Disc, int> byInner = Enumerable.Range(0, given.Count).ToLookup(i => given[i].Shape.Inner);
        foreach (bool needsPivot in (bool[])[true, false])
        {
            for (int i = 0; i < given.Count; i++)
            {
                foreach (int next in above[i] < 0 ? byInner[given[i].Shape.Outer] : [])
                {
                    if (above[i] < 0 && !rests[next] && (!needsPivot || given[next].Pivot == given[i].Pivot))
                        (above[i], rests[next]) = (next, true);
                }
            }
        }

        foreach (int lowest in Enumerable.Range(0, given.Count).OrderBy(i => rests[i]))
        {
            for (int i = lowest; i >= 0 && !isStacked[i]; i = above[i])
            {
                isStacked[i] = true;
                stack.Add(given[i].Shape);
            }
        }
    }

    private void Start(int level, Point2 ray)
    {
        (int low, int high, int below) = (level, level, runs.LastBefore(new Under(level)));
        if (runs.Next(below) is var above and not 0 && Touch(level, runs[above].Low))
            high = Close(above, ray).High;
        if (below != 0 && Touch(runs[below].High, level))
            low = Close(below, ray).Low;
        Open(low, high, ray);
    }

    private void End(int level, Point2 ray)
    {
        Run run = Close(runs.Next(runs.LastBefore(new Under(level))), ray);
        Open(run.Low, level - 1, ray);
        Open(level + 1, run.High, ray);
    }

    private bool Touch(int lower, int upper) => lower + 1 == upper && stack[lower].Outer == stack[upper].Inner;

    private void Open(int low, int high, Point2 ray)
    {
        if (low <= high)
            runs.InsertAfter(runs.LastBefore(new Under(low)), new Run(low, high, ray));
    }

    private Run Close(int node, Point2 ray)
    {
        Run run = runs[node];
        runs.Remove(node);
        if (Predicates.Orient(viewpoint, run.Since, ray) > 0)
            joined.Add(new Crescent(run.Since, ray, stack[run.Low].Inner, stack[run.High].Outer));
        return run;
    }

    private readonly record struct Run(int Low, int High, Point2 Since);

    private readonly struct Under(int level) : SweepList<Run>.IGoal
    {
        public bool IsAfter(in Run item) => item.High < level;
    }
}
