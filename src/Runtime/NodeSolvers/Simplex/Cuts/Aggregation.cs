using System.Runtime.CompilerServices;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Simplex;

namespace OnOffQp.NodeSolvers.Simplex.Cuts;

/// <summary>The equation Σ λ·(a'x − slack) = Σ λ·lower over some rows, in which no slack is negative.</summary>
internal sealed class Aggregation(int columns)
{
    private readonly double[] sizes = new double[columns];

    public IndexedVector Coefficients { get; } = new();

    public List<(Cut Row, double Multiplier)> Rows { get; } = [];

    public double Side { get; private set; }

    /// <summary>The sum of the magnitudes of the terms of the side.</summary>
    public double SideSize { get; private set; }

    public void Clear()
    {
        foreach (var column in Coefficients.Indices)
            sizes[column] = 0;
        Coefficients.Reset(columns);
        Rows.Clear();
        (Side, SideSize) = (0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Cut row, double multiplier)
    {
        var (indices, values) = row.Row;
        Coefficients.Add(indices, values, multiplier);
        for (var k = 0; k < indices.Length; k++)
            sizes[indices[k]] += Math.Abs(multiplier * values[k]);
        Rows.Add((row, multiplier));
        (Side, SideSize) = (Side + (multiplier * row.Lower), SideSize + Math.Abs(multiplier * row.Lower));
    }

    /// <summary>0 where it is only the rounding of its terms.</summary>
    public double CoefficientOf(int column) => Math.Abs(Coefficients[column]) > Tolerances.Slope * sizes[column] ? Coefficients[column] : 0;
}
