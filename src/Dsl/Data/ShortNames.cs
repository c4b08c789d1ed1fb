using System.Globalization;
using System.Text.RegularExpressions;

namespace OnOffQp.Data;

/// <summary>Names keys for files, conflicts and saved results.</summary>
internal static partial class ShortNames
{
    private const int MaxFields = 3;

    /// <summary>
    /// Each key's own text; for records, which print all their fields, the first few that tell them apart; failing both, positions such as #3.
    /// </summary>
    public static string[] Of(object[] keys)
    {
        if (Array.TrueForAll(keys, key => key is string) || Array.TrueForAll(keys, key => key is int))
            return Array.ConvertAll(keys, IndexSet.Text);

        var texts = InvariantTexts(keys);
        if (!Array.Exists(texts, text => text.Contains(" { ", StringComparison.Ordinal)))
            return AreDistinct(texts) && !(keys is [var only] && texts[0] == only.GetType().ToString()) ? texts : Positions(keys.Length);

        var fields = Array.ConvertAll(texts, text => FieldValue().Matches(text).Select(match => match.Groups[1].Value).ToArray());
        for (var count = 1; count <= MaxFields; count++)
        {
            var names = fields.Select((values, k) => values is [] ? texts[k] : string.Join('_', values.Take(count))).ToArray();
            if (AreDistinct(names))
                return names;
        }

        return Positions(keys.Length);
    }

    /// <summary>Records and tuples print their parts in the current culture, but a saved result must be read in any.</summary>
    private static string[] InvariantTexts(object[] keys)
    {
        (var culture, CultureInfo.CurrentCulture) = (CultureInfo.CurrentCulture, CultureInfo.InvariantCulture);
        try
        {
            return Array.ConvertAll(keys, IndexSet.Text);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static bool AreDistinct(string[] names) => names.Distinct().Count() == names.Length;

    private static string[] Positions(int count) => [.. Enumerable.Range(0, count).Select(position => $"#{position}")];

    [GeneratedRegex(@"\w+ = ([^{}]*?)(?=, \w+ = | \})")]
    private static partial Regex FieldValue();
}
