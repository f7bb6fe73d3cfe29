using System.Runtime.InteropServices;

namespace Sightline.Placement.Search;

/// <summary>A place from which no move brings more witnesses into sight: those witnesses, and points round its edge.</summary>
internal sealed record LightFace(int[] Witnesses, List<Point2> Corners);

/// <summary>
/// The light faces in the arrangement of some witnesses' views. Whatever a guard sees of the witnesses, one in a light face sees
/// too, so a least cover by light faces bounds every placement.
/// </summary>
/// <remarks>
/// Every face has an edge on a track: a wall, or a shadow of some view. So the arrangement is not built. Each track is swept for
/// the sets of views that hold it, and a set is dropped if any sweep shows a larger one. Views are grown by a rounding, so that
/// faces which are only a point or a line are found; a set can thus be too large, which keeps the bound true.
/// </remarks>
internal sealed class LightFaces
{
    private readonly Gallery gallery;
    private readonly List<Track> tracks;
    private readonly List<GrownView> views = [];
    private readonly List<ulong> keys = [];
    private readonly Random random = new(0);

    public LightFaces(Gallery gallery)
    {
        this.gallery = gallery;
        Mounts mounts = gallery.Mounts;
        tracks = [.. (IsOnWalls ? mounts.Walls : mounts.Outline).Select(line => new Track(line, -1))];
    }

    public int WitnessCount => views.Count;

    /// <summary>How many times a view meets a track, which is what the memory follows.</summary>
    public long Size => tracks.Sum(track => (long)track.Events.Count);

    private bool IsOnWalls => gallery.Options.On == GuardSites.Walls;

    public void Add(IEnumerable<Point2> witnesses)
    {
        VisibleRegion view = new();
        foreach (Point2 witness in witnesses)
        {
            gallery.Scene.View(witness, view, gallery.Clipped(default), gallery.Options.Doors);
            foreach (RegionSide side in IsOnWalls ? [] : view.Sides)
            {
                // A shadow that ran up to a thin wall would be within a rounding of views on its other side.
                Segment2 line = new(side.Start, side.End);
                double trim = gallery.Mounts.HasSharedWalls ? gallery.Mounts.Standoff / line.Length : 0;
                if (side.Kind == RegionSideKind.Shadow && trim < 0.5)
                    tracks.Add(new Track(new(Mounts.Between(line, trim), Mounts.Between(line, 1 - trim)), views.Count));
            }

            views.Add(new GrownView(view, gallery.Mounts.Rounding));
            keys.Add((ulong)random.NextInt64());
        }
    }

    /// <summary>A point of a face: the middle of it, since it is convex, or of one stretch of wall.</summary>
    public Point2 Centre(LightFace face) => IsOnWalls
        ? Mounts.Between(new(face.Corners[0], face.Corners[1]), 0.5)
        : new(face.Corners.Average(corner => corner.X), face.Corners.Average(corner => corner.Y));

    /// <summary>The faces; null if the search was stopped.</summary>
    public List<LightFace>? Find()
    {
        Box2[] boxes = [.. views.Select(view => view.Box)];
        new Workers(CancellationToken.None).Run(tracks.Count, 1, () => track =>
        {
            if (!gallery.Stop.IsCancellationRequested)
                tracks[track].Meet(views, boxes);
        });
        if (gallery.Stop.IsCancellationRequested)
            return null;

        // A set is known by the sum of its views' random keys.
        Dictionary<ulong, LightFace?> peaks = [];
        foreach (Track track in tracks)
            Sweep(track, (sum, at) => peaks[sum] = null, _ => { });
        foreach (Track track in tracks)
            Sweep(track, (_, _) => { }, sum => peaks.Remove(sum));

        List<LightFace> faces = [];
        foreach (Track track in tracks)
        {
            Sweep(track, (sum, at) =>
            {
                if (!peaks.TryGetValue(sum, out LightFace? face))
                    return;
                if (face is null)
                    faces.Add(peaks[sum] = face = new LightFace(track.ViewsAfter(at), []));
                face.Corners.Add(Mounts.Between(track.Line, track.Events[at].Along));
                face.Corners.Add(Mounts.Between(track.Line, track.Events[at + 1].Along));
            }, _ => { });
        }

        return faces;
    }

    // Tells of each set that is larger than its two neighbours along a track, and of each that is smaller than some neighbour.
    private void Sweep(Track track, Action<ulong, int> peak, Action<ulong> lesser)
    {
        ReadOnlySpan<TrackEvent> events = CollectionsMarshal.AsSpan(track.Events);
        (ulong sum, bool hasOwner) = (0, false);
        for (int at = 0; at + 1 < events.Length; at++)
        {
            sum = events[at].Enters ? sum + keys[events[at].View] : sum - keys[events[at].View];
            hasOwner = events[at].View == track.Owner ? events[at].Enters : hasOwner;
            if (events[at].Enters && !events[at + 1].Enters)
                peak(sum, at);
            else
                lesser(sum);
            if (hasOwner)
                lesser(sum - keys[track.Owner]);
        }
    }
}
