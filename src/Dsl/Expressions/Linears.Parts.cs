using System.Runtime.CompilerServices;
using OnOffQp.Data;
using OnOffQp.Expressions;

namespace OnOffQp;

// With a range anywhere among its arguments, an indexer gives Linears. The priorities pick the overload for the first range.
public partial class Linears
{
    /// <summary>The expression for a key. ^1 is the last; unless the keys are whole numbers, an int is a position, counted from 0.</summary>
    public Linear this[object key] => new(Nodes[Shape.Locate(key)]);

    /// <summary>The expression for a key or position of each set.</summary>
    public Linear this[object first, object second] => new(Nodes[Shape.Locate(first, second)]);

    /// <inheritdoc cref="this[object, object]"/>
    public Linear this[object first, object second, object third] => new(Nodes[Shape.Locate(first, second, third)]);

    /// <inheritdoc cref="this[object, object]"/>
    public Linear this[object first, object second, object third, object fourth] => new(Nodes[Shape.Locate(first, second, third, fourth)]);

    /// <summary>
    /// The expressions for a key or a range of positions in each set. Equally long ranges of a set are combined in order, as in
    /// <c>X[1..] - X[..^1]</c>, and the result has the keys of the left one.
    /// </summary>
    [OverloadResolutionPriority(4)]
    public Linears this[Range first, params object[] others] => Slice([first, .. others]);

    /// <inheritdoc cref="this[Range, object[]]"/>
    [OverloadResolutionPriority(3)]
    public Linears this[object first, Range second, params object[] others] => Slice([first, second, .. others]);

    /// <inheritdoc cref="this[Range, object[]]"/>
    [OverloadResolutionPriority(2)]
    public Linears this[object first, object second, Range third, params object[] others] => Slice([first, second, third, .. others]);

    /// <inheritdoc cref="this[Range, object[]]"/>
    [OverloadResolutionPriority(1)]
    public Linears this[object first, object second, object third, Range fourth] => Slice([first, second, third, fourth]);

    /// <summary>The expressions for some of the keys of the first set.</summary>
    public Linears Only<TKey>(params IEnumerable<TKey> keys)
        where TKey : notnull => Part(0, [.. keys.Select(key => Shape.Sets[0].Locate(key)).Distinct()]);

    /// <summary>The expressions for some of the keys. Without this overload, a single key would be taken for a sequence of characters.</summary>
    public Linears Only(params string[] keys) => Only<string>(keys);

    /// <summary>The expressions for the keys that pass a test, as in <c>X.Only(stock => stock.IsGreen)</c>.</summary>
    public Linears Only<TKey>(Func<TKey, bool> test)
    {
        var (axis, passes) = Select(test);
        return Part(axis, [.. Enumerable.Range(0, passes.Length).Where(position => passes[position])]);
    }

    /// <summary>Over several sets: the expressions with this first key.</summary>
    public Linears Row(object key) => Slice([key, .. AllOfTheRest()]);

    /// <summary>Over several sets: the expressions with this last key.</summary>
    public Linears Column(object key) => Slice([.. AllOfTheRest(), key]);

    /// <summary>Over several sets: the sums over the last.</summary>
    public Linears RowSums() => SumsAlong(Shape.Rank - 1);

    /// <summary>Over several sets: the sums over the first.</summary>
    public Linears ColumnSums() => SumsAlong(0);

    private IEnumerable<object> AllOfTheRest() => Enumerable.Repeat<object>(.., Several().Rank - 1);

    private Shape Several() => Shape.Rank > 1 ? Shape : Shape.Require(2);

    private Linears SumsAlong(int axis) => Lifted(own =>
    {
        var (shape, fibres) = (own.Several().Without(axis), own.Shape.Fibres(axis));
        return own.Build(shape, i => new SumNode(0, own.Nodes.At(fibres[i])));
    });

    private Linears Part(int axis, int[] positions) =>
        Gather(Shape.With(axis, Shape.Sets[axis].Part(positions)), other => other == axis ? positions : null);

    private Linears Slice(object[] parts) => Lifted(own =>
    {
        var sets = parts.Length <= 4 ? own.Shape.Require(parts.Length).Sets : throw new ModelException($"{own.Shape} is given {parts.Length} keys.");
        var ranges = sets.Select((set, axis) => parts[axis] is Range range ? set.Slice(range) : null).ToArray();
        return own.Gather(
            new([.. ranges.OfType<IndexSet>()]),
            axis => ranges[axis] == sets[axis] ? null : ranges[axis]?.PositionsIn(sets[axis]) ?? [sets[axis].Locate(parts[axis])]);
    });

    private Linears Gather(Shape shape, Func<int, int[]?> positionsOn)
    {
        var entries = Shape.Entries(positionsOn);
        return Build(shape, i => Nodes[entries[i]]);
    }

    /// <summary>What a selector gives for each key of the one set whose keys it takes.</summary>
    private (int Axis, TValue[] Values) Select<TKey, TValue>(Func<TKey, TValue> selector)
    {
        var axis = Shape.AxisOf(set => set.Keys is [TKey, ..]);
        axis = axis < 0 ? Array.FindIndex(Shape.Sets, set => set.Count == 0) : axis;
        return axis >= 0 && Array.TrueForAll(Shape.Sets[axis].Keys, key => key is TKey)
            ? (axis, Array.ConvertAll(Shape.Sets[axis].Keys, key => selector((TKey)key)))
            : throw new ModelException($"the selector takes a {typeof(TKey).Name}, so just one set of {Shape} must have keys of that type.");
    }
}
