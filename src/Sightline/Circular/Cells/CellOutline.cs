namespace Sightline.Circular;

/// <summary>A border as one of its cells has it: a floor is followed by rising launch, and a ceiling by falling launch.</summary>
internal readonly record struct OutlineStep(Border Border, bool IsFloor)
{
    public int Neighbour => IsFloor ? Border.Below : Border.Above;
}

/// <summary>Gathers each cell's borders into one ring, with the cell on the left.</summary>
/// <remarks>
/// The arcs to one point of an edge form an interval, and so do the points that can be reached. So a cell is in one piece:
/// a floor and a ceiling over one range of launches.
/// </remarks>
internal static class CellOutline
{
    /// <summary>The outline for each edge of the ring, or null for an empty cell; then that of the cell that hits nothing.</summary>
    public static List<OutlineStep>?[] Trace(Subdivision diagram)
    {
        int[] edgeOf = diagram.EdgeOfCell;
        var floors = new List<OutlineStep>?[edgeOf.Length];
        var ceilings = new List<OutlineStep>?[edgeOf.Length];
        foreach (Border border in diagram.Borders)
        {
            (floors[border.Above] ??= []).Add(new OutlineStep(border, IsFloor: true));
            (ceilings[border.Below] ??= []).Add(new OutlineStep(border, IsFloor: false));
        }

        // Of a cell that the seam cuts, the part with the higher number has the launches before the seam.
        var outlines = new List<OutlineStep>?[diagram.Ring.Count + 1];
        for (int cell = edgeOf.Length - 1; cell > 0; cell--)
            (OutlineOf(cell) ??= []).AddRange(floors[cell]!);
        for (int cell = 1; cell < edgeOf.Length - 1; cell++)
            OutlineOf(cell)!.AddRange(Enumerable.Reverse(ceilings[cell]!));
        return outlines;

        ref List<OutlineStep>? OutlineOf(int cell) => ref outlines[edgeOf[cell] < 0 ? diagram.Ring.Count : edgeOf[cell]];
    }
}
