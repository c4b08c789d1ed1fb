using OnOffQp.Building;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;

namespace OnOffQp.Results;

/// <summary>Says in the user's names why a model has no solution.</summary>
internal static class Conflicts
{
    public static readonly TimeSpan DefaultLimit = TimeSpan.FromSeconds(30);

    public static ConflictingRules Of(CompiledModel model, SolveOptions options, CancellationToken cancellation)
    {
        var conflict = Explanations.FindConflict(AsStated(model), options.TimeLimit ?? DefaultLimit, cancellation);
        var rules =
            from rule in conflict.Rules
            where !IsAuxiliary(rule.Name)
            group rule.Name[rule.Family.Length..] by (Member: rule.Family.Split('.')[0], Kind: KindOf(rule)) into demand
            let keys = demand.Where(brackets => brackets != "").Distinct().Select(brackets => brackets[1..^1])
            select new ConflictingRule(demand.Key.Member, demand.Key.Kind, [.. keys]);
        return new([.. rules], conflict.IsMinimal);
    }

    /// <summary>The problem with the user's bounds on the user's variables alone. A helper or row that repeated one would be blamed for it.</summary>
    private static Problem AsStated(CompiledModel model)
    {
        var variables = model.Problem.Variables.Select((x, index) => model.Layout.Auxiliaries.GetValueOrDefault(index, x)).ToList();
        var rows = model.Problem.Rows.Where(row => !IsMinSize(row.Name)).ToList();
        foreach (var (y, stated, size, name) in model.Layout.MinimumSizes)
        {
            // y = rise − fall, each 0 or at least the size; at most one is on, and one is if y is.
            var (above, below, rise, fall) = (variables.Count, variables.Count + 1, variables.Count + 2, variables.Count + 3);
            var side = stated with { Name = name, Lower = size, Upper = double.PositiveInfinity };
            variables[y] = stated;
            variables.AddRange(
                Problems.Variable.Binary(name), Problems.Variable.Binary(name), side with { Switch = above }, side with { Switch = below });
            rows.Add(new(name, SparseVector.Of([(y, -1.0), (rise, 1.0), (fall, -1.0)]), 0, 0));
            rows.Add(new(name, SparseVector.Of([(above, 1.0), (below, 1.0)]), double.NegativeInfinity, 1));
            rows.Add(new(name, SparseVector.Of([(stated.Switch, -1.0), (above, 1.0), (below, 1.0)]), 0, double.PositiveInfinity));
        }

        return model.Problem with { Variables = [.. variables], Rows = [.. rows] };
    }

    private static bool IsAuxiliary(string name) =>
        name.StartsWith(Layout.AbsolutePrefix, StringComparison.Ordinal) || name.StartsWith(Layout.AuxiliaryPrefix, StringComparison.Ordinal);

    private static bool IsMinSize(string name) => name.Split('[')[0].Split('.') is [_, MinimumSize.Part];

    private static ConflictKind KindOf(Rule rule) => rule.Kind switch
    {
        _ when rule.Family.Split('.') is [_, not OnOffLayout.ChangePart] => ConflictKind.MinSize,
        RuleKind.LowerBound => ConflictKind.Minimum,
        RuleKind.UpperBound => ConflictKind.Maximum,
        RuleKind.OnOff => ConflictKind.Switch,
        _ => ConflictKind.Constraint,
    };
}
