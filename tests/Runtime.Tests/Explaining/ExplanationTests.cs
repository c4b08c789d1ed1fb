using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;

namespace OnOffQp.Tests.Explaining;

public class ExplanationTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void Five_holdings_of_at_most_15_percent_name_the_three_rules()
    {
        var conflict = Explanations.FindConflict(Portfolio(100, 0.01, 0.15, holdings: 5));
        Assert.True(conflict.IsMinimal);
        Assert.Equal([(RuleKind.Row, "Budget"), (RuleKind.Row, "Size"), (RuleKind.UpperBound, "Weight")], Families(conflict));
    }

    [Fact]
    public void A_conflict_that_the_relaxation_misses_names_both_bounds()
    {
        var conflict = Explanations.FindConflict(Portfolio(4, 0.4, 0.45, holdings: 4));
        Assert.Equal([(RuleKind.Row, "Budget"), (RuleKind.LowerBound, "Weight"), (RuleKind.UpperBound, "Weight")], Families(conflict));
    }

    [Fact]
    public void The_on_off_rule_is_named_where_no_bound_is_to_blame()
    {
        var conflict = Explanations.FindConflict(Portfolio(4, 0, 1, holdings: 0));
        Assert.Equal([(RuleKind.Row, "Budget"), (RuleKind.Row, "Size"), (RuleKind.OnOff, "Weight")], Families(conflict));
    }

    [Fact]
    public void A_risk_cap_below_the_least_risk_conflicts_with_the_budget()
    {
        var problem = Portfolio(4, 0, 1, holdings: 4);
        problem = problem with { QuadraticRows = [new("Risk", problem.Objective with { Constant = -0.1 })] };
        Assert.Equal([(RuleKind.Row, "Budget"), (RuleKind.QuadraticRow, "Risk")], Families(Explanations.FindConflict(problem)));
    }

    [Fact]
    public void Three_culprits_among_a_thousand_rows_take_few_tests()
    {
        string[] culprits = ["r[7]", "r[400]", "r[999]"];
        var rows = Enumerable.Range(0, 1000).Select(i => new LinearRow($"r[{i}]", new([0], [1]), 0, 0));
        var problem = new Problem([Variable.Binary("x")], QuadraticFunction.Zero, [.. rows]);
        var tests = 0;
        var conflict = ConflictFinder.Find(problem, Test, default);
        Assert.Equal(culprits, conflict.Rules.Select(rule => rule.Name));
        Assert.InRange(tests, 3, 60);

        // The one point has a value that no row allows, so that it is of no use as a start.
        (double[]?, bool) Test(Problem part, double[]? start)
        {
            tests++;
            return culprits.Except(part.Rows.Select(row => row.Name)).Any() ? ([1], false) : (null, true);
        }
    }

    [Fact]
    public void Undecided_tests_and_cancellation_leave_a_conflict_that_is_not_called_minimal()
    {
        var problem = Portfolio(4, 0.4, 0.45, holdings: 4);
        Conflict[] conflicts =
            [ConflictFinder.Find(problem, (_, _) => default, default), Explanations.FindConflict(problem, null, new(canceled: true))];
        Assert.All(conflicts, conflict => Assert.False(conflict.IsMinimal));
        Assert.All(conflicts, conflict => Assert.Equal(SolveStatus.Infeasible, Solver.Solve(Rule.Impose(problem, conflict.Rules), new()).Status));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Prices_are_the_slopes_of_the_objective(bool maximizes)
    {
        // With two holdings the least of x² + 2y² on x + y = b is 2b²/3.
        var problem = Portfolio(3, 0, 1, holdings: 2) with { Maximizes = maximizes };
        var prices = Explanations.FindDuals(problem, [2 / 3.0, 1 / 3.0, 0, 1, 1, 0])!;
        Assert.Equal([maximizes ? -4 / 3.0 : 4 / 3.0, 0], prices.Rows, (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Fact]
    public void Limits_from_above_have_negative_prices_and_slack_ones_none()
    {
        // The least of −x − 3y on x² ≤ r and y ≤ c is −√r − 3c.
        Variable[] variables = [new("x", VariableKind.Continuous, -Infinity, Infinity), new("y", VariableKind.Continuous, 0, Infinity)];
        LinearRow[] rows = [new("c", new([1], [1]), -1, 2), new("slack", new([0, 1], [1, 1]), 1, Infinity)];
        var problem = new Problem(variables, new(0, new([0, 1], [-1, -3]), []), rows) { QuadraticRows = [Square(4), Square(9)] };
        var prices = Explanations.FindDuals(problem, [2, 2])!;
        Assert.Equal(-3, prices.Rows[0], 1e-7);
        Assert.Equal(-0.25, prices.QuadraticRows[0], 1e-6);
        Assert.Equal((0, 0), (prices.Rows[1], prices.QuadraticRows[1]));

        static QuadraticRow Square(double limit) => new("r", new(-limit, SparseVector.Empty, [new DiagonalTerm(new([0], [1]))]));
    }

    private static IEnumerable<(RuleKind, string)> Families(Conflict conflict) => conflict.Rules.Select(rule => (rule.Kind, rule.Family)).Distinct();

    private static Problem Portfolio(int n, double least, double most, int holdings)
    {
        var assets = Enumerable.Range(0, n);
        var weights = assets.Select(j => new Variable($"Weight[{j}]", VariableKind.Continuous, least, most, n + j));
        var (budget, size) = (SparseVector.Of(assets.Select(j => (j, 1.0))), SparseVector.Of(assets.Select(j => (n + j, 1.0))));
        return new(
            [.. weights, .. assets.Select(j => Variable.Binary($"Held[{j}]"))],
            new(0, SparseVector.Empty, [new DiagonalTerm(SparseVector.Of(assets.Select(j => (j, j + 1.0))))]),
            [new("Budget", budget, 1, 1), new("Size", size, -Infinity, holdings)]);
    }
}
