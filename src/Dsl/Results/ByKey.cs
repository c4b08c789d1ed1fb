using System.Collections;
using System.Diagnostics.CodeAnalysis;
using OnOffQp.Data;

namespace OnOffQp;

/// <summary>The values of a solution's variables, by key and in the order of the index set.</summary>
/// <typeparam name="TKey">The type of the keys.</typeparam>
/// <typeparam name="TValue"><see cref="bool"/> for switches, else <see cref="double"/>.</typeparam>
[SuppressMessage("Naming", "CA1710", Justification = "The name is read in every result's signature, where short is clearer.")]
public class ByKey<TKey, TValue> : IReadOnlyDictionary<TKey, TValue>, IKeyedValues
    where TKey : notnull
{
    private readonly Shape shape;
    private readonly Func<int, TKey> keyAt;
    private readonly TValue[] values;

    internal ByKey(Shape shape, Func<int, TKey> keyAt, TValue[] values) => (this.shape, this.keyAt, this.values) = (shape, keyAt, values);

    /// <inheritdoc/>
    public int Count => values.Length;

    /// <inheritdoc/>
    public IEnumerable<TKey> Keys => Enumerable.Range(0, Count).Select(keyAt);

    /// <inheritdoc/>
    public IEnumerable<TValue> Values => values.AsReadOnly();

    /// <inheritdoc/>
    public TValue this[TKey key] =>
        shape.TryFind(key, out var entry) ? values[entry] : throw new KeyNotFoundException($"{shape} has no key '{IndexSet.Text(key)}'.");

    /// <inheritdoc/>
    public bool ContainsKey(TKey key) => shape.TryFind(key, out _);

    /// <inheritdoc/>
    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        var found = shape.TryFind(key, out var entry);
        value = found ? values[entry] : default;
        return found;
    }

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator()
    {
        for (var entry = 0; entry < values.Length; entry++)
            yield return new(keyAt(entry), values[entry]);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    IDictionary IKeyedValues.AsDictionary() => new Dictionary<TKey, TValue>(this);
}

/// <summary>The values of a solution's variables over two index sets, row after row.</summary>
/// <typeparam name="TFirst">The type of the first set's keys.</typeparam>
/// <typeparam name="TSecond">The type of the second set's keys.</typeparam>
/// <typeparam name="TValue"><see cref="bool"/> for switches, else <see cref="double"/>.</typeparam>
[SuppressMessage("Naming", "CA1710", Justification = "As for its base class.")]
public sealed class ByKey<TFirst, TSecond, TValue> : ByKey<(TFirst, TSecond), TValue>
{
    internal ByKey(Shape shape, TValue[] values)
        : base(shape, entry => ((TFirst)shape.KeysOf(entry)[0], (TSecond)shape.KeysOf(entry)[1]), values)
    {
    }

    /// <summary>The value for a pair of keys.</summary>
    public TValue this[TFirst first, TSecond second] => this[(first, second)];
}
