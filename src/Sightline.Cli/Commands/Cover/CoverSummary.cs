namespace Sightline.Cli.Commands.Cover;

/// <summary>How a coverage is put to a person.</summary>
internal static class CoverSummary
{
    private const int MostBlindSpots = 5;

    /// <summary>The floor that a number of viewers see, or at the depth that many or more.</summary>
    public static Region2 Class(this Coverage coverage, int count) =>
        count < coverage.Depth ? coverage.SeenByExactly(count) : coverage.SeenByAtLeast(count);

    /// <summary>Such as "55.7%". It is 100% only when nothing at all is unseen.</summary>
    public static string ShareSeen(this Coverage coverage) => ShareSeen(coverage.IsComplete, coverage.SeenShare);

    public static string ShareSeen(bool isComplete, double share) =>
        isComplete ? "100%" : share > 0.999 ? "over 99.9%" : Percent(share);

    public static void Add(Summary summary, Site site, Coverage coverage, ViewerList viewers)
    {
        AddShare(summary, site, coverage);
        string[] redundant =
            [.. viewers.Used.Where(viewer => coverage.IsRedundant(viewer.Index!.Value)).Select(viewer => viewer.Id)];
        summary.Add("redundant", redundant.Length == 0 ? "none" : Readable.List(redundant));
        if (redundant.Length > 1)
            summary.Add("", $"Any one of these {redundant.Length:N0} can go with no loss, but perhaps not all at once.");

        int used = viewers.Used.Count(), leftOut = viewers.All.Count - used;
        summary.Add("viewers", $"{used:N0}" + (leftOut == 0 ? "" : $", and {leftOut:N0} left out: see the warnings"));
        for (int count = 1; count <= coverage.Depth && coverage.Depth > 1 && count <= used; count++)
        {
            double area = coverage.Class(count).Area;
            summary.Add($"by {count}{(count < coverage.Depth ? "" : " or more")}",
                $"{Percent(area > 0 ? area / coverage.FloorArea : 0)}: {site.Area(area)}");
        }
    }

    /// <summary>The share that is seen, and the largest blind spots.</summary>
    public static void AddShare(Summary summary, Site site, Coverage coverage)
    {
        summary.Add("seen",
            $"{coverage.ShareSeen()} of the floor: {Readable.Number(coverage.Seen.Area)} of {site.Area(coverage.FloorArea)}");
        List<Region2> spots = [.. coverage.Unseen.Parts.Where(part => !site.Layout.IsSliver(part))];
        int slivers = coverage.Unseen.Parts.Count - spots.Count;
        summary.Add("blind spots", spots.Count == 0
            ? "none"
            : $"{spots.Count:N0}, with an area of {site.Area(coverage.Unseen.Area)}");
        foreach (Region2 spot in spots.Take(MostBlindSpots))
            summary.Add("", $"{site.Area(spot.Area)} {Whereabouts(site, spot)}");
        if (spots.Count > MostBlindSpots)
            summary.Add("", $"and {spots.Count - MostBlindSpots:N0} smaller");
        if (slivers > 0)
            summary.Add("", $"Not counted: {Readable.Count(slivers, "unseen sliver")}, only a rounding wide.");
    }

    /// <summary>Such as "round 3,4".</summary>
    public static string Whereabouts(Site site, Region2 spot) =>
        spot.TryGetInnerPoint(out Point2 inner) ? $"round {Roughly(site, spot, inner)}" : $"by {site.Place(spot.Bounds.Min)}";

    public static string Area(this Site site, double area) => $"{Readable.Number(area)} {site.AreaUnit}".TrimEnd();

    public static string Percent(double share) => $"{Readable.Number(100 * share, 3)}%";

    // The point with as few digits as keep it in the blind spot, and near where it was.
    private static string Roughly(Site site, Region2 spot, Point2 inner)
    {
        Point2 typed = site.ToFile(inner);
        for (int digits = 0; digits <= 9; digits++)
        {
            Point2 rough = new(Math.Round(typed.X, digits) + 0.0, Math.Round(typed.Y, digits) + 0.0);
            Point2 planar = site.ToPlane(rough);
            if (planar.DistanceTo(inner) < Math.Sqrt(spot.Area) / 50 && spot.Contains(planar))
                return Readable.Point(rough);
        }

        return site.Place(inner);
    }
}
