using OnOffQp.Solving;

namespace OnOffQp.Tests.Soak;

internal enum Verdict
{
    Right,
    Wrong,
    Unsettled,
    Threw,
}

/// <summary>One solve of a trial, and how it was judged.</summary>
internal sealed record Attempt(Family Family, int Seed, int Number, Variant Variant, SolveOptions Options)
{
    public Outcome? Outcome { get; init; }

    public Exception? Exception { get; init; }

    public string? Fault { get; init; }

    /// <summary>The best solution of the whole trial, in this variant's variables.</summary>
    public double[]? BestKnown { get; init; }

    public Verdict Verdict => Outcome is null ? Verdict.Threw
        : Fault is not null ? Verdict.Wrong
        : Outcome.Status is SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded ? Verdict.Right
        : Verdict.Unsettled;

    public override string ToString()
    {
        var method = $"{Options.Relaxation}/{Options.Split}/{Options.Form} {Options.Backend} threads={Options.Threads}";
        var factor = Variant.ObjectiveFactor;
        var result = Outcome is null
            ? $"{Exception?.GetType().Name}: {Exception?.Message}"
            : $"{Outcome.Status} (objective {Outcome.Objective / factor:G10}, bound {Outcome.Bound / factor:G10}, {Outcome.Nodes} nodes)";
        return $"{Verdict} {Family.Name} seed={Seed} #{Number} {Variant.Name} {method}: {result}{(Fault is null ? "" : $": {Fault}")}";
    }
}
