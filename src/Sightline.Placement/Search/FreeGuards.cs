using Sightline.Placement.SetCover;

namespace Sightline.Placement.Search;

/// <summary>
/// The fewest guards anywhere, or anywhere on walls, after Tozoni, de Rezende and de Souza (2016). A least cover of some
/// witnesses by their light faces is a lower bound. A least cover of the floor by points of those faces is a plan. Witnesses are
/// added until the two meet, which they need not ever do: the best places may be irrational.
/// </summary>
internal sealed class FreeGuards(Gallery gallery, Standing standing)
{
    // The search ends after so many rounds in a row that gain nothing, or when the arrangement would take about a gigabyte.
    private const int MostIdleRounds = 40;
    private const long LargestArrangement = 30_000_000;

    // Beyond this, only the middles of most faces are tried, and a round is so slow that it counts as several.
    private const int ManyFaces = 6000;

    private readonly LightFaces arrangement = new(gallery);
    private readonly CoverSolver solver = new(gallery.Stop);
    private readonly HashSet<Point2> arranged = [];
    private readonly Point2[] corners =
        [.. (gallery.Options.On == GuardSites.Walls ? gallery.Mounts.WallEnds : gallery.Mounts.Corners)
            .Select(mount => mount.Position)];

    /// <summary>The method needs sight to be mutual, so that a witness's view holds all the places that see it.</summary>
    public static bool Suits(Gallery gallery) => gallery.Options is
    {
        On: GuardSites.Walls or GuardSites.Anywhere, Candidates: null, Share: 1, Count: null,
        Range: null or double.PositiveInfinity, FieldOfView: null or Math.Tau,
    } && gallery.Scene.Walls.All(wall => wall.Kind != WallKind.OneWay);

    public void Run()
    {
        FullCover cover = CoverBy(corners);
        cover.Improve(cover.StartGreedily(standing), standing, _ => { }, proves: false);
        Arrange(gallery.Mounts.Nooks.Where(nook => nook.Corner.Sweep < Math.PI).Select(nook => nook.Corner.Position)
            .Where(gallery.Kept.Unseen.Contains));

        for (int idle = 0; idle < MostIdleRounds && standing.GoesOn && arrangement.Size < LargestArrangement;)
        {
            (int Guards, int Bound) before = (standing.Guards.Length, standing.Bound);
            if (arrangement.Find() is not { } faces)
                return;

            Incidence table = Incidence.OfCandidates([.. faces.Select(face => face.Witnesses)], arrangement.WitnessCount);
            (int[] lit, int bound) = solver.Solve(table, [], _ => 0, proves: idle > 0);
            standing.Raise(bound);
            if (!standing.GoesOn)
                return;

            Region2 unseen =
                gallery.Cover(OnFloor(lit.Select(face => arrangement.Centre(faces[face]))).Select(at => new Viewer(at))).Unseen;
            Point2[] missed = FloorSamples.InEachPiece(unseen, Gallery.RoundingShare * gallery.Area, int.MaxValue);
            Point2[] witnesses = [.. Essential(cover), .. missed];
            Point2[] best = [.. standing.Guards.Select(guard => guard.Position)];
            IEnumerable<Point2> rims =
                (faces.Count <= ManyFaces ? faces : lit.Select(face => faces[face])).SelectMany(face => face.Corners);
            cover = CoverBy([.. best, .. corners, .. OnFloor(rims.Concat(faces.Select(arrangement.Centre)))]);
            cover.Add(witnesses);
            cover.Improve([.. Enumerable.Range(0, best.Length)], standing, _ => { }, proves: idle > 0);
            Arrange([.. missed, .. Essential(cover)]);
            idle = before == (standing.Guards.Length, standing.Bound) ? idle + 1 + (faces.Count * 4 / ManyFaces) : 0;
        }
    }

    private FullCover CoverBy(Point2[] places)
    {
        Candidates candidates = new(gallery, [.. places.Distinct().Select(place => new Viewer(place))]);
        standing.Tried(candidates.Count, BoundScope.Question);
        return new FullCover(gallery, candidates, Gallery.RoundingShare);
    }

    private static IEnumerable<Point2> Essential(FullCover cover) =>
        Reduction.EssentialWitnesses(cover.Table).Select(witness => cover.Witnesses[witness]).OfType<Point2>();

    private void Arrange(IEnumerable<Point2> witnesses) => arrangement.Add(witnesses.Where(arranged.Add));

    private IEnumerable<Point2> OnFloor(IEnumerable<Point2> points) =>
        gallery.Mounts.OneSided(points.Select(Tidied).Select(gallery.Mounts.OnFloor).OfType<Point2>());

    // The best places are often short decimals, and a guard that is a rounding away from one leaves a sliver unseen.
    private Point2 Tidied(Point2 point)
    {
        double margin = 8 * gallery.Mounts.Rounding, scale = Math.Pow(10, -Math.Ceiling(Math.Log10(margin)));
        return new(Math.Round(point.X * scale) / scale, Math.Round(point.Y * scale) / scale);
    }
}
