namespace Sightline.Circular;

/// <summary>A border as one of its cells has it: a floor is followed by rising launch, and a ceiling by falling launch.</summary>
internal readonly record struct OutlineStep(Border Border, bool IsFloor)
{
    /// <summary>
    /// Whether it stays at one launch, along an edge at the viewpoint: in the plane, a piece of the ray at right angles to that
    /// edge. It then runs from the border's site to <see cref="Top"/> if it is a floor, and otherwise back.
    /// </summary>
    public bool IsUpright => Border.From == Border.To;

    /// <summary>The site at an upright step's tighter end, or null where it goes on to the viewpoint.</summary>
    public GrazedSite? Top { get; init; }

    public int Neighbour => IsFloor ? Border.Below : Border.Above;
}

/// <summary>Gathers each cell's borders into one ring, with the cell on the left.</summary>
/// <remarks>
/// The arcs to one point of an edge form an interval, and so do the points that can be reached. So a cell is in one piece:
/// a floor and a ceiling over one range of launches.
/// </remarks>
internal sealed class CellOutline
{
    private readonly List<OutlineStep>?[] floors, ceilings;

    public CellOutline(Subdivision diagram)
    {
        Diagram = diagram.TurnBack is { } launch ? WithClearCell(diagram, launch) : diagram;
        int[] edgeOf = Diagram.EdgeOfCell;
        (floors, ceilings) = (new List<OutlineStep>?[edgeOf.Length], new List<OutlineStep>?[edgeOf.Length]);
        foreach (Border border in Diagram.Borders)
        {
            (floors[border.Above] ??= []).Add(new OutlineStep(border, IsFloor: true));
            (ceilings[border.Below] ??= []).Add(new OutlineStep(border, IsFloor: false));
        }

        // Of a cell that the seam cuts, the part with the higher number has the launches before the seam.
        Outlines = new List<OutlineStep>?[Diagram.Ring.Count + 1];
        for (int cell = edgeOf.Length - 1; cell > 0; cell--)
            (OutlineOf(cell) ??= []).AddRange(floors[cell]!);
        for (int cell = 1; cell < edgeOf.Length; cell++)
            OutlineOf(cell)!.AddRange(Enumerable.Reverse(ceilings[cell] ?? []));
        if (Diagram.Ring.Start >= 0)
            AddUprights(diagram.EdgeOfCell.Length - 1);
    }

    /// <summary>The subdivision whose cells the steps name.</summary>
    public Subdivision Diagram { get; }

    /// <summary>
    /// The outline for each edge of the ring, or null for an empty cell; then that of the cell that hits nothing.
    /// </summary>
    public List<OutlineStep>?[] Outlines { get; }

    // Parts the last cell of a diagram from the boundary: up to a launch, its circles hit nothing.
    private static Subdivision WithClearCell(Subdivision diagram, int turnBack)
    {
        int clear = diagram.EdgeOfCell.Length;
        List<Border> borders = [];
        foreach (Border border in diagram.Borders)
        {
            if (border.Above != clear - 1 || diagram.Launches.Compare(border.From, turnBack) >= 0)
                borders.Add(border);
            else if (diagram.Launches.Compare(border.To, turnBack) <= 0)
                borders.Add(border with { Above = clear });
            else
                borders.AddRange([border with { To = turnBack, Above = clear }, border with { From = turnBack }]);
        }

        return diagram with { Borders = [.. borders], EdgeOfCell = [.. diagram.EdgeOfCell, TrapezoidWalk.NoEdge] };
    }

    private ref List<OutlineStep>? OutlineOf(int cell) =>
        ref Outlines[Diagram.EdgeOfCell[cell] < 0 ? Diagram.Ring.Count : Diagram.EdgeOfCell[cell]];

    // The inward edge's cell takes in every launch out of the polygon, and so meets the others along the seam.
    private void AddUprights(int inward)
    {
        List<OutlineStep> round = OutlineOf(inward)!;
        round.Add(
            new OutlineStep(new Border(GrazedSite.Infinity, Diagram.LastLaunch, Subdivision.Seam, 0, inward), IsFloor: true));
        for (int cell = 1; cell < floors.Length; cell++)
        {
            Border floor = floors[cell]![0].Border;
            GrazedSite? top = ceilings[cell]?[0].Border.Site;
            if (cell == Diagram.EdgeOfCell.Length - 1 && cell > inward)
                Add(cell, floors[inward]![0].Border, null, isCellsEnd: true);
            if (cell != inward && floor.From == Subdivision.Seam && !(top is { } site && Meet(floor.Site, site)))
                Add(cell, floor, top, isCellsEnd: false);
        }

        // The clear cell's two sides come in the wrong order for its neighbour.
        if (floors.Length - 1 > inward)
            round.Reverse(round.Count - 2, 2);

        void Add(int cell, Border floor, GrazedSite? top, bool isCellsEnd)
        {
            (int later, int earlier) = isCellsEnd ? (inward, cell) : (cell, inward);
            Border upright = new(floor.Site, floor.From, floor.From, Below: later, Above: earlier);
            OutlineOf(cell)!.Add(new OutlineStep(upright, IsFloor: isCellsEnd) { Top = top });
            round.Add(new OutlineStep(upright, IsFloor: !isCellsEnd) { Top = top });
        }
    }

    private bool Meet(GrazedSite floor, GrazedSite ceiling) => Diagram.Launches.IsStraight(Subdivision.Seam, ceiling) ||
        (!floor.IsInfinity && Diagram.Launches.CompareCurvature(Subdivision.Seam, ceiling, floor) == 0);
}
