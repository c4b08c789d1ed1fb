using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Search;

namespace OnOffQp.Solving;

/// <summary>Tells the user, in their variables, units and sense, how the search is going and how it ended.</summary>
internal sealed class Reporter(Problem written, IProgress<SolveProgress>? progress, SolveLog log, Deadline deadline)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private static readonly string[] PhaseNames = ["building", "presolve", "set-up", "heuristics", "search"];

    private readonly List<FoundSolution> solutions = [];
    private Problem presolved = new([], QuadraticFunction.Zero, []);
    private Improvement? lastSolution;
    private TimeSpan lastTime;

    public void Presolved(Problem problem)
    {
        presolved = problem;
        if (!log.IsRead)
            return;
        log.Write($"Model: {Size(written)}");
        log.Write($"After presolve: {Size(problem)}");
        log.Write($"Structure: {Structure.Describe(problem)}");
    }

    public void Report(Incumbent incumbent, double bound, long nodes)
    {
        if ((!RecordSolutions(incumbent) && deadline.Elapsed - lastTime < Interval) || progress is null)
            return;

        using var shield = Interruption.Watch(default);
        lastTime = deadline.Elapsed;
        progress.Report(Describe(incumbent, incumbent.Contradicts(bound) ? double.NegativeInfinity : bound, nodes));
    }

    public Outcome Finish(Incumbent incumbent, SearchResult result)
    {
        using var shield = Interruption.Watch(default);
        RecordSolutions(incumbent);
        var outcome = Finish(result.Status) with { Nodes = result.Nodes, Memory = result.Memory };
        if (result is { Status: SolveStatus.Unbounded, Runaway: { } runaway })
            return outcome with { RunawayVariable = WrittenVariable(incumbent, runaway) };

        var end = Describe(incumbent, result.Bound, result.Nodes);
        progress?.Report(end);
        var values = incumbent.Values?[..written.Variables.Length];
        return outcome with { Values = values, Objective = end.Objective, Bound = end.Bound, Gap = end.Gap, Elapsed = end.Elapsed };
    }

    /// <summary>The outcome of a solve that ended in presolve, where the only solution to be had is the start.</summary>
    public Outcome Finish(SolveStatus status, double[]? start)
    {
        double[]? values = start is null ? null : [.. start];
        if (values is not null)
            SolutionCheck.Snap(written, values);
        if (values is null || !SolutionCheck.Holds(written, values))
            return Finish(status);

        var objective = ((written.Maximizes ? -1 : 1) * written.Objective.Evaluate(values)) + 0.0;
        solutions.Add(new(objective, Solver.FromStart, log.TimeOf(Phase.Building) + deadline.Elapsed));
        return Finish(status) with { Values = values, Objective = objective };
    }

    /// <summary>The outcome with no solution and no bound.</summary>
    public Outcome Finish(SolveStatus status)
    {
        var statistics = Statistics(presolved, log.Method, log.Refusals, solutions.AsReadOnly(), log.TimeOf);
        var seconds = statistics.Phases.Select(phase => FormattableString.Invariant($"{phase.Key} {phase.Value.TotalSeconds:0.000}"));
        if (log.IsRead)
            log.Write($"{status}. Seconds: {string.Join(", ", seconds)}");
        return new(status) { Statistics = statistics, Elapsed = deadline.Elapsed };
    }

    public static SolveStatistics Statistics(
        Problem searched, string method, IReadOnlyDictionary<string, string> declined, IReadOnlyList<FoundSolution> found, Func<Phase, TimeSpan> time)
        => new()
        {
            Variables = searched.Variables.Length,
            IntegerVariables = Integers(searched),
            Constraints = Constraints(searched),
            Structure = Structure.Describe(searched),
            Method = method,
            Declined = declined,
            Solutions = found,
            Phases = new OrderedDictionary<string, TimeSpan>(PhaseNames.Select((name, phase) => KeyValuePair.Create(name, time((Phase)phase)))),
        };

    private static int Integers(Problem problem) => problem.Variables.Count(variable => variable.IsInteger);

    private static int Constraints(Problem problem) => problem.Rows.Length + problem.QuadraticRows.Length;

    private static string Size(Problem problem) =>
        FormattableString.Invariant($"{problem.Variables.Length} variables ({Integers(problem)} whole), {Constraints(problem)} constraints");

    /// <summary>Records the improvements that beat the last one recorded. False if the incumbent is the same as before.</summary>
    private bool RecordSolutions(Incumbent incumbent)
    {
        if (ReferenceEquals(incumbent.Latest, lastSolution))
            return false;

        var (news, sign) = (new Stack<Improvement>(), written.Maximizes ? -1 : 1);
        for (var step = lastSolution = incumbent.Latest; step is not null; step = step.Previous)
        {
            if (solutions is [.., var last] && sign * step.Objective >= sign * last.Objective)
                break;
            news.Push(step);
        }

        foreach (var (objective, source, elapsed, _) in news)
        {
            solutions.Add(new(objective, source, log.TimeOf(Phase.Building) + elapsed));
            if (log.IsRead)
                log.Write($"Solution {objective:G10} from {source}");
        }

        return true;
    }

    /// <summary>A variable that stands for a combination has the name of the first in it.</summary>
    private int WrittenVariable(Incumbent incumbent, int searched) =>
        incumbent.Preparation.RestoreVariable(searched) is var index && index < written.Variables.Length
            ? index
            : Array.FindIndex(written.Variables, variable => variable.Name == incumbent.Problem.Variables[searched].Name);

    /// <summary>A solution may use its rows' tolerance to beat the bound by a hair, and is then the bound itself.</summary>
    private SolveProgress Describe(Incumbent incumbent, double bound, long nodes)
    {
        var (preparation, isKnown) = (incumbent.Preparation, incumbent.Solution is not null);
        return new(
            isKnown ? preparation.RestoreObjective(incumbent.Objective) : null,
            preparation.RestoreObjective(Math.Min(bound, incumbent.Objective)) is var restored && double.IsFinite(restored) ? restored : null,
            isKnown && !double.IsNegativeInfinity(bound) ? incumbent.GapTo(bound) : null,
            nodes,
            deadline.Elapsed);
    }
}
