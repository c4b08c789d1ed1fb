using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Portfolio;

/// <summary>The model's rules that conflict, in the words of the command line.</summary>
internal static class PortfolioConflict
{
    /// <summary>Why there is no solution; nothing if there is one, or if a limit ended the search.</summary>
    public static string[] Lines(PortfolioModel model, PortfolioModel.Result result) => result switch
    {
        { Status: SolveStatus.Infeasible, Conflict: { Count: > 0 } conflict } =>
            [Wording.ConflictHeading(conflict.IsMinimal), .. conflict.Select(rule => $"  {Flag(model, rule)}").Distinct()],
        { Status: SolveStatus.Infeasible } when model.Goal == Goal.MostSharpe =>
            [$"No portfolio under these rules earns more than the risk-free return of {model.RiskFree:G4} per row."],
        { Status: SolveStatus.Unbounded } =>
            ["Some portfolio has no risk and earns more than the risk-free return. Raise --risk-free, --exclude what has no risk, or --shrink."],
        _ => [],
    };

    private static string Flag(PortfolioModel model, ConflictingRule rule) => (rule.Kind, rule.Member) switch
    {
        (_, nameof(PortfolioModel.Result.Budget)) => model.Purchase is { } purchase ? $"--budget {purchase.Budget}" : "the weights add up to 100%",
        (_, nameof(PortfolioModel.Result.CashCap)) => $"--max-cash {model.Purchase?.MaxCash}",
        (_, nameof(PortfolioModel.Result.WholeShares)) => "shares are whole",
        (_, nameof(PortfolioModel.Result.GrossCap)) => $"--max-gross {model.Limits.MaxGross}",
        (_, nameof(PortfolioModel.Result.Size)) => $"--max-assets {model.MaxAssets}",
        (_, nameof(PortfolioModel.Result.ReturnFloor)) =>
            $"--min-return {model.MinReturn:G8} (per row of the file; the best asset has {model.Mean.Max():G4})",
        (_, nameof(PortfolioModel.Result.RiskCap)) => $"--max-risk {model.MaxRisk:G8} (a standard deviation per row of the file)",
        (_, nameof(PortfolioModel.Result.TurnoverCap)) => $"--max-turnover {model.MaxTurnover}",
        (_, nameof(PortfolioModel.Result.TradeCap)) => $"--max-trades {model.MaxTrades}",
        (_, nameof(PortfolioModel.Result.GroupFloor)) => $"--group-min for {Wording.List(rule.Keys)}",
        (_, nameof(PortfolioModel.Result.GroupCap)) => $"--group-max for {Wording.List(rule.Keys)}",
        (ConflictKind.Maximum or ConflictKind.Minimum, _) when rule.Keys.SequenceEqual([model.Limits.Tracked]) => "the benchmark is not held",
        (ConflictKind.Maximum, _) when model.Limits.MaxWeight == model.Limits.GivenMax => $"--max-weight {model.Limits.GivenMax}",
        (ConflictKind.Maximum, _) => $"no weight is above {model.Limits.MaxWeight:0.##%}",
        (ConflictKind.Minimum, _) when model.Limits.MaxShort > 0 => $"no asset is short by more than {model.Limits.MaxShort:0.##%}",
        (ConflictKind.Minimum, nameof(model.Weight)) when model.Limits.MinWeight > 0 => $"--min-weight {model.Limits.MinWeight}",
        (ConflictKind.Minimum, _) => "no weight is negative",
        (ConflictKind.Switch, nameof(model.Weight)) => "an asset that is not held has no weight",
        (ConflictKind.Switch, _) or (_, nameof(PortfolioModel.Result.Trade)) => "an asset that is not traded keeps its weight",
        _ => rule.ToString(),
    };
}
