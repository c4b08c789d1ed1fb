using System.Collections;
using OnOffQp.Data;

namespace OnOffQp;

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
                byKey.TryAdd(Key(keys[0], keys.ElementAtOrDefault(1)), value);
        }
    }

    /// <summary>The number of constraints.</summary>
    public int Count => values.Length;

    /// <summary>The constraint for a key; for a member that gives a plain sequence, the key is the position in it.</summary>
    public ConstraintValue this[object key] => byKey.GetValueOrDefault(Key(key, null)) ?? throw Missing(IndexSet.Text(key));

    /// <summary>The constraint for a pair of keys.</summary>
    public ConstraintValue this[object first, object second] =>
        byKey.GetValueOrDefault(Key(first, second)) ?? throw Missing($"{IndexSet.Text(first)},{IndexSet.Text(second)}");

    /// <inheritdoc/>
    public IEnumerator<ConstraintValue> GetEnumerator() => ((IEnumerable<ConstraintValue>)values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static (object, object?) Key(object first, object? second) => (IndexSet.Widened(first), second is null ? null : IndexSet.Widened(second));

    private KeyNotFoundException Missing(string key) => new($"{member} gave no constraint for '{key}'.");
}
