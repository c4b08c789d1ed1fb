using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;

namespace OnOffQp.Explaining;

/// <summary>
/// Finds a minimal conflict by deletion: a rule goes if the others are still infeasible. Whole families are tried first, so that the conflict
/// names few of them, and then halves of what is left, so that k culprits among n rules take about k·log n tests.
/// </summary>
internal sealed class ConflictFinder
{
    private readonly Problem problem;
    private readonly Func<Problem, bool?> isFeasible;
    private readonly Deadline deadline;
    private Rule[] kept;
    private bool isMinimal = true;

    private ConflictFinder(Problem problem, Func<Problem, bool?> isFeasible, Deadline deadline) =>
        (this.problem, this.isFeasible, this.deadline, kept) = (problem, isFeasible, deadline, [.. Rule.AllOf(problem).OrderBy(rule => rule.Kind)]);

    /// <summary>The conflict in a problem that is known to be infeasible. The test answers null when it cannot tell.</summary>
    public static Conflict Find(Problem problem, Func<Problem, bool?> isFeasible, Deadline deadline)
    {
        var finder = new ConflictFinder(problem, isFeasible, deadline);

        // A bound carries its variable's on-off rule with it. Were the rule deleted first, the bound would be blamed in its place.
        finder.Delete([.. finder.kept.Where(IsStated).GroupBy(rule => (rule.Kind, rule.Family)).Select(family => family.ToArray())], byFamily: true);
        finder.Delete([.. finder.kept.Where(IsStated).Select(rule => new[] { rule })]);
        var bounded = finder.kept.Where(rule => rule.Kind is RuleKind.LowerBound or RuleKind.UpperBound).Select(rule => rule.Index).ToHashSet();
        finder.kept = [.. finder.kept.Where(rule => IsStated(rule) || !bounded.Contains(rule.Index))];
        finder.Delete([.. finder.kept.Where(rule => !IsStated(rule)).Select(rule => new[] { rule })]);
        return new(finder.kept, finder.isMinimal);
    }

    private static bool IsStated(Rule rule) => rule.Kind != RuleKind.OnOff;

    /// <summary>Deletes as many of the groups as it can, and tells whether that was all of them.</summary>
    private bool Delete(ReadOnlySpan<Rule[]> groups, bool byFamily = false, bool knownFeasible = false)
    {
        if (groups.IsEmpty)
            return true;
        if (deadline.HasPassed)
            return isMinimal = false;

        var feasible = knownFeasible ? true : TryWithout(groups);
        if (feasible == false)
            return true;
        if (groups.Length == 1)
        {
            isMinimal &= byFamily || feasible == true;
            return false;
        }

        // With the first half gone, the test for the second half would be the one just made.
        var firstIsGone = Delete(groups[..(groups.Length / 2)], byFamily);
        return Delete(groups[(groups.Length / 2)..], byFamily, firstIsGone && feasible == true) && firstIsGone;
    }

    private bool? TryWithout(ReadOnlySpan<Rule[]> groups)
    {
        Rule[] rest = [.. kept.Except(groups.ToArray().SelectMany(group => group))];
        var feasible = isFeasible(Rule.Impose(problem, rest));
        if (feasible == false)
            kept = rest;
        return feasible;
    }
}
