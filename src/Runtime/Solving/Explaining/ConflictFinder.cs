using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>Looks for a solution, from a start if there is one. It may end with neither a solution nor a proof that there is none.</summary>
internal delegate (double[]? Solution, bool IsInfeasible) FeasibilityTest(Problem problem, double[]? start);

/// <summary>
/// Finds a minimal conflict by deletion: a rule goes if the others are still infeasible. Whole families are tried first, so that the conflict
/// names few of them, and then halves of what is left, so that k culprits among n rules take about k·log n tests.
/// </summary>
internal sealed class ConflictFinder
{
    private readonly Problem problem;
    private readonly FeasibilityTest test;
    private readonly Deadline deadline;
    private Rule[] kept;
    private double[]? witness;
    private bool isMinimal = true;

    private ConflictFinder(Problem problem, FeasibilityTest test, Deadline deadline) =>
        (this.problem, this.test, this.deadline, kept) = (problem, test, deadline, [.. Rule.AllOf(problem).OrderBy(rule => rule.Kind)]);

    /// <summary>The conflict in a problem that is known to be infeasible.</summary>
    public static Conflict Find(Problem problem, FeasibilityTest test, Deadline deadline)
    {
        var finder = new ConflictFinder(problem, test, deadline);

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
        var (part, start) = (Rule.Impose(problem, rest), StartWithout(groups[0][0]));
        var (solution, isInfeasible) = start is not null && SolutionCheck.Holds(part, start) ? (start, false) : test(part, start);
        (witness, kept) = (solution ?? witness, isInfeasible ? rest : kept);
        return solution is not null ? true : isInfeasible ? false : null;
    }

    /// <summary>
    /// The members of a family mostly play the same part. So the latest solution is tried again, with the rule's variable in the place of the
    /// one that broke its bounds most.
    /// </summary>
    private double[]? StartWithout(Rule rule)
    {
        if (witness is null || rule.Kind is RuleKind.Row or RuleKind.QuadraticRow)
            return witness;
        double[] start = [.. witness];
        var breaker = Enumerable.Range(0, start.Length).MaxBy(Breach);
        Swap(breaker, rule.Index);
        if (problem.Variables[breaker].IsOnOff && problem.Variables[rule.Index].IsOnOff)
            Swap(problem.Variables[breaker].Switch, problem.Variables[rule.Index].Switch);
        return start;

        void Swap(int one, int other) => (start[one], start[other]) = (start[other], start[one]);

        double Breach(int j) => problem.Variables[j] is var variable && variable.IsOnOff && start[variable.Switch] == 0 ? Math.Abs(start[j])
            : Math.Max(variable.Lower - start[j], start[j] - variable.Upper);
    }
}
