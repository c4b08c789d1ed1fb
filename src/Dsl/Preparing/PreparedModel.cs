using System.ComponentModel;
using OnOffQp.Building;
using OnOffQp.Numerics;

namespace OnOffQp;

/// <summary>
/// A model that is solved again and again, with its data changed in between. Each solve gives what a cold one would, and does again only the work
/// that depends on what changed. The generated <c>Prepared</c> adds the variables at the last solution. It serves one thread at a time.
/// </summary>
/// <typeparam name="TResult">The model's result.</typeparam>
public abstract class PreparedModel<TResult>
    where TResult : SolveResult
{
    private readonly IModel model;
    private readonly SolveOptions options;
    private readonly Func<SolveRun, TResult> typed;
    private readonly RepeatedSolver solver = new();
    private readonly Shortcut? shortcut;
    private Solution? solution;

    /// <summary>The watch shows a watcher all that the bodies read; it is null where the generator cannot tell. For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected PreparedModel(IModel model, SolveOptions? options, Func<SolveRun, TResult> typed, Action<InputWatcher, IModel>? watch)
    {
        (this.model, this.options, this.typed) = (model, options ?? new(), typed);
        this.options.Check();
        shortcut = watch is null ? null : new(model, new(watch));
    }

    /// <summary>Whether the last solve found a solution. Without one, reading a variable throws <see cref="InvalidOperationException"/>.</summary>
    public bool HasSolution => solution is not null;

    /// <inheritdoc cref="SolveResult.Objective"/>
    public double? Objective { get; private set; }

    /// <inheritdoc cref="SolveResult.Bound"/>
    public double? Bound { get; private set; }

    /// <inheritdoc cref="SolveResult.Nodes"/>
    public long Nodes { get; private set; }

    /// <summary>Solves for the model's present data, and gives a result to keep.</summary>
    /// <param name="cancellationToken">Ends the solve with the best solution and bound so far.</param>
    /// <exception cref="ModelException">The data is not valid, or the model is not convex with it.</exception>
    public TResult Solve(CancellationToken cancellationToken = default) => typed(Build(options, cancellationToken));

    /// <summary>
    /// Solves for the model's present data, and leaves the solution in this object. Where only the sides of constraints have changed and the tree
    /// is small, this does not run the model's bodies, and allocates nothing.
    /// </summary>
    /// <inheritdoc cref="Solve"/>
    public SolveStatus SolveInPlace(CancellationToken cancellationToken = default)
    {
        var deadline = new Deadline(options.TimeLimit, cancellationToken);
        if (solution is null || solver.Solver.Resident is not { } search || shortcut?.TrySolve(search, deadline) != true)
            return Build(options.Within(deadline), cancellationToken).Outcome.Status;

        solution.MoveTo(search.Values);
        var sign = solution.Model.Problem.Maximizes ? -1 : 1;
        (Objective, Bound, Nodes, solver.Start) = ((sign * search.Objective) + 0.0, (sign * search.Bound) + 0.0, search.Nodes, solution.Point);
        options.Log?.Invoke($"Only the sides of constraints have changed, so the model is not built. The optimum takes {Nodes} nodes");
        options.Progress?.Report(new(Objective, Bound, search.Gap, Nodes, deadline.Elapsed));
        return SolveStatus.Optimal;
    }

    /// <summary>The last solution, from which the generated class reads its members.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Solution GetSolution() => solution ?? throw new InvalidOperationException("There is no solution. Solve, and check HasSolution.");

    private SolveRun Build(SolveOptions limits, CancellationToken cancellation)
    {
        (solution, Objective, Bound, Nodes) = (null, null, null, 0);
        var run = shortcut?.Record(() => solver.Solve(model, limits, cancellation)) ?? solver.Solve(model, limits, cancellation);
        if (run is { Model: { } built, Outcome.Values: { } values })
            (solution, Objective) = (new(built, [.. values]) { Views = [] }, built.Formulation.Objective!.Evaluate(values));
        (Bound, Nodes) = (run.Outcome.Bound, run.Outcome.Nodes);
        return run;
    }
}
