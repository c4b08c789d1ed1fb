using System.ComponentModel;
using System.Text.Json.Serialization;
using OnOffQp.Building;
using OnOffQp.Expressions;
using OnOffQp.Results;
using OnOffQp.Solving;

namespace OnOffQp;

/// <summary>How a solve ended. Each model's generated <c>Result</c> adds the values of its members. A result never changes.</summary>
[JsonConverter(typeof(ResultConverter))]
public abstract class SolveResult
{
    /// <summary>Null if the solve ended while the model was being built.</summary>
    private readonly CompiledModel? model;

    private readonly Lazy<ConflictingRules> conflict;

    /// <summary>
    /// Solves the model, from a value or a dictionary for each variable member if a start is given, and from the splits of the earlier result.
    /// For generated code.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected SolveResult(IModel model, SolveOptions? options, object?[]? start, SolveResult? earlier, CancellationToken cancellationToken)
        : this(model, options, start, earlier, null, cancellationToken)
    {
    }

    /// <summary>The same, with saved values for what the start leaves out. For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected SolveResult(
        IModel model, SolveOptions? options, object?[]? start, SolveResult? earlier, SavedValues? saved, CancellationToken cancellationToken)
        : this(SolveRun.Of(
            model,
            options,
            (built, limits) => (start is null ? null : built.StartingPoint(start, saved)) is var point
                && built.Ratio is null && earlier?.Memory is { } memory
                ? PreparedSolver.SolveAfter(memory, built.Problem, limits, point, cancellationToken)
                : built.Solve(built.Problem, limits, point, null, cancellationToken),
            cancellationToken))
    {
    }

    /// <summary>The result of a finished solve. For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected SolveResult(SolveRun run)
    {
        (model, Outcome, Elapsed) = (run.Model, run.Outcome, run.Elapsed);
        if (model is not null && Outcome.Values is { } values)
        {
            Solution = new(model, values);
            Objective = model.Formulation.Objective!.Evaluate(values);
        }

        conflict = new(() => model is not null && Outcome is { Status: SolveStatus.Infeasible, HasNoGain: false }
            ? Conflicts.Of(model, run.Options, run.Cancellation)
            : new([], isMinimal: true));
        Warnings = model is null ? [] : [.. model.Layout.Warnings, .. model.CountFloors.Warnings(Outcome.Values), .. RatioWarnings(model, Outcome)];
    }

    /// <summary>Why the solve ended.</summary>
    public SolveStatus Status => Outcome.Status;

    /// <summary>Whether a solution was found. Without one, asking for the value of a member throws <see cref="InvalidOperationException"/>.</summary>
    public bool HasSolution => Solution is not null;

    /// <summary>The objective of the best solution; null without one.</summary>
    public double? Objective { get; }

    /// <summary>A value that no solution beats; null if none is known.</summary>
    public double? Bound => (Outcome.Bound, Objective) is ({ } bound, { } reached)
        ? model is { Problem.Maximizes: true } ? Math.Max(bound, reached) : Math.Min(bound, reached)
        : Outcome.Bound;

    /// <summary>The proven relative gap between objective and bound; null if either is unknown.</summary>
    public double? Gap => Outcome.Gap;

    /// <summary>The number of nodes solved.</summary>
    public long Nodes => Outcome.Nodes;

    /// <summary>The time taken, with building the model.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The size after presolve, the method, the source of each solution, and the time by phase.</summary>
    public SolveStatistics Statistics => Outcome.Statistics;

    /// <summary>What is odd about the model with this data, though it could be solved.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// For an infeasible model, constraints and bounds that cannot hold together; else empty. They are found when first asked for, by further
    /// solves, which get the time limit afresh (30 s if there is none) and obey the same cancellation.
    /// </summary>
    public ConflictingRules Conflict => conflict.Value;

    /// <summary>For an unbounded model, a variable that runs off to infinity; else null.</summary>
    public string? RunawayVariable => Outcome.RunawayVariable is { } index ? model?.Problem.Variables[index].Name : null;

    internal Outcome Outcome { get; }

    internal Solution? Solution { get; }

    private SolveMemory? Memory => Outcome.Series ?? (model is null ? null : SolveMemory.After(model.Problem, Outcome));

    /// <summary>The value of an expression in the model's variables. Each member that is read outside a solve lays the model out again.</summary>
    public double Value(Quadratic expression) => GetSolution().Evaluate([expression.Node])[0];

    /// <summary>The value of each expression, in the order of the keys.</summary>
    public double[] Value(Linears expressions) => GetSolution().Evaluate(expressions.Nodes);

    /// <summary>The result as JSON, from which a model's <c>StartingPoint.FromJson</c> makes a start. It needs no reflection.</summary>
    public string ToJson() => ResultConverter.Text(this);

    /// <summary>A line for the status, objective and gap, one for each variable with its first few values, and one for each warning.</summary>
    public override string ToString() => ResultText.Of(this);

    /// <summary>Builds an expression from the variables and blocks of this solve. For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected TExpression Build<TModel, TExpression>(Func<TModel, TExpression> expression)
    {
        var (scope, outer) = (GetSolution().Model.Scope, ModelScope.Current);
        ModelScope.Current = scope;
        try
        {
            return expression((TModel)scope.Model);
        }
        finally
        {
            ModelScope.Current = outer;
        }
    }

    /// <summary>The solution, from which a generated result reads its members.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Solution GetSolution() =>
        Solution ?? throw new InvalidOperationException($"There is no solution: the status is {Status}. Check HasSolution first.");

    private static string[] RatioWarnings(CompiledModel model, Outcome outcome) => outcome switch
    {
        { HasNoGain: true } when model.Problem.Maximizes =>
            ["No solution has a positive numerator, such as an excess return, so there is no best ratio."],
        { HasNoGain: true } => ["No solution has a negative numerator, so there is no best ratio."],
        { Status: SolveStatus.Unbounded, RunawayVariable: null } when model.Ratio is not null =>
            ["The ratio is unbounded: a solution has a gain and no risk, as when cash earns more than the risk-free rate."],
        _ => [],
    };
}
