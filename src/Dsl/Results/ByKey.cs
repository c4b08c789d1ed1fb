using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using OnOffQp.Building;
using OnOffQp.Data;
using OnOffQp.Results;

namespace OnOffQp;

/// <summary>The values of a solution's variables, by key and in the order of the index set.</summary>
/// <typeparam name="TKey">The type of the keys.</typeparam>
/// <typeparam name="TValue"><see cref="bool"/> for switches, else <see cref="double"/>.</typeparam>
[SuppressMessage("Naming", "CA1710", Justification = "The name is read in every result's signature, where short is clearer.")]
[JsonConverter(typeof(ResultConverter))]
public class ByKey<TKey, TValue> : IReadOnlyDictionary<TKey, TValue>, IKeyedValues
    where TKey : notnull
{
    private readonly Func<int, TKey> keyAt;
    private readonly TValue[] values;
    private Dictionary<TKey, int>? entries;

    internal ByKey(Shape shape, Func<int, TKey> keyAt, TValue[] values) => (Shape, this.keyAt, this.values) = (shape, keyAt, values);

    /// <inheritdoc/>
    public int Count => values.Length;

    /// <inheritdoc/>
    public IEnumerable<TKey> Keys => Enumerable.Range(0, Count).Select(keyAt);

    /// <inheritdoc/>
    public IEnumerable<TValue> Values => values.AsReadOnly();

    internal Shape Shape { get; }

    Shape IKeyedValues.Shape => Shape;

    double[] IKeyedValues.Numbers => Array.ConvertAll(values, value => DataReader.AsNumber(value) ?? 0);

    bool IKeyedValues.AreSwitches => values is bool[];

    /// <inheritdoc/>
    public TValue this[TKey key] =>
        TryFind(key, out var entry) ? values[entry] : throw new KeyNotFoundException($"{Shape} has no key '{IndexSet.Text(key)}'.");

    /// <inheritdoc/>
    public bool ContainsKey(TKey key) => TryFind(key, out _);

    /// <inheritdoc/>
    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        var found = TryFind(key, out var entry);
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

    /// <summary>The first few keys that are on, or whose values are not 0.</summary>
    public override string ToString() => ResultText.Of(Shape, ((IKeyedValues)this).Numbers, values is bool[]);

    IDictionary IKeyedValues.AsDictionary() => new Dictionary<TKey, TValue>(this);

    /// <summary>Lets a key be found without boxing it.</summary>
    internal void IndexKeys() => entries = Enumerable.Range(0, Count).ToDictionary(keyAt);

    private bool TryFind(TKey key, out int entry) => entries is null ? Shape.TryFind(key, out entry) : entries.TryGetValue(key, out entry);
}

/// <summary>The values of a solution's variables over two index sets, row after row.</summary>
/// <typeparam name="TFirst">The type of the first set's keys.</typeparam>
/// <typeparam name="TSecond">The type of the second set's keys.</typeparam>
/// <typeparam name="TValue"><see cref="bool"/> for switches, else <see cref="double"/>.</typeparam>
[SuppressMessage("Naming", "CA1710", Justification = "As for its base class.")]
[JsonConverter(typeof(ResultConverter))]
public sealed class ByKey<TFirst, TSecond, TValue> : ByKey<(TFirst, TSecond), TValue>
{
    internal ByKey(Shape shape, TValue[] values)
        : base(shape, entry => ((TFirst)shape.Sets[0].Keys[entry / shape.Width], (TSecond)shape.Sets[1].Keys[entry % shape.Width]), values)
    {
    }

    /// <summary>The value for a pair of keys.</summary>
    public TValue this[TFirst first, TSecond second] => this[(first, second)];
}

/// <summary>The values of a solution's variables over three index sets, with the last key changing fastest.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "As for its base class.")]
[JsonConverter(typeof(ResultConverter))]
public sealed class ByKey<TFirst, TSecond, TThird, TValue> : ByKey<(TFirst, TSecond, TThird), TValue>
{
    internal ByKey(Shape shape, TValue[] values)
        : base(shape, entry => Typed(shape.KeysOf(entry)), values)
    {
    }

    /// <summary>The value for a key of each set.</summary>
    public TValue this[TFirst first, TSecond second, TThird third] => this[(first, second, third)];

    private static (TFirst, TSecond, TThird) Typed(object[] keys) => ((TFirst)keys[0], (TSecond)keys[1], (TThird)keys[2]);
}

/// <summary>The values of a solution's variables over four index sets, with the last key changing fastest.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "As for its base class.")]
[JsonConverter(typeof(ResultConverter))]
public sealed class ByKey<TFirst, TSecond, TThird, TFourth, TValue> : ByKey<(TFirst, TSecond, TThird, TFourth), TValue>
{
    internal ByKey(Shape shape, TValue[] values)
        : base(shape, entry => Typed(shape.KeysOf(entry)), values)
    {
    }

    /// <summary>The value for a key of each set.</summary>
    public TValue this[TFirst first, TSecond second, TThird third, TFourth fourth] => this[(first, second, third, fourth)];

    private static (TFirst, TSecond, TThird, TFourth) Typed(object[] keys) => ((TFirst)keys[0], (TSecond)keys[1], (TThird)keys[2], (TFourth)keys[3]);
}
