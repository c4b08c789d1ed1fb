using System.Text.Json.Serialization;
using OnOffQp.Building;
using OnOffQp.Results;

namespace OnOffQp;

/// <summary>How one constraint stands at a solution.</summary>
[JsonConverter(typeof(ResultConverter))]
public sealed class ConstraintValue
{
    private readonly Solution solution;

    internal ConstraintValue(ImposedRule rule, Solution solution) => (Rule, this.solution) = (rule, solution);

    /// <summary>The member's name, with the keys in brackets.</summary>
    public string Name => Rule.Name;

    /// <summary>
    /// How far the constraint is from binding: the greater side minus the lesser, as written. It is 0, to rounding, if it binds, and infinite if
    /// a switch waives it. Of rules joined by &amp; it is the least, and by | the greatest.
    /// </summary>
    public double Slack => 0 + Rule.Slack(new(solution.Point));

    /// <summary>
    /// The rate at which the objective changes as a constant is added to the right side, with the switches and whole variables fixed.
    /// The first price asked for costs one continuous solve; if rounding errors defeat that, every price is NaN.
    /// </summary>
    public double Price => solution.PriceOf(Rule);

    internal ImposedRule Rule { get; }

    /// <summary>The name and the slack.</summary>
    public override string ToString() => $"{Name}: slack {ResultText.Of(Slack)}";
}
