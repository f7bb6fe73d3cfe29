namespace Sightline.IO.Maps;

/// <summary>
/// Closes gaps by putting a short wall across each. Moving ends instead would tilt walls and open other joints.
/// </summary>
internal static class Snapping
{
    // Rounding error is well above a double's own, since drawings go through transforms and are written with 10 digits or
    // so. It is still a tenth of a micron in a building 100 m long, or 10 microns at national-grid coordinates.
    private const double ShareOfSize = 1e-9, ShareOfCoordinate = 1e-12;

    // A snap as wide as the rooms would join everything to everything. Past this, and two an edge, it is taken for a mistake.
    private const long BaseGaps = 100_000;

    public static void Apply(MapDraft draft, MapGeometry geometry)
    {
        double? asked = draft.Options.Snap;
        double rounding = RoundingWidth(geometry.Bounds()), width = asked ?? rounding;
        bool closesGaps = asked > 0 || (asked is null && draft.IsDrawing);
        if (closesGaps)
            Joining.Floors(draft, geometry, width);
        OpeningFitter.Apply(draft, geometry, width);
        if (!closesGaps)
            return;

        Segment2[] segments = geometry.Segments();
        var finder = new GapFinder(geometry, segments);
        if (FindAll(finder, segments, width, draft.Cancellation) is not { } gaps)
        {
            if (asked is not null)
            {
                throw draft.Error(
                    FormattableString.Invariant($"Walls are too crowded for a snap of {asked}. Use a smaller one."));
            }

            draft.Warnings.Add("Walls are too crowded for gaps to be found and closed. Leave out any hatching with --layer.");
            return;
        }

        // A gap beside a door opens with it, and one beside glass is glass.
        bool hasOpenings = geometry.Walls.Exists(wall => wall.Kind != WallKind.Solid);
        double touch = Math.Min(rounding, width) / 100;
        Wall Across(MapGap gap) =>
            ((hasOpenings ? finder.OpeningAt(gap.Start, touch) ?? finder.OpeningAt(gap.End, touch) : null) ?? default) with
            {
                Start = gap.Start,
                End = gap.End,
            };
        geometry.Walls.AddRange(gaps.ConvertAll(Across));
        geometry.ClosedGaps = gaps;
        if (asked is not null)
        {
            draft.Notes.Add(FormattableString.Invariant($"Closed {Words.Count(gaps.Count, "gap")} under {asked}."));
        }
        else if (gaps.Count > 0)
        {
            draft.Notes.Add(
                $"Closed {Words.Count(gaps.Count, "gap")} the size of rounding error (--snap 0 takes the file as it is).");
        }
    }

    public static double RoundingWidth(Box2 bounds) =>
        Math.Max(ShareOfSize * Math.Max(bounds.Width, bounds.Height), ShareOfCoordinate * bounds.Magnitude());

    private static List<MapGap>? FindAll(GapFinder finder, Segment2[] segments, double width, CancellationToken cancellation)
    {
        HashSet<MapGap> known = [];
        List<MapGap> all = [], found = [];
        for (int i = 0; i < segments.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!finder.Continues(i))
                Visit(i, segments[i].Start);
            Visit(i, segments[i].End);
            if (finder.HasGivenUp || all.Count > BaseGaps + (2L * segments.Length))
                return null;
        }

        return all;

        void Visit(int index, Point2 vertex)
        {
            finder.Find(index, vertex, width, found);
            foreach (MapGap gap in found)
            {
                if (!known.Contains(new MapGap(gap.End, gap.Start)) && known.Add(gap))
                    all.Add(gap);
            }
        }
    }
}
