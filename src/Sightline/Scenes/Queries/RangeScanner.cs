using Sightline.Geometry;
using Sightline.Numerics;
using Sightline.Regions;
using Sightline.Scenes;

namespace Sightline;

/// <summary>Where something stands, and which way it faces.</summary>
/// <param name="Position">The place.</param>
/// <param name="Heading">The direction, in radians from +x towards +y.</param>
public readonly record struct Pose2(Point2 Position, double Heading);

/// <summary>An ideal lidar: the distances to the walls along evenly spaced beams, all read from one view.</summary>
/// <remarks>It is immutable, and safe to share between threads. A beam gives what a ray at its heading does.</remarks>
/// <example>
/// <code>
/// var lidar = new RangeScanner(beams: 1080, fieldOfView: 1.5 * Math.PI, range: 30);
/// double[] distances = new double[lidar.Beams];
/// lidar.Scan(scene, new Pose2(position, heading), distances);
/// </code>
/// </example>
public sealed class RangeScanner
{
    private const int PosesPerJob = 64;

    // Fewer beams than this cost less as rays. It also keeps neighbouring beams less than a right angle apart.
    private const int FewestForView = 8;

    // A beam within this angle of a shadow's edge is cast as a ray, so that rounding never picks the wall.
    private const double CloseCall = 1e-9;

    // So is one within this angle of its wall, where rounding its direction would move its hit far.
    private const double Grazing = 1e-4;

    [ThreadStatic]
    private static RegionData? scratch;

    private readonly Vec2[] directions;
    private readonly double firstAngle;
    private readonly double step;

    /// <summary>Makes a scanner.</summary>
    /// <param name="beams">The number of beams. They run counter-clockwise.</param>
    /// <param name="fieldOfView">
    /// The angle, in radians, from the first beam to the last, with the heading in its middle. Null spreads the beams all
    /// round, with the first along the heading.
    /// </param>
    /// <param name="range">How far a beam reaches. Null means no limit.</param>
    /// <exception cref="ArgumentException">The number of beams, the angle or the range is not legal.</exception>
    public RangeScanner(int beams, double? fieldOfView = null, double? range = null)
    {
        if (beams < 1 || beams > MaxBeams)
            throw Require.Refuse($"A scan has from 1 to {MaxBeams:N0} beams, but this has {beams}.");

        new ViewLimits { Range = range, FieldOfView = fieldOfView }.Check();
        (FieldOfView, Range) = (fieldOfView, range ?? double.PositiveInfinity);
        (firstAngle, step) = fieldOfView is { } field && beams > 1 ? (-field / 2, field / (beams - 1)) : (0, 2 * Math.PI / beams);
        directions = new Vec2[beams];
        for (int beam = 0; beam < beams; beam++)
            directions[beam] = new Vec2(Math.Cos(firstAngle + (beam * step)), Math.Sin(firstAngle + (beam * step)));
    }

    /// <summary>The most beams that a scanner has.</summary>
    public static int MaxBeams => 10_000_000;

    /// <summary>The number of beams.</summary>
    public int Beams => directions.Length;

    /// <summary>The angle from the first beam to the last, or null when they go all round.</summary>
    public double? FieldOfView { get; }

    /// <summary>How far a beam reaches; infinity when there is no limit.</summary>
    public double Range { get; }

    /// <summary>A beam's angle from the heading, in radians.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such beam.</exception>
    public double AngleOf(int beam) => (uint)beam < (uint)Beams
        ? firstAngle + (beam * step)
        : throw new ArgumentOutOfRangeException(nameof(beam), $"There is no beam {beam}: the scanner has {Beams}.");

    /// <summary>
    /// Writes each beam's distance, or infinity where it hits nothing within range. It allocates nothing once warm.
    /// </summary>
    /// <exception cref="ArgumentException">The pose is not in free space or not legal, or the span is too short.</exception>
    public void Scan(Scene scene, Pose2 pose, Span<double> distances, DoorState? doors = null)
    {
        CheckLength(distances.Length, 1);
        if (TryScan(Require.NotNull(scene, nameof(scene)), pose, distances, doors))
            return;

        scene.Check(doors);
        new ViewLimits { Heading = pose.Heading }.Check();
        scene.Mesh.Locate(pose.Position, "The scanner");
    }

