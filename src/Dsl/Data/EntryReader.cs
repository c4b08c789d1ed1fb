using System.Collections;
using System.Runtime.CompilerServices;
using OnOffQp.Numerics;

namespace OnOffQp.Data;

/// <summary>Puts the entries of nested arrays, lists and dictionaries into the order of a shape, and refuses what does not fit.</summary>
internal sealed class EntryReader(string name, Shape shape)
{
    private object?[] entries = [];

    public string Name { get; } = name;

    public Shape Shape { get; } = shape;

    /// <summary>The entry for keys that a dictionary lacks; null if it must have them all.</summary>
    public object? Default { get; init; }

    /// <summary>With a default, the first key of a dictionary that is in no set. It may be a misspelling of one that got the default.</summary>
    public object? StrayKey { get; private set; }

    public static ModelException NoEntry(string name, object key) => new($"{name} has no entry for '{IndexSet.Text(key)}'.");

    public object?[] Read(object data)
    {
        entries = [.. Enumerable.Repeat(Default, Shape.Count)];
        Read(data, 0, 0);
        return entries;
    }

    /// <summary>Reads what the user has for one entry of the shape's first few sets.</summary>
    private void Read(object? data, int depth, int entry)
    {
        if (depth == Shape.Rank)
            entries[entry] = data;
        else if ((data as IDictionary ?? (data as IKeyedValues)?.AsDictionary()) is { } byKey)
            ReadDictionary(byKey, depth, entry);
        else if ((data is IEnumerable ? data : MathNetData.AsArray(data)) is Array { Rank: > 1 } grid)
            ReadInOrder(grid, Fitting(grid, depth, entry), depth, entry);
        else if (data is IEnumerable sequence)
            ReadInOrder(Fitting([.. sequence.Cast<object?>()], depth, entry), new(Shape.Sets[depth]), depth, entry);
        else
            throw new ModelException($"{Label(depth, entry)} is '{IndexSet.Text(data)}', but must have an entry for each key of {SetsAt(depth, 1)}.");
    }

    private void ReadInOrder(IEnumerable values, Shape level, int depth, int entry)
    {
        Interruption.Poll(50L * level.Count);
        var next = entry * level.Count;
        foreach (var value in values)
            Read(value, depth + level.Rank, next++);
    }

    private void ReadDictionary(IDictionary data, int depth, int entry)
    {
        var set = Shape.Sets[depth];
        var level = data.Keys.Cast<object>().FirstOrDefault() is ITuple { Length: > 1 } tuple && depth + tuple.Length <= Shape.Rank
            && set.Keys.FirstOrDefault()?.GetType() != tuple.GetType() ? SetsAt(depth, tuple.Length) : new(set);
        Interruption.Poll(50L * level.Count);
        var (found, used) = (new Dictionary<int, object?>(), 0);
        foreach (DictionaryEntry pair in data)
        {
            if (level.Rank > 1 && level.TryFind(pair.Key, out var place))
                found[place] = pair.Value;
        }

        for (var place = 0; place < level.Count; place++)
        {
            var next = (entry * level.Count) + place;

            // A single key is looked up in the dictionary itself, whose comparer may be the user's.
            if (level.Rank == 1 ? data.Contains(set.Keys[place]) : found.ContainsKey(place))
                Read(level.Rank == 1 ? data[set.Keys[place]] : found[place], depth + level.Rank, next);
            else if (Default is null)
                throw level.Rank == 1 ? NoEntry(Label(depth, entry), set.Keys[place]) : new($"{Label(depth + level.Rank, next)} has no entry.");
            else
                continue;
            used++;
        }

        if (Default is not null && used < Math.Min(data.Count, level.Count))
            StrayKey ??= data.Keys.Cast<object>().FirstOrDefault(key => !level.TryFind(key, out _));
    }

    private object?[] Fitting(object?[] line, int depth, int entry)
    {
        var set = Shape.Sets[depth];
        if (set.IsDerived)
        {
            throw new ModelException(
                $"{Label(depth, entry)} has no keys to align with {set.Name}. Use a dictionary, or declare the groups with [Index] and [Map].");
        }

        if (line.Length == set.Count)
            return line;
        var firstMissing = line.Length < set.Count ? $" The first without an entry is '{set.KeyNames[line.Length]}'." : "";
        throw new ModelException($"{Label(depth, entry)} has {line.Length} entries, but {set.Name} has {set.Count} keys.{firstMissing}");
    }

    private Shape Fitting(Array grid, int depth, int entry)
    {
        var level = SetsAt(depth, grid.Rank);
        var (given, needed) = (Enumerable.Range(0, grid.Rank).Select(grid.GetLength), level.Sets.Select(set => set.Count));
        return given.SequenceEqual(needed)
            ? level
            : throw new ModelException($"{Label(depth, entry)} is {string.Join(" × ", given)}, but {level} is {string.Join(" × ", needed)}.");
    }

    private Shape SetsAt(int depth, int count) => new([.. Shape.Sets.Skip(depth).Take(count)]);

    private string Label(int depth, int entry) => SetsAt(0, depth).Label(Name, entry);
}
