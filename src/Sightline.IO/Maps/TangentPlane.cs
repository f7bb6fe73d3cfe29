namespace Sightline.IO.Maps;

/// <summary>The east-north plane that touches the WGS84 ellipsoid at one place. Points drop straight on to it.</summary>
/// <remarks>At a distance d from that place, lengths towards it shrink by d²/2R²: a millionth at 9 km.</remarks>
internal sealed class TangentPlane
{
    /// <summary>How far from the centre a point may lie, in metres. Lengths there are 5% short.</summary>
    public const double MaxDistance = 2_000_000;

    /// <summary>
    /// In metres: well above the error of a degree's last digit and of projecting it, which is some nanometres.
    /// </summary>
    public const double Rounding = 1e-6;

    public const double EquatorialRadius = 6_378_137;

    private const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);
    private const double PolarSquash = 1 - EccentricitySquared;
    private const double Degree = Math.PI / 180;

    // Space is turned about the Earth's axis so that the centre is at (centreX, 0, centreZ).
    private readonly double sin, cos, centreX, centreZ;

    public TangentPlane(Point2 centre)
    {
        Centre = centre;
        (sin, cos) = Math.SinCos(centre.Y * Degree);
        (centreX, _, centreZ) = InSpace(centre);
    }

    public Point2 Centre { get; }

    /// <summary>Longitudes may run from −180 to 180 or from 0 to 360.</summary>
    public static bool IsLonLat(Point2 point) => point.X is >= -180 and <= 360 && point.Y is >= -90 and <= 90;

    public bool TryProject(Point2 lonLat, out Point2 planar)
    {
        (double x, double y, double z) = InSpace(lonLat);
        x -= centreX;
        z -= centreZ;
        planar = new Point2(y, (cos * z) - (sin * x));
        return IsLonLat(lonLat) && (x * x) + (y * y) + (z * z) <= MaxDistance * MaxDistance;
    }

    /// <summary>Why <see cref="TryProject"/> refuses a point.</summary>
    public string WhyNot(Point2 point) => IsLonLat(point)
        ? FormattableString.Invariant(
            $"{point} is over {MaxDistance / 1000} km from the map's centre at ({Centre.X:0.####}, {Centre.Y:0.####}).") +
            " Longitude comes first, then latitude."
        : $"{point} is not a longitude and a latitude in degrees.";

    public Point2 Unproject(Point2 planar)
    {
        // The ground lies at a height h along the plane's normal, where a·h² + 2b·h + c = 0. Past the horizon there is
        // no ground, and the nearest point stands in.
        double dx = -sin * planar.Y, dz = cos * planar.Y, x = centreX + dx, y = planar.X, z = centreZ + dz;
        double a = (cos * cos) + (sin * sin / PolarSquash), b = (x * cos) + (z * sin / PolarSquash);
        double c = (dx * dx) + (y * y) + (dz * dz / PolarSquash), discriminant = (b * b) - (a * c);
        double height = discriminant > 0 ? -c / (b + Math.Sqrt(discriminant)) : -b / a;
        x += height * cos;
        z += height * sin;

        double longitude = Centre.X + (Math.Atan2(y, x) / Degree);
        if (longitude < -180 || (longitude > 180 && Centre.X <= 180))
            longitude = Math.IEEERemainder(longitude, 360);
        return new Point2(longitude, Math.Atan2(z, PolarSquash * Math.Sqrt((x * x) + (y * y))) / Degree);
    }

    private (double X, double Y, double Z) InSpace(Point2 lonLat)
    {
        (double sinLat, double cosLat) = Math.SinCos(lonLat.Y * Degree);
        (double sinLon, double cosLon) = Math.SinCos((lonLat.X - Centre.X) * Degree);
        double normal = EquatorialRadius / Math.Sqrt(1 - (EccentricitySquared * sinLat * sinLat));
        return (normal * cosLat * cosLon, normal * cosLat * sinLon, normal * PolarSquash * sinLat);
    }
}
