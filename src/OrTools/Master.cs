using System.Globalization;
using Google.OrTools.LinearSolver;
using OnOffQp.Numerics;
using Column = Google.OrTools.LinearSolver.Variable;

namespace OnOffQp.OrTools;

/// <summary>A scaled master held by OR-Tools: in GLOP as a linear program, or in SCIP with its whole columns.</summary>
internal sealed class Master : IDisposable
{
    /// <summary>The share of the objective's terms by which the solver's tolerances may raise a bound.</summary>
    private const double BoundError = 2e-8;

    private const double ScipInfinity = 1e20;

    private static readonly TimeSpan PollingInterval = TimeSpan.FromMilliseconds(10);

    private readonly ScaledMaster scaled;
    private readonly Solver solver;
    private readonly Column[] columns;

    private Master(string name, ScaledMaster scaled, Predicate<int> isInteger)
    {
        this.scaled = scaled;
        solver = Solver.CreateSolver(name) ?? throw new PlatformNotSupportedException($"This build of OR-Tools has no {name}.");
        columns = [.. scaled.Bounds.Select((bounds, j) => solver.MakeVar(bounds.Lower, bounds.Upper, isInteger(j), ""))];
        var objective = solver.Objective();
        for (var j = 0; j < columns.Length; j++)
            objective.SetCoefficient(columns[j], scaled.Cost[j]);
    }

    public static Master Linear(ScaledMaster scaled) => new("GLOP", scaled, _ => false);

    /// <summary>Each solve has its own SCIP: one that is solved again unchanged, or given an eleventh hint, is abnormal from then on.</summary>
    public static MasterResult SolveMixed(MasterRequest request)
    {
        var variables = request.Problem.Variables;
        using var master = new Master("SCIP", request.Master, column => column < variables.Length && variables[column].IsInteger);
        var status = master.RunMixed(request);
        return status switch
        {
            Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE => master.Found(),
            _ when request.Deadline.HasPassed => new(double.NegativeInfinity, null, 0),
            Solver.ResultStatus.NOT_SOLVED when request.NodeLimit < long.MaxValue => new(double.NegativeInfinity, null, request.NodeLimit),

            // Reaching the cutoff before any solution is reported as abnormal too.
            Solver.ResultStatus.ABNORMAL when double.IsFinite(request.Cutoff) => SolveMixed(request with { Cutoff = double.PositiveInfinity }),
            _ => MasterResult.Failed,
        };
    }

    /// <summary>Solves with the rows that the scaled master has by now.</summary>
    public MasterResult SolveLinear(Deadline deadline, Action poll) => Run(deadline, poll) == Solver.ResultStatus.OPTIMAL
        ? new(Restore(solver.Objective().Value()), scaled.Frame.Restore(Values()), 0)
        : MasterResult.Failed;

    public void Dispose() => ScipErrors.Muted(solver.Dispose);

    private Solver.ResultStatus RunMixed(MasterRequest request)
    {
        var frame = scaled.Frame;
        if (request.Hint is { } hint)
            solver.SetHint([.. columns[..hint.Length]], [.. hint.Select((value, j) => frame.Reduce(j, value))]);

        var cutoff = (request.Cutoff + (2 * BoundError * frame.Terms) - scaled.Offset) / frame.ObjectiveUnit;

        // A restart repeats the root's cutting, which is most of a master's time.
        solver.SetSolverSpecificParametersAsString(string.Create(CultureInfo.InvariantCulture, $"""
            limits/gap = 0
            limits/absgap = {Math.Min(request.AbsoluteGap / frame.ObjectiveUnit, ScipInfinity)}
            limits/dual = {Math.Clamp(cutoff, -ScipInfinity, ScipInfinity)}
            limits/totalnodes = {request.NodeLimit}
            presolving/maxrestarts = 0
            misc/catchctrlc = FALSE
            """));
        return Run(request.Deadline, request.Poll);
    }

    /// <summary>Only for a solve that has a solution: OR-Tools logs an error for each thing asked of any other.</summary>
    private MasterResult Found()
    {
        var (values, bound) = (Values(), solver.Objective().BestBound());
        if (!(bound < ScipInfinity) || !Array.TrueForAll(values, double.IsFinite))
            return MasterResult.Failed;
        var terms = Math.Max(scaled.Frame.Terms, scaled.Frame.ObjectiveUnit * values.Zip(scaled.Cost, (y, cost) => Math.Abs(y * cost)).Sum());
        var claim = bound <= -ScipInfinity ? double.NegativeInfinity : Restore(bound) - (BoundError * terms);
        return new(claim, scaled.Frame.Restore(values), solver.Nodes());
    }

    /// <summary>The native solve blocks, so it gets a thread while this one reports progress and watches the deadline.</summary>
    private Solver.ResultStatus Run(Deadline deadline, Action poll)
    {
        AddNewRows();
        var status = Solver.ResultStatus.NOT_SOLVED;
        var solve = Task.Factory.StartNew(
            () => ScipErrors.Muted(() => status = solver.Solve()), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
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
                ScipErrors.Muted(() => solver.InterruptSolve());
                solve.Wait(PollingInterval);
            }
        }

        solve.Wait();
        return status;
    }

    private void AddNewRows()
    {
        foreach (var (_, coefficients, lower, upper) in scaled.Rows.Skip(solver.NumConstraints()))
        {
            var row = solver.MakeConstraint(lower, upper);
            foreach (var (column, value) in coefficients.Entries())
                row.SetCoefficient(columns[column], value);
        }
    }

    private double Restore(double objective) => scaled.Offset + (scaled.Frame.ObjectiveUnit * objective);

    private double[] Values() => Array.ConvertAll(columns, column => column.SolutionValue());
}
