using OnOffQp.Formats;
using OnOffQp.Solving;

namespace OnOffQp.Tests.Solving;

/// <summary>The files in <c>Proofs</c>: models of a few variables on which a guess of their sizes gives a wrong verdict.</summary>
internal static class ProofCases
{
    /// <summary>Each file's optimum; −∞ if it is unbounded.</summary>
    public static TheoryData<string, double> Optima => new()
    {
        { "big-m-row-ignored", -12 },
        { "chain-wrong-infeasible", 1_000_000_000_001 },
        { "chain-wrong-unbounded", -999_999_999_999 },
        { "crossed-range", -13 },
        { "integer-flat-no-proof", 0 },
        { "loose-row-wrong-optimal", -47 },
        { "missed-unbounded", double.NegativeInfinity },
        { "offset-cancellation", 0.7 },
        { "ortools-wrong-optimal", 9.22 },
        { "quadratic-row-trouble", 4 },
        { "quadratic-row-violated", 0.008342323864150299 },
        { "quadratic-row-wrong-infeasible", 99_980_002 },
        { "quadratic-row-wrong-optimal", 5_500_000_000 },
        { "small-slope-wrong-optimal", -1_799_999_999 },
    };

    public static void Check(string name, double optimum, Backend backend)
    {
        var path = Path.Combine(SharedFolder.Checkout, "tests", "Runtime.Tests", "Solving", "Proofs", $"{name}.lp");
        var options = new SolveOptions { Backend = backend, TimeLimit = TimeSpan.FromSeconds(10) };

        var outcome = Solver.Solve(ModelFile.Read(path).Problem, options);

        Assert.Equal(double.IsFinite(optimum) ? SolveStatus.Optimal : SolveStatus.Unbounded, outcome.Status);
        if (outcome.Status == SolveStatus.Unbounded)
            return;
        var tolerance = optimum == 0 ? 1e-6 : 2 * options.Gap * Math.Abs(optimum);
        Assert.Equal(optimum, outcome.Objective ?? double.NaN, tolerance);
        Assert.Equal(optimum, outcome.Bound ?? double.NaN, tolerance);
    }
}
