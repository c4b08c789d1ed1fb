using System.Text.Json.Nodes;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;
using OnOffQp.Numerics;

namespace OnOffQp.Cli.Portfolio;

/// <summary>One solve of the portfolio model, with the figures of its solution per row of the file.</summary>
internal sealed class Allocation
{
    /// <summary>A weight or a change of weight below this is rounding.</summary>
    private const double Dust = 1e-9;

    private Allocation(PortfolioModel model, Estimates estimates, PortfolioModel.Result result, Session session)
    {
        (Result, Summary) = (result, session.Summarize(result));
        if (model.SeeksReturn)
            Summary = Summary with { Objective = -Summary.Objective, Bound = -Summary.Bound };
        if (!result.HasSolution)
            return;

        Weights = [.. result.Weight.Values.Select(weight => weight < Dust ? 0 : weight)];
        var changes = Weights.Zip(model.Current, (after, before) => Math.Abs(after - before)).Where(change => change > Dust).ToList();
        (Trades, Turnover) = (changes.Count, changes.Sum());
        Return = Dense.Dot(Weights, model.Mean) - (model.Fee * Trades) - (model.Cost * Turnover);
        Risk = Math.Sqrt(estimates.Variance(Weights));
        Summary = Summary with { Values = [.. model.Assets.Zip(Weights).Where(entry => entry.Second > 0).OrderByDescending(entry => entry.Second)] };
    }

    public PortfolioModel.Result Result { get; }

    public Summary Summary { get; }

    /// <summary>By asset; empty without a solution.</summary>
    public double[] Weights { get; } = [];

    /// <summary>The mean return, less fees and costs.</summary>
    public double Return { get; } = double.NaN;

    /// <summary>The standard deviation of the return.</summary>
    public double Risk { get; } = double.NaN;

    public double Turnover { get; } = double.NaN;

    public int Trades { get; }

    public bool HasSolution => Result.HasSolution;

    public static Allocation Solve(
        PortfolioModel model, Estimates estimates, Session session, Allocation? start = null, string label = "", int solvesLeft = 1)
    {
        var from = start is { HasSolution: true } ? start.Result : null;
        var result = session.Solve(options => model.Solve(options, from, session.Cancellation), label, solvesLeft, negate: model.SeeksReturn);
        return new(model, estimates, result, session);
    }

    public JsonObject Figures() => new() { ["return"] = Summary.Json(Return), ["risk"] = Summary.Json(Risk) };
}
