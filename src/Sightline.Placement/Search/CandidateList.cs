using static System.FormattableString;

namespace Sightline.Placement.Search;

/// <summary>The places and headings to try, for a question whose guards are chosen from a list.</summary>
internal sealed class CandidateList
{
    // Walls and open floor each get this many places, or more where the range is short, up to the limit.
    private const int Places = 1500, MostPlaces = 40_000, PlacesPerRange = 3;

    // Neighbouring headings differ by the field of view over this, or by less of it where that would make too many candidates.
    private const int StepsPerField = 8, ManyCandidates = 200_000, MostCandidates = 3_000_000;

    private readonly Dictionary<Region2, int> edges = [];

    public Viewer[] Viewers { get; private set; } = [];

    /// <summary>For each viewer on a thin wall, the angle of its own side, which its cone may overreach.</summary>
    public Dictionary<Point2, double> SweepsBySide { get; } = [];

    /// <summary>Whether these are all that the question allows, and not a sample of them.</summary>
    public bool IsWhole { get; private set; } = true;

    /// <summary>Whether views have a range or a cone, and so sides that are rounded.</summary>
    public bool HasLimits { get; private set; }

    public static CandidateList For(Gallery gallery)
    {
        CandidateList list = new();
        PlacementOptions options = gallery.Options;
        if (options.Candidates is { } given)
            list.Aim(gallery, [.. given.Select(candidate => (new Mount(candidate.Position), candidate))]);
        else if (options.On == GuardSites.Edges)
            list.AddEdges(gallery);
        else
            list.Aim(gallery, [.. list.MountsOf(gallery).Select(mount => (mount, new GuardCandidate(mount.Position)))]);
        return list;
    }

    public int EdgeOf(Region2 sight) => edges[sight];

    private void AddEdges(Gallery gallery)
    {
        AlongOptions options =
            new() { Range = gallery.Options.Range, Doors = gallery.Options.Doors, Bounds = gallery.Clipped(default).Bounds };
        int[] walls = [.. gallery.Mounts.WallNumbers];
        Viewers = new Viewer[walls.Length];
        new Workers(CancellationToken.None).Run(
            walls.Length, 1, () => at => Viewers[at] = new Viewer(gallery.Scene.ViewFromWall(walls[at], options)));
        foreach ((Viewer viewer, int wall) in Viewers.Zip(walls))
            edges[viewer.Sight!] = wall;
        HasLimits = options.Range < double.PositiveInfinity;
    }

    private IEnumerable<Mount> MountsOf(Gallery gallery)
    {
        Mounts mounts = gallery.Mounts;
        if (gallery.Options.On == GuardSites.Vertices)
            return mounts.Corners;

        IsWhole = false;
        double Spacing(double usual, double least) =>
            Math.Clamp((gallery.Options.Range ?? double.MaxValue) / PlacesPerRange, least, usual);
        double length = mounts.Walls.Sum(wall => wall.Length);
        IEnumerable<Mount> onWalls = mounts.AlongWalls(Spacing(length / Places, length / MostPlaces));
        if (gallery.Options.On == GuardSites.Walls)
            return mounts.WallEnds.Concat(onWalls);

        double step = Spacing(Math.Sqrt(gallery.Area / Places), Math.Sqrt(gallery.Area / MostPlaces));
        return mounts.Corners.Concat(onWalls)
            .Concat(FloorSamples.Of(gallery.Floor, (int)(gallery.Area / step / step)).Select(at => new Mount(at)));
    }

    private void Aim(Gallery gallery, (Mount Mount, GuardCandidate Fixed)[] places)
    {
        double FieldOf(GuardCandidate own) => own.FieldOfView ?? gallery.Options.FieldOfView ?? Math.Tau;

        double fields = places.Where(place => place.Fixed.Heading is null).Sum(place => place.Mount.Sweep / FieldOf(place.Fixed));
        int steps = (int)Math.Clamp(ManyCandidates / fields, 2, StepsPerField);
        if (fields * steps > MostCandidates)
        {
            throw new ArgumentException(Invariant(
                $"That is {fields * steps:N0} places and headings to try, and the limit is {MostCandidates:N0}. ") +
                "Give a wider field of view, or fewer candidates.");
        }

        List<Viewer> viewers = [];
        VisibleRegion view = new();
        foreach ((Mount mount, GuardCandidate own) in places)
        {
            double field = FieldOf(own);
            ViewLimits limits =
                new() { Range = own.Range ?? gallery.Options.Range, FieldOfView = field, Heading = own.Heading ?? 0 };
            if (gallery.Options.Candidates is not null)
                gallery.Scene.View(mount.Position, view, limits, gallery.Options.Doors);

            bool isAimed = own.Heading is not null || field >= Math.Tau;
            (IsWhole, HasLimits) = (IsWhole && isAimed, HasLimits || field < Math.Tau || limits.Range < double.PositiveInfinity);
            foreach (double heading in isAimed ? [limits.Heading] : Headings(mount, field, field / steps))
                viewers.Add(mount.Aimed(limits with { Heading = heading }));
            if (mount.Foot is not null)
                SweepsBySide[mount.Position] = mount.Sweep;
        }

        Viewers = [.. viewers];
    }

    // A cone never wastes itself on a wall: the first and the last headings lie flush with the two walls.
    private static IEnumerable<double> Headings(Mount mount, double field, double step)
    {
        double spare = mount.Sweep - field;
        int count = mount.Sweep >= Math.Tau
            ? 8 * (int)Math.Ceiling(Math.Tau / step / 8)
            : (int)Math.Ceiling((spare / step) - 1e-9);
        IEnumerable<double> turns =
            mount.Sweep >= Math.Tau ? Enumerable.Range(0, count).Select(at => (field / 2) + (Math.Tau * at / count))
            : count <= 0 ? [mount.Sweep / 2]
            : Enumerable.Range(0, count + 1).Select(at => (field / 2) + (spare * at / count));
        return turns.Select(turn => Math.IEEERemainder(mount.Start + turn - Math.PI, Math.Tau) + Math.PI);
    }
}
