namespace OnOffQp.Cli.Portfolio;

/// <summary>The model's rules that conflict, in the words of the command line.</summary>
internal static class PortfolioConflict
{
    public static string[] Lines(PortfolioModel model, IReadOnlyList<string> conflict) =>
        conflict.Count == 0 ? [] : ["These cannot hold together:", .. conflict.Select(rule => $"  {Flag(model, rule)}").Distinct()];

    /// <summary>A rule is a member of the model, or a bound of one, and then its keys in brackets.</summary>
    private static string Flag(PortfolioModel model, string rule)
    {
        var member = rule.Split('[')[0];
        var keys = rule[member.Length..];
        return member switch
        {
            "Budget" => "the weights add up to 100%",
            "Size" => $"--max-assets {model.MaxAssets}",
            "ReturnFloor" => $"--min-return {model.MinReturn} (per row of the file; the best asset has {model.Mean.Max():G4})",
            "RiskCap" => $"--max-risk {model.MaxRisk} (a standard deviation per row of the file)",
            "TurnoverCap" => $"--max-turnover {model.MaxTurnover}",
            "TradeCap" => $"--max-trades {model.MaxTrades}",
            "GroupFloor" => $"--group-min for {keys}",
            "GroupCap" => $"--group-max for {keys}",
            "the maximum of Weight" or "the maximum of After" when model.MaxWeight < 1 => $"--max-weight {model.MaxWeight}",
            "the maximum of Weight" or "the maximum of After" => "no weight is above 100%",
            "the minimum of Weight" when model.MinWeight > 0 => $"--min-weight {model.MinWeight}",
            "the minimum of Weight" or "the minimum of After" => "no weight is negative",
            "the switch of Weight" => "an asset that is not held has no weight",
            "Trade" or "the switch of After" => "an asset that is not traded keeps its weight",
            _ => rule,
        };
    }
}
