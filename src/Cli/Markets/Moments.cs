using System.Text.RegularExpressions;
using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Markets;

/// <summary>Each asset's mean return and volatility, as far as a file gives them.</summary>
internal sealed partial record Moments(double[]? Means, double[]? Volatilities)
{
    public static bool IsMean(string name) => MeanName().IsMatch(name) && !IsVolatility(name);

    public static bool IsVolatility(string name) => VolatilityName().IsMatch(name);

    public static bool IsNamed(string name) => IsMean(name) || IsVolatility(name);

    /// <summary>Columns go by their names. A single one with any other name holds means, and two with no names hold means and volatilities.</summary>
    public static Moments Read(AssetList list, string[] assets)
    {
        list.RefuseRepeats();
        if (assets.Where((_, asset) => !list.Entries.Exists(entry => entry.Asset == asset)).ToList() is [_, ..] absent)
            throw list.Error($"there is no row for {Wording.List(absent)}. Add them, or --exclude them.");
        var columns = list.NumberColumns;
        var volatilities = list.Names is [] ? columns.Skip(1).ToArray() : Array.FindAll(columns, column => IsVolatility(list.NameOf(column)));
        var others = columns.Except(volatilities).ToArray();
        var means = others.Length > 1 ? Array.FindAll(others, column => IsMean(list.NameOf(column))) : others;
        if (columns is [] || volatilities.Length > 1 || (others is not [] && means.Length != 1))
            throw list.Error("expected one column of numbers named 'mean' and, for a correlation matrix, one named 'volatility'.");

        // A workbook shows 5% where it stores 0.05.
        bool IsPercent(int column) => list.IsPercent(column)
            && !list.Entries.TrueForAll(entry => entry.Row.IsStoredNumber(column) && Math.Abs(list.Number(entry.Row, column).Value) < 1);
        double[]? Read(int[] found) => found is not [var column] ? null :
        [
            .. list.Entries.OrderBy(entry => entry.Asset).Select(entry => list.Number(entry.Row, column) is var (value, unit)
                && (value >= 0 || found == means)
                    ? value / (unit == "%" || IsPercent(column) ? 100 : 1)
                    : throw list.Sheet.Error(entry.Row.Line, "a volatility cannot be negative.")),
        ];
        return new(Read(means), Read(volatilities));
    }

    [GeneratedRegex(@"(?<!\p{L})(?:means?|mu|returns?|ret|expected|er)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex MeanName();

    [GeneratedRegex(@"(?<!\p{L})(?:vol(?:atilit(?:y|ies))?|sigma|risk|sd|std(?:ev|dev)?|stdev|deviation)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex VolatilityName();
}
