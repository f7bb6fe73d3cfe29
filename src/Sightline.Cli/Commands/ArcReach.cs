using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;

namespace Sightline.Cli.Commands;

/// <summary>What a view's arcs reach under <c>--min-radius</c>. With a radius of 0 it is the view's own exact answer.</summary>
internal sealed class ArcReach(CircularView view, double minRadius)
{
    public CircularView View => view;

    public double MinRadius => minRadius;

    public IReadOnlyList<ReachedPart> Parts => Limited?.Parts ?? view.Parts;

    public double Area => Limited?.Region.Area ?? view.Region.Area;

    public double Perimeter => Limited?.Region.Perimeter ?? view.Region.Perimeter;

    private CircularReach? Limited => minRadius > 0 ? field ??= new CircularReach(view, minRadius) : null;

    public bool IsTooTight(Point2 centre) => centre.DistanceTo(view.Viewpoint) < minRadius;

    public IReadOnlyList<Polygon2> ToPolygons(double? tolerance = null) =>
        Limited?.Region.ToPolygons(tolerance) ?? [view.Region.ToPolygon(tolerance)];

    /// <summary>A cell's centres in a window, less those that are too tight.</summary>
    public IReadOnlyList<Polygon2> CentresOf(CircularCell cell, Box2 window, double? tolerance) =>
    [
        .. cell.ToPolygons(window, tolerance).SelectMany(part => minRadius == 0 ? [part] : PolygonExtracter
            .GetPolygons(OverlayNGRobust.Overlay(GeometryFixer.Fix(part.ToGeometry()), TooTight(tolerance), OverlayNG.DIFFERENCE))
            .Cast<Polygon>().Where(rest => !rest.IsEmpty).Select(rest => rest.ToPolygon2())),
    ];

    /// <summary>The disc of the centres that are too tight.</summary>
    public Polygon TooTight(double? tolerance = null)
    {
        double step = 2 * Math.Acos(1 - Math.Clamp((tolerance / minRadius) ?? 1e-4, 1e-8, 0.1));
        return (Polygon)new Point(view.Viewpoint.X, view.Viewpoint.Y).Buffer(minRadius, (int)Math.Ceiling(Math.PI / 2 / step));
    }
}
