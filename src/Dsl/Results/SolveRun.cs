using System.ComponentModel;
using OnOffQp.Numerics;
using OnOffQp.Solving;

namespace OnOffQp.Building;

/// <summary>A finished solve, of which a typed result is made. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SolveRun
{
    private SolveRun(CompiledModel? model, Outcome outcome, SolveOptions options, TimeSpan elapsed, CancellationToken cancellation) =>
        (Model, Outcome, Options, Elapsed, Cancellation) = (model, outcome, options, elapsed, cancellation);

    /// <summary>Null if the solve ended while the model was being built.</summary>
    internal CompiledModel? Model { get; }

    internal Outcome Outcome { get; }

    internal SolveOptions Options { get; }

    internal TimeSpan Elapsed { get; }

    internal CancellationToken Cancellation { get; }

    /// <summary>The best solutions that differ in the model's switches.</summary>
    public static IReadOnlyList<TResult> Best<TResult>(
        IModel model, int count, SolveOptions? options, Func<SolveRun, TResult> typed, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Alternatives.MaxCount);
        var (found, nodes) = (new List<Outcome>(), 0L);
        var run = Of(model, options, (built, limits) =>
        {
            var deadline = new Deadline(limits.TimeLimit, cancellationToken);
            found = Alternatives.Find(built.Problem, built.Switches, count, (problem, last) =>
            {
                var outcome = built.Solve(problem, limits.Within(deadline, nodes), null, last?.Memory, cancellationToken);
                nodes += outcome.Nodes;
                return outcome;
            });
            return found[0];
        }, cancellationToken);
        return [typed(run), .. found.Skip(1).Select(outcome => typed(run.With(outcome)))];
    }

    /// <summary>Solves each model in turn, on what the one before it has prepared.</summary>
    public static IReadOnlyList<TResult> Each<TResult>(
        IEnumerable<IModel> models, SolveOptions? options, Func<SolveRun, TResult> typed, CancellationToken cancellationToken)
    {
        var solver = new RepeatedSolver();
        return [.. models.Select(model => typed(solver.Solve(model, options, cancellationToken)))];
    }

    /// <summary>A shallow copy of the model for each value, with that value set.</summary>
    public static IEnumerable<TModel> Copies<TModel, TValue>(TModel model, IEnumerable<TValue> values, Action<TModel, TValue> set)
        where TModel : IModel => values.Select(value =>
        {
            var copy = (TModel)InputWatcher.Copy(model);
            set(copy, value);
            return copy;
        });

    /// <summary>Builds the model, and solves it in the time that is left.</summary>
    internal static SolveRun Of(IModel model, SolveOptions? options, Func<CompiledModel, SolveOptions, Outcome> solve, CancellationToken cancellation)
    {
        options ??= new();
        options.Check();
        var deadline = new Deadline(options.TimeLimit, cancellation);
        var built = CompiledModel.Within(deadline, model);
        var outcome = built is null ? Outcome.Interrupted(deadline) : solve(built, options.Within(deadline) with { BuildingTime = deadline.Elapsed });
        return new(built, outcome, options, deadline.Elapsed, cancellation);
    }

    private SolveRun With(Outcome outcome) => new(Model, outcome, Options, Elapsed, Cancellation);
}
