namespace Sightline;

/// <summary>The size and shape of what is seen from one point. Arcs count as true arcs.</summary>
/// <remarks>An empty region measures 0 throughout.</remarks>
/// <example>
/// <code>
/// IsovistMeasures measures = scene.View(new Point2(1, 1)).Measure();
/// Console.WriteLine($"{measures.Area} {measures.Compactness}");
/// </code>
/// </example>
public readonly record struct IsovistMeasures
{
    /// <summary>The area.</summary>
    public double Area { get; internal init; }

    /// <summary>The length of the whole boundary.</summary>
    public double Perimeter { get; internal init; }

    /// <summary>The length of the boundary that is not wall: shadows, the cone's edges, arcs and bounds.</summary>
    public double Occlusivity { get; internal init; }

    /// <summary>4π × area / perimeter²: 1 for a disc, and near 0 for a thin or spiky region.</summary>
    public double Compactness => Perimeter > 0 ? 4 * Math.PI * Area / Perimeter / Perimeter : 0;

    /// <summary>The distance from the viewpoint to the region's centroid.</summary>
    public double Drift => default(Point2).DistanceTo(ToCentroid);

    /// <summary>The direction from the viewpoint to the centroid, in radians from +x towards +y, in [0, 2π).</summary>
    public double DriftAngle
    {
        get
        {
            double angle = Math.Atan2(ToCentroid.Y + 0.0, ToCentroid.X + 0.0);
            return angle >= 0 ? angle : (angle + (2 * Math.PI)) % (2 * Math.PI);
        }
    }

    /// <summary>The distance to the nearest side. The edges of a cone, which start at the viewpoint, do not count.</summary>
    public double MinRadial { get; internal init; }

    /// <summary>The length of the longest sight line.</summary>
    public double MaxRadial { get; internal init; }

    internal Point2 ToCentroid { get; init; }
}
