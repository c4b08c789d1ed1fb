using OnOffQp.LinearAlgebra;

namespace OnOffQp.Problems;

/// <summary>An exactly symmetric matrix over distinct variables.</summary>
internal sealed record DenseTerm(int[] Variables, SquareMatrix Matrix) : QuadraticTerm
{
    public override double Evaluate(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var i = 0; i < Variables.Length; i++)
        {
            if (x[Variables[i]] == 0)
                continue;
            var row = Matrix.Row(i);
            var product = 0.0;
            for (var j = 0; j < row.Length; j++)
                product += row[j] * x[Variables[j]];
            sum += x[Variables[i]] * product;
        }

        return sum;
    }

    public override void VisitEntries(Action<int, int, double> visit)
    {
        for (var i = 0; i < Variables.Length; i++)
        {
            for (var j = 0; j < Variables.Length; j++)
            {
                if (Matrix[i, j] != 0)
                    visit(Variables[i], Variables[j], Matrix[i, j]);
            }
        }
    }

    public override IEnumerable<int> UsedVariables() => Variables;

    public override void AddTo(SquareMatrix matrix, int[] places)
    {
        var columns = Array.ConvertAll(Variables, variable => places[variable]);
        for (var i = 0; i < columns.Length; i++)
        {
            var source = Matrix.Row(i);
            var target = matrix.Row(columns[i]);
            for (var j = 0; j < columns.Length; j++)
                target[columns[j]] += source[j];
        }
    }

    public override void AddDiagonal(double[] diagonal)
    {
        for (var i = 0; i < Variables.Length; i++)
            diagonal[Variables[i]] += Matrix[i, i];
    }

    public override QuadraticTerm Times(double factor) => this with { Matrix = Matrix.Times(factor) };
}
