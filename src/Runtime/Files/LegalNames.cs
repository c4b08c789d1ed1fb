using System.Text;

namespace OnOffQp.Files;

/// <summary>Hands out names that every LP and MPS reader takes, each once, and as near to the wanted name as may be.</summary>
internal sealed class LegalNames(int longest)
{
    /// <summary>The longest name that CPLEX and SCIP read.</summary>
    public const int Long = 255;

    public const int FixedMps = 8;

    private readonly HashSet<string> taken = new(StringComparer.Ordinal);
    private int clashes;

    public static void Rename(FlatModel model, int longest)
    {
        var (columns, rows) = (new LegalNames(longest), new LegalNames(longest));
        foreach (var column in model.Columns)
            column.Name = columns.Take(column.Name);
        foreach (var row in model.Rows.Prepend(model.Objective))
            row.Name = rows.Take(row.Name);
    }

    private static string Legal(string wanted)
    {
        var name = new StringBuilder();
        foreach (var character in wanted)
        {
            name.Append(character switch
            {
                '[' or '(' => '(',
                ']' or ')' => ')',
                _ => char.IsAsciiLetterOrDigit(character) || (character is '.' or ',' && name.Length > 0) ? character : '_',
            });
        }

        // "e12" after a coefficient may be read as its exponent.
        var text = name.ToString();
        var isRisky = text is [] or [>= '0' and <= '9', ..] or ['e' or 'E'] or ['e' or 'E', >= '0' and <= '9', ..] || LpKeywords.IsReserved(text);
        return isRisky ? $"_{text}" : text;
    }

    private string Take(string wanted)
    {
        var legal = Legal(wanted);
        var name = legal[..Math.Min(legal.Length, longest)];
        while (!taken.Add(name))
        {
            var suffix = FormattableString.Invariant($"_{++clashes}");
            name = legal[..Math.Min(legal.Length, longest - suffix.Length)] + suffix;
        }

        return name;
    }
}
