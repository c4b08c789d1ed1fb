using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;

namespace OnOffQp.Presolving;

/// <summary>Takes fixed variables out of a problem and renumbers the others in their order. It knows the way there and the way back.</summary>
internal sealed class Substitution
{
    public const int Removed = -1;

    private readonly int[] indices;
    private readonly double[] values;

    /// <summary>Takes the value of each variable that is fixed, and null for each that stays.</summary>
    public Substitution(double?[] fixedValues)
    {
        Kept = [.. Enumerable.Range(0, fixedValues.Length).Where(j => fixedValues[j] is null)];
        values = Array.ConvertAll(fixedValues, value => value ?? 0);
        indices = new int[values.Length];
        Array.Fill(indices, Removed);
        for (var k = 0; k < Kept.Length; k++)
            indices[Kept[k]] = k;
    }

    /// <summary>The original index of each variable that stays.</summary>
    public int[] Kept { get; }

    /// <summary>The original variables, with 0 for those that stay.</summary>
    public ReadOnlySpan<double> FixedValues => values;

    private bool IsIdentity => Kept.Length == indices.Length;

    /// <summary>A variable's new index, or <see cref="Removed"/>.</summary>
    public int IndexOf(int variable) => indices[variable];

    /// <summary>A point of the reduced problem in the original variables.</summary>
    public double[] Restore(ReadOnlySpan<double> reduced)
    {
        double[] point = [.. values];
        for (var k = 0; k < Kept.Length; k++)
            point[Kept[k]] = reduced[k];
        return point;
    }

    /// <summary>A point of the original problem, such as a start, in the reduced variables.</summary>
    public double[] Reduce(double[] point) => Array.ConvertAll(Kept, variable => point[variable]);

    /// <summary>What stays of a linear function, the sum of its fixed terms, and the sum of their magnitudes.</summary>
    public (SparseVector Terms, double Constant, double Magnitude) Apply(SparseVector vector)
    {
        if (IsIdentity)
            return (vector, 0, 0);
        var (kept, coefficients, constant, magnitude) = (new List<int>(vector.Count), new List<double>(vector.Count), 0.0, 0.0);
        for (var k = 0; k < vector.Count; k++)
        {
            var (variable, term) = (vector.Indices[k], vector.Values[k] * values[vector.Indices[k]]);
            (constant, magnitude) = (constant + term, magnitude + Math.Abs(term));
            if (indices[variable] == Removed)
                continue;
            kept.Add(indices[variable]);
            coefficients.Add(vector.Values[k]);
        }

        return (new([.. kept], [.. coefficients]), constant, magnitude);
    }

    /// <summary>With x = v + d, v being the fixed values, f(x) = f(v) + ∇f(v)'d + d'Qd, and each term keeps its structure.</summary>
    public QuadraticFunction Apply(QuadraticFunction function)
    {
        if (IsIdentity)
            return function;
        var gradient = function.Linear.Entries().Concat(function.Terms.SelectMany(Gradient));
        var linear = SparseVector.Of(gradient.Where(entry => Stays(entry.Index)).Select(entry => (indices[entry.Index], entry.Value)));
        return new(function.Evaluate(values), linear, [.. function.Terms.SelectMany(Restrict).Where(HasVariables)]);
    }

    private static bool HasVariables(QuadraticTerm term) => term is not
        (DiagonalTerm { Weights.Count: 0 } or PairsTerm { Pairs: [] } or DenseTerm { Variables: [] } or SquaresTerm { Rows: [] });

    private bool Stays(int variable) => indices[variable] != Removed;

    private List<(int Index, double Value)> Gradient(QuadraticTerm term)
    {
        var entries = new List<(int, double)>();
        if (term is SquaresTerm squares)
        {
            foreach (var row in squares.Rows)
                entries.AddRange(row.Times(2 * row.Dot(values)).Entries());
            return entries;
        }

        term.VisitEntries((i, j, value) =>
        {
            if (values[j] != 0)
                entries.Add((i, 2 * value * values[j]));
        });
        return entries;
    }

    private QuadraticTerm[] Restrict(QuadraticTerm term) => term switch
    {
        DiagonalTerm diagonal => [diagonal with { Weights = Apply(diagonal.Weights).Terms }],
        SquaresTerm squares => [squares with { Rows = [.. squares.Rows.Select(row => Apply(row).Terms).Where(row => row.Count > 0)] }],
        DenseTerm dense => [Restrict(dense)],
        _ => Restrict((PairsTerm)term),
    };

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
