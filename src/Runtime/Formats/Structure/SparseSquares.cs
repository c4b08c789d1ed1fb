using OnOffQp.Numerics;

namespace OnOffQp.Formats;

internal enum SparseFault
{
    None,
    Indefinite,
    TooLarge,
}

/// <summary>A sparse form as Σ d·x² + Σ (row'x)². The diagonal is what the perspective strengthens, so a good share goes there.</summary>
internal sealed record SparseSquares(double[] Diagonal, List<SparseVector> Rows, SparseFault Fault = SparseFault.None)
{
    /// <summary>A pivot this small beside its diagonal entry is rounding.</summary>
    private const double NegligiblePivot = 1e-12;

    /// <summary>The shares of the diagonal that are tried.</summary>
    private static readonly double[] Shares = [1 / 2.0, 1 / 4.0, 1 / 16.0, 1 / 64.0, 1 / 1024.0];

    /// <summary>Splits the matrix with this upper triangle, whose diagonal is positive.</summary>
    public static SparseSquares Of(int size, (int Row, int Column, double Value)[] entries)
    {
        var diagonal = new double[size];
        foreach (var entry in entries.Where(entry => entry.Row == entry.Column))
            diagonal[entry.Row] = entry.Value;
        var edges = Array.FindAll(entries, entry => entry.Row != entry.Column);
        return ByEdges(diagonal, edges) ?? ByFactor(diagonal, edges);
    }

    /// <summary>A diagonally dominant matrix is Σ |q|·(xi ± xj)² plus what is left of its diagonal, with no fill.</summary>
    private static SparseSquares? ByEdges(double[] diagonal, (int Row, int Column, double Value)[] edges)
    {
        var left = diagonal.ToArray();
        foreach (var (row, column, value) in edges)
            (left[row], left[column]) = (left[row] - Math.Abs(value), left[column] - Math.Abs(value));
        if (left.Where((weight, i) => weight < -NegligiblePivot * diagonal[i]).Any())
            return null;
        return new(
            [.. left.Select((weight, i) => weight > NegligiblePivot * diagonal[i] ? weight : 0)],
            [.. edges.Select(edge => new SparseVector([edge.Row, edge.Column], [1, Math.Sign(edge.Value)]).Times(Math.Sqrt(Math.Abs(edge.Value))))]);
    }

    private static SparseSquares ByFactor(double[] diagonal, (int Row, int Column, double Value)[] edges)
    {
        if (MinimumDegree.Order(diagonal.Length, [.. edges.Select(edge => (edge.Row, edge.Column))], FileLimits.FactorEntries) is not { } order)
            return new([], [], SparseFault.TooLarge);
        var cholesky = new SemidefiniteFactor(diagonal, edges, order);
        if (cholesky.Rows(0) is not { } whole)
            return new([], [], SparseFault.Indefinite);
        foreach (var share in whole.Count == diagonal.Length ? Shares : [])
        {
            if (cholesky.Rows(share) is { } rows)
                return new(Array.ConvertAll(diagonal, weight => share * weight), rows);
        }

        return new(new double[diagonal.Length], whole);
    }
}
