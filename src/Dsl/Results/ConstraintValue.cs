using OnOffQp.Building;

namespace OnOffQp;

/// <summary>How one constraint stands at a solution.</summary>
public sealed class ConstraintValue
{
    private readonly Solution solution;

    internal ConstraintValue(ImposedRule rule, Solution solution) => (Rule, this.solution) = (rule, solution);

    /// <summary>The member's name, with the keys in brackets.</summary>
    public string Name => Rule.Name;

    /// <summary>How far the constraint is from binding: the greater side minus the lesser, as written. It is 0, to rounding, if it binds.</summary>
    public double Slack => 0 + ((Rule.Sense == Sense.AtLeast ? 1 : -1) * Rule.Difference.Evaluate(solution.Point));

    /// <summary>
    /// The rate at which the objective changes as a constant is added to the right side, with the switches and whole variables fixed.
    /// The first price asked for costs one continuous solve; if rounding errors defeat that, every price is NaN.
    /// </summary>
    public double Price => solution.PriceOf(Rule);

    internal ImposedRule Rule { get; }
}
