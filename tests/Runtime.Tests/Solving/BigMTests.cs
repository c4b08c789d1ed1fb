using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Solving;

public class BigMTests
{
    // A size guessed from x ≤ M·z would make every true cost look like rounding.
    [Theory]
    [InlineData(501_131)]
    [InlineData(501_211)]
    [InlineData(502_124)]
    [InlineData(502_310)]
    [InlineData(502_995)]
    [InlineData(501_746)]
    [InlineData(501_802)]
    public void Switches_written_as_big_M_rows_give_the_same_optimum(int seed)
    {
        var problem = RandomProblem.Make(seed);
        var (variables, rows) = (problem.Variables.ToArray(), problem.Rows.ToList());
        foreach (var (j, x) in problem.Variables.Index().Where(entry => entry.Item.IsOnOff))
        {
            rows.Add(new("Most", SparseVector.Of([(j, 1), (x.Switch, -Math.Min(x.Upper, 1e7))]), double.NegativeInfinity, 0));
            rows.Add(new("Least", SparseVector.Of([(j, 1), (x.Switch, -Math.Max(x.Lower, -1e7))]), 0, double.PositiveInfinity));
            variables[j] = x with { Switch = Variable.NoSwitch, Lower = Math.Min(x.Lower, 0), Upper = Math.Max(x.Upper, 0) };
        }

        var written = problem with { Variables = variables, Rows = [.. rows] };

        foreach (var form in new[] { written, WithEpigraph(written) })
            Assert.Null(Agreement.Fault(form, Solver.Solve(form, new()), Enumeration.Optimum(problem), 1e-4));
    }

    private static Problem WithEpigraph(Problem problem)
    {
        var (t, objective) = (problem.Variables.Length, problem.Objective);
        return problem with
        {
            Variables = [.. problem.Variables, new("t", VariableKind.Continuous, double.NegativeInfinity, double.PositiveInfinity)],
            Objective = new(0, new([t], [1]), []),
            QuadraticRows = [new("Epigraph", objective with { Linear = SparseVector.Of(objective.Linear.Entries().Append((t, -1))) })],
        };
    }
}
