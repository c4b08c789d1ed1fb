using System.Runtime.CompilerServices;

namespace OnOffQp.Data;

/// <summary>Some index sets, its axes. Entries are numbered with the last key changing fastest.</summary>
internal sealed class Shape(params IndexSet[] sets)
{
    private static readonly string[] Ranks = ["no index set", "one index set", "two index sets", "three index sets", "four index sets"];

    public static Shape Scalar { get; } = new();

    public IndexSet[] Sets { get; } = sets;

    public int Rank => Sets.Length;

    public int Count => Stride(-1);

    /// <summary>The number of entries in a row: those that differ only in their last key.</summary>
    public int Width => Rank == 0 ? 1 : Sets[^1].Count;

    /// <summary>The distance between entries whose keys are neighbours on this axis.</summary>
    public int Stride(int axis)
    {
        var stride = 1L;
        for (var later = axis + 1; later < Rank; later++)
            stride = Math.Min(stride * Sets[later].Count, int.MaxValue);
        return stride < int.MaxValue ? (int)stride : throw new ModelException($"{this} has more than {int.MaxValue - 1} entries.");
    }

    public bool Matches(Shape other) => Rank == other.Rank && Sets.Zip(other.Sets).All(pair => pair.First.Matches(pair.Second));

    public Shape With(int axis, IndexSet set) => new([.. Sets[..axis], set, .. Sets[(axis + 1)..]]);

    public Shape Without(int axis) => new([.. Sets[..axis], .. Sets[(axis + 1)..]]);

    /// <summary>The only axis that passes the test; −1 if there is none, or several.</summary>
    public int AxisOf(Predicate<IndexSet> test) => Array.FindIndex(Sets, test) is var first && first == Array.FindLastIndex(Sets, test) ? first : -1;

    public int Locate(params ReadOnlySpan<object> keys)
    {
        Require(keys.Length);
        var entry = 0;
        for (var axis = 0; axis < Rank; axis++)
            entry = (entry * Sets[axis].Count) + Sets[axis].Locate(keys[axis]);
        return entry;
    }

    /// <summary>Finds the entry of a key, which over several sets is a tuple.</summary>
    public bool TryFind(object key, out int entry)
    {
        if (Rank == 1)
            return Sets[0].TryFind(key, out entry);

        entry = 0;
        if (key is not ITuple keys || keys.Length != Rank)
            return false;
        for (var axis = 0; axis < Rank; axis++)
        {
            if (!Sets[axis].TryFind(keys[axis], out var position))
                return false;
            entry = (entry * Sets[axis].Count) + position;
        }

        return true;
    }

    public Shape Require(int rank) => Rank == rank ? this : throw new ModelException($"this needs {Ranks[rank]}, but is over {this}.");

    public int[] PositionsOf(long entry)
    {
        var positions = new int[Rank];
        for (var axis = Rank - 1; axis >= 0; axis--)
            (entry, positions[axis]) = (entry / Sets[axis].Count, (int)(entry % Sets[axis].Count));
        return positions;
    }

    public object[] KeysOf(int entry) => Each(entry, (set, position) => set.Keys[position]);

    /// <summary>The name of an entry, such as Power[Coal,3].</summary>
    public string Label(string name, long entry) => Sets switch
    {
        [] => name,
        [var only] => string.Concat(name, "[", only.KeyNames[entry], "]"),
        [var rows, var columns] => string.Concat([name, "[", rows.KeyNames[entry / Width], ",", columns.KeyNames[entry % Width], "]"]),
        _ => $"{name}[{string.Join(',', Each(entry, (set, at) => set.KeyNames[at]))}]",
    };

    public override string ToString() => Rank == 0 ? "no set" : string.Join(" × ", Sets.Select(set => set.Name));

    private T[] Each<T>(long entry, Func<IndexSet, int, T> read)
    {
        var (positions, values) = (PositionsOf(entry), new T[Rank]);
        for (var axis = 0; axis < Rank; axis++)
            values[axis] = read(Sets[axis], positions[axis]);
        return values;
    }
}
