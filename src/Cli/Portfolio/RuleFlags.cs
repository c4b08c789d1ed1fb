using System.CommandLine;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Markets;
using OnOffQp.Cli.Tables;

namespace OnOffQp.Cli.Portfolio;

/// <summary>The flags that say what a portfolio seeks and must obey, and the model that they give.</summary>
internal sealed class RuleFlags(Command command)
{
    private readonly Option<int?> maxAssets = command.Whole("--max-assets", "K", "Hold at most this many assets", 0);
    private readonly Option<string[]> exempt = command.Texts("--exempt", "A,B", "Assets such as cash, free of --max-assets and --min-weight");
    private readonly Option<double?> minWeight = command.Number("--min-weight", "W", "The least weight of an asset that is held", 0, 1);
    private readonly Option<double?> maxWeight = command.Number("--max-weight", "W", "The most weight of an asset", 0, 1);
    private readonly Option<double?> maxGross = command.Number("--max-gross", "G", "Allow short positions; longs plus shorts are at most G", 1, 10);
    private readonly Option<Rate?> minReturn = command.Rate("--min-return", "R", "The least mean return", -1);
    private readonly Option<Rate?> maxRisk = command.Rate("--max-risk", "S", "Maximise return under this standard deviation", 0);
    private readonly Option<bool> maxSharpe = command.Switch("--max-sharpe", "Maximise the return above the risk-free one, over the risk");
    private readonly Option<Rate?> riskFree = command.Rate("--risk-free", "R", "The risk-free return, 0 by default", -1);
    private readonly Option<string?> benchmark = command.Text("--benchmark-weights", "FILE", "Track the portfolio in this file");
    private readonly Option<PositionUnit?> benchmarkUnit = command.Choice<PositionUnit>("--benchmark-as", "What its numbers are");
    private readonly Option<string?> groups = command.Text("--groups", "FILE", "Rows of an asset and its groups");
    private readonly Option<string[]> groupMin = command.Texts("--group-min", "[NAME=]W", "The least weight of every group, or of one");
    private readonly Option<string[]> groupMax = command.Texts("--group-max", "[NAME=]W", "The most weight of every group, or of one");
    private readonly Option<string?> holdings = command.Text("--holdings", "FILE", "The current weights, or a broker's list of positions");
    private readonly Option<PositionUnit?> holdingsUnit = command.Choice<PositionUnit>("--holdings-as", "What its numbers are");
    private readonly Option<double?> maxTurnover = command.Number("--max-turnover", "T", "The most weight bought plus sold", 0, 2);
    private readonly Option<int?> maxTrades = command.Whole("--max-trades", "N", "Trade at most this many assets", 0);
    private readonly Option<double?> fee = command.Number("--fee", "F", "The flat fee of a trade, as a share of the portfolio", 0, 1);
    private readonly Option<double?> cost = command.Number("--cost", "C", "The cost of trading, as a share of what is traded", 0, 1);
    private readonly Option<int?> horizon = command.Whole("--horizon", "ROWS", "Spread fees and costs over this many rows [default: a year]", 1);

    public Option MaxSharpe => maxSharpe;

    public string?[] Inputs(ParseResult parsed) =>
        [.. new[] { groups, holdings, benchmark }.Select(parsed.GetValue).OfType<string>().Select(AssetList.PathOf)];

    public bool HasHoldings(ParseResult parsed) => parsed.Has(holdings);

    public bool NeedsMeans(ParseResult parsed) => parsed.Has(minReturn) || parsed.Has(maxRisk) || parsed.Has(maxSharpe);

    public TradingCosts Costs(ParseResult parsed) => new(parsed.GetValue(fee) ?? 0, parsed.GetValue(cost) ?? 0);

