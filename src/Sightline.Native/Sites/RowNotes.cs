namespace Sightline.Native.Sites;

/// <summary>How many rows something happened to, and the first of them with its place.</summary>
internal struct RowTally
{
    public int Count, First;
    public Point2 Place;

    public void Add(int row, Point2 place = default) => Add(new RowTally { Count = 1, First = row, Place = place });

    public void Add(RowTally other)
    {
        if (other.Count > 0 && (Count == 0 || other.First < First))
            (First, Place) = (other.First, other.Place);
        Count += other.Count;
    }
}

/// <summary>What one thread met in its rows that the caller should be warned of.</summary>
internal sealed class RowNotes
{
    public RowTally Blank, Moved, FarOff, Leaking, Unbounded;

    public static RowNotes Sum(List<RowNotes> each)
    {
        RowNotes all = new();
        foreach (RowNotes notes in each)
        {
            all.Blank.Add(notes.Blank);
            all.Moved.Add(notes.Moved);
            all.FarOff.Add(notes.FarOff);
            all.Leaking.Add(notes.Leaking);
            all.Unbounded.Add(notes.Unbounded);
        }

        return all;
    }

    public void Warn(Snapshot snapshot)
    {
        Map map = snapshot.Loaded.Map;
        if (Moved.Count > 0)
            Boundary.Warn($"The snap moved {Some(Moved, "point")} out onto the floor.");
        if (FarOff.Count > 0)
        {
            Boundary.Warn($"The map spans {snapshot.Place(map.Bounds.Min)} to {snapshot.Place(map.Bounds.Max)}, and is " +
                $"far from {Some(FarOff, "point")}. " +
                (map.Coordinates.IsLonLat ? "Longitude comes first." : "Give points in the map's own coordinates, x first."));
        }

        if (Leaking.Count > 0)
        {
            Boundary.Warn($"A hairline gap lets out {Some(Leaking, "view")}. " +
                $"A snap of {Readable.Number(map.SuggestedSnap ?? 0)} closes such gaps.");
        }

        if (Unbounded.Count > 0)
        {
            Boundary.Warn(
                $"{(Unbounded.Count == 1 ? "A view is" : $"{Unbounded.Count} views are")} clipped to a box round the map, " +
                "where no wall is in the way. Give a range, or give the scene bounds.");
        }

        string Some(RowTally tally, string noun) =>
            $"{Readable.Count(tally.Count, noun)}{(tally.Count > 1 ? ", the first" : "")} at {snapshot.Place(tally.Place)}";
    }
}
