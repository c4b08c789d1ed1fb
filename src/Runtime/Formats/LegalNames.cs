using System.Text;

namespace OnOffQp.Formats;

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

    private static string Legal(string wanted, int longest)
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

        var text = name.ToString(0, Math.Min(name.Length, longest));
        return ReadsAsNumber(text) || LpKeywords.IsReserved(text) || MpsKeywords.IsReserved(text) ? $"_{text}" : text;
    }

    /// <summary>HiGHS tries C's strtod on each word, which takes the "Inf" of "Inflow". After a coefficient, "e12" may be its exponent.</summary>
    private static bool ReadsAsNumber(string name) => name.ToUpperInvariant()
        is [] or [>= '0' and <= '9', ..] or ['I', 'N', 'F', ..] or ['N', 'A', 'N', ..] or ['E'] or ['E', (>= '0' and <= '9') or 'E', ..];

    private string Take(string wanted)
    {
        var legal = Legal(wanted, longest);
        var name = legal[..Math.Min(legal.Length, longest)];
        while (!taken.Add(name))
        {
            var suffix = FormattableString.Invariant($"_{++clashes}");
            name = legal[..Math.Min(legal.Length, longest - suffix.Length)] + suffix;
        }

        return name;
    }
}
