using System.Globalization;

namespace OnOffQp.Cli.Common;

/// <summary>Counts and lists for messages.</summary>
internal static class Wording
{
    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string ConflictHeading(bool isMinimal) => isMinimal
        ? "These cannot hold together, though they can without any one of them:"
        : "These cannot hold together. The search for the cause was cut short, so some may play no part:";

    public static string Shown(double? value, string format) =>
        value is { } number && double.IsFinite(number) ? (number + 0.0).ToString(format, CultureInfo.InvariantCulture) : "none";

    public static string List(IEnumerable<string> items, int most = 8)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    public static string Largest(IEnumerable<(string Name, double Value)> weights, int most) =>
        List(weights.OrderByDescending(entry => Math.Abs(entry.Value)).Select(entry => $"{entry.Name} {entry.Value:0%}"), most);

    /// <summary>"line 4", or "lines 2-9, 12".</summary>
    public static string Numbered(string noun, IEnumerable<int> numbers)
    {
        var sorted = numbers.Order().ToList();
        var runs = sorted.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item);
        var spans = runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}");
        return $"{noun}{(sorted.Count == 1 ? "" : "s")} {List(spans, 5)}";
    }

    /// <summary>An enum member as the command line spells it: DropRows is drop-rows.</summary>
    public static string Word<T>(T value)
        where T : struct, Enum =>
        string.Concat(value.ToString().Select((letter, at) => $"{(at > 0 && char.IsUpper(letter) ? "-" : "")}{char.ToLowerInvariant(letter)}"));
}
