using OnOffQp.Data;

namespace OnOffQp.Expressions;

/// <summary>Shows the beginning of an expression, multiplied out.</summary>
internal static class ExpressionText
{
    private const int MostTerms = 8;

    public static string Of(Node node)
    {
        var expansion = new Expansion(node);
        var variables = expansion.Variables.DistinctBy(variable => variable.Index).ToDictionary(variable => variable.Index);
        var linear = expansion.AffineFunction.Terms.Entries().ToList();
        var constant = expansion.AffineFunction.Constant - linear.Sum(term => term.Value * variables[term.Index].WhenOff);
        List<string> terms =
        [
            .. expansion.Atoms.Select(part => Term(part.Weight, part.Atom.Name)),
            .. linear.Select(term => Term(term.Value, variables[term.Index].Name)),
        ];
        if (terms.Count > MostTerms)
            terms = [.. terms[..MostTerms], $"{terms.Count - MostTerms} more terms"];
        if (constant != 0 || terms.Count == 0)
            terms.Add(IndexSet.Text(constant));
        return string.Join(" + ", terms).Replace("+ -", "- ", StringComparison.Ordinal);
    }

    private static string Term(double weight, string name) => weight switch
    {
        1 => name,
        -1 => $"-{name}",
        _ => $"{IndexSet.Text(weight)} {name}",
    };
}
