namespace Sightline.Cli.Sites;

/// <summary>
/// Counts the typed points that <c>--snap</c> moved out of solids, and keeps the longest move. Threads may share it.
/// </summary>
internal sealed class PointMoves
{
    private readonly Lock gate = new();
    private Segment2 longest;
    private int count;

    public void Add(Point2 typed, Point2 moved)
    {
        lock (gate)
        {
            count++;
            longest = new[] { longest, new Segment2(typed, moved) }.MaxBy(move => (move.Length, move.Start.X, move.Start.Y));
        }
    }

    /// <summary>A note for the user, or null if nothing moved.</summary>
    public string? Describe(Site site) => count == 0 ? null
        : $"--snap moved {(count == 1 ? "a point" : $"{count} points")} out onto the floor{(count == 1 ? ":" : ", the farthest")} " +
            $"from {site.Place(longest)}.";
}
