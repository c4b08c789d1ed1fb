namespace OnOffQp.Data;

/// <summary>Carries values from one shape to another.</summary>
internal static class Broadcasting
{
    /// <summary>Whether data over <paramref name="part"/> gives one value, without ambiguity, to each entry of the shape.</summary>
    public static bool CanPick(this Shape shape, Shape part) => AxesOf(shape, part, IsWithin) is not null;

    /// <summary>The values over <paramref name="part"/>, repeated along the sets that it lacks.</summary>
    public static T[] Spread<T>(this Shape shape, T[] values, Shape part, string name) =>
        shape.Matches(part) ? values : Carry(shape, values, part, name, (axis, set) => axis.Matches(set));

    /// <summary>As <see cref="Spread"/>, but a range or a part of a set takes the values of its own keys.</summary>
    public static T[] Pick<T>(this Shape shape, T[] values, Shape part, string name) =>
        shape.Matches(part) ? values : Carry(shape, values, part, name, IsWithin);

    /// <summary>The entries that have one of the given positions on each axis; null stands for all.</summary>
    public static int[] Entries(this Shape shape, Func<int, int[]?> positionsOn) =>
        Sums(shape.Sets.Select((set, axis) => Times(positionsOn(axis) ?? Enumerable.Range(0, set.Count), shape.Stride(axis))));

    /// <summary>For each entry of the shape without this axis, the entries along it.</summary>
    public static int[][] Fibres(this Shape shape, int axis)
    {
        var steps = Times(Enumerable.Range(0, shape.Sets[axis].Count), shape.Stride(axis));
        return Array.ConvertAll(shape.Entries(other => other == axis ? [0] : null), first => Array.ConvertAll(steps, step => first + step));
    }

    public static T[] At<T>(this T[] values, int[] entries) => Array.ConvertAll(entries, entry => values[entry]);

    private static bool IsWithin(IndexSet axis, IndexSet set) => axis.Matches(set) || axis.Whole?.Matches(set) == true;

    private static T[] Carry<T>(Shape shape, T[] values, Shape part, string name, Func<IndexSet, IndexSet, bool> fits)
    {
        if (part.Rank == 0)
            return [.. Enumerable.Repeat(values[0], shape.Count)];
        var axes = AxesOf(shape, part, fits)
            ?? throw new ModelException($"{name} is over {part}, but is used over {shape}. The index sets must match.");
        return values.At(Sums(shape.Sets.Select((set, axis) => Array.IndexOf(axes, axis) is >= 0 and var own
            ? Times(set.Matches(part.Sets[own]) ? Enumerable.Range(0, set.Count) : set.PositionsIn(part.Sets[own]), part.Stride(own))
            : new int[set.Count])));
    }

    /// <summary>The axis of each of the part's sets, in order; null unless there is just one way, when the earliest is also the latest.</summary>
    private static int[]? AxesOf(Shape shape, Shape part, Func<IndexSet, IndexSet, bool> fits)
    {
        var axes = new int[part.Rank];
        for (int k = 0, from = 0; k < axes.Length; from = axes[k++] + 1)
        {
            if ((axes[k] = Array.FindIndex(shape.Sets, from, axis => fits(axis, part.Sets[k]))) < 0)
                return null;
        }

        for (int k = axes.Length - 1, from = shape.Rank - 1; k >= 0; from = axes[k--] - 1)
        {
            if (Array.FindLastIndex(shape.Sets, from, axis => fits(axis, part.Sets[k])) != axes[k])
                return null;
        }

        return axes;
    }

    private static int[] Times(IEnumerable<int> positions, int stride) => [.. positions.Select(position => position * stride)];

    /// <summary>Every sum of one step from each list, with the last changing fastest.</summary>
    private static int[] Sums(IEnumerable<int[]> lists) => lists.Aggregate((int[])[0], (sums, steps) =>
    {
        var longer = new int[sums.Length * steps.Length];
        for (var k = 0; k < longer.Length; k++)
            longer[k] = sums[k / steps.Length] + steps[k % steps.Length];
        return longer;
    });
}
