using Sightline.Geometry;
using Sightline.Regions;

namespace Sightline.Polygons;

/// <summary>
/// A view by Bhattacharya, Ghosh and Shermer's route: prune each side of the horizontal line through z, and run Lee's scan
/// on what is left. That boundary does not wind, so plain polar angles serve and no turn is counted.
/// </summary>
/// <remarks>The cuts lie on rays from z, so their ends are never constructed. An instance is only working memory.</remarks>
internal sealed class LeeScan
{
    private readonly Pruning pruning = new();
    private readonly EdgeTurns turns = new();

    /// <inheritdoc cref="JoeSimpson.WasCrowded"/>
    public bool WasCrowded => pruning.Chords.Length > JoeSimpson.MostPasses;

    /// <inheritdoc cref="JoeSimpson.TryView"/>
    public bool TryView(ReadOnlySpan<Point2> ring, Point2 z, Buffer<Sector> sectors)
    {
        int before = sectors.Count, direction = Rings.AreaSign(ring);
        turns.Load(ring, z);
        Point2 east = Cone.RayAt(z, 0), west = Cone.RayAt(z, Math.PI);
        if (direction == 0 || !ViewSide(ring, direction, z, new(west, east), sectors) ||
            !ViewSide(ring, direction, z, new(east, west), sectors))
        {
            sectors.Count = before;
        }

        return sectors.Count > before;
    }

    /// <summary>Appends what z, a point of a chord, sees of the pruned polygon above that chord.</summary>
    /// <param name="ring">The polygon's ring.</param>
    /// <param name="direction">The way that it runs.</param>
    /// <param name="pruning">Its crossings with L.</param>
    /// <param name="chord">The chord.</param>
    /// <param name="z">The viewpoint.</param>
    /// <param name="line">
    /// Points on the rays from z to the left and right along L. The lower end of the chord's own edge can stand in for one.
    /// </param>
    /// <param name="sectors">Where the view goes.</param>
    /// <param name="turns">If L is level, the <see cref="EdgeTurns"/> about z, which only save time.</param>
    public static bool ViewAbove(
        ReadOnlySpan<Point2> ring, int direction, Pruning pruning, CutChord chord, Point2 z, Segment2 line,
        Buffer<Sector> sectors,
        ReadOnlySpan<sbyte> turns = default)
    {
        Angle zero = Angle.Polar(z, line.End), straight = zero.UpTo(z, line.Start);
        StackScan scan = new(z, AngleOf(pruning[chord.Right]), AngleOf(pruning[chord.Left]), sectors);
        for (Pruning.KeptEdges edges = pruning.EdgesAbove(chord, ring, direction); edges.MoveNext();)
        {
            DirectedEdge edge = edges.Current;
            if (edges.Rises)
                scan.MoveTo(AngleOf(edge));
            int turn = turns.IsEmpty ? 0 : turns[edge.Number] * direction;
            Angle to = turn != 0 ? zero with { Ray = edge.B } : edges.Falls ? AngleOf(edge.Reversed) : zero.UpTo(z, edge.B);
            scan.Scan(edge.A, edge.B, edge.Number, to.Ray, to.HalfTurns, turn);
            if (turn != 0)
            {
                edges.Skip(scan.IsHidden
                    ? scan.PassOver(ring, edges.End, direction, edges.BeforeFall)
                    : scan.AdvanceOver(ring, turns, edges.End, direction, edges.BeforeFall));
            }
        }

        return scan.IsComplete;

        // Where an upward edge leaves L. One that does so at z itself keeps to one ray.
        Angle AngleOf(in DirectedEdge upward) => Predicates.Orient(upward.A, upward.B, z) switch
        {
            > 0 => zero,
            < 0 => straight,
            _ => zero.UpTo(z, upward.B),
        };
    }

    private bool ViewSide(ReadOnlySpan<Point2> ring, int direction, Point2 z, Segment2 line, Buffer<Sector> sectors)
    {
        pruning.Load(ring, direction, line, new Segment2(z, z), turns);
        for (int i = pruning.Chords.Length - 1; i >= 0; i--)
        {
            if (WasCrowded || !ViewAbove(ring, direction, pruning, pruning.Chords[i], z, line, sectors, turns.Span))
                return false;
        }

        return true;
    }
}
