using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;

namespace OnOffQp.Cli.Panels;

/// <summary>Picks the field that the user names, the only one, or else the adjusted close, the close or the return.</summary>
internal static class FieldChoice
{
    public static string Among(Table table, string[] fields, string? wanted, string owner)
    {
        if (wanted is not null)
            return new NameIndex(fields).Require(wanted, $"{table.Sheet.Name}: --field", $"fields of {owner}");
        var best = fields.Distinct().GroupBy(field => QuoteFields.UseOf(field) ?? FieldUse.Other).MinBy(same => same.Key)?.ToList();
        return best is [var only]
            ? only
            : throw table.Error($"it is not clear which field of {owner} to use. Give --field with one of {Wording.List(fields, 30)}.");
    }
}
