using System.Diagnostics.CodeAnalysis;
using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Formats;

/// <summary>Checks that a list of products is convex, and gives each of its connected components the kind of term that suits it.</summary>
internal sealed class QuadraticForm(Func<int, string> nameOf, List<double>? repairs)
{
    /// <summary>A component is kept as a matrix if it has at most this many variables, or fills at least 1 / <see cref="Sparsity"/> of one.</summary>
    private const int Small = 200;
    private const int Sparsity = 20;

    /// <summary>The least eigenvalue is looked for, and a matrix repaired, only where that takes seconds at most.</summary>
    private const int QuickEigenvalue = 600;
    private const double Rounding = 1e-10;

    /// <summary>A product that outweighs its squares by less than this share may be a matter of printed digits, which its matrix will tell.</summary>
    private const double NearMiss = 1e-3;

    private readonly List<(int, double)> diagonal = [];
    private readonly List<PairBlock> pairs = [];
    private readonly List<SparseVector> squares = [];
    private readonly List<QuadraticTerm> matrices = [];

    /// <summary>Adds the terms of collected products to <paramref name="terms"/>, or says why it cannot.</summary>
    /// <remarks>With a list of repairs, a matrix that its printed digits excuse is made convex, and how far it moved goes in the list.</remarks>
    public static bool TrySplit(
        List<Product> products,
        Func<int, string> nameOf,
        List<QuadraticTerm> terms,
        [NotNullWhen(false)] out FormattableString? reason,
        List<double>? repairs = null)
    {
        var form = new QuadraticForm(nameOf, repairs);
        reason = form.QuickFault(products) ?? Components(products).Select(form.Add).FirstOrDefault(fault => fault is not null);
        if (reason is not null)
            return false;

        terms.AddRange(form.matrices);
        if (form.squares.Count > 0)
            terms.Add(new SquaresTerm([.. form.squares]));
        if (form.pairs.Count > 0)
            terms.Add(new PairsTerm([.. form.pairs]));
        if (SparseVector.Of(form.diagonal) is { Count: > 0 } weights)
            terms.Add(new DiagonalTerm(weights));
        return true;
    }

    private static IEnumerable<List<Product>> Components(List<Product> products)
    {
        var parents = new Dictionary<int, int>();
        int Root(int column)
        {
            while (parents.TryGetValue(column, out var parent))
                column = parents[column] = parents.GetValueOrDefault(parent, parent);
            return column;
        }

        foreach (var (first, second, _) in products)
        {
            if ((Root(first), Root(second)) is var (a, b) && a != b)
                parents[Math.Max(a, b)] = Math.Min(a, b);
        }

        return products.GroupBy(product => Root(product.First)).Select(group => group.ToList());
    }

    /// <summary>A fault in one or two variables, which is the easiest kind to mend.</summary>
    private FormattableString? QuickFault(List<Product> products)
    {
        var weights = products.Where(product => product.First == product.Second).ToDictionary(product => product.First, product => product.Value);
        foreach (var (column, weight) in weights)
        {
            if (weight < 0)
                return $"is not convex: the square of {nameOf(column)} has the wrong sign";
        }

        foreach (var (first, second, value) in products)
        {
            if (Math.Abs(value) > 2 * Math.Sqrt(weights.GetValueOrDefault(first)) * Math.Sqrt(weights.GetValueOrDefault(second)) * (1 + NearMiss))
                return $"is not convex: the product of {nameOf(first)} and {nameOf(second)} outweighs their squares";
        }

        return null;
    }

    private FormattableString? Add(List<Product> component)
    {
        // Every variable has a square by now, and the products are sorted.
        int[] columns = [.. component.Where(product => product.First == product.Second).Select(product => product.First)];
        if (component is [var only])
            diagonal.Add((only.First, only.Value));
        else if (component is [var first, var cross, var second] && cross.Value * cross.Value <= 4 * first.Value * second.Value * (1 + Rounding))
            pairs.Add(new(cross.First, cross.Second, new PairMatrix(first.Value, cross.Value / 2, second.Value)));
        else
            return IsDense(columns.Length, component.Count) ? AddMatrix(columns, component) : AddSparse(columns, component);
        return null;
    }

    private static bool IsDense(long size, long products) => size <= Small || 2 * products * Sparsity >= size * size;

    private FormattableString? AddMatrix(int[] columns, List<Product> component)
    {
        if (columns.Length > FileLimits.DenseVariables)
            return $"is too large: it is dense in {columns.Length:N0} variables, and the limit is {FileLimits.DenseVariables:N0}";
        var matrix = new SquareMatrix(columns.Length);
        foreach (var (i, j, value) in Entries(columns, component))
            matrix[i, j] = matrix[j, i] = value;
        if (Symmetric.IsPositiveSemidefinite(matrix))
        {
            matrices.Add(new DenseTerm(columns, matrix));
            return null;
        }

        if (columns.Length > QuickEigenvalue)
            return Indefinite(columns);

        var least = Symmetric.LeastEigenvalue(matrix);
        if (-least > PrintedDigits.Error(matrix))
            return $"{Indefinite(columns)}, {least:G3}";
        if (repairs is null)
            return $"{Indefinite(columns)}, {least:G3}. The printed digits can explain that: --repair solves with the nearest convex matrix";

        var (nearest, distance) = NearestConvex.Of(matrix);
        matrices.Add(new DenseTerm(columns, nearest));
        repairs.Add(distance);
        return null;
    }

    private FormattableString? AddSparse(int[] columns, List<Product> component)
    {
        var split = SparseSquares.Of(columns.Length, [.. Entries(columns, component)]);
        if (split.Fault == SparseFault.TooLarge)
            return $"is too large: its factor would pass the limit of {FileLimits.FactorEntries:N0} nonzeros";
        if (split.Fault == SparseFault.Indefinite)
            return Indefinite(columns);
        diagonal.AddRange(columns.Zip(split.Diagonal));
        squares.AddRange(split.Rows.Select(row => row with { Indices = Array.ConvertAll(row.Indices, index => columns[index]) }));
        return null;
    }

    private FormattableString Indefinite(int[] columns) =>
        $"is not convex: its matrix on {nameOf(columns[0])} and {columns.Length - 1} more variables has a negative eigenvalue";

    /// <summary>The upper triangle of the component's matrix.</summary>
    private static IEnumerable<(int Row, int Column, double Value)> Entries(int[] columns, List<Product> component) =>
        component.Select(product => (
            Array.BinarySearch(columns, product.First),
            Array.BinarySearch(columns, product.Second),
            product.First == product.Second ? product.Value : product.Value / 2));
}
