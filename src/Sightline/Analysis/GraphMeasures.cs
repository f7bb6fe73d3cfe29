using Sightline.Analysis;

namespace Sightline;

/// <summary>One cell's place in the graph of cells that see each other. A measure that is not defined there is NaN.</summary>
/// <remarks>
/// A cell's depth from another is the fewest sight lines that lead there. Depths are taken over the cells that can be
/// reached that way, so each part of a graph that is not connected is measured alone. With a radius, they are taken over the
/// cells within that many steps.
/// </remarks>
public readonly record struct GraphMeasures
{
    internal GraphMeasures(int degree, in Depths depths, long neighbourEdges, double control)
    {
        double others = depths.Others;
        bool seesAll = depths.Total == depths.Others;
        Connectivity = degree;
        NodeCount = depths.Others + 1;
        MeanDepth = depths.Total / others;
        Integration = seesAll ? double.NaN : Diamond(NodeCount) * others * (others - 1) / (2.0 * (depths.Total - depths.Others));
        Entropy = degree == 0 ? double.NaN : seesAll ? 0 : (Math.Log(others) - (depths.Crowding / others)) / Math.Log(2);
        Clustering = 2 * neighbourEdges / (degree * (degree - 1.0));
        Control = control;
        Controllability = (double)degree / depths.TwoStepsAway;
    }

    /// <summary>The number of other cells in sight: its neighbours.</summary>
    public int Connectivity { get; }

    /// <summary>The number of cells in its part of the graph, or within the radius, itself included.</summary>
    public int NodeCount { get; }

    /// <summary>The mean depth of the other cells. It is NaN for a cell that sees none.</summary>
    public double MeanDepth { get; }

    /// <summary>Hillier and Hanson's integration, which is high where depths are low. It is NaN where all depths are 1.</summary>
    public double Integration { get; }

    /// <summary>The entropy of the other cells' depths, in bits. It is NaN for a cell that sees none.</summary>
    public double Entropy { get; }

    /// <summary>The share of pairs of neighbours that see each other. It is NaN with fewer than two neighbours.</summary>
    public double Clustering { get; }

    /// <summary>The sum over the neighbours of 1 / their connectivity.</summary>
    public double Control { get; }

    /// <summary>The connectivity over the number of cells that the neighbours see. It is NaN for a cell that sees none.</summary>
    public double Controllability { get; }

    // The relative asymmetry of the root of a diamond-shaped graph with this many nodes.
    private static double Diamond(double nodes) =>
        2 * ((nodes * (Math.Log((nodes + 2) / 3, 2) - 1)) + 1) / ((nodes - 1) * (nodes - 2));
}
