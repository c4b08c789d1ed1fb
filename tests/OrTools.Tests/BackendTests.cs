using OnOffQp.Formats;
using OnOffQp.Numerics;
using OnOffQp.OrTools;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.OrTools;

public class BackendTests
{
    private static readonly SolveOptions Options = new() { Backend = OrToolsBackend.Instance };

    [Theory]
    [InlineData(Relaxation.Auto, 0, 400)]
    [InlineData(Relaxation.Natural, 1000, 80)]
    [InlineData(Relaxation.Conic, 2000, 80)]
    [InlineData(Relaxation.Hull, 3000, 80)]
    public void Both_back_ends_agree_with_enumeration(Relaxation relaxation, int firstSeed, int count)
    {
        var faults = from seed in Enumerable.Range(firstSeed, count)
                     let problem = RandomProblem.Make(seed, nonnegative: relaxation == Relaxation.Conic)
                     let optimum = Enumeration.Optimum(problem)
                     from backend in new[] { Backend.Managed, OrToolsBackend.Instance }
                     let outcome = Solver.Solve(problem, new() { Backend = backend, Relaxation = relaxation })
                     let fault = Agreement.Fault(problem, outcome, optimum, Options.Gap)
                     where fault is not null
                     select $"seed {seed}, {backend}: {fault}";
        Assert.Empty(faults);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0)]
    public void Both_back_ends_agree_under_a_quadratic_cap(double gap)
    {
        for (var seed = 0; seed < 2; seed++)
        {
            var plain = Commitment(units: 4, periods: 3, seed);
            var cap = plain.Objective with { Linear = SparseVector.Empty };
            var limit = 0.97 * cap.Evaluate(Solver.Solve(plain, new()).Values);
            var problem = plain with { QuadraticRows = [new("cap", cap with { Constant = -limit })] };
            var optimum = Solver.Solve(problem, new() { Gap = 1e-7 }).Objective ?? double.PositiveInfinity;
            Assert.Null(Agreement.Fault(problem, Solver.Solve(problem, Options with { Gap = gap }), optimum, gap));
        }
    }

    [Fact]
    public void Limits_stop_the_search_with_a_valid_bound()
    {
        var problem = Commitment(units: 5, periods: 6, seed: 1);
        var optimum = Solver.Solve(problem, Options).Objective!.Value;
        var limited = Solver.Solve(problem, Options with { NodeLimit = 1 });
        Assert.Equal((SolveStatus.NodeLimit, 1), (limited.Status, limited.Nodes));
        Assert.InRange(limited.Bound!.Value, 0, optimum);
        var hard = Commitment(units: 40, periods: 24, seed: 1);
        Assert.Equal(SolveStatus.TimeLimit, Solver.Solve(hard, Options with { Gap = 0, TimeLimit = TimeSpan.FromSeconds(1) }).Status);
    }

    [Fact]
    public void Progress_comes_while_the_master_runs_and_cancellation_stops_it()
    {
        using var source = new CancellationTokenSource();
        var progress = new CancelAfter(4, source);
        var outcome = Solver.Solve(Commitment(units: 40, periods: 24, seed: 1), Options with { Gap = 0, Progress = progress }, null, source.Token);
        Assert.Equal(SolveStatus.Cancelled, outcome.Status);
        Assert.NotNull(outcome.Bound);
    }

    [Fact]
    public void The_automatic_choice_hands_over_only_a_linear_model_that_outlasts_its_trial()
    {
        var quadratic = Commitment(units: 5, periods: 6, seed: 1);
        var linear = quadratic with { Objective = quadratic.Objective with { Terms = [] } };

        Assert.True(HandsOver(linear, new AutoBackend(trialWork: 1)));
        Assert.False(HandsOver(quadratic, new AutoBackend(trialWork: 1)));
        Assert.False(HandsOver(linear, OrToolsBackend.Auto));

        static bool HandsOver(Problem problem, Backend backend)
        {
            var (log, optimum) = (new List<string>(), Solver.Solve(problem, new()).Objective!.Value);
            var outcome = Solver.Solve(problem, new() { Backend = backend, Log = log.Add });
            Assert.Equal(SolveStatus.Optimal, outcome.Status);
            Assert.Equal(optimum, outcome.Objective!.Value, 2e-4 * optimum);
            return log.Exists(line => line.Contains("outer approximation starts", StringComparison.Ordinal));
        }
    }

    [SharedFact]
    public void Proves_the_published_optimum_of_a_unit_commitment_file()
    {
        var problem = ModelFile.Read(SharedFolder.PathOf("data/minlplib/unitcommit1.lp")).Problem;
        Assert.Null(Agreement.Fault(problem, Solver.Solve(problem, Options), 578176.639, Options.Gap));
    }

    /// <summary>Units meet a demand in each period, and one that starts stays on for three periods.</summary>
    private static Problem Commitment(int units, int periods, int seed)
    {
        var (random, n) = (new Random(seed), units * periods);
        var cells = Enumerable.Range(0, n);
        double[] sizes = [.. Enumerable.Range(0, units).Select(_ => 1 + random.NextDouble())];
        var outputs = cells.Select(j => new Variable($"p{j}", VariableKind.Continuous, 0.6 * sizes[j % units], sizes[j % units], n + j));
        var demands = from period in Enumerable.Range(0, periods)
                      let demand = units * (0.3 + (0.6 * random.NextDouble()))
                      let supply = SparseVector.Of(Enumerable.Range(period * units, units).Select(j => (j, 1.0)))
                      select new LinearRow("demand", supply, demand, double.PositiveInfinity);
        var stays = from j in cells.Skip(units)
                    from later in new[] { j + units, j + (2 * units) }
                    where later < n
                    select new LinearRow("stay", SparseVector.Of([(n + j, 1), (n + j - units, -1), (n + later, -1)]), double.NegativeInfinity, 0);
        var fees = SparseVector.Of(cells.Select(j => (n + j, 2 + random.NextDouble())));
        var fuel = new DiagonalTerm(SparseVector.Of(cells.Select(j => (j, 0.5 + random.NextDouble()))));
        return new([.. outputs, .. cells.Select(j => Variable.Binary($"on{j}"))], new(0, fees, [fuel]), [.. demands, .. stays]);
    }

    private sealed class CancelAfter(int reports, CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (--reports == 0)
                source.Cancel();
        }
    }
}
