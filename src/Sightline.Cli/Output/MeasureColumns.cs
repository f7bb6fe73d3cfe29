namespace Sightline.Cli.Output;

/// <summary>The columns that describe a view.</summary>
internal static class MeasureColumns
{
    public static readonly string[] Names =
        ["area", "perimeter", "occlusivity", "compactness", "drift", "drift_angle", "min_radial", "max_radial"];

    public static ResultRows Add(this ResultRows rows, in IsovistMeasures view) => rows
        .Add(view.Area).Add(view.Perimeter).Add(view.Occlusivity).Add(view.Compactness)
        .Add(view.Drift).Add(double.RadiansToDegrees(view.DriftAngle)).Add(view.MinRadial).Add(view.MaxRadial);
}
