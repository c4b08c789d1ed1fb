using System.Globalization;
using OnOffQp.Data;

namespace OnOffQp.Results;

/// <summary>Shows results briefly, for a console or a debugger.</summary>
internal static class ResultText
{
    private const int MaxShown = 8;

    public static string Of(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    public static string Of(SolveResult result)
    {
        List<string> lines = result.Solution is { } solution
            ? [
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{result.Status}: objective {result.Objective:G8}, gap {result.Gap:0.####%}, {result.Nodes} nodes"),
                .. solution.Model.Layout.Families.Keys
                    .Select(name => $"{name}: {Of(solution.ShapeOf(name), solution.NumbersOf(name), solution.IsSwitch(name))}"),
            ]
            : [$"{result.Status}: no solution"];
        return string.Join(Environment.NewLine, lines.Concat(result.Warnings.Select(warning => $"Warning: {warning}")));
    }

    /// <summary>A single value, or the keys whose values are not 0.</summary>
    public static string Of(Shape shape, double[] values, bool areSwitches)
    {
        if (shape.Rank == 0)
            return !areSwitches ? Of(values[0]) : values[0] > 0.5 ? "on" : "off";
        var used = Enumerable.Range(0, values.Length).Where(entry => values[entry] != 0).ToList();
        var shown = List(used.Select(entry => shape.Label("", entry) + (areSwitches ? "" : $" {Of(values[entry])}")), used.Count);
        return $"{used.Count} of {values.Length} {(areSwitches ? "on" : "not 0")}{(used.Count > 0 ? ": " : "")}{shown}";
    }

    public static string List(IEnumerable<string> items, int count) => string.Join(", ", items.Take(MaxShown)) + (count > MaxShown ? ", …" : "");
}
