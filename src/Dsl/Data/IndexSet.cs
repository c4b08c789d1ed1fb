using System.Collections;
using System.Globalization;

namespace OnOffQp.Data;

/// <summary>Distinct keys in a fixed order.</summary>
internal sealed class IndexSet
{
    private readonly Dictionary<object, int> positions = [];

    public IndexSet(string name, IEnumerable keys)
    {
        var listed = new List<object>();
        foreach (var key in keys)
        {
            if (key is null)
                throw new ModelException($"the key at position {listed.Count} is null.");
            if (!positions.TryAdd(Widened(key), listed.Count))
                throw new ModelException($"the key '{Text(key)}' is repeated, at positions {positions[Widened(key)]} and {listed.Count}.");
            listed.Add(key);
        }

        (Name, Keys) = (name, [.. listed]);
    }

    public string Name { get; }

    public object[] Keys { get; }

    public int Count => Keys.Length;

    /// <summary>The set was made in a body, so its order is no order that an array could follow.</summary>
    public bool IsDerived { get; init; }

    public static string Text(object? value) => value switch
    {
        DateTime { TimeOfDay.Ticks: 0 } date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value ?? "null", CultureInfo.InvariantCulture) ?? "",
    };

    public bool Matches(IndexSet other) => this == other || (Name == other.Name && Keys.SequenceEqual(other.Keys));

    public bool TryFind(object? key, out int position)
    {
        position = 0;
        return key is not null && positions.TryGetValue(Widened(key), out position);
    }

    /// <summary>As <see cref="TryFind"/>, but an int is a position unless the keys are whole numbers themselves.</summary>
    public bool TryLocate(object? key, out int position)
    {
        if (key is not int place || (Count > 0 && Widened(Keys[0]) is long))
            return TryFind(key, out position);
        position = place;
        return place >= 0 && place < Count;
    }

    public int Locate(object? key) => TryLocate(key, out var position) ? position : throw new ModelException($"{Name} has no key '{Text(key)}'.");

    /// <summary>A whole number is the same key whatever its type.</summary>
    public static object Widened(object key) => key is int or short or byte or sbyte or uint or ushort ? ((IConvertible)key).ToInt64(null) : key;
}
