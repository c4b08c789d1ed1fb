using System.Runtime.CompilerServices;

namespace OnOffQp.Data;

/// <summary>None, one or two index sets. Entries are numbered by rows.</summary>
internal sealed class Shape(params IndexSet[] sets)
{
    public static Shape Scalar { get; } = new();

    public IndexSet[] Sets { get; } = sets;

    public int Rank => Sets.Length;

    public int Count => Rank switch
    {
        0 => 1,
        1 => Sets[0].Count,
        _ => checked(Sets[0].Count * Sets[1].Count),
    };

    /// <summary>The number of entries that share a first key.</summary>
    public int Width => Rank == 2 ? Sets[1].Count : 1;

    public bool Matches(Shape other) =>
        Rank == other.Rank && (Rank < 1 || Sets[0].Matches(other.Sets[0])) && (Rank < 2 || Sets[1].Matches(other.Sets[1]));

    /// <summary>Whether values over <paramref name="part"/> give one value, without ambiguity, to each entry of this shape.</summary>
    public bool Covers(Shape part) =>
        part.Rank == 0 || Matches(part) || (Rank == 2 && part.Rank == 1 && Sets[0].Matches(part.Sets[0]) != Sets[1].Matches(part.Sets[0]));

    /// <summary>The values over <paramref name="part"/>, repeated along the sets that it lacks.</summary>
    public T[] Spread<T>(T[] values, Shape part, string name)
    {
        if (!Covers(part))
            throw new ModelException($"{name} is over {part}, but is used over {this}. The index sets must match.");
        if (part.Rank == Rank)
            return values;

        var byRow = part.Rank == 1 && Sets[0].Matches(part.Sets[0]);
        var spread = new T[Count];
        for (var i = 0; i < spread.Length; i++)
            spread[i] = values[part.Rank == 0 ? 0 : byRow ? i / Width : i % Width];
        return spread;
    }

    public int Locate(object key) => Require(1).Sets[0].Locate(key);

    public int Locate(object first, object second) => (Require(2).Sets[0].Locate(first) * Width) + Sets[1].Locate(second);

    /// <summary>Finds the entry of a key, which over two sets is a tuple.</summary>
    public bool TryFind(object key, out int entry)
    {
        if (Rank == 1)
            return Sets[0].TryFind(key, out entry);

        entry = key is ITuple { Length: 2 } pair && Sets[0].TryFind(pair[0], out var row) && Sets[1].TryFind(pair[1], out var column)
            ? (row * Width) + column
            : -1;
        return entry >= 0;
    }

    public Shape Require(int rank) =>
        Rank == rank ? this : throw new ModelException($"this needs {(rank == 1 ? "one index set" : "two index sets")}, but is over {this}.");

    public object[] KeysOf(int entry) => Rank switch
    {
        0 => [],
        1 => [Sets[0].Keys[entry]],
        _ => [Sets[0].Keys[entry / Width], Sets[1].Keys[entry % Width]],
    };

    /// <summary>The name of an entry, such as Power[Coal,3].</summary>
    public string Label(string name, int entry) => Rank == 0 ? name : $"{name}[{string.Join(',', Array.ConvertAll(KeysOf(entry), IndexSet.Text))}]";

    public override string ToString() => Rank == 0 ? "no set" : string.Join(" × ", Sets.Select(set => set.Name));
}