    /// <summary>Refuses flags that contradict each other, or that would be ignored.</summary>
    public void Check(ParseResult parsed, bool tradesOnce)
    {
        parsed.Needs(groups, groupMin, groupMax);
        parsed.Needs(horizon, fee, cost);
        parsed.Needs(exempt, maxAssets, minWeight);
        if (tradesOnce)
            parsed.Needs(riskFree, maxSharpe);
        parsed.Needs(benchmarkUnit, benchmark);
        Array.ForEach<Option>([groupMin, groupMax], flag => parsed.Needs(flag, groups));
        Array.ForEach<Option>(tradesOnce ? [maxTurnover, maxTrades, holdingsUnit] : [holdingsUnit], flag => parsed.Needs(flag, holdings));
        if (parsed.GetValue(minWeight) > parsed.GetValue(maxWeight))
            throw new ModelException("--min-weight is above --max-weight.");
    }

    public PortfolioModel Model(ParseResult parsed, Market market, MarketReader reader, Purchase? purchase, Notes notes)
    {
        double[]? Weights(Option<string?> file, Option<PositionUnit?> unit, double? budget = null) => parsed.GetValue(file) is { } source
            ? new Positions(reader.List(source, market.Assets), market, unit.Name, notes).Weights(parsed.GetValue(unit), budget)
            : null;
        if (parsed.Has(benchmark) && market.Benchmark >= 0)
            throw new ModelException("Give --benchmark or --benchmark-weights, not both.");
        if (parsed.Has(maxSharpe) && (parsed.Has(benchmark) || market.Benchmark >= 0))
            throw new ModelException("--max-sharpe cannot go with a benchmark. For the most return within a tracking error, give --max-risk.");
        var costs = Costs(parsed);
        var rows = costs.AreFree ? 1 : Horizon(parsed, market, notes);
        return new()
        {
            Assets = market.Assets,
            Mean = market.Estimates.Mean,
            Covariance = market.Estimates.Covariance,
            Benchmark = Weights(benchmark, benchmarkUnit) ?? [.. market.Assets.Select((_, asset) => asset == market.Benchmark ? 1.0 : 0)],
            MaxAssets = parsed.GetValue(maxAssets),
            Limits = new(parsed.GetValue(minWeight) ?? 0, parsed.GetValue(maxWeight), parsed.GetValue(maxGross))
            {
                Exempt = new NameIndex(market.Assets).RequireAll(parsed.GetValue(exempt) ?? [], exempt.Name, "assets"),
                Tracked = market.Assets.ElementAtOrDefault(market.Benchmark),
            },
            MinReturn = parsed.GetValue(minReturn)?.PerRow(market.RowsPerYear),
            MaxRisk = parsed.GetValue(maxRisk)?.PerRow(market.RowsPerYear is { } year ? Math.Sqrt(year) : null),
            Goal = parsed.Has(maxSharpe) ? Goal.MostSharpe : parsed.Has(maxRisk) ? Goal.MostReturn : Goal.LeastVariance,
            RiskFree = parsed.GetValue(riskFree)?.PerRow(market.RowsPerYear) ?? 0,
            Groups = parsed.GetValue(groups) is { } file
                ? GroupLimit.Read(
                    reader.List(file, market.Assets), market.Assets, parsed.GetValue(groupMin) ?? [], parsed.GetValue(groupMax) ?? [], notes)
                : [],
            Current = Weights(holdings, holdingsUnit, purchase?.Budget) ?? new double[market.Assets.Length],
            MaxTurnover = parsed.GetValue(maxTurnover),
            MaxTrades = parsed.GetValue(maxTrades),
            Fee = costs.Fee / rows,
            Cost = costs.Cost / rows,
            Purchase = purchase,
        };
    }

    private int Horizon(ParseResult parsed, Market market, Notes notes)
    {
        var rows = parsed.GetValue(horizon) ?? (market.RowsPerYear is { } year
            ? (int)Math.Clamp(Math.Round(year), 1, int.MaxValue)
            : throw new ModelException("Fees and costs are spread over a year, but no dates say how many rows that is. Give --horizon."));
        notes.Add($"Fees and costs come off the return, spread over {Wording.Count(rows, "row")} (--horizon).");
        return rows;
    }
}
