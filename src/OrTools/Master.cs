using System.Globalization;
using Google.OrTools.LinearSolver;
using OnOffQp.Conic;
using OnOffQp.LinearAlgebra;
using OnOffQp.Relaxations;
using Column = Google.OrTools.LinearSolver.Variable;

namespace OnOffQp.OrTools;

/// <summary>What one solve of a master found.</summary>
/// <param name="Bound">−∞ if nothing is known, +∞ if the master is infeasible.</param>
/// <param name="Columns">The best solution, if any.</param>
/// <param name="Nodes">The nodes that it took.</param>
internal sealed record MasterResult(double Bound, double[]? Columns, long Nodes);

/// <summary>When a solve of the mixed-integer master may stop.</summary>
internal readonly record struct MasterLimits(double Gap, double Cutoff, long Nodes);

/// <summary>A linear program held by OR-Tools: in GLOP if it has no whole columns, and otherwise in SCIP.</summary>
internal sealed class Master : IDisposable
{
    private const double ScipInfinity = 1e20;

    private static readonly TimeSpan PollingInterval = TimeSpan.FromMilliseconds(10);

    private readonly Solver solver;
    private readonly Column[] columns;

    public Master(ConicProgram program, Predicate<int>? isWhole = null)
    {
        var name = isWhole is null ? "GLOP" : "SCIP";
        solver = Solver.CreateSolver(name) ?? throw new PlatformNotSupportedException($"This build of OR-Tools has no {name}.");
        columns = [.. program.Cost.Select((_, j) => solver.MakeVar(program.Lower[j], program.Upper[j], isWhole?.Invoke(j) ?? false, ""))];
        var objective = solver.Objective();
        objective.SetOffset(program.Constant);
        for (var j = 0; j < columns.Length; j++)
            objective.SetCoefficient(columns[j], program.Cost[j]);

        var terms = program.Entries.ToLookup(entry => entry.Row, entry => (entry.Variable, entry.Value));
        foreach (var (kind, start, count) in program.Groups)
        {
            for (var row = start; row < start + count; row++)
                AddRow(terms[row], program.RowConstants[row], kind == ConeKind.Zero);
        }
    }

    public void Add(IEnumerable<Expression> cuts)
    {
        foreach (var cut in cuts)
            AddRow(cut.Terms.ToArray(), cut.Constant, isEquality: false);
    }

    /// <summary>Suggests the values of the first columns; the solver fills in the rest.</summary>
    public void Hint(double[] values) => solver.SetHint([.. columns[..values.Length]], values);

    public MasterResult SolveLinear(Deadline deadline, Action poll) =>
        Run(deadline, poll) == Solver.ResultStatus.OPTIMAL ? new(solver.Objective().Value(), Values(), 0) : new(double.NegativeInfinity, null, 0);

    public MasterResult SolveMixed(MasterLimits limits, Deadline deadline, Action poll)
    {
        solver.SetSolverSpecificParametersAsString(string.Create(CultureInfo.InvariantCulture, $"""
            limits/gap = {limits.Gap}
            limits/dual = {Math.Min(limits.Cutoff, ScipInfinity)}
            limits/totalnodes = {limits.Nodes}
            misc/catchctrlc = FALSE
            """));
        var status = Run(deadline, poll);
        var bound = status switch
        {
            Solver.ResultStatus.INFEASIBLE => double.PositiveInfinity,
            Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE => solver.Objective().BestBound(),
            _ => double.NegativeInfinity,
        };
        var isFound = status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE;
        return new(bound <= -ScipInfinity ? double.NegativeInfinity : bound, isFound ? Values() : null, solver.Nodes());
    }

    public void Dispose() => solver.Dispose();

    /// <summary>The native solve blocks, so it gets a thread while this one reports progress and watches the deadline.</summary>
    private Solver.ResultStatus Run(Deadline deadline, Action poll)
    {
        var solve = Task.Factory.StartNew(() => solver.Solve(), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            while (!solve.Wait(PollingInterval) && !deadline.HasPassed)
                poll();
        }
        finally
        {
            // An interruption that comes before the solver has started is lost, so it is repeated.
            while (!solve.IsCompleted)
            {
                solver.InterruptSolve();
                solve.Wait(PollingInterval);
            }
        }

        return solve.Result;
    }

    private double[] Values() => Array.ConvertAll(columns, column => column.SolutionValue());

    private void AddRow(IEnumerable<(int Column, double Value)> terms, double constant, bool isEquality)
    {
        var row = solver.MakeConstraint(-constant, isEquality ? -constant : double.PositiveInfinity);
        foreach (var (column, value) in SparseVector.Of(terms).Entries())
            row.SetCoefficient(columns[column], value);
    }
}
