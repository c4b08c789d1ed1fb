using System.Text.RegularExpressions;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Markets;

/// <summary>What the numbers in a list of positions are.</summary>
internal enum PositionUnit
{
    /// <summary>0.25 is a quarter of the portfolio.</summary>
    Weights,

    /// <summary>25 is a quarter.</summary>
    Percent,

    /// <summary>Amounts of money.</summary>
    Values,

    Shares,
}

/// <summary>Turns a list of weights, or a broker's export of positions, into weights.</summary>
/// <param name="list">The file.</param>
/// <param name="market">The assets, and their prices if shares must be valued.</param>
/// <param name="unitFlag">The flag that says what the numbers are.</param>
/// <param name="notes">Told what was understood.</param>
internal sealed partial class Positions(AssetList list, Market market, string unitFlag, Notes notes)
{
    /// <summary>Weights that are shown to a few digits add up to 1 no better than this.</summary>
    private const double Rounding = 0.005;

    /// <param name="given">What the user says the numbers are.</param>
    /// <param name="budget">The money that amounts are shares of, if not their own sum.</param>
    public double[] Weights(PositionUnit? given, double? budget = null)
    {
        var (column, unit) = Source(given);
        var held = list.Others.FindAll(row => NumberFormat.IsNumber(row[column]) && !row.Cells.Any(TotalName().IsMatch));
        var cash = held.FindAll(row => row.Cells.Any(CashName().IsMatch));
        foreach (var row in held.Except(cash).Where(row => list.Number(row, column).Value != 0 && row.Filled > 1 && !IsSum(row, column, cash)))
            throw list.Sheet.Error(row.Line, $"{Quote(row[list.Key])} is held, but is not among the assets of the table.");

        var weights = unit is PositionUnit.Values or PositionUnit.Shares ? FromAmounts(column, unit, cash, budget) : FromWeights(column, unit, given);
        var total = weights.Sum();
        if (total > 1 + Rounding)
        {
            throw list.Error(budget is not null && unit is PositionUnit.Values or PositionUnit.Shares
                ? $"the positions are worth {total * budget:0.##}, which is more than --budget."
                : $"the weights add up to {total:G6}. If they are no shares of 1, give {unitFlag} percent, {unitFlag} values or {unitFlag} shares.");
        }

        if (Math.Abs(total - 1) > 1e-9)
            notes.Add($"The weights in {list.Sheet.Name} add up to {total:0.####%}{(total < 1 ? "; the rest is taken as cash" : "")}.");
        return weights;
    }

    private bool IsSum(Record row, int column, List<Record> cash) =>
        row[list.Key] == "" && list.Entries.Select(entry => entry.Row).Concat(cash).Sum(one => list.Number(one, column).Value) is var sum
        && Math.Abs(list.Number(row, column).Value - sum) <= Rounding * Math.Abs(sum);

    private int[] Named(Regex name) => Array.FindAll(list.NumberColumns, column => name.IsMatch(list.NameOf(column)));

    /// <summary>Weights go before values, and values before shares. A lone column with none of these names holds weights.</summary>
    private (int Column, PositionUnit Unit) Source(PositionUnit? given)
    {
        (Regex Name, PositionUnit Unit)[] kinds =
        [
            (WeightName(), given == PositionUnit.Percent ? PositionUnit.Percent : PositionUnit.Weights),
            (ValueName(), PositionUnit.Values),
            (SharesName(), PositionUnit.Shares),
        ];
        foreach (var (name, unit) in kinds.Where(kind => (given ?? kind.Unit) == kind.Unit))
        {
            if (Named(name) is [var column])
                return (column, unit);
        }

        return list.NumberColumns is [var only]
            ? (only, given ?? (list.Entries.TrueForAll(entry => Money().IsMatch(entry.Row[only])) ? PositionUnit.Values : PositionUnit.Weights))
            : throw list.Error("expected for each asset one number, or a header with one column named 'weight', 'value' or 'quantity'.");
    }