    /// <summary>
    /// Like <see cref="Scan(Scene, Pose2, Span{double}, DoorState?)"/>, but where that throws, this writes NaN and returns false.
    /// </summary>
    public bool TryScan(Scene scene, Pose2 pose, Span<double> distances, DoorState? doors = null)
    {
        ViewLimits limits = LimitsAt(pose.Heading);
        bool canScan = scene is not null && distances.Length >= Beams && scene.Owns(doors) && limits.Allow(pose.Position);
        RegionData region = scratch ??= new RegionData();
        region.Begin(pose.Position);
        if (!canScan || !(Beams < FewestForView
            ? scene!.IsFree(pose.Position)
            : Expansion.TryFan(scene!.Mesh, pose.Position, limits, doors, region)))
        {
            distances.Slice(0, Math.Min(Beams, distances.Length)).Fill(double.NaN);
            return false;
        }

        Read(region.Fan, pose.Heading, distances, new SceneRays(scene, doors));
        return true;
    }

    /// <summary>Scans a scene as it now is, through an id if one is given. It allocates nothing once warm.</summary>
    /// <exception cref="ArgumentException">
    /// The pose is not free or not legal, the id is unknown, or the span is too short.
    /// </exception>
    public void Scan(LiveScene scene, Pose2 pose, Span<double> distances, DoorState? doors = null, string? ignore = null)
    {
        CheckLength(distances.Length, 1);
        if (TryScan(Require.NotNull(scene, nameof(scene)), pose, distances, doors, ignore))
            return;

        new ViewLimits { Heading = pose.Heading }.Check();
        scene.RequireStart(pose.Position, "The scanner", doors, ignore);
    }

    /// <summary>Scans a scene as it now is, or else writes NaN and returns false.</summary>
    public bool TryScan(LiveScene scene, Pose2 pose, Span<double> distances, DoorState? doors = null, string? ignore = null)
    {
        ViewLimits limits = LimitsAt(pose.Heading);
        if (scene is not null && distances.Length >= Beams && limits.Allow(pose.Position))
        {
            using LiveScene.Turn turn = scene.Ask();
            RegionData region = scratch ??= new RegionData();
            if (scene.TryFan(pose.Position, region, limits, doors, ignore))
            {
                Read(region.Fan, pose.Heading, distances, new LiveRays(scene, doors, ignore));
                return true;
            }
        }

        distances.Slice(0, Math.Min(Beams, distances.Length)).Fill(double.NaN);
        return false;
    }

    /// <summary>Scans from many poses on all cores. A pose that cannot be answered gives NaN for each beam.</summary>
    /// <param name="scene">The scene.</param>
    /// <param name="poses">The poses.</param>
    /// <param name="distances">Takes <see cref="Beams"/> distances for the first pose, then for the second, and so on.</param>
    /// <param name="doors">The doors' state.</param>
    /// <param name="workers">The threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The distances do not fit, or the door state is another scene's.</exception>
    public void ScanEach(
        Scene scene, ReadOnlyMemory<Pose2> poses, Memory<double> distances, DoorState? doors = null, Workers? workers = null)
    {
        Require.NotNull(scene, nameof(scene)).Check(doors);
        CheckLength(distances.Length, poses.Length);
        (workers ?? new Workers()).Run((int)((poses.Length + (PosesPerJob - 1L)) / PosesPerJob), 1, () => job =>
        {
            for (int i = job * PosesPerJob, end = i + Math.Min(PosesPerJob, poses.Length - i); i < end; i++)
                TryScan(scene, poses.Span[i], distances.Span.Slice(i * Beams, Beams), doors);
        });
    }

    /// <summary>The view that holds every beam well inside it. A wide cone costs more than none.</summary>
    internal ViewLimits LimitsAt(double heading) =>
        new() { Range = Range, Heading = heading, FieldOfView = FieldOfView < Math.PI ? FieldOfView + 0.01 : null };

