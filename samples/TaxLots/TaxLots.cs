using OnOffQp;

namespace Samples;

/// <summary>What a purchase is worth today, and the share of that which is a gain, or if negative a loss.</summary>
public sealed record Lot(string Name, string Stock, double Value, double Gain);

/// <summary>
/// Move a taxable account toward its targets. Selling a lot taxes its gain or harvests its loss, each stock that is traded costs a fee, and none is
/// both bought and sold, as that would be a wash sale.
/// </summary>
[Model]
public sealed partial class TaxLots
{
    [Index] public required string[] Stocks { get; init; }
    [Index] public required Lot[] Lots { get; init; }
    [Map(nameof(Lots), nameof(Stocks))] public string[] StockOf => [.. Lots.Select(lot => lot.Stock)];
    [Data(nameof(Stocks))] public required double[] Target { get; init; }
    [Data(nameof(Stocks))] public double[] Current => [.. Stocks.Select(stock => Lots.Where(lot => lot.Stock == stock).Sum(lot => lot.Value))];
    public double TaxRate { get; init; } = 0.25;
    public double Fee { get; init; } = 20;

    /// <summary>What a stock costs for each square of money that it is off its target.</summary>
    public double Aversion { get; init; } = 1e-5;

    [Binary(nameof(Stocks))] public partial Variables Buys { get; }
    [Binary(nameof(Stocks))] public partial Variables Sells { get; }
    [OnOff(nameof(Buys), MinWhenOn = 500)] public partial Variables Bought { get; }
    [OnOff(nameof(Sells), Through = nameof(StockOf), MinWhenOn = 0, MaxWhenOn = nameof(Lot.Value))] public partial Variables Sold { get; }
    [Continuous(nameof(Stocks))] public partial Variables Holding { get; }
    [DiagonalBlock(nameof(Holding), Around = nameof(Target))] public partial Quadratic Drift { get; }

    public Linear Tax => TaxRate * Sold.Dot(lot => lot.Gain);

    [Minimize] Quadratic Cost => Aversion * Drift + Tax + Fee * (Buys + Sells).Sum();
    [Constraint] Constraints Balance => Holding == Bought - Sold.SumBy(StockOf) + Current;
    [Constraint] Constraints NoWashSale => Buys + Sells <= 1;
    [Constraint] Constraint Cash => Bought.Sum() == Sold.Sum();
}
