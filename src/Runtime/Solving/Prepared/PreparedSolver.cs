using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Search;

namespace OnOffQp.Solving;

/// <summary>
/// Solves one problem after another. While their structure stays, a <see cref="ResidentSearch"/> tries first. The full search takes the rest,
/// from the last solution and the last split.
/// </summary>
internal sealed class PreparedSolver(SolveMemory? memory)
{
    private const int MaxPause = 64;

    /// <summary>The search that proved the last optimum, if it was a resident one. It holds that problem.</summary>
    public ResidentSearch? Resident { get; private set; }

    /// <summary>A single solve that goes on from an earlier one.</summary>
    public static Outcome SolveAfter(SolveMemory memory, Problem problem, SolveOptions options, double[]? start, CancellationToken cancellation)
    {
        var solver = new PreparedSolver(memory);
        var outcome = solver.Solve(problem, options, start, cancellation);
        solver.Resident?.Release();
        return outcome;
    }

    public Outcome Solve(Problem problem, SolveOptions options, double[]? start, CancellationToken cancellation)
    {
        var (deadline, last) = (new Deadline(options.TimeLimit, cancellation), memory ?? new(problem));
        var (plan, (left, next)) = (last.Plan, last.Pause);
        if (ProblemChange.InStructure(last.Problem, problem) is { } change)
        {
            options.Log?.Invoke($"The structure has changed, in {change}, so the problem is set up again");
            (plan, left) = (null, Math.Max(left, 1));
        }

        if (left == 0 && ResidentPlan.Suits(options) && TrySolve(ref plan, problem, options, start, last.ResidentWork, deadline))
        {
            memory = last with { Problem = problem, Plan = plan, Pause = (0, next / 2) };
            return Report(Resident!, problem, options, deadline) with { Series = memory };
        }

        // A plan that has failed is dropped, since the data may have left the units that it chose.
        (start, Resident) = (Resident is { Objective: < double.PositiveInfinity } tried && left == 0 ? tried.Values : start, null);
        var outcome = Solver.Solve(problem, options.Within(deadline), start, last.Splits, cancellation);
        var pause = left > 0 ? (left - 1, next) : (next, Math.Min((2 * next) + 1, MaxPause));
        memory = SolveMemory.After(problem, outcome) with { Splits = outcome.Memory ?? last.Splits, Pause = pause };
        return outcome with { Series = memory };
    }

    private bool TrySolve(ref ResidentPlan? plan, Problem problem, SolveOptions options, double[]? start, long maxWork, Deadline deadline)
    {
        try
        {
            using var watch = Interruption.Watch(deadline);
            plan ??= ResidentPlan.TryCreate(problem, maxWork / 10, deadline);
            if (plan is null)
                return false;
            Resident ??= plan.Rent();
            Resident.Load(problem, options, maxWork);
            if (start is not null)
                Resident.StartFrom(start);
            return Resident.TrySolve(deadline);
        }
        catch (InterruptedException)
        {
            return false;
        }
    }

    private static Outcome Report(ResidentSearch search, Problem problem, SolveOptions options, Deadline deadline)
    {
        var sign = problem.Maximizes ? -1 : 1;
        var (objective, bound, elapsed) = ((sign * search.Objective) + 0.0, (sign * search.Bound) + 0.0, deadline.Elapsed);
        options.Log?.Invoke($"Method {ResidentSearch.Name} proves the optimum in {search.Nodes} nodes");
        options.Progress?.Report(new(objective, bound, search.Gap, search.Nodes, elapsed));
        return new(SolveStatus.Optimal)
        {
            Values = [.. search.Values],
            Objective = objective,
            Bound = bound,
            Gap = search.Gap,
            Nodes = search.Nodes,
            Elapsed = elapsed,
            Statistics = Reporter.Statistics(
                problem, ResidentSearch.Name, new Dictionary<string, string>(), [new(objective, ResidentSearch.Name, options.BuildingTime + elapsed)],
                phase => phase switch { Phase.Building => options.BuildingTime, Phase.Search => elapsed, _ => default }),
        };
    }
}
