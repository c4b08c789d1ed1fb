using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Simplex;

/// <summary>Chooses the leaving variable by dual steepest edge (Forrest and Goldfarb), from a list of the positions that break a bound.</summary>
internal sealed class SteepestEdge(LinearProgram program, Basis basis)
{
    public const double PrimalTolerance = 1e-9;

    private const double MinWeight = 1e-4, MinAccuracy = 0.25;

    private readonly IndexedVector products = new();
    private double[] merits = [];
    private bool[] isListed = [];
    private int[] listed = [];
    private int count;

    public long Work { get; private set; }

    /// <summary>Looks at every position again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset()
    {
        Buffers.Reserve(ref merits, program.RowCount);
        Buffers.Reserve(ref listed, program.RowCount);
        Buffers.Reserve(ref isListed, program.RowCount);
        Array.Clear(isListed, count = 0, program.RowCount);
        for (var position = 0; position < program.RowCount; position++)
            Review(position);
        Work += 4 * program.RowCount;
    }

    /// <summary>To be called when the value or the weight at a position has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Review(int position)
    {
        var variable = basis.Basic[position];
        var value = basis.Values[variable];
        var breach = double.MaxNative(program.Lower[variable] - value, value - program.Upper[variable]);
        if (!(breach > PrimalTolerance * (1 + Math.Abs(value))))
        {
            merits[position] = 0;
            return;
        }

        merits[position] = breach * breach / basis.Weights[variable];
        if (!isListed[position])
            (isListed[position], listed[count++]) = (true, position);
    }

    /// <summary>Passes over a position until its value changes.</summary>
    public void Skip(int position) => merits[position] = 0;

    /// <summary>The position; negative if the basis is primal feasible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose()
    {
        var (best, bestMerit) = (-1, 0.0);
        Work += count;
        for (var k = count - 1; k >= 0; k--)
        {
            var position = listed[k];
            if (merits[position] > bestMerit)
                (best, bestMerit) = (position, merits[position]);
            else if (merits[position] == 0)
                (isListed[position], listed[k]) = (false, listed[--count]);
        }

        return best;
    }

    /// <summary>Gives the chosen position its exact weight. False if that shows it to be a far worse choice than it seemed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Confirms(int position, IndexedVector inverseRow)
    {
        var (norm, estimate) = (0.0, basis.Weights[basis.Basic[position]]);
        foreach (var row in inverseRow.Indices)
            norm += inverseRow[row] * inverseRow[row];
        norm = basis.Weights[basis.Basic[position]] = Math.Max(norm, MinWeight);
        Review(position);
        return !(estimate < MinAccuracy * norm) || Choose() == position;
    }

    /// <summary>Updates the weights before an exchange, given the leaving row of the inverse and the solved entering column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(int leaving, int entering, IndexedVector inverseRow, IndexedVector column)
    {
        var (weights, basic, norm, reciprocal) = (basis.Weights, basis.Basic, basis.Weights[basis.Basic[leaving]], 1 / column[leaving]);
        products.CopyFrom(inverseRow);
        basis.Factors.Solve(products);
        foreach (var position in column.Indices)
        {
            var ratio = column[position] * reciprocal;
            ref var weight = ref weights[basic[position]];
            weight = double.MaxNative(weight + (ratio * ((ratio * norm) - (2 * products[position]))), MinWeight);
        }

        weights[entering] = Math.Max(norm * reciprocal * reciprocal, MinWeight);
        Work += 4 * (inverseRow.Count + column.Count);
    }
}
