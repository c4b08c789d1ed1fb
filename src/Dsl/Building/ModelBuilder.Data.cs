using System.Collections;
using OnOffQp.Data;

namespace OnOffQp.Building;

public sealed partial class ModelBuilder
{
    /// <summary>Declares an index set.</summary>
    public void Index(string name, IEnumerable? keys)
    {
        member = name;
        Catalog.Add(new IndexSet(name, keys ?? throw new ModelException("the index set is null.")));
    }

    /// <summary>Declares the index set of 0 to count − 1.</summary>
    public void Index(string name, int count)
    {
        member = name;
        Index(name, count >= 0 ? Enumerable.Range(0, count) : throw new ModelException($"the number of keys is {count}, but cannot be negative."));
    }

    /// <summary>Declares the index set of an enum's values.</summary>
    public void Index<TEnum>(string name)
        where TEnum : struct, Enum => Index(name, Enum.GetValues<TEnum>().Distinct());

    /// <summary>The key at a position of an index set.</summary>
    public TKey Key<TKey>(string set, int position) => (TKey)Catalog.Set(set).Keys[position];

    /// <summary>A member of each key of an index set.</summary>
    public object?[] OfKeys<TKey>(string set, Func<TKey, object?> read) => Array.ConvertAll(Catalog.Set(set).Keys, key => read((TKey)key));

    /// <summary>Checks and copies numbers over some index sets, or a single number. What uses them decides whether they may be infinite.</summary>
    public void Data(string name, object? data, string[] sets, bool mayBeNull = false, double? missing = null)
    {
        var reader = new EntryReader(name, Catalog.ShapeOf(sets)) { Default = missing };
        Catalog.Add(IsGiven(name, data, mayBeNull) ? DataReader.Read(reader, data!) : new(name, reader.Shape, null));
        if (reader.StrayKey is { } stray)
            Layout.Warnings.Add($"{name} has an entry for '{IndexSet.Text(stray)}', which is not a key of {reader.Shape}, and lacks one that is.");
    }

    /// <summary>As <see cref="Data"/>, but may refuse infinity at once.</summary>
    public void Numbers(string name, object? data, string[] sets, bool mayBeNull = false, bool mayBeInfinite = false)
    {
        Data(name, data, sets, mayBeNull);
        if (data is not null && !mayBeInfinite)
            Catalog.Required(name);
    }

    /// <summary>Checks that data other than numbers has an entry for each key.</summary>
    public void Labels(string name, object? data, string[] sets, bool mayBeNull = false)
    {
        if (IsGiven(name, data, mayBeNull))
            new EntryReader(name, Catalog.ShapeOf(sets)).Read(data!);
    }

    /// <summary>Checks and copies a map between index sets.</summary>
    public void Map(string name, object? data, string from, string to, bool mayBeNull = false)
    {
        if (IsGiven(name, data, mayBeNull))
            Catalog.AddMap(name, data!, Catalog.Set(from), Catalog.Set(to));
    }

    private bool IsGiven(string name, object? data, bool mayBeNull)
    {
        member = null;
        return data is not null || (mayBeNull ? false : throw new ModelException($"{name} is null."));
    }
}
