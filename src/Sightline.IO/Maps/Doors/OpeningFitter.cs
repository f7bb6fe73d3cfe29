namespace Sightline.IO.Maps;

/// <summary>Lays doors and windows exactly on the walls that they run along, since only then do they open them.</summary>
internal static class OpeningFitter
{
    /// <summary>Fits each to the walls within a width of it. At zero it only trims what must not open a wall.</summary>
    public static void Apply(MapDraft draft, MapGeometry geometry, double width)
    {
        if (!geometry.Walls.Exists(IsOpening))
            return;

        Segment2[] segments = geometry.Segments();
        var tree = SegmentTree.Of(segments);
        List<int> near = [];
        List<Wall> fitted = [];
        double rounding = Math.Min(width, Snapping.RoundingWidth(geometry.Bounds()));
        (int moved, bool isChanged) = (0, false);
        foreach (Wall wall in geometry.Walls)
        {
            draft.Cancellation.ThrowIfCancellationRequested();
            bool yields = geometry.Yielding.Contains(wall);
            if (!IsOpening(wall) || (width == 0 && !yields))
            {
                fitted.Add(wall);
                continue;
            }

            Segment2 line = wall.Line();
            double reach = yields ? rounding : width;
            tree.FindNear(line.Box(), reach, near);
            near.RemoveAll(index => !geometry.IsPlain(index) || Beside(line, segments[index], reach) is null);
            Segment2[] stretches = [.. near.Select(index => Beside(line, segments[index], reach)!.Value)
                .Distinct().OrderBy(stretch => line.ShareOf(stretch.Start))];
            double farthest = stretches.Select(stretch => Math.Max(line.DistanceTo(stretch.Start), line.DistanceTo(stretch.End)))
                .DefaultIfEmpty().Max();
            bool stays = near.TrueForAll(index => !yields && line.IsInLine(segments[index]));
            Segment2[] pieces = stays ? [line] : [.. yields ? [] : stretches, .. Uncovered(line, stretches, reach)];
            fitted.AddRange(pieces.Select(piece => wall with { Start = piece.Start, End = piece.End }));
            isChanged |= !stays;
            moved += !yields && farthest > rounding ? 1 : 0;
        }

        if (!isChanged)
            return;
        geometry.Walls.Clear();
        geometry.Walls.AddRange(fitted);
        if (width > 0)
            Joining.Walls(geometry, [], draft.Cancellation);
        if (moved > 0)
            draft.Notes.Add($"Doors and windows that were moved onto the wall beside them: {Words.Number(moved)}.");
    }

    /// <summary>The stretch of a wall that an opening runs beside, within a reach, in the opening's direction.</summary>
    public static Segment2? Beside(Segment2 opening, Segment2 wall, double reach)
    {
        if (!opening.RunsWith(wall))
            return null;
        var stretch = new Segment2(wall.Nearest(opening.Start), wall.Nearest(opening.End));
        return stretch.Start != stretch.End && opening.DistanceTo(stretch.Start) <= reach &&
            opening.DistanceTo(stretch.End) <= reach
            ? stretch
            : null;
    }

    private static bool IsOpening(Wall wall) => wall.Kind is WallKind.Door or WallKind.Window;

    // What is left of an opening stays where it was, and is joined to the stretches.
    private static IEnumerable<Segment2> Uncovered(Segment2 line, Segment2[] stretches, double reach)
    {
        Point2 from = line.Start;
        foreach (Segment2 stretch in stretches.Append(new Segment2(line.End, line.End)))
        {
            if (line.ShareOf(stretch.Start) > line.ShareOf(from) && from.DistanceTo(stretch.Start) > reach)
                yield return new Segment2(from, stretch.Start);
            if (line.ShareOf(stretch.End) > line.ShareOf(from))
                from = stretch.End;
        }
    }
}