    private double[] FromWeights(int column, PositionUnit unit, PositionUnit? given)
    {
        list.RefuseRepeats();
        var cells = list.Entries.ConvertAll(entry => list.Number(entry.Row, column));
        var bare = cells.Where(cell => cell.Unit == "").Sum(cell => cell.Value);
        // "Weight (%)" often stands above fractions, so the sum decides.
        var isPercent = unit == PositionUnit.Percent || (given is null && bare > 1 + Rounding
            && (list.IsPercent(column) || (WeightName().IsMatch(list.NameOf(column)) && Math.Abs((bare / 100) - 1) <= Rounding)));
        if (isPercent || list.NumberColumns.Length > 1)
            notes.Add($"Read {list.Sheet.Name} as {(isPercent ? "percentages" : "weights")}{InColumn(column)}.");
        var weights = new double[market.Assets.Length];
        foreach (var ((asset, row), cell) in list.Entries.Zip(cells))
        {
            weights[asset] = cell.Unit is "" or "%"
                ? cell.Value / (isPercent || cell.Unit == "%" ? 100 : 1)
                : throw list.Sheet.Error(row.Line, $"{Quote(row[column])} is not a weight such as 0.25 or 25%. See {unitFlag}.");
        }

        return weights;
    }

    /// <summary>Several lots of one asset add up. Cash counts as part of the whole.</summary>
    private double[] FromAmounts(int column, PositionUnit unit, List<Record> cash, double? budget)
    {
        var (prices, own) = (market.Prices, Named(PriceName()));
        double Price(int asset, Record row) => unit == PositionUnit.Values ? 1
            : prices?[asset] ?? (own is [var price] ? list.Number(row, price).Value
                : throw list.Error("numbers of shares need prices, and the table has none. Add a column 'price', or give weights or values."));
        var values = new double[market.Assets.Length];
        foreach (var (asset, row) in list.Entries)
            values[asset] += list.Number(row, column).Value * Price(asset, row);
        var total = budget ?? (values.Sum() + cash.Sum(row => list.Number(row, column).Value));
        var valued = unit == PositionUnit.Values ? "" : prices is null ? " at its own prices" : " at the table's last prices";
        notes.Add($"Read {list.Sheet.Name} as {Wording.Word(unit)}{InColumn(column)}{valued}, out of {total:0.##} in all.");
        return total > 0 ? Array.ConvertAll(values, value => value / total) : throw list.Error("the positions are worth nothing in all.");
    }

    private string InColumn(int column) => list.NameOf(column) is [_, ..] name ? $" in {Quote(name)}" : "";

    [GeneratedRegex(@"weight|alloc|gewicht|anteil\b|poids|^(?:%|pct|percent(?:age)?|share)$"
        + @"|(?:%|percent|pct).*(?:acc|portfolio|total|assets|holdings|nav)|(?:account|portfolio) *\(?%", RegexOptions.IgnoreCase)]
    private static partial Regex WeightName();

    [GeneratedRegex(@"^(?:(?:market|mkt|current|total|position)[ _.]*)?(?:val(?:ue)?|amount|balance|(?:kurs|markt)?wert|valeur)"
        + @"(?:$|[ _]*[(\[\p{Sc}]|[ _](?-i:[A-Z]{3})$)", RegexOptions.IgnoreCase)]
    private static partial Regex ValueName();

    [GeneratedRegex(@"^(?:qty|quantity|shares|units|stück(?:zahl)?|anzahl|quantité)\b", RegexOptions.IgnoreCase)]
    private static partial Regex SharesName();

    [GeneratedRegex(@"^(?:(?:last|current|market|share)[ _]?)?price$", RegexOptions.IgnoreCase)]
    private static partial Regex PriceName();

    [GeneratedRegex(@"^(?:(?:account|grand|portfolio|positions?|sub) ?)?(?:totals?|sum(?:me)?|gesamt)(?: (?:value|account|portfolio))?:?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TotalName();

    [GeneratedRegex(@"\bcash\b|money market|^pending activity$", RegexOptions.IgnoreCase)]
    private static partial Regex CashName();

    [GeneratedRegex(@"\p{Sc}")]
    private static partial Regex Money();
}
