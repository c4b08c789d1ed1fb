using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Search;

public class SearchTests
{
    private static readonly Lazy<(Problem Problem, double Optimum)[]> Markets = new(() =>
        [.. Enumerable.Range(0, 40).Select(seed => RandomMarket.Make(seed, 10)).Select(problem => (problem, Enumeration.Optimum(problem)))]);

    [Theory]
    [InlineData(Relaxation.Auto, Split.Auto, 1)]
    [InlineData(Relaxation.Auto, Split.Auto, 2)]
    [InlineData(Relaxation.Natural, Split.Auto, 1)]
    [InlineData(Relaxation.Perspective, Split.Best, 3)]
    [InlineData(Relaxation.Hull, Split.Paper, 1)]
    [InlineData(Relaxation.Hull, Split.Best, 2)]
    public void Portfolios_reach_the_enumerated_optimum_at_gap_zero(Relaxation relaxation, Split split, int threads)
    {
        var options = new SolveOptions { Relaxation = relaxation, Split = split, Threads = threads, Gap = 0 };
        Assert.All(Markets.Value, market => Assert.Null(Agreement.Fault(market.Problem, Solver.Solve(market.Problem, options), market.Optimum, 0)));
    }

    [Fact]
    public void A_cap_at_the_least_risk_gives_the_return_back_and_a_lower_cap_does_not() => Assert.All(Markets.Value, market =>
    {
        var (problem, floor) = (market.Problem, market.Problem.Rows[RandomMarket.ReturnRow]);
        Outcome MostReturn(double cap) => Solver.Solve(
            problem with
            {
                Objective = QuadraticFunction.Zero with { Linear = floor.Coefficients.Times(-1) },
                Rows = [.. problem.Rows.Except([floor])],
                QuadraticRows = [new("Risk", problem.Objective with { Constant = -cap })],
            },
            new SolveOptions { Gap = 1e-8 });

        Assert.True(double.IsInfinity(market.Optimum) || -MostReturn(1.0001 * market.Optimum).Objective >= floor.Lower - 1e-7);
        Assert.True(double.IsInfinity(market.Optimum) || MostReturn(0.999 * market.Optimum) is { Status: SolveStatus.Infeasible }
            or { Status: SolveStatus.Optimal, Objective: > -0.6 });
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Least_squares_reach_the_enumerated_optimum(int threads) => Assert.All(Enumerable.Range(0, 60), seed =>
    {
        var problem = Regression(seed);
        var outcome = Solver.Solve(problem, new SolveOptions { Threads = threads, Gap = 0 });
        Assert.Null(Agreement.Fault(problem, outcome, Enumeration.Optimum(problem), 0));
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Every_run_takes_the_same_path(int threads)
    {
        var problem = RandomMarket.Make(13, 40);
        var outcomes = Enumerable.Range(0, 3).AsParallel().Select(_ => Solver.Solve(problem, new SolveOptions { Threads = threads })).ToArray();

        Assert.True(outcomes[0].Nodes > 20);
        Assert.All(outcomes, outcome => Assert.Equal((outcomes[0].Nodes, outcomes[0].Bound), (outcome.Nodes, outcome.Bound)));
        Assert.All(outcomes, outcome => Assert.Equal(outcomes[0].Values, outcome.Values));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_node_limit_is_kept_and_leaves_a_true_bound(int threads)
    {
        var problem = RandomMarket.Make(13, 40);
        var optimum = Solver.Solve(problem, new SolveOptions { Gap = 0 }).Objective!.Value;
        var outcome = Solver.Solve(problem, new SolveOptions { NodeLimit = 7, Threads = threads });

        Assert.Equal((SolveStatus.NodeLimit, 7), (outcome.Status, outcome.Nodes));
        Assert.InRange(optimum, outcome.Bound!.Value, outcome.Objective!.Value + 1e-12);
    }

    [Fact]
    public void Progress_never_goes_back_and_ends_at_the_result()
    {
        var reports = new Reports();
        var outcome = Solver.Solve(RandomMarket.Make(13, 40), new SolveOptions { Progress = reports });

        Assert.True(reports.Count > 1);
        Assert.All(reports.Zip(reports.Skip(1)), pair =>
            Assert.False(pair.Second.Objective > pair.First.Objective + 1e-12 || pair.Second.Bound < pair.First.Bound));
        Assert.Equal((outcome.Objective, outcome.Bound, outcome.Nodes), (reports[^1].Objective, reports[^1].Bound, reports[^1].Nodes));
    }

    [Fact]
    public void A_bad_option_is_refused_by_name()
    {
        var error = Assert.Throws<ArgumentException>(() => Solver.Solve(RandomMarket.Make(1, 5), new SolveOptions { Gap = double.NaN }));
        Assert.Contains("SolveOptions.Gap", error.Message, StringComparison.Ordinal);
    }

    /// <summary>Correlated free columns and an intercept; by turns with shared switches, an exact count, or a repeated column.</summary>
    private static Problem Regression(int seed)
    {
        var random = new Random(seed);
        var (switches, columns) = (9, seed % 3 == 0 ? 12 : 9);
        var table = Enumerable.Range(0, 20).Select(_ => random.NextDouble()).Select(common =>
            Enumerable.Range(0, columns + 1).Select(column => column == columns ? 1 : common + (random.NextDouble() / 2)).ToArray()).ToArray();
        var (linear, constant) = (new double[columns + 1], 0.0);
        foreach (var row in table)
        {
            row[1] = seed % 7 == 0 ? row[0] : row[1];
            var response = row[2] - row[5] + random.NextDouble();
            Dense.AddScaled(-2 * response, row, linear);
            constant += response * response;
        }

        var limit = 1 + (seed % 6);
        var free = new Variable("b", VariableKind.Continuous, double.NegativeInfinity, double.PositiveInfinity);
        var count = SparseVector.Of(Enumerable.Range(columns + 1, switches).Select(index => (index, 1.0)));
        return new Problem(
            [
                .. Enumerable.Range(0, columns).Select(column => free with { Switch = columns + 1 + (column % switches) }),
                free,
                .. Enumerable.Repeat(Variable.Binary("z"), switches),
            ],
            new QuadraticFunction(constant, SparseVector.FromDense(linear), [new SquaresTerm([.. table.Select(row => SparseVector.FromDense(row))])]),
            [new("Size", count, seed % 4 == 0 ? limit : double.NegativeInfinity, limit)]);
    }

    private sealed class Reports : List<SolveProgress>, IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => Add(value);
    }
}
