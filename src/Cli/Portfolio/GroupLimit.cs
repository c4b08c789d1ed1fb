using OnOffQp.Cli.Common;
using OnOffQp.Cli.Markets;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Portfolio;

/// <summary>Limits on the total weight of some assets. Groups may overlap.</summary>
internal sealed record GroupLimit(string Name, string[] Members, double? Min, double? Max)
{
    /// <summary>The groups, with the limits given as WEIGHT for every group or NAME=WEIGHT for one.</summary>
    public static GroupLimit[] Read(AssetList list, string[] assets, string[] floors, string[] caps, Notes notes)
    {
        if (list.Others.FindAll(row => row.Line > list.Entries[0].Row.Line) is [_, ..] unknown)
            notes.Add($"In {list.Sheet.Name}, but not among the assets: {Wording.List(unknown.Select(row => row[list.Key]))}.");
        var members = list.Entries
            .SelectMany(entry => entry.Row.Cells.Where((cell, column) => column != list.Key && cell != ""), (entry, group) => (group, entry.Asset))
            .ToLookup(entry => entry.group, entry => assets[entry.Asset], StringComparer.OrdinalIgnoreCase);
        if (assets.Except(members.SelectMany(group => group)).ToList() is [_, ..] loose)
            notes.Add($"In no group, so under no group limit: {Wording.List(loose)}.");

        string[] names = [.. members.Select(group => group.Key)];
        var (least, most) = (Limits("--group-min", floors, names), Limits("--group-max", caps, names));
        return [.. names.Select(name => new GroupLimit(name, [.. members[name].Distinct()], least(name), most(name)))];
    }

    private static Func<string, double?> Limits(string flag, string[] given, string[] groups)
    {
        var limits = new Dictionary<string, double?>();
        foreach (var text in given)
        {
            var cut = text.LastIndexOf('=');
            var group = cut < 0 ? "" : new NameIndex(groups).Find(text[..cut])
                ?? throw new ModelException($"{flag}: {Quote(text.AsSpan(0, cut))} is not a group. The groups are {Wording.List(groups, 30)}.");
            limits[group] = Flags.Fraction(text[(cut + 1)..], 0, 1)
                ?? throw new ModelException($"{flag} takes a weight from 0 to 1, as in 30% or Energy=0.2, not '{text}'.");
        }

        return name => limits.GetValueOrDefault(name) ?? limits.GetValueOrDefault("");
    }
}
