using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Search;

/// <summary>Both sides of each threshold in the choice of a method.</summary>
public class MethodTests
{
    private const string Declared = "active set (as declared)", Split = "active set (split)", Simplex = "dual simplex", Conic = "interior point";

    [Theory]
    [InlineData(21, 62, Declared)]
    [InlineData(21, 64, Simplex)]
    [InlineData(30, 89, Declared)]
    [InlineData(30, 90, Simplex)]
    [InlineData(400, 1000, Declared)]
    [InlineData(400, 1001, Simplex)]
    public void Rows_decide_between_the_active_set_and_the_simplex(int items, int rows, string first)
    {
        var (started, statistics) = Run(Separable(items, rows));
        Assert.Equal((first, rows), (started[0], statistics.Constraints));
        Assert.Equal(rows > 1000, statistics.Declined.GetValueOrDefault(Declared) == "there are over 1000 rows");
    }

    [Theory]
    [InlineData(1, true, Declared)]
    [InlineData(2, true, Simplex)]
    [InlineData(2, false, Conic)]
    public void A_second_quadratic_row_ends_the_active_set(int caps, bool hasSwitches, string first)
    {
        var problem = Separable(6, 1);
        var rows = Enumerable.Range(0, caps).Select(k => new QuadraticRow("", new(-1, SparseVector.Empty, [new DiagonalTerm(new([k, 2], [2, 3]))])));
        var variables = problem.Variables.Select(x => x.IsInteger && !hasSwitches ? x with { Lower = 1 } : x);
        Assert.Equal(first, Run(problem with { Variables = [.. variables], QuadraticRows = [.. rows] }).Started[0]);
    }

    [Theory]
    [InlineData(57, Split)]
    [InlineData(58, Declared)]
    public void A_split_that_is_not_cheap_has_to_be_earned(int assets, string first) =>
        Assert.Equal(first, Run(LeastSquares(assets, bound: 10)).Started[0]);

    [Theory]
    [InlineData(354, "subset enumeration")]
    [InlineData(356, Declared)]
    public void So_has_the_enumeration_of_subsets(int columns, string first) =>
        Assert.Equal(first, Run(LeastSquares(columns, bound: double.PositiveInfinity)).Started[0]);

    [Theory]
    [InlineData(480, false)]
    [InlineData(500, true)]
    public void A_large_problem_gets_a_solution_before_its_root(int items, bool isGuessed) =>
        Assert.Equal(isGuessed, Run(Separable(items, 1)).Statistics.Solutions is [{ Source: "first guess" }, ..]);

    [Theory]
    [InlineData(RelaxationForm.Cones, Conic)]
    [InlineData(RelaxationForm.Cuts, Simplex)]
    public void A_form_that_is_asked_for_chooses_the_method(RelaxationForm form, string method) =>
        Assert.Equal(method, Solver.Solve(RandomMarket.Make(1, 8), new() { Form = form }).Statistics.Method);

    [Fact]
    public void A_method_that_has_lost_the_lead_still_takes_turns()
    {
        var lines = new List<string>();
        Solver.Solve(LeastSquares(90, bound: 10, size: 20), new() { NodeLimit = 3000, Log = lines.Add });
        Assert.Contains(lines, line => line.EndsWith($"{Split} has the best bound", StringComparison.Ordinal));
        Assert.Contains(lines, line => line.Contains($"{Declared} takes another turn", StringComparison.Ordinal));
    }

    private static (string[] Started, SolveStatistics Statistics) Run(Problem problem)
    {
        var lines = new List<string>();
        var outcome = Solver.Solve(problem, new() { NodeLimit = 1, Log = lines.Add });
        var starts = lines.Where(line => line.EndsWith(" starts", StringComparison.Ordinal));
        return ([.. starts.Select(line => line.Split("Method ")[1][..^" starts".Length])], outcome.Statistics);
    }

    /// <summary>Items with a diagonal cost and a fee, and distinct caps on pairs of them.</summary>
    private static Problem Separable(int items, int rows)
    {
        var (all, random) = (Enumerable.Range(0, items).ToArray(), new Random(1));
        var caps = Enumerable.Range(0, rows)
            .Select(k => new LinearRow("", SparseVector.Of([(k % items, 1), ((k + 1 + (k / items)) % items, 1.5)]), double.NegativeInfinity, 1.7));
        var costs = SparseVector.FromDense([.. all.Select(_ => -2 - random.NextDouble()), .. all.Select(_ => 0.5)]);
        return new(OnOff(items, 0, 1), new(0, costs, [new DiagonalTerm(SparseVector.Of(all.Select(j => (j, 1.0))))]), [.. caps]);
    }

    private static Problem LeastSquares(int columns, double bound, int size = 3)
    {
        var (all, random) = (Enumerable.Range(0, columns).ToArray(), new Random(1));
        var rows = Enumerable.Range(0, 2 * columns).Select(_ => SparseVector.Of(all.Select(j => (j, random.NextDouble() - 0.4))));
        var table = new SquaresTerm([.. rows]);
        var gram = new SquareMatrix(columns);
        table.AddTo(gram, all);
        var count = new LinearRow("", SparseVector.Of(all.Select(j => (columns + j, 1.0))), double.NegativeInfinity, size);
        var slopes = SparseVector.Of(all.Select(j => (j, -5 - random.NextDouble())));
        return new(OnOff(columns, -bound, bound), new(0, slopes, [new DenseTerm(all, gram)]), [count]);
    }

    private static Variable[] OnOff(int count, double lower, double upper) =>
    [
        .. Enumerable.Range(0, count).Select(j => new Variable($"x{j}", VariableKind.Continuous, lower, upper, count + j)),
        .. Enumerable.Range(0, count).Select(j => Variable.Binary($"z{j}")),
    ];
}
