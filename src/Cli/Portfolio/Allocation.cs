using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;
using OnOffQp.Numerics;

namespace OnOffQp.Cli.Portfolio;

/// <summary>One solve of the portfolio model, with the figures of its solution per row of the file.</summary>
internal sealed class Allocation
{
    private Allocation(PortfolioModel model, PortfolioModel.Result result, Session session)
    {
        (Result, Summary) = (result, session.Summarize(result));
        if (model.Goal != Goal.LeastVariance)
            Summary = Summary with { Objective = -Summary.Objective, Bound = -Summary.Bound };
        if (!result.HasSolution)
            return;

        Weights = [.. result.Weight.Values.Select(weight => Math.Abs(weight) < Trading.Dust ? 0 : weight)];
        Trading = Trading.Between(model.Current, Weights);
        Return = Dense.Dot(Weights, model.Mean) - new TradingCosts(model.Fee, model.Cost).Of(Trading);
        Risk = RiskOf(model, Weights);
        Summary = Summary with { Values = [.. model.Assets.Zip(Weights).Where(entry => entry.Second != 0).OrderByDescending(entry => entry.Second)] };
    }

    public PortfolioModel.Result Result { get; }

    public Summary Summary { get; }

    /// <summary>By asset; empty without a solution.</summary>
    public double[] Weights { get; } = [];

    /// <summary>The mean return, less fees and costs.</summary>
    public double Return { get; } = double.NaN;

    /// <summary>The standard deviation of the return, or of its difference from the benchmark's.</summary>
    public double Risk { get; } = double.NaN;

    public Trading Trading { get; }

    public bool HasSolution => Result.HasSolution;

    public static Allocation Solve(PortfolioModel model, Session session, Allocation? start = null, string label = "", int solvesLeft = 1)
    {
        var from = start is { HasSolution: true } ? start.Result : null;
        var result = session.Solve(
            options => model.Solve(options, from, session.Cancellation), label, solvesLeft, negate: model.Goal != Goal.LeastVariance);
        return new(model, result, session);
    }

    public static double RiskOf(PortfolioModel model, double[] weights)
    {
        var active = weights.Zip(model.Benchmark, (own, other) => own - other).Index().Where(entry => entry.Item != 0).ToList();
        return Math.Sqrt(Math.Max(0, active.Sum(i => active.Sum(j => i.Item * model.Covariance[i.Index, j.Index] * j.Item))));
    }
}
