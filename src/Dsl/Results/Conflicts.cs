using OnOffQp.Explaining;
using OnOffQp.Solving;

namespace OnOffQp.Building;

/// <summary>Says in the user's names why a model has no solution: one line for each member, with the keys that take part.</summary>
internal static class Conflicts
{
    private const int MostKeys = 10;

    private static readonly TimeSpan DefaultLimit = TimeSpan.FromSeconds(30);

    public static IReadOnlyList<string> Of(CompiledModel model, SolveOptions options, CancellationToken cancellation)
    {
        // The bound of a helper only repeats the user's bounds, and would stand in for them.
        var variables = Array.ConvertAll(model.Problem.Variables, x => IsHelper(x.Name) ? x with { Upper = double.PositiveInfinity } : x);
        var conflict = Explanations.FindConflict(model.Problem with { Variables = variables }, options.TimeLimit ?? DefaultLimit, cancellation);
        return
        [
            .. from rule in conflict.Rules
               where !IsHelper(rule.Name)
               group rule.Name[rule.Family.Length..] by Wording(rule.Kind) + rule.Family into member
               select member.Key + Keys([.. member.Distinct()]),
        ];
    }

    private static bool IsHelper(string name) => name.StartsWith(AbsoluteValues.Prefix, StringComparison.Ordinal);

    private static string Wording(RuleKind kind) => kind switch
    {
        RuleKind.LowerBound => "the minimum of ",
        RuleKind.UpperBound => "the maximum of ",
        RuleKind.OnOff => "the switch of ",
        _ => "",
    };

    private static string Keys(string[] keys) =>
        string.Join(", ", keys.Take(MostKeys)) + (keys.Length > MostKeys ? $" and {keys.Length - MostKeys} more" : "");
}
