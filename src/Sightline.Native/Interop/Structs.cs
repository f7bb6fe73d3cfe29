namespace Sightline.Native.Interop;

// The structs and codes of sightline.h, which documents them.

internal enum Status
{
    Ok,
    BadArgument,
    BadHandle,
    BadGeometry,
    BadMap,
    Cancelled,
    OutOfMemory,
    Internal,
}

internal enum ShapeRole
{
    Floor,
    Obstacle,
    Wall,
    Door,
    Window,
    OneWay,
    Curtain,
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CError
{
    public byte* Message, Kind, File;
    public Point2 Place;
    public long Row, Line, Offset;
}

[StructLayout(LayoutKind.Sequential)]
internal struct CWork
{
    public ulong Cancel;
    public int Threads, Strict;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CShape
{
    public Point2* Points;
    public nuint PointCount;
    public int* LineEnds;
    public nuint LineCount;
    public int* PolygonEnds;
    public nuint PolygonCount;
    public ulong Owner;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CText
{
    public byte* Text;
    public nuint Size;
    public ulong Owner;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct COptions
{
    public byte** Layers, Roles, Where;
    public byte* Polygons, Coordinates;
    public double* Snap, Tolerance;
    public Point2* Inside, Bounds;
    public int Fills;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct CViewers
{
    public Point2* Points;
    public nuint Count;
    public CLimits* Limits;
    public nuint LimitCount;
}

[StructLayout(LayoutKind.Sequential)]
internal readonly record struct CShare(double Area, double OnlyArea, double Redundant);

[StructLayout(LayoutKind.Sequential)]
internal readonly record struct CMeasures(
    double Area, double Perimeter, double Occlusivity, double Compactness, double Drift, double DriftAngle, double MinRadial,
    double MaxRadial, double Clipped)
{
    private const double None = double.NaN;

    public static CMeasures Blank => new(None, None, None, None, None, None, None, None, None);

    public static CMeasures Of(VisibleRegion view)
    {
        IsovistMeasures of = view.Measure();
        return new CMeasures(
            of.Area, of.Perimeter, of.Occlusivity, of.Compactness, of.Drift, double.RadiansToDegrees(of.DriftAngle), of.MinRadial,
            of.MaxRadial, view.IsClipped ? 1 : 0);
    }
}

[StructLayout(LayoutKind.Sequential)]
internal readonly record struct CLimits(double Range, double Heading, double FieldOfView)
{
    public static CLimits None => new(double.NaN, double.NaN, double.NaN);

    public ViewLimits InRadians => new(
        double.IsFinite(Range) ? Range : null,
        double.IsNaN(Heading) ? 0 : Heading % 360 / 180 * Math.PI,
        double.IsNaN(FieldOfView) ? null : FieldOfView / 180 * Math.PI);

    /// <summary>The way that it faces, in radians, which chooses its side of a wall.</summary>
    public double? Facing => !double.IsNaN(Heading) || FieldOfView < 360 ? InRadians.Heading : null;

    /// <summary>What is wrong with these limits, or null.</summary>
    public string? Fault => Range is <= 0 or (> Point2.MaxCoordinate and < double.PositiveInfinity)
        ? $"A range must be more than 0 and at most 1e50, but is {Range}."
        : FieldOfView is <= 0 or > 360 ? $"A field of view must be more than 0 and at most 360 degrees, but is {FieldOfView}."
        : double.IsInfinity(Heading) ? $"A heading must be finite, but is {Heading}."
        : null;

    public CLimits Checked() => Fault is { } fault ? throw new ArgumentException(fault) : this;
}
