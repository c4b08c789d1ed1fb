using OnOffQp.NodeSolvers.Chains;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Tests.Oracles;
using OnOffQp.Tests.Soak;

namespace OnOffQp.Tests.Chains;

using Variable = OnOffQp.Problems.Variable;

public class ChainTests
{
    private const string Method = "dynamic programming";
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void The_price_of_a_tree_is_that_of_enumeration()
    {
        var priced = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var specimen = new SignalFamily(new(seed), new()).Write(Tangle.None);
            if (FactorGraph.Of(specimen.Problem).Graph is not { } graph || ChainLayout.Of(graph) is not { Links: [] } layout)
                continue;

            var (program, point) = (new DynamicProgram(layout), new double[specimen.Sizes.Length]);
            var bound = program.Solve(new Domain(specimen.Problem), []);
            layout.WritePoint(program.Columns, point);

            Assert.True(Math.Abs(bound!.Value - specimen.Optimum!.Value) < 1e-9, $"seed {seed}: {bound} against {specimen.Optimum}");
            Assert.Equal(specimen.Optimum.Value, specimen.Problem.Objective.Evaluate(point), 1e-9);
            priced++;
        }

        Assert.InRange(priced, 170, 200);
    }

    [Theory]
    [InlineData((int)Tangle.Count, true)]
    [InlineData((int)Tangle.Budget, true)]
    [InlineData((int)Tangle.Cycles, true)]
    [InlineData((int)Tangle.LongSquare, false)]
    [InlineData((int)Tangle.TwoPorts, false)]
    [InlineData((int)Tangle.Whole, false)]
    public void A_tangled_tree_is_searched_or_declined_and_gets_the_optimum_of_enumeration(int tangle, bool isSearched)
    {
        var searched = 0;
        for (var seed = 0; seed < 30; seed++)
        {
            var specimen = new SignalFamily(new(seed), new()).Write((Tangle)tangle);
            var outcome = Solver.Solve(specimen.Problem, new());
            Assert.Null(Agreement.Fault(specimen.Problem, outcome, specimen.Optimum!.Value, 1e-4));
            searched += outcome.Statistics.Declined.ContainsKey(Method) ? 0 : 1;
        }

        Assert.InRange(searched, isSearched ? 15 : 0, isSearched ? 30 : 0);
    }

    /// <summary>Between jumps a parabola narrows by decay² a step, past the range of a double. With no noise, only the fees remain.</summary>
    [Theory]
    [InlineData(0.5, 0, 1)]
    [InlineData(0.5, 3, 1e4)]
    [InlineData(0.95, 0.1, 1e-4)]
    [InlineData(1, 0, 1)]
    [InlineData(-0.75, 1, 1)]
    public void A_long_decay_keeps_its_digits(double decay, double drift, double unit)
    {
        const int Points = 3000, Between = 1000;
        var (all, signal) = (Enumerable.Range(0, Points).ToArray(), new double[Points]);
        foreach (var t in all)
            signal[t] = (t == 0 ? 0 : decay * signal[t - 1]) + (unit * (drift + (t % Between == 7 ? 5 : 0)));
        Variable[] variables =
        [
            .. all.Select(t => new Variable($"x{t}", VariableKind.Continuous, -Infinity, Infinity)),
            .. all.Select(t => new Variable($"u{t}", VariableKind.Continuous, 0, Infinity, (2 * Points) + t)),
            .. all.Select(t => Variable.Binary($"z{t}")),
        ];
        var rows = all.Select(t => SparseVector.Of([(t, 1), (Points + t, -1), (Math.Max(t - 1, 0), t == 0 ? 0 : -decay)]));
        var fit = new DiagonalTerm(SparseVector.Of(all.Select(t => (t, 1.0)))) { Offsets = Array.ConvertAll(signal, value => -value) };
        var fees = SparseVector.Of(all.Select(t => ((2 * Points) + t, unit * unit)));
        LinearRow[] motion = [.. rows.Select(row => new LinearRow("", row, unit * drift, unit * drift))];

        var outcome = Solver.Solve(new(variables, new(0, fees, [fit]), motion), new() { TimeLimit = TimeSpan.FromSeconds(30) });

        Assert.Equal((SolveStatus.Optimal, Method), (outcome.Status, outcome.Statistics.Method));
        Assert.Equal(Points / Between, outcome.Objective!.Value / (unit * unit), 1e-6);
    }
}
