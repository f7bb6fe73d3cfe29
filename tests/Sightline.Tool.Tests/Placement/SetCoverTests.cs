using System.Numerics;
using Sightline.Placement.SetCover;

namespace Sightline.Tool.Tests.Placement;

/// <summary>Each part of the set cover solver beside trying every subset, on small random tables.</summary>
public class SetCoverTests
{
    private const int Candidates = 12;

    [Fact]
    public void TheSolverFindsAndProvesTheLeastCover()
    {
        foreach (Incidence table in Tables(60))
        {
            int fewest =
                Subsets().Where(subset => WeightOf(table, subset, _ => 1) == table.SeenBy.Length).Min(BitOperations.PopCount);
            BoundedCover cover = new CoverSolver(default).Solve(table, [], _ => 0, proves: true);

            Assert.All(table.SeenBy, seers => Assert.NotEmpty(seers.Intersect(cover.Chosen)));
            Assert.Equal((fewest, fewest), (cover.Chosen.Length, cover.Bound));
            Assert.InRange(DualBound.ToSeeAll(table, passes: 3, default), 1, fewest);
        }
    }

    [Fact]
    public void TheIntegerProgramClosesTheGapThatTheDualBoundLeaves()
    {
        // Every pair of nine candidates is a witness. Half of each would do in the relaxation, but truly all save one are needed.
        int[][] pairs = [.. from a in Enumerable.Range(0, 9) from b in Enumerable.Range(0, a) select new[] { b, a }];
        Incidence table = Incidence.OfWitnesses(pairs, 9);

        Assert.Equal(5, new CoverSolver(default).Solve(table, [], _ => 0, proves: false).Bound);
        Assert.Equal(8, new CoverSolver(default).Solve(table, [], _ => 0, proves: true).Bound);
    }

    [Fact]
    public void TheDualBoundHoldsForEveryCountAndAnnealingReachesIt()
    {
        foreach (Incidence table in Tables(20))
        {
            long[] weights = [.. table.SeenBy.Select((_, witness) => 100L + (witness * 7919 % 900))];
            for (int count = 1; count <= 3; count++)
            {
                long most = Subsets().Where(subset => BitOperations.PopCount(subset) == count)
                    .Max(subset => WeightOf(table, subset, witness => weights[witness]));
                Selection selection = new(table, weights, []);
                selection.AddGreedily(count: count);
                int[] found = LocalSearch.Anneal(selection, long.MaxValue, steps: 2000, heat: 0.3, default);
                DualBound bound = DualBound.Near(table, weights, most, most / count / 2, passes: 100, default);

                Assert.Equal(most, new Selection(table, weights, found).SeenWeight);
                Assert.InRange(bound.WeightFor(count), most - 1e-6, 1.25 * most);
                Assert.InRange(bound.CountFor(most), 1, count);
            }
        }
    }

    private static IEnumerable<uint> Subsets() => Enumerable.Range(1, (1 << Candidates) - 1).Select(subset => (uint)subset);

    private static long WeightOf(Incidence table, uint subset, Func<int, long> weight) => Enumerable.Range(0, table.SeenBy.Length)
        .Where(witness => Array.Exists(table.SeenBy[witness], seer => (subset >> seer & 1) == 1)).Sum(weight);

    private static IEnumerable<Incidence> Tables(int count) => Enumerable.Range(0, count * Effort.Factor).Select(seed =>
    {
        var random = new Random(seed);
        int[] Seers() =>
            [.. Enumerable.Range(0, random.Next(seed % 2 + 1, 5)).Select(_ => random.Next(Candidates)).Distinct().Order()];
        return Incidence.OfWitnesses([.. Enumerable.Range(0, random.Next(3, 30)).Select(_ => Seers())], Candidates);
    });
}
