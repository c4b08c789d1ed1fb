using System.Globalization;
using OnOffQp.Formats;
using OnOffQp.Solving;

namespace OnOffQp.Tests.OrTools;

/// <summary>A differential fuzz. ONOFFQP_FUZZ_SEEDS sets how many seeds each kind gets.</summary>
public class AwkwardModelTests
{
    private static readonly SolveOptions Options = new() { NodeLimit = 5000 };

    private static readonly int Seeds = int.Parse(Environment.GetEnvironmentVariable("ONOFFQP_FUZZ_SEEDS") ?? "12", CultureInfo.InvariantCulture);

    public static TheoryData<Awkwardness> Kinds => [.. Enum.GetValues<Awkwardness>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void It_is_right_wherever_the_managed_search_is(Awkwardness kind)
    {
        var faults = from seed in Enumerable.Range(0, Seeds)
                     let awkward = AwkwardProblem.Make(kind, seed)
                     let fault = Fault(awkward, OrToolsBackend.Instance)
                     where fault is not null && Fault(awkward, Backend.Managed) is null
                     select $"seed {seed}: {fault}";
        Assert.Equal("", string.Join('\n', faults));
    }

    [Fact]
    public void Many_large_integers_with_small_misses_are_proven() =>
        Assert.Null(Fault(AwkwardProblem.Rounding(new(1), count: 30), OrToolsBackend.Instance));

    [SharedFact]
    public void Proves_the_file_of_large_integers()
    {
        var problem = ModelFile.Read(SharedFolder.PathOf("cases/proofs/ortools-wrong-optimal.lp")).Problem;
        Assert.Null(Fault(new(problem, 9.22), OrToolsBackend.Instance));
    }

    internal static string? Fault(AwkwardProblem awkward, Backend backend)
    {
        var (problem, optimum) = awkward;
        var progress = new ProgressLog();
        var outcome = Solver.Solve(problem, Options with { Backend = backend, Progress = progress });
        var expected = double.IsFinite(optimum) ? SolveStatus.Optimal : optimum > 0 ? SolveStatus.Infeasible : SolveStatus.Unbounded;
        var ceiling = double.IsFinite(optimum) ? optimum + (1e-6 * (1 + Math.Abs(optimum))) : optimum;
        return outcome.Status != expected ? $"{outcome.Status} ({outcome.Objective}, bound {outcome.Bound}), not {expected} ({optimum})"
            : expected != SolveStatus.Optimal ? null
            : outcome.Objective > ceiling + (Options.Gap * Math.Abs(optimum)) ? $"objective {outcome.Objective}, not {optimum}"
            : progress.Bounds.Max() > ceiling ? $"bound {progress.Bounds.Max()} above {optimum}"
            : null;
    }
}
