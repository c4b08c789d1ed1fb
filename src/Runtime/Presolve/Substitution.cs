using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>
/// Takes fixed variables out of a problem, renumbers the others in their order, and measures them from an origin. It knows the way there and back.
/// </summary>
internal sealed class Substitution
{
    public const int Removed = -1;

    private readonly int[] indices;
    private readonly double[] values;
    private readonly SparseSum scratch;
    private readonly bool isIdentity;

    /// <summary>Takes the value of each variable that is fixed, and null for each that stays.</summary>
    public Substitution(double?[] fixedValues, double[]? origin = null)
    {
        Kept = [.. Enumerable.Range(0, fixedValues.Length).Where(j => fixedValues[j] is null)];
        values = [.. fixedValues.Select((value, j) => value ?? origin?[j] ?? 0)];
        (scratch, isIdentity) = (new(values.Length), Kept.Length == values.Length && !values.AsSpan().ContainsAnyExcept(0));
        indices = new int[values.Length];
        Array.Fill(indices, Removed);
        for (var k = 0; k < Kept.Length; k++)
            indices[Kept[k]] = k;
    }

    /// <summary>The original index of each variable that stays.</summary>
    public int[] Kept { get; }

    /// <summary>The original variables, where those that stay are 0.</summary>
    public ReadOnlySpan<double> Origin => values;

    /// <summary>A variable's new index, or <see cref="Removed"/>.</summary>
    public int IndexOf(int variable) => indices[variable];

    /// <summary>A point of the reduced problem in the original variables.</summary>
    public double[] Restore(ReadOnlySpan<double> reduced)
    {
        double[] point = [.. values];
        for (var k = 0; k < Kept.Length; k++)
            point[Kept[k]] += reduced[k];
        return point;
    }

    /// <summary>A point of the original problem, such as a start, in the reduced variables.</summary>
    public double[] Reduce(double[] point) => Array.ConvertAll(Kept, variable => point[variable] - values[variable]);

    /// <summary>What stays of a linear function.</summary>
    public SparseVector Apply(SparseVector vector)
    {
        if (Kept.Length == values.Length)
            return vector;

        Interruption.Poll(10L * vector.Count);
        var (kept, coefficients) = (new List<int>(vector.Count), new List<double>(vector.Count));
        for (var k = 0; k < vector.Count; k++)
        {
            if (!Stays(vector.Indices[k]))
                continue;
            kept.Add(indices[vector.Indices[k]]);
            coefficients.Add(vector.Values[k]);
        }

        return new([.. kept], [.. coefficients]);
    }

    /// <summary>The function around the origin. Each term keeps its structure, and loses its offsets.</summary>
    public QuadraticFunction Apply(QuadraticFunction function)
    {
        if (isIdentity && !function.HasOffsets)
            return function;

        var (constant, linear, terms) = function.Around(values, scratch);
        return new(constant, Apply(linear), [.. terms.SelectMany(Restrict).Where(HasVariables)]);
    }

    /// <summary>A row around the origin. The divisor of a cone must stay, and be measured from 0.</summary>
    public QuadraticRow Apply(QuadraticRow row)
    {
        if (!row.IsCone)
            return row with { Function = Apply(row.Function) };

        var roots = row.Function.Terms.SelectMany(Squares.WithOffsets)
            .Select(root => (Row: Apply(root.Row), Offset: ExactSum.Of(root.Row, values, root.Offset).Beyond(Tolerances.Rounding)));
        var squares = Squares.Merged([.. roots.Where(root => root.Row.Count > 0 || root.Offset != 0)]);
        return row with { Function = Apply(row.Function with { Terms = [] }) with { Terms = [squares] }, Divisor = indices[row.Divisor] };
    }

    private static bool HasVariables(QuadraticTerm term) => term is not
        (DiagonalTerm { Weights.Count: 0 } or PairsTerm { Pairs: [] } or DenseTerm { Variables: [] } or SquaresTerm { Rows: [] });

    private bool Stays(int variable) => indices[variable] != Removed;

    private QuadraticTerm[] Restrict(QuadraticTerm term) => term switch
    {
        DiagonalTerm diagonal => [diagonal with { Weights = Apply(diagonal.Weights) }],
        SquaresTerm squares => [squares with { Rows = Restrict(squares.Rows) }],
        DenseTerm dense => [Restrict(dense)],
        _ => Restrict((PairsTerm)term),
    };

    private SparseVector[] Restrict(SparseVector[] rows)
    {
        var kept = new List<SparseVector>(rows.Length);
        foreach (var row in rows.Select(Apply).Where(row => row.Count > 0))
            kept.Add(kept is [.., var previous] ? row.SharingIndices(previous) : row);
        return [.. kept];
    }

    private DenseTerm Restrict(DenseTerm term)
    {
        int[] places = [.. Enumerable.Range(0, term.Variables.Length).Where(i => Stays(term.Variables[i]))];
        var matrix = places.Length == term.Variables.Length ? term.Matrix : term.Matrix.Submatrix(places);
        return term with { Variables = Array.ConvertAll(places, i => indices[term.Variables[i]]), Matrix = matrix };
    }

    /// <summary>A pair that loses one variable leaves a square on the other.</summary>
    private QuadraticTerm[] Restrict(PairsTerm term)
    {
        var (pairs, singles) = (new List<PairBlock>(), new List<(int, double)>());
        foreach (var (first, second, cost) in term.Pairs)
        {
            if (Stays(first) && Stays(second))
                pairs.Add(new(indices[first], indices[second], cost));
            else if (Stays(first) || Stays(second))
                singles.Add(Stays(first) ? (indices[first], Math.Max(cost.B11, 0)) : (indices[second], Math.Max(cost.B22, 0)));
        }

        return
        [
            term with { Pairs = [.. pairs] },
            new DiagonalTerm(SparseVector.Of(singles)) { Name = term.Name, Kernel = term.Kernel, Relaxation = term.Relaxation, Split = term.Split },
        ];
    }
}
