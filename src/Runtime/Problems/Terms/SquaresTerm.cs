using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>Σ (a'x + offset)² over the rows a: the factors of a factor model, or the observations of a least-squares fit.</summary>
internal sealed record SquaresTerm(SparseVector[] Rows) : QuadraticTerm
{
    public override void AddValue(ReadOnlySpan<double> x, ref ExactSum sum)
    {
        for (var k = 0; k < Rows.Length; k++)
        {
            var root = ExactSum.Of(Rows[k], x, OffsetOf(k)).Total;
            sum.Add(root * root);
        }
    }

    public override void AddGradient(ReadOnlySpan<double> x, SparseSum gradient)
    {
        for (var k = 0; k < Rows.Length; k++)
            gradient.Add(Rows[k], 2 * ExactSum.Of(Rows[k], x, OffsetOf(k)).Total);
    }

    public override void VisitEntries(Action<int, int, double> visit)
    {
        foreach (var (indices, values) in Rows)
        {
            for (var i = 0; i < indices.Length; i++)
            {
                for (var j = 0; j < indices.Length; j++)
                    visit(indices[i], indices[j], values[i] * values[j]);
            }
        }
    }

    public override IEnumerable<int> UsedVariables() => Rows.SelectMany(row => row.Indices);

    public override void AddTo(SquareMatrix matrix, int[] places)
    {
        var dense = new double[matrix.Size];
        foreach (var (indices, values) in Rows)
        {
            for (var k = 0; k < indices.Length; k++)
                dense[places[indices[k]]] = values[k];
            for (var k = 0; k < indices.Length; k++)
                Dense.AddScaled(values[k], dense, matrix.Row(places[indices[k]]));
            dense.AsSpan().Clear();
        }
    }

    public override void AddDiagonal(double[] diagonal)
    {
        foreach (var (indices, values) in Rows)
        {
            for (var k = 0; k < indices.Length; k++)
                diagonal[indices[k]] += values[k] * values[k];
        }
    }

    public override QuadraticTerm Times(double factor) => this with
    {
        Rows = Array.ConvertAll(Rows, row => row.Times(Math.Sqrt(factor))),
        Offsets = Array.ConvertAll(Offsets, offset => offset * Math.Sqrt(factor)),
    };
}
