using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Portfolio;

/// <summary>The model's rules that conflict, in the words of the command line.</summary>
internal static class PortfolioConflict
{
    public static string[] Lines(PortfolioModel model, ConflictingRules conflict) =>
        conflict.Count == 0 ? [] : [Wording.ConflictHeading(conflict.IsMinimal), .. conflict.Select(rule => $"  {Flag(model, rule)}").Distinct()];

    private static string Flag(PortfolioModel model, ConflictingRule rule) => (rule.Kind, rule.Member) switch
    {
        (_, nameof(PortfolioModel.Result.Budget)) => "the weights add up to 100%",
        (_, nameof(PortfolioModel.Result.Size)) => $"--max-assets {model.MaxAssets}",
        (_, nameof(PortfolioModel.Result.ReturnFloor)) =>
            $"--min-return {model.MinReturn} (per row of the file; the best asset has {model.Mean.Max():G4})",
        (_, nameof(PortfolioModel.Result.RiskCap)) => $"--max-risk {model.MaxRisk} (a standard deviation per row of the file)",
        (_, nameof(PortfolioModel.Result.TurnoverCap)) => $"--max-turnover {model.MaxTurnover}",
        (_, nameof(PortfolioModel.Result.TradeCap)) => $"--max-trades {model.MaxTrades}",
        (_, nameof(PortfolioModel.Result.GroupFloor)) => $"--group-min for {Wording.List(rule.Keys)}",
        (_, nameof(PortfolioModel.Result.GroupCap)) => $"--group-max for {Wording.List(rule.Keys)}",
        (ConflictKind.Maximum, _) => model.MaxWeight < 1 ? $"--max-weight {model.MaxWeight}" : "no weight is above 100%",
        (ConflictKind.Minimum, nameof(model.Weight)) when model.MinWeight > 0 => $"--min-weight {model.MinWeight}",
        (ConflictKind.Minimum, _) => "no weight is negative",
        (ConflictKind.Switch, nameof(model.Weight)) => "an asset that is not held has no weight",
        (ConflictKind.Switch, _) or (_, nameof(PortfolioModel.Result.Trade)) => "an asset that is not traded keeps its weight",
        _ => rule.ToString(),
    };
}
