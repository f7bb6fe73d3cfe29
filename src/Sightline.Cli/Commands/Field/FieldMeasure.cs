namespace Sightline.Cli.Commands.Field;

/// <summary>All that is known of one cell. Without <c>--graph</c>, its graph measures are not used.</summary>
internal readonly record struct FieldCell(Point2 Point, IsovistMeasures View, GraphMeasures Graph);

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
        new("connectivity", "Connectivity", cell => cell.Graph.Connectivity, _ => "cells"),
        new("mean_depth", "Visual mean depth", cell => cell.Graph.MeanDepth),
        new("integration", "Visual integration", cell => cell.Graph.Integration),
        new("entropy", "Visual entropy", cell => cell.Graph.Entropy, _ => "bits"),
        new("clustering", "Clustering coefficient", cell => cell.Graph.Clustering),
        new("control", "Visual control", cell => cell.Graph.Control),
        new("controllability", "Visual controllability", cell => cell.Graph.Controllability),
        new("node_count", "Size of the connected part", cell => cell.Graph.NodeCount, _ => "cells"),
    ];

    public static readonly FieldMeasure[] All = [.. OfView, .. OfGraph];

    public static string[] Names(FieldMeasure[] measures) => Array.ConvertAll(measures, measure => measure.Name);

    /// <summary>Adds a view's value to the viewer's table.</summary>
    public void Say(PageOverlay overlay, IsovistMeasures view, Site site) =>
        overlay.Say(Name.Replace('_', ' '), Of(new FieldCell(default, view, default)), Unit?.Invoke(site));

    /// <summary>Such as "area (square metres)".</summary>
    public string Label(Site site) => Unit?.Invoke(site) is { Length: > 0 } unit ? $"{Name} ({unit})" : Name;
}
