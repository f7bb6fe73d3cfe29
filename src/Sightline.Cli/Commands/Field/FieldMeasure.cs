namespace Sightline.Cli.Commands.Field;

/// <summary>All that is known of one cell. Without <c>--graph</c>, its graph measures are not used.</summary>
internal readonly record struct FieldCell(Point2 Point, IsovistMeasures View, GraphCell Graph);

/// <summary>One column of a field, which a heat map can show.</summary>
/// <param name="Name">The column's name, which <c>--measure</c> takes.</param>
/// <param name="Title">What a picture calls it.</param>
/// <param name="Of">Reads it from a cell.</param>
/// <param name="Unit">Gives its unit on a map, where it has one.</param>
internal sealed record FieldMeasure(string Name, string Title, Func<FieldCell, double> Of, Func<Site, string>? Unit = null)
{
    /// <summary>In the order of <see cref="MeasureColumns.Names"/>.</summary>
    public static readonly FieldMeasure[] OfView =
    [
        new("area", "Isovist area", cell => cell.View.Area, site => site.AreaUnit),
        new("perimeter", "Isovist perimeter", cell => cell.View.Perimeter, site => site.LengthUnit),
        new("occlusivity", "Occlusivity", cell => cell.View.Occlusivity, site => site.LengthUnit),
        new("compactness", "Compactness", cell => cell.View.Compactness),
        new("drift", "Drift", cell => cell.View.Drift, site => site.LengthUnit),
        new("drift_angle", "Direction of drift", cell => double.RadiansToDegrees(cell.View.DriftAngle), _ => "degrees"),
        new("min_radial", "Distance to the nearest side", cell => cell.View.MinRadial, site => site.LengthUnit),
        new("max_radial", "Longest sight line", cell => cell.View.MaxRadial, site => site.LengthUnit),
    ];

    public static readonly FieldMeasure[] OfGraph =
    [
        new("connectivity", "Connectivity", cell => cell.Graph.Sight.Connectivity, _ => "cells"),
        new("mean_depth", "Visual mean depth", cell => cell.Graph.Sight.MeanDepth),
        new("integration", "Visual integration", cell => cell.Graph.Sight.Integration),
        new("entropy", "Visual entropy", cell => cell.Graph.Sight.Entropy, _ => "bits"),
        new("clustering", "Clustering coefficient", cell => cell.Graph.Sight.Clustering),
        new("control", "Visual control", cell => cell.Graph.Sight.Control),
        new("controllability", "Visual controllability", cell => cell.Graph.Sight.Controllability),
        new("node_count", "Cells that are reached", cell => cell.Graph.Sight.NodeCount, _ => "cells"),
    ];

    /// <summary>The depths from <c>--from</c>.</summary>
    public static readonly FieldMeasure[] OfOrigins =
    [
        new("step_depth", "Visual step depth", cell => cell.Graph.StepDepth, _ => "steps"),
        new("metric_depth", "Walking distance", cell => cell.Graph.MetricDepth, site => site.LengthUnit),
        new("angular_depth", "Angular depth", cell => cell.Graph.AngularDepth, _ => "right angles"),
    ];

    public static readonly FieldMeasure
        ThroughVision = new("through_vision", "Through vision", cell => cell.Graph.ThroughVision, _ => "lines"),
        MeanDistance = new("mean_distance", "Mean walking distance", cell => cell.Graph.MeanDistance, site => site.LengthUnit),
        AngularMeanDepth =
            new("angular_mean_depth", "Angular mean depth", cell => cell.Graph.AngularMeanDepth, _ => "right angles");

    /// <summary>The slower measures, which only <c>--measure</c> adds.</summary>
    public static readonly FieldMeasure[] OnRequest = [ThroughVision, MeanDistance, AngularMeanDepth];

    /// <summary>Those that go by walking, and not by sight.</summary>
    public static readonly FieldMeasure[] OfWalks = [.. OfOrigins[1..], MeanDistance, AngularMeanDepth];

    /// <summary>Those that <c>--radius</c> changes.</summary>
    public static readonly FieldMeasure[] OfRadius =
        Array.FindAll(OfGraph, measure => measure.Name is "mean_depth" or "integration" or "entropy" or "node_count");

    public static readonly FieldMeasure[] All = [.. OfView, .. OfGraph, .. OfOrigins, .. OnRequest];

    /// <summary>Whether it is an angle in degrees, where 360 is 0 again.</summary>
    public bool IsDirection => Name == "drift_angle";

    /// <summary>Whether it is taken over all of a cell's part of the graph, so that it means little in a small part.</summary>
    public bool DependsOnPart =>
        Name is "mean_depth" or "integration" or "entropy" or "controllability" or "mean_distance" or "angular_mean_depth";

    public static FieldMeasure Named(string name) => All.First(measure => measure.Name == name);

    public static string[] Names(FieldMeasure[] measures) => Array.ConvertAll(measures, measure => measure.Name);

    public HeatSample Sample(FieldCell cell) => new(cell.Point, Of(cell), cell.Graph.PartSize);

    /// <summary>Adds a view's value to the viewer's table.</summary>
    public void Say(PageOverlay overlay, IsovistMeasures view, Site site) =>
        overlay.Say(Name.Replace('_', ' '), Of(new FieldCell(default, view, default)), Unit?.Invoke(site));

    /// <summary>Such as "area (square metres)".</summary>
    public string Label(Site site) => Unit?.Invoke(site) is { Length: > 0 } unit ? $"{Name} ({unit})" : Name;
}
