using static System.FormattableString;

namespace Sightline.IO.Maps;

/// <summary>Warns of the doors that change nothing by opening.</summary>
internal static class DeadEnds
{
    private const int MostListed = 5;

    // As shares of a door's width: how near a wall must run to shut it off, and how far to each side the floor is tried.
    private const double WallShare = 0.3, StepShare = 1e-3;

    /// <returns>The longest piece of each.</returns>
    public static IReadOnlyList<Wall> Warn(MapDraft draft, MapGeometry geometry, CoordinateSystem coordinates)
    {
        Wall[] pieces = [.. geometry.Walls.Take(geometry.DrawnWallCount).Where(wall => wall.Kind == WallKind.Door)];
        if (pieces.Length == 0)
            return [];

        Segment2[] segments = geometry.Segments();
        var tree = SegmentTree.Of(segments);
        Scene? scene = geometry.Floors.Count + geometry.Obstacles.Count > 0 ? geometry.ToScene(draft.Cancellation) : null;
        List<string> faults = [];
        List<Wall> doors = [];
        List<int> near = [];
        foreach (Wall door in pieces.GroupBy(piece => (object?)piece.Id ?? piece)
            .Select(all => all.MaxBy(one => one.Line().Length)))
        {
            Segment2 line = door.Line();
            Point2 middle = line.At(0.5);
            tree.FindNear(middle, WallShare * line.Length, near);
            near.RemoveAll(index => !line.RunsWith(segments[index]) || segments[index].ShareOf(middle) is < 0 or > 1);
            double[] distances = [.. near.Where(index => geometry.IsPlain(index) && !near.Exists(other => Opens(other, index)))
                .Select(index => segments[index].DistanceTo(middle)).Where(distance => distance < WallShare * line.Length)];
            bool isBlind = scene is not null &&
                !(scene.IsFree(line.At(0.5, StepShare * line.Length)) && scene.IsFree(line.At(0.5, -StepShare * line.Length)));
            if (!isBlind && distances.Length == 0)
                continue;

            doors.Add(door);
            Point2 place = coordinates.ToFile(middle);
            faults.Add(Invariant($"{(door.Id is null ? "one" : Words.Quote(door.Id))} at {place.X:G10},{place.Y:G10} ") + (isBlind
                ? "has a solid, or no floor, on one side"
                : Invariant($"has a wall {distances.Min():G2} away, which it would open with a --snap above that")));

            bool Opens(int opening, int wall) => !geometry.IsPlain(opening) && segments[wall].IsInLine(segments[opening]);
        }

        if (faults.Count > 0)
        {
            draft.Warnings.Add($"{Words.Count(faults.Count, "door")} {(faults.Count == 1 ? "leads" : "lead")} nowhere: " +
                $"{string.Join("; ", faults.Take(MostListed))}{(faults.Count > MostListed ? "; and more" : "")}.");
        }

        return doors;
    }
}
