using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Markets;

/// <summary>Notes what real markets seldom do. The data is used as it stands.</summary>
internal static class Oddities
{
    /// <summary>What a price is multiplied by in the usual splits and reverse splits, short of those that halve or double it.</summary>
    private static readonly double[] SplitRatios = [3.0 / 4, 2.0 / 3, 3.0 / 2];

    public static void Note(History history, Notes notes)
    {
        var assets = Enumerable.Range(0, history.Assets.Length);
        void Add(string what, Func<int, IEnumerable<string>> find, int most = 3)
        {
            if (assets.SelectMany(find).ToList() is [_, ..] found)
                notes.Add($"{what}: {Wording.List(found, most)}.");
        }

        if (history.Kind.IsLevel())
            Add("Check these moves for splits or slips; they are used as they stand", asset => Jumps(history, asset));
        Add("These stand still as if they were filled in, which makes them seem safe; --exclude leaves one out", asset => Stills(history, asset));
        Add("The return never changes, so these count as free of risk", asset => IsSteady(history.Returns[asset]) ? [history.Assets[asset]] : [], 8);
    }

    private static bool IsSteady(double[] returns) => !returns.AsSpan().ContainsAnyExcept(returns[0]);

    /// <summary>A price that halves or doubles, or that leaves its usual range by far and lands close to the ratio of a split.</summary>
    private static IEnumerable<string> Jumps(History history, int asset)
    {
        var returns = history.Returns[asset];
        var usual = new Lazy<double>(() => Statistics.Median(returns.Select(Math.Abs)));
        bool IsSplit(double move) => move is > 0.9 or < -0.475
            || (Math.Abs(move) > 0.2 && Math.Abs(move) > 12 * usual.Value
                && Array.Exists(SplitRatios, ratio => Math.Abs(((1 + move) / ratio) - 1) <= 3 * usual.Value));
        var series = history.Panel.Assets[asset];
        return returns.Index().Where(entry => IsSplit(entry.Item)).Select(entry =>
            $"{series.Name} {entry.Item:+0%;-0%} on {history.Panel.Table.Places(series.RowAt[history.Periods[entry.Index].To])}");
    }

    /// <summary>The longest run without a move, if chance hardly explains it given how often the asset stands still elsewhere.</summary>
    private static IEnumerable<string> Stills(History history, int asset)
    {
        var returns = history.Returns[asset];
        var (longest, end, run) = (0, 0, 0);
        for (var row = 0; row < returns.Length; row++)
        {
            run = returns[row] == 0 ? run + 1 : 0;
            (longest, end) = run > longest ? (run, row) : (longest, end);
        }

        var chance = Math.Max((returns.Count(value => value == 0) - longest + 1.0) / (returns.Length - longest + 2), 0.2);
        if (longest < returns.Length && returns.Length * Math.Pow(chance, longest) < 0.01)
            yield return $"{history.Assets[asset]} for {longest} rows up to {history.Panel.Label(history.Periods[end].To)}";
    }
}
