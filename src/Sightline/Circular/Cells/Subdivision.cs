namespace Sightline.Circular;

/// <summary>
/// A piece of a site's curve between two launches, with the cells of wider and of tighter arcs on its two sides.
/// </summary>
internal readonly record struct Border(GrazedSite Site, int From, int To, int Below, int Above);

/// <summary>
/// The diagram in launch angle and curvature, where it is a monotone subdivision, cut open at one launch: the seam.
/// </summary>
/// <param name="Launches">The launches that borders name. Number 0 is the seam.</param>
/// <param name="Borders">In an order in which those that separate any cell from the next come by rising launch.</param>
/// <param name="EdgeOfCell">
/// The edge that each cell's arcs hit. At every launch, cells come in this order as the curvature rises: first the one
/// beyond infinity, last the one that hits nothing. A cell that the seam cuts has two numbers.
/// </param>
/// <param name="LastLaunch">
/// Where it ends: a lap on from the seam or, from the boundary, along the inward edge. Then the last cell is that edge's, and
/// takes in the circles that hit nothing.
/// </param>
internal sealed record Subdivision(Launches Launches, Border[] Borders, int[] EdgeOfCell, int LastLaunch)
{
    public const int Seam = 0;

    /// <summary>The edge number of cell 0, which lies below curvature 0 and holds no arcs.</summary>
    public const int BeyondInfinity = -2;

    /// <summary>
    /// From a corner that juts in: the launch straight away from the inward edge, after which tight arcs hit that.
    /// </summary>
    public int? TurnBack { get; init; }

    public RadialRing Ring => Launches.Ring;
}
