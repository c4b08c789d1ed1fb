using System.Collections;
using OnOffQp.Building;
using OnOffQp.Data;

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

/// <summary>How each constraint of one member stands at a solution, in the order they were given.</summary>
public sealed class ConstraintValues : IEnumerable<ConstraintValue>
{
    private readonly string member;
    private readonly ConstraintValue[] values;
    private readonly Dictionary<(object, object?), ConstraintValue> byKey = [];

    internal ConstraintValues(string member, ConstraintValue[] values)
    {
        (this.member, this.values) = (member, values);
        foreach (var value in values)
        {
            if (value.Rule.Keys is { Length: 1 or 2 } keys)
                byKey.TryAdd((keys[0], keys.ElementAtOrDefault(1)), value);
        }
    }

    /// <summary>The number of constraints.</summary>
    public int Count => values.Length;

    /// <summary>The constraint for a key; for a member that gives a plain sequence, the key is the position in it.</summary>
    public ConstraintValue this[object key] => byKey.GetValueOrDefault((key, null)) ?? throw Missing(IndexSet.Text(key));

    /// <summary>The constraint for a pair of keys.</summary>
    public ConstraintValue this[object first, object second] =>
        byKey.GetValueOrDefault((first, second)) ?? throw Missing($"{IndexSet.Text(first)},{IndexSet.Text(second)}");

    /// <inheritdoc/>
    public IEnumerator<ConstraintValue> GetEnumerator() => ((IEnumerable<ConstraintValue>)values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private KeyNotFoundException Missing(string key) => new($"{member} gave no constraint for '{key}'.");
}
