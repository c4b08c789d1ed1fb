using System.Collections;

namespace OnOffQp.Numerics;

/// <summary>The entries of a sparse vector. A foreach over them allocates nothing.</summary>
internal struct SparseEntries(SparseVector vector) : IEnumerable<(int Index, double Value)>, IEnumerator<(int Index, double Value)>
{
    private int place = -1;

    public readonly (int Index, double Value) Current => (vector.Indices[place], vector.Values[place]);

    readonly object IEnumerator.Current => Current;

    public readonly SparseEntries GetEnumerator() => new(vector);

    public bool MoveNext() => ++place < vector.Count;

    public void Reset() => place = -1;

    public readonly void Dispose()
    {
    }

    readonly IEnumerator<(int Index, double Value)> IEnumerable<(int Index, double Value)>.GetEnumerator() => GetEnumerator();

    readonly IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
