using System.Collections;
using System.Globalization;

namespace OnOffQp.Data;

/// <summary>Distinct keys in a fixed order.</summary>
internal sealed class IndexSet
{
    private const int SmallKeys = 256;

    private static readonly object[] Boxes = [.. Enumerable.Range(0, SmallKeys).Select(number => (long)number)];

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

    /// <summary>The keys were picked or found in a body, so their order is no order that an array could follow.</summary>
    public bool IsDerived { get; init; }

    /// <summary>The rows of a matrix that is not declared. Like any plain array, they go with a set of their length.</summary>
    public bool IsNameless { get; init; }

    /// <summary>For a range or a part of a set, that set.</summary>
    public IndexSet? Whole { get; private init; }

    /// <summary>A short name for each key, and no two alike.</summary>
    public string[] KeyNames => field ??= Whole is { } whole ? Array.ConvertAll(PositionsIn(whole), at => whole.KeyNames[at]) : ShortNames.Of(Keys);

    private bool IsRange => Whole is not null && !IsDerived;

    public static string Text(object? value) => value switch
    {
        DateTime { TimeOfDay.Ticks: 0 } date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value ?? "null", CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>A whole number is the same key whatever its type.</summary>
    public static object Widened(object key) => key switch
    {
        int number and >= 0 and < SmallKeys => Boxes[number],
        int or short or byte or sbyte or uint or ushort => ((IConvertible)key).ToInt64(null),
        _ => key,
    };

    /// <summary>Whether values over the two go together in order. Equally long ranges of one set do, which is how a shift is written.</summary>
    public bool Matches(IndexSet other) => this == other || (Name == other.Name && Keys.SequenceEqual(other.Keys))
        || (IsRange && other.IsRange && Count == other.Count && Whole!.Matches(other.Whole!))
        || ((IsNameless || other.IsNameless) && Count == other.Count && !IsDerived && !other.IsDerived);

    public bool TryFind(object? key, out int position)
    {
        position = 0;
        return key is not null && positions.TryGetValue(Widened(key), out position);
    }

    /// <summary>As <see cref="TryFind"/>, but ^1 is a position, and so is an int unless the keys are whole numbers themselves.</summary>
    public bool TryLocate(object? key, out int position)
    {
        if (key is Index index)
            position = index.GetOffset(Count);
        else if (key is int place && (Count == 0 || Widened(Keys[0]) is not long))
            position = place;
        else
            return TryFind(key, out position);
        return position >= 0 && position < Count;
    }

    public int Locate(object? key) => TryLocate(key, out var position) ? position : throw NoKey(key);

    public int Find(object key) => TryFind(key, out var position) ? position : throw NoKey(key);

    /// <summary>Where each key stands in a set that has them all.</summary>
    public int[] PositionsIn(IndexSet other) => Array.ConvertAll(Keys, other.Find);

    public IndexSet Part(int[] picked) =>
        new($"a part of {Name}", picked.Select(position => Keys[position])) { IsDerived = true, Whole = Whole ?? this };

    public IndexSet Slice(Range range)
    {
        var (start, end) = (range.Start.GetOffset(Count), range.End.GetOffset(Count));
        if (start < 0 || start > end || end > Count)
            throw new ModelException($"the range {range} does not fit the {Count} keys of {Name}. A range counts positions, from 0.");
        return end - start == Count ? this : new($"{Name}[{range}]", Keys[range]) { IsDerived = IsDerived, Whole = Whole ?? this };
    }

    private ModelException NoKey(object? key) => new($"{Name} has no key '{Text(key)}'.");
}
