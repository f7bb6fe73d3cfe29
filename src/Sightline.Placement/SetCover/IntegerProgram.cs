using Google.OrTools.LinearSolver;

namespace Sightline.Placement.SetCover;

/// <summary>The solver's best choice, if it found one, and its bound on the objective.</summary>
internal readonly record struct Solution(int[]? Chosen, double Bound);

/// <summary>Set cover and maximum coverage by branch and bound, in OR-Tools' SCIP. All use of the solver is here.</summary>
internal static class IntegerProgram
{
    // A limit in nodes and not in seconds, so that a search that gives up does so at the same place every time.
    private const long MostNodesTimesPairs = 50_000_000;

    // Above the solver's tolerances, so that no bound is rounded up by mistake.
    private const double Margin = 1e-4;

    private static readonly Lazy<string?> Fault = new(() =>
    {
        try
        {
            using Solver? solver = Solver.CreateSolver("SCIP");
            return solver is null ? "This build of OR-Tools has no SCIP." : null;
        }
        catch (TypeInitializationException error)
        {
            return error.GetBaseException().Message.Split('\n')[0].Trim();
        }
    });

    /// <summary>Why the solver's native library did not load, or null if it did.</summary>
    public static string? LoadFault => Fault.Value;

    /// <summary>The fewest candidates that see every witness.</summary>
    public static Solution Fewest(Incidence table, int[] start, CancellationToken stop) =>
        RoundedUp(Solve(table, start, (solver, chosen) =>
    {
        foreach (int[] seers in table.SeenBy)
            AddSum(solver.MakeConstraint(1, double.PositiveInfinity), chosen, seers);
        MinimiseCount(solver, chosen);
    }, stop));

    /// <summary>The fewest candidates that see this much weight.</summary>
    public static Solution FewestFor(Incidence table, double[] weights, double weight, int[] start, CancellationToken stop) =>
        RoundedUp(Solve(table, start, (solver, chosen) =>
        {
            Constraint enough = solver.MakeConstraint(weight, double.PositiveInfinity);
            foreach ((Variable seen, double own) in AddSeen(solver, table, chosen).Zip(weights))
                enough.SetCoefficient(seen, own);
            MinimiseCount(solver, chosen);
        }, stop));

    /// <summary>The most weight that so many candidates see.</summary>
    public static Solution MostWith(Incidence table, double[] weights, int count, int[] start, CancellationToken stop) =>
        Solve(table, start, (solver, chosen) =>
        {
            AddSum(solver.MakeConstraint(0, count), chosen, Enumerable.Range(0, chosen.Length));
            foreach ((Variable seen, double own) in AddSeen(solver, table, chosen).Zip(weights))
                solver.Objective().SetCoefficient(seen, own);
            solver.Objective().SetMaximization();
        }, stop);

    private static Solution Solve(Incidence table, int[] start, Action<Solver, Variable[]> pose, CancellationToken stop)
    {
        using Solver solver = Solver.CreateSolver("SCIP");
        Variable[] chosen = solver.MakeBoolVarArray(table.Sees.Length);
        pose(solver, chosen);
        double[] hint = new double[chosen.Length];
        Array.ForEach(start, candidate => hint[candidate] = 1);
        solver.SetHint(new MPVariableVector(chosen), hint);
        solver.SetSolverSpecificParametersAsString(
            $"limits/totalnodes = {(MostNodesTimesPairs / (table.CountPairs() + 1000)) + 1}");
        using MPSolverParameters parameters = new();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

        // The solver misses an interruption that comes before it has begun, so it is repeated.
        Task<Solver.ResultStatus> solving = Task.Factory.StartNew(
            () => solver.Solve(parameters), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (!solving.Wait(20, CancellationToken.None))
        {
            if (stop.IsCancellationRequested)
                solver.InterruptSolve();
        }

        return solving.Result is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? new([.. Enumerable.Range(0, chosen.Length).Where(at => chosen[at].SolutionValue() > 0.5)],
                solver.Objective().BestBound())
            : new(null, double.NaN);
    }

    private static Variable[] AddSeen(Solver solver, Incidence table, Variable[] chosen) =>
        Array.ConvertAll(table.SeenBy, seers =>
    {
        Variable seen = solver.MakeNumVar(0, 1, "");
        Constraint onlyIfChosen = solver.MakeConstraint(0, double.PositiveInfinity);
        AddSum(onlyIfChosen, chosen, seers);
        onlyIfChosen.SetCoefficient(seen, -1);
        return seen;
    });

    private static void AddSum(Constraint constraint, Variable[] chosen, IEnumerable<int> candidates)
    {
        foreach (int candidate in candidates)
            constraint.SetCoefficient(chosen[candidate], 1);
    }

    private static void MinimiseCount(Solver solver, Variable[] chosen) =>
        Array.ForEach(chosen, variable => solver.Objective().SetCoefficient(variable, 1));

    private static Solution RoundedUp(Solution solution) =>
        solution with { Bound = solution.Bound > 0 ? Math.Ceiling(solution.Bound - Margin) : 0 };
}
