namespace OnOffQp.Tests;

/// <summary>Three switches and two numbers, with bounds or without, whose objective and constraints a test hands in.</summary>
[Model]
internal sealed partial record Plain(Func<Plain, Quadratic> Cost, Func<Plain, IEnumerable<Constraint>>? Demands = null)
{
    public double Least { get; init; } = double.NegativeInfinity;
    public double Most { get; init; } = double.PositiveInfinity;
    [Index] public int Switches { get; } = 3;
    [Index] public int Numbers { get; } = 2;

    [Binary(nameof(Switches))] public partial Variables Z { get; }
    [Continuous(nameof(Numbers), Min = nameof(Least), Max = nameof(Most))] public partial Variables X { get; }

    [Minimize] Quadratic Objective => Cost(this);
    [Constraint] IEnumerable<Constraint>? Rules => Demands?.Invoke(this);

    /// <summary>Solves it, and checks that the optimum survives an export and serves as a start by itself.</summary>
    public double Optimum()
    {
        var result = Solve(Close.Exact);
        if (result.Status == SolveStatus.Infeasible)
            return double.PositiveInfinity;
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.All(result.Rules, rule => Assert.InRange(rule.Slack, -1e-6, double.PositiveInfinity));

        var built = Building.CompiledModel.Of(this);
        var start = built.StartingPoint([result.Z.ToDictionary(), result.X.ToDictionary()], null);
        Close.To(result.Objective!.Value, built.Problem.Objective.Evaluate(start));
        Assert.True(Problems.SolutionCheck.Holds(built.Problem, start));

        var path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.lp");
        try
        {
            this.Export(path);
            Close.To(result.Objective.Value, Solving.Solver.Solve(Formats.ModelFile.Read(path).Problem, Close.Exact).Objective, 1e-5);
        }
        finally
        {
            File.Delete(path);
        }

        return result.Objective.Value;
    }
}
