using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Search;

public class PartsTests
{
    private static readonly (Problem Problem, double Optimum)[] Pieces =
        [.. Enumerable.Range(0, 400).Select(seed => RandomProblem.Make(seed)).Select(problem => (problem, Enumeration.Optimum(problem)))];

    [Theory]
    [InlineData(0, 1)]
    [InlineData(60, 1)]
    [InlineData(120, 2)]
    public void Many_problems_side_by_side_have_the_sum_of_their_optima(int skipped, int threads)
    {
        var pieces = Pieces.Where(piece => double.IsFinite(piece.Optimum)).Skip(skipped).Take(60).ToArray();
        var problem = pieces.Select(piece => piece.Problem).Aggregate(SideBySide);
        var outcome = Solver.Solve(problem, new() { NodeLimit = 20_000, Threads = threads, Gap = 1e-6 });
        Assert.Null(Agreement.Fault(problem, outcome, pieces.Sum(piece => piece.Optimum), 1e-6));
        Assert.Equal("independent parts", outcome.Statistics.Method);
    }

    [Theory]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void One_infeasible_or_unbounded_part_decides(double verdict)
    {
        var rest = Pieces.Where(piece => double.IsFinite(piece.Optimum)).Take(8).Select(piece => piece.Problem).Aggregate(SideBySide);
        Assert.All(Pieces.Where(piece => piece.Optimum == verdict).Take(8).Select(piece => SideBySide(rest, piece.Problem)), problem =>
            Assert.Null(Agreement.Fault(problem, Solver.Solve(problem, new() { NodeLimit = 20_000 }), verdict, 1e-4)));
    }

    [Fact]
    public void A_row_a_square_or_a_switch_joins_parts()
    {
        Variable[] variables = [Variable.Binary("y"), Variable.Binary("z"), new("x", VariableKind.Continuous, 0, 1, Switch: 0)];
        var (apart, both) = (new Problem(variables, QuadraticFunction.Zero, []), new SparseVector([1, 2], [1, 1]));
        Assert.Equal([[0, 2], [1]], IndependentParts.Of(apart).Select(part => part.Variables));
        Assert.Equal(1, IndependentParts.Count(apart with { Rows = [new("", both, 0, 1)] }));
        Assert.Equal(1, IndependentParts.Count(apart with { Objective = new(0, SparseVector.Empty, [new SquaresTerm([both])]) }));
    }

    private static Problem SideBySide(Problem first, Problem second)
    {
        var shift = first.Variables.Length;
        var added = Shifted(second.Objective);
        return new(
            [.. first.Variables, .. second.Variables.Select(x => x.IsOnOff ? x with { Switch = x.Switch + shift } : x)],
            new(
                first.Objective.Constant + added.Constant,
                SparseVector.Of(first.Objective.Linear.Entries().Concat(added.Linear.Entries())),
                [.. first.Objective.Terms, .. added.Terms]),
            [.. first.Rows, .. second.Rows.Select(row => row with { Coefficients = Moved(row.Coefficients) })])
        {
            QuadraticRows = [.. first.QuadraticRows, .. second.QuadraticRows.Select(row => row with { Function = Shifted(row.Function) })],
        };

        SparseVector Moved(SparseVector vector) => new(Array.ConvertAll(vector.Indices, index => index + shift), vector.Values);

        QuadraticFunction Shifted(QuadraticFunction function) => new(function.Constant, Moved(function.Linear), Array.ConvertAll(
            function.Terms, term => (QuadraticTerm)new SquaresTerm([.. Problems.Squares.Of(term).Select(Moved)])));
    }
}
