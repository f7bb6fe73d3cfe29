using Sightline.Placement.SetCover;

namespace Sightline.Placement.Search;

/// <summary>
/// A share or a count, proven, where candidates are few: their views cut the floor into faces, each seen whole or not at all.
/// </summary>
internal static class ExactShare
{
    private const int MostCandidates = 64, MostFaces = 3000;

    // The floor's weight. The solver's tolerances are absolute, so a large one makes them small shares.
    private const double Whole = 1e6;

    public static bool TrySolve(Gallery gallery, Candidates candidates, Standing standing, int[] start)
    {
        if (candidates.Count > MostCandidates || IntegerProgram.LoadFault is not null ||
            Overlay(gallery, candidates) is not { } faces)
        {
            return false;
        }

        Incidence table = Incidence.OfWitnesses([.. faces.Select(face => face.Seers)], candidates.Count);
        double[] weights = [.. faces.Select(face => face.Area / gallery.Area * Whole)];
        void Offer(int[]? chosen)
        {
            Viewer[] guards = candidates.ViewersOf(chosen ?? start);
            Coverage coverage = gallery.Cover(guards);
            if (gallery.Options.Count is not null || gallery.IsMet(coverage))
                standing.Offer(guards, coverage);
        }

        double share = gallery.Options.Share;
        if (gallery.Options.Count is int count)
        {
            Solution most = IntegerProgram.MostWith(table, weights, count, start, gallery.Stop);
            Offer(most.Chosen);
            standing.ShareBound = most.Chosen is null ? 1 : gallery.Kept.SeenShare + (most.Bound / Whole);
            share = standing.Share;
        }

        double weight = (share - gallery.Kept.SeenShare - Gallery.SameShare) * Whole;
        Solution fewest = IntegerProgram.FewestFor(table, weights, weight, start, gallery.Stop);
        Offer(fewest.Chosen);
        standing.Raise((int)fewest.Bound);
        return true;
    }

    private static List<(double Area, int[] Seers)>? Overlay(Gallery gallery, Candidates candidates)
    {
        List<(Region2 Region, int[] Seers)> faces = [(gallery.Kept.Unseen, [])];
        for (int candidate = 0; candidate < candidates.Count; candidate++)
        {
            Region2 sight = gallery.SightOf(candidates.ViewersOf([candidate])[0]);
            for (int at = faces.Count - 1; at >= 0; at--)
            {
                (Region2 face, int[] seers) = faces[at];
                if (face.Intersect(sight) is not { IsEmpty: false } seen)
                    continue;
                faces[at] = (seen, [.. seers, candidate]);
                if (face.Except(sight) is { IsEmpty: false } rest)
                    faces.Add((rest, seers));
            }

            if (faces.Count > MostFaces || gallery.Stop.IsCancellationRequested)
                return null;
        }

        return [.. faces.Where(face => face.Seers.Length > 0).Select(face => (face.Region.Area, face.Seers))];
    }
}
