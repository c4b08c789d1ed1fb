using System.Runtime.CompilerServices;
using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>An exactly symmetric matrix over distinct variables, each with its offset.</summary>
internal sealed record DenseTerm(int[] Variables, SquareMatrix Matrix) : QuadraticTerm
{
    public override long EntryCount => (long)Variables.Length * Variables.Length;

    public override void AddValue(ReadOnlySpan<double> x, ref ExactSum sum)
    {
        for (var i = 0; i < Variables.Length; i++)
        {
            if (x[Variables[i]] + OffsetOf(i) is not 0 and var value)
                AddRow(i, value, x, ref sum);
        }
    }

    public override void AddGradient(ReadOnlySpan<double> x, SparseSum gradient)
    {
        for (var i = 0; i < Variables.Length; i++)
        {
            if (x[Variables[i]] + OffsetOf(i) is not 0 and var value)
                gradient.Add(new SparseVector(Variables, Matrix.Row(i).ToArray()), 2 * value);
        }
    }

    public override void VisitEntries(Action<int, int, double> visit)
    {
        for (var i = 0; i < Variables.Length; i++)
        {
            Interruption.Poll(5L * Variables.Length);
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
        var isOneRun = columns.Index().All(column => column.Item == columns[0] + column.Index);
        for (var i = 0; i < columns.Length; i++)
        {
            Interruption.Poll(2L * columns.Length);
            var source = Matrix.Row(i);
            var target = matrix.Row(columns[i]);
            if (isOneRun)
                Dense.AddScaled(1, source, target[columns[0]..]);
            for (var j = 0; !isOneRun && j < columns.Length; j++)
                target[columns[j]] += source[j];
        }
    }

    public override void AddDiagonal(double[] diagonal)
    {
        for (var i = 0; i < Variables.Length; i++)
            diagonal[Variables[i]] += Matrix[i, i];
    }

    public override QuadraticTerm Times(double factor) => this with { Matrix = Matrix.Times(factor) };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(int i, double factor, ReadOnlySpan<double> x, ref ExactSum sum)
    {
        var row = Matrix.Row(i);
        for (var j = 0; j < row.Length; j++)
        {
            if (x[Variables[j]] + OffsetOf(j) is not 0 and var value)
                sum.Add(DoubleDouble.Product(row[j], value) * factor);
        }
    }
}
