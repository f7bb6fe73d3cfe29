namespace Sightline.Placement.Search;

/// <summary>Where a track enters or leaves a view, as a share of its length. Views are closed, so entering comes first.</summary>
internal readonly record struct TrackEvent(double Along, int View, bool Enters) : IComparable<TrackEvent>
{
    public int CompareTo(TrackEvent other) =>
        Along != other.Along ? Along.CompareTo(other.Along) : Enters != other.Enters ? (Enters ? -1 : 1) : View - other.View;
}

/// <summary>A wall, or a shadow of the owner's view, with the views that it runs through.</summary>
internal sealed class Track(Segment2 line, int owner)
{
    private int viewsMet;

    public Segment2 Line => line;

    public int Owner => owner;

    public List<TrackEvent> Events { get; } = [];

    /// <summary>Adds the events of those views that are new.</summary>
    public void Meet(List<GrownView> views, Box2[] boxes)
    {
        Box2 box = Box2.Around([line.Start, line.End]);
        List<(double From, double To)> stretches = [];
        int before = Events.Count;
        for (; viewsMet < views.Count; viewsMet++)
        {
            if (!WitnessTree.Overlap(box, boxes[viewsMet]))
                continue;

            views[viewsMet].Clip(line, box, stretches);
            for (int at = 0; at < stretches.Count;)
            {
                (double from, double to) = stretches[at];
                for (; at < stretches.Count && stretches[at].From <= to; at++)
                    to = Math.Max(to, stretches[at].To);
                Events.Add(new(from, viewsMet, true));
                Events.Add(new(to, viewsMet, false));
            }
        }

        if (Events.Count > before)
            Events.Sort();
    }

    /// <summary>The views that hold the track just after an event.</summary>
    public int[] ViewsAfter(int last)
    {
        HashSet<int> inside = [];
        foreach (TrackEvent passed in Events.Take(last + 1))
            _ = passed.Enters ? inside.Add(passed.View) : inside.Remove(passed.View);
        return [.. inside];
    }
}
