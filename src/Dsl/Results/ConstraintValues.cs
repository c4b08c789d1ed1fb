using System.Collections;
using OnOffQp.Data;
using OnOffQp.Results;

namespace OnOffQp;

/// <summary>How each constraint of one member stands at a solution, in the order they were given.</summary>
public sealed class ConstraintValues : IEnumerable<ConstraintValue>
{
    private readonly string member;
    private readonly ConstraintValue[] values;
    private readonly Dictionary<object[], ConstraintValue> byKey = new(EqualityComparer<object[]>.Create(
        (left, right) => left!.Select(IndexSet.Widened).SequenceEqual(right!.Select(IndexSet.Widened)),
        keys => keys.Aggregate(0, (hash, key) => HashCode.Combine(hash, IndexSet.Widened(key)))));

    internal ConstraintValues(string member, ConstraintValue[] values)
    {
        (this.member, this.values) = (member, values);
        foreach (var value in values)
            byKey.TryAdd(value.Rule.Keys, value);
    }

    /// <summary>The number of constraints.</summary>
    public int Count => values.Length;

    /// <summary>The constraint for a key; for a member that gives a plain sequence, the key is the position in it.</summary>
    public ConstraintValue this[object key] => Find([key]);

    /// <summary>The constraint for a pair of keys.</summary>
    public ConstraintValue this[object first, object second] => Find([first, second]);

    /// <summary>The constraint for three or more keys.</summary>
    public ConstraintValue this[object first, object second, params object[] others] => Find([first, second, .. others]);

    /// <inheritdoc/>
    public IEnumerator<ConstraintValue> GetEnumerator() => ((IEnumerable<ConstraintValue>)values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The first few, with their slacks.</summary>
    public override string ToString() => ResultText.List(values.Select(value => value.ToString()), Count);

    private ConstraintValue Find(object[] keys) => byKey.GetValueOrDefault(keys)
        ?? throw new KeyNotFoundException($"{member} gave no constraint for '{string.Join(',', keys.Select(IndexSet.Text))}'.");
}
