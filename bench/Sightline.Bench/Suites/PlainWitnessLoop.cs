using Clipper2Lib;
using Google.OrTools.LinearSolver;

namespace Sightline.Bench.Suites;

/// <summary>
/// The peer for vertex guards: a witness by each corner, the set cover in SCIP, the unseen parts by Clipper2, a witness in each,
/// and round again. Its views are ours, and are taken once.
/// </summary>
internal static class PlainWitnessLoop
{
    private const int Decimals = 8;

    public static int CountGuards(Polygon2 floor)
    {
        Scene scene = new SceneBuilder().AddFloor(floor).Build();
        List<Point2[]> rings = Oracle.RingsOf(floor);
        VisibleRegion[] views = [.. rings.SelectMany(ring => ring).Select(vertex => scene.View(vertex))];
        PathsD outline = [.. rings.Select((ring, index) => ToPath(ring, isPositive: index == 0))];

        using Solver solver = Solver.CreateSolver("SCIP");
        Variable[] guards = solver.MakeBoolVarArray(views.Length);
        Array.ForEach(guards, guard => solver.Objective().SetCoefficient(guard, 1));
        for (Point2[] witnesses = [.. rings.SelectMany(ByEachCorner).Where(scene.IsFree)]; ;)
        {
            foreach (Point2 witness in witnesses)
            {
                Constraint seen = solver.MakeConstraint(1, double.PositiveInfinity);
                for (int guard = 0; guard < guards.Length; guard++)
                {
                    if (views[guard].Contains(witness))
                        seen.SetCoefficient(guards[guard], 1);
                }
            }

            solver.Solve();
            VisibleRegion[] chosen = [.. views.Where((_, guard) => guards[guard].SolutionValue() > 0.5)];
            PathsD unseen = Clipper.Difference(
                outline, [.. chosen.Select(view => ToPath(view.Vertices.ToArray(), true))], FillRule.NonZero, Decimals);
            witnesses = [.. unseen.Where(part => Clipper.Area(part) > 1e-9 * floor.Area)
                .SelectMany(
                    part => Ears(part).Where(point => scene.IsFree(point) && !chosen.Any(view => view.Contains(point))).Take(1))];
            if (witnesses.Length == 0)
                return chosen.Length;
        }
    }

    private static IEnumerable<Point2> ByEachCorner(Point2[] ring) =>
        from at in Enumerable.Range(0, ring.Length)
        let before = ring[(at + ring.Length - 1) % ring.Length]
        let after = ring[(at + 1) % ring.Length]
        select new Point2(
            ring[at].X + (1e-4 * (before.X + after.X - (2 * ring[at].X))),
            ring[at].Y + (1e-4 * (before.Y + after.Y - (2 * ring[at].Y))));

    private static IEnumerable<Point2> Ears(PathD part) =>
        from at in Enumerable.Range(0, part.Count)
        let corners = new[] { part[at], part[(at + 1) % part.Count], part[(at + 2) % part.Count] }
        select new Point2(corners.Average(corner => corner.x), corners.Average(corner => corner.y));

    private static PathD ToPath(Point2[] ring, bool isPositive)
    {
        PathD path = [.. ring.Select(point => new PointD(point.X, point.Y))];
        return Clipper.IsPositive(path) == isPositive ? path : Clipper.ReversePath(path);
    }
}
