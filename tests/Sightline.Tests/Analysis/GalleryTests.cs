namespace Sightline.Tests.Analysis;

/// <summary>Against depthmapX's results, which it keeps in single precision.</summary>
public class GalleryTests
{
    [CorpusFact]
    public void TheGridHasTheSameCells()
    {
        var gallery = new DepthmapGallery();
        var cells = new WalkableArea(gallery.Plan.Build(), DepthmapGallery.Inside).Cells(DepthmapGallery.Step);
        Assert.Equal(gallery.Cells, cells.OrderBy(cell => (cell.X, cell.Y)));
    }

    [CorpusFact]
    public void IsovistMeasuresAreTheSame()
    {
        var gallery = new DepthmapGallery();
        IsovistMeasures[] cells = [.. gallery.Plan.Build().MeasureEach(gallery.Cells).Select(cell => cell.Measures.Value)];
        AssertSame(gallery, "Isovist Area", cells.Select(cell => cell.Area));
        AssertSame(gallery, "Isovist Perimeter", cells.Select(cell => cell.Perimeter));
        AssertSame(gallery, "Isovist Occlusivity", cells.Select(cell => cell.Occlusivity));
        AssertSame(gallery, "Isovist Compactness", cells.Select(cell => cell.Compactness));
        AssertSame(gallery, "Isovist Drift Magnitude", cells.Select(cell => cell.Drift));
        AssertSame(gallery, "Isovist Drift Angle", cells.Select(cell => double.RadiansToDegrees(cell.DriftAngle)));
        AssertSame(gallery, "Isovist Min Radial", cells.Select(cell => cell.MinRadial));
        AssertSame(gallery, "Isovist Max Radial", cells.Select(cell => cell.MaxRadial));
    }

    [CorpusFact]
    public void GraphMeasuresAreTheSame()
    {
        var gallery = new DepthmapGallery();
        GraphMeasures[] cells = GraphAnalysis.Run(gallery.Plan.Build(), gallery.Cells);
        Assert.Equal(gallery.Column("Connectivity"), cells.Select(cell => (double)cell.Connectivity));
        Assert.Equal(gallery.Column("Visual Node Count"), cells.Select(cell => (double)cell.NodeCount));
        AssertSame(gallery, "Visual Mean Depth", cells.Select(cell => cell.MeanDepth));
        AssertSame(gallery, "Visual Integration [HH]", cells.Select(cell => cell.Integration));
        AssertSame(gallery, "Visual Entropy", cells.Select(cell => cell.Entropy));
        AssertSame(gallery, "Visual Clustering Coefficient", cells.Select(cell => cell.Clustering));
        AssertSame(gallery, "Visual Controllability", cells.Select(cell => cell.Controllability));

        // The reference's control is off by several roundings, as a sum taken in single precision would be.
        AssertSame(gallery, "Visual Control", cells.Select(cell => cell.Control), 2e-6);
    }

    [CorpusFact]
    public void StepDepthsAndRadiusThreeAreTheSame()
    {
        var gallery = new DepthmapGallery();
        var graph = new CellGraph(gallery.Plan.Build(), gallery.Cells);
        Assert.Equal(gallery.Column("Visual Step Depth"), graph.StepDepths([DepthmapGallery.Origin]));
        GraphMeasures[] cells = graph.Measure(radius: 3);
        Assert.Equal(gallery.Column("Visual Node Count R3"), cells.Select(cell => (double)cell.NodeCount));
        AssertSame(gallery, "Visual Mean Depth R3", cells.Select(cell => cell.MeanDepth));
        AssertSame(gallery, "Visual Integration [HH] R3", cells.Select(cell => cell.Integration));
    }

    // The reference draws its lines in floating point, and its walks bend at cells and not at corners.
    [CorpusFact]
    public void ThroughVisionAndWalksCorrelate()
    {
        var gallery = new DepthmapGallery();
        Scene scene = gallery.Plan.Build();
        var walks = new CellWalks(scene, gallery.Cells);
        long[] lines = new CellGraph(scene, gallery.Cells).ThroughVision(DepthmapGallery.Step);
        AssertCorrelates(gallery, "Through vision", [.. lines.Select(count => (double)count)], 0.97);
        AssertCorrelates(
            gallery, "Metric Step Shortest-Path Length", walks.Depths([DepthmapGallery.Origin], WalkCost.Length), 0.999);
        AssertCorrelates(gallery, "Metric Mean Shortest-Path Distance", walks.MeanDepths(WalkCost.Length), 0.999);
        AssertCorrelates(gallery, "Angular Step Depth", walks.Depths([DepthmapGallery.Origin], WalkCost.Turning), 0.95);
        AssertCorrelates(gallery, "Angular Mean Depth", walks.MeanDepths(WalkCost.Turning), 0.95);
    }

    private static void AssertCorrelates(DepthmapGallery gallery, string column, double[] ours, double least)
    {
        double correlation = gallery.Correlation(column, ours);
        Assert.True(correlation >= least, $"{column}: {correlation}");
    }

    private static void AssertSame(DepthmapGallery gallery, string column, IEnumerable<double> values, double tolerance = 2e-7)
    {
        foreach ((Point2 cell, double expected, double actual) in gallery.Cells.Zip(gallery.Column(column), values))
            Expect.Close(expected, actual, $"{column} at {cell}", tolerance);
    }
}
