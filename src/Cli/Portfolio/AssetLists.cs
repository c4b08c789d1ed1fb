using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Portfolio;

/// <summary>Reads the files of holdings and of groups. Each row starts with an asset; a header is optional.</summary>
internal sealed class AssetLists(string[] assets, TableOptions options, Notes notes)
{
    /// <summary>Weights that are shown to a few digits add up to 1 no better than this.</summary>
    private const double Rounding = 0.005;

    public double[] Holdings(string path)
    {
        var (entries, others, separator) = Read(path, "an asset and its weight");
        var mark = options.Decimal ?? NumberFormat.Detect(entries.Select(entry => entry.Row), separator, path);
        if (others.Find(row => NumberFormat.IsNumber(row[1]) && !Cells.Summary().IsMatch(row[0]) && !IsCash(row[0])) is { } unknown)
            throw new ModelException($"{path}, line {unknown.Line}: {Quote(unknown[0])} is held, but is not among the assets of the table.");

        var weights = new double?[assets.Length];
        foreach (var (asset, row) in entries)
        {
            var isFirst = weights[asset] is null && row.Extent == 2;
            weights[asset] = isFirst && NumberFormat.Parse(row[1], mark) is ( >= 0 and var value, ("" or "%") and var unit)
                ? value / (unit == "%" ? 100 : 1)
                : throw new ModelException($"{path}, line {row.Line}: expected each asset once, with one weight such as 0.25 or 25%.");
        }

        var total = weights.Sum() ?? 0;
        if (total > 1 + Rounding)
            throw new ModelException($"{path}: the weights add up to {total:G6}. Give shares of the portfolio, such as 0.25 or 25%, not amounts.");
        if (Math.Abs(total - 1) > 1e-9)
            notes.Add($"The weights in {path} add up to {total:0.####%}{(total < 1 ? "; the rest is taken as cash to invest" : "")}.");
        return Array.ConvertAll(weights, weight => weight ?? 0);
    }

    /// <summary>The groups, with the limits given as WEIGHT for every group or NAME=WEIGHT for one.</summary>
    public GroupLimit[] Groups(string path, string[] floors, string[] caps)
    {
        var (entries, others, _) = Read(path, "an asset and its groups");
        if (others.FindAll(row => row.Line > entries[0].Row.Line) is [_, ..] unknown)
            notes.Add($"In {path}, but not among the assets: {Wording.List(unknown.Select(row => row[0]))}.");
        var members = entries
            .SelectMany(entry => entry.Row.Cells.Skip(1).Where(cell => cell != ""), (entry, group) => (group, Asset: assets[entry.Asset]))
            .ToLookup(entry => entry.group, entry => entry.Asset, StringComparer.OrdinalIgnoreCase);
        if (assets.Except(members.SelectMany(group => group)).ToList() is [_, ..] loose)
            notes.Add($"In no group, so under no group limit: {Wording.List(loose)}.");

        string[] names = [.. members.Select(group => group.Key)];
        var (least, most) = (Limits("--group-min", floors, names), Limits("--group-max", caps, names));
        return [.. names.Select(name => new GroupLimit(name, [.. members[name].Distinct()], least(name), most(name)))];
    }

    private static bool IsCash(string name) => name.Equals("cash", StringComparison.OrdinalIgnoreCase);

    private static Func<string, double?> Limits(string flag, string[] given, string[] groups)
    {
        var limits = new Dictionary<string, double?>();
        foreach (var text in given)
        {
            var cut = text.LastIndexOf('=');
            var group = cut < 0 ? "" : Table.Match(groups, name => name, text[..cut])
                ?? throw new ModelException($"{flag}: {Quote(text.AsSpan(0, cut))} is not a group. The groups are {Wording.List(groups, 30)}.");
            limits[group] = Flags.Fraction(text[(cut + 1)..], 0, 1)
                ?? throw new ModelException($"{flag} takes a weight from 0 to 1, as in 30% or Energy=0.2, not '{text}'.");
        }

        return name => limits.GetValueOrDefault(name) ?? limits.GetValueOrDefault("");
    }

    private (List<(int Asset, Record Row)> Entries, List<Record> Others, string Separator) Read(string path, string form)
    {
        var records = Records.Read(path, new() { Encoding = options.Encoding }, notes);
        var matched = records.Rows.ConvertAll(row => (Asset: Array.IndexOf(assets, Table.Match(assets, name => name, row[0])), Row: row));
        return matched.Exists(entry => entry.Asset >= 0)
            ? (matched.FindAll(entry => entry.Asset >= 0), [.. matched.Where(entry => entry.Asset < 0).Select(entry => entry.Row)], records.Separator)
            : throw new ModelException($"{path}: each row holds {form}, but no row starts with one of {Wording.List(assets)}.");
    }
}