    /// <summary>Reads the beams from a view's sectors, in one pass round both. Those that are in none are cast as rays.</summary>
    internal void Read<TRays>(SectorFan fan, double heading, Span<double> distances, TRays rays)
        where TRays : struct, IRayCaster
    {
        ReadOnlySpan<Sector> sectors = Beams < FewestForView ? default : fan.Sectors.Span;
        ReadOnlySpan<Vec2> beams = directions;
        Point2 eye = fan.Viewpoint;
        double cos = Math.Cos(heading), sin = Math.Sin(heading);
        for (int beam = 0, index = -1; beam < beams.Length;)
        {
            int first = beam;
            if (!sectors.IsEmpty)
            {
                Vec2 direction = beams[beam].Turned(cos, sin);
                index = index < 0
                    ? fan.Find(Cone.RayAt(eye, heading + AngleOf(beam)))
                    : SectorAhead(sectors, index, eye, direction);
                ref readonly Sector sector = ref sectors[index];
                Vec2 right = new(eye, sector.Right);
                if (right.Cross(direction) > Doubt(right))
                {
                    // Turning the sector back by the heading spares turning each beam.
                    Vec2 left = new Vec2(eye, sector.Left).Turned(cos, -sin);
                    beam = sector.Wall == Sector.Open
                        ? ReadOpen(beam, left, distances)
                        : ReadWall(beam, left, new Vec2(sector.A, sector.B).Turned(cos, -sin), Area(eye, sector), distances);
                }
            }

            if (beam == first)
            {
                distances[beam] = rays.Cast(eye, heading + AngleOf(beam), Range);
                (beam, index) = (beam + 1, -1);
            }
        }
    }

    private static double Doubt(Vec2 ray, double angle = CloseCall) => angle * (Math.Abs(ray.X) + Math.Abs(ray.Y));

    private static double Area(Point2 eye, in Sector sector) => Determinant.Value(eye, sector.A, sector.A, sector.B);

    private static int SectorAhead(ReadOnlySpan<Sector> sectors, int index, Point2 eye, Vec2 direction)
    {
        for (int steps = 0; steps < sectors.Length && direction.Cross(new Vec2(eye, sectors[index].Left)) < 0; steps++)
            index = index + 1 < sectors.Length ? index + 1 : 0;
        return index;
    }

    // These two fill the beams up to a sector's left ray, and return the next one.
    private int ReadOpen(int beam, Vec2 left, Span<double> distances)
    {
        for (double doubt = Doubt(left); beam < directions.Length && directions[beam].Cross(left) > doubt; beam++)
            distances[beam] = double.PositiveInfinity;
        return beam;
    }

    private int ReadWall(int beam, Vec2 left, Vec2 wall, double area, Span<double> distances)
    {
        ReadOnlySpan<Vec2> beams = directions;
        double doubt = Doubt(left), flattest = Doubt(wall, Grazing), range = Range;
        for (; beam < beams.Length && beams[beam].Cross(left) > doubt; beam++)
        {
            double slope = beams[beam].Cross(wall), distance = area / slope;
            if (!(slope > flattest))
                break;
            distances[beam] = distance <= range ? distance : double.PositiveInfinity;
        }

        return beam;
    }

    private void CheckLength(int length, int poses)
    {
        if (length < (long)poses * Beams)
            throw Require.Refuse($"There is room for {length:N0} distances, but the scan has {(long)poses * Beams:N0}.");
    }

    private readonly struct LiveRays(LiveScene scene, DoorState? doors, string? ignore) : IRayCaster
    {
        public double Cast(Point2 from, double heading, double range) =>
            scene.CastRayWithin(from, heading, range, doors, ignore)?.Distance ?? double.PositiveInfinity;
    }

    private readonly struct SceneRays(Scene scene, DoorState? doors) : IRayCaster
    {
        public double Cast(Point2 from, double heading, double range) =>
            scene.CastRayWithin(from, heading, range, doors)?.Distance ?? double.PositiveInfinity;
    }
}

/// <summary>Casts the beams that a scan cannot read from its view.</summary>
internal interface IRayCaster
{
    /// <summary>The distance from a free point to the first wall, or infinity if that is past the range.</summary>
    double Cast(Point2 from, double heading, double range);
}
