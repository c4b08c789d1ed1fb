using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.Subsets;

/// <summary>The least-squares fit on given columns, computed afresh.</summary>
internal sealed class SubsetFit(LeastSquares problem)
{
    private readonly Cholesky cholesky = new();
    private readonly double[] coefficients = new double[Cholesky.StrideFor(problem.Columns.Length)];

    /// <summary>In the order of the columns last fitted.</summary>
    public ReadOnlySpan<double> Coefficients => coefficients;

    /// <summary>Fits the columns and returns the objective.</summary>
    public double Solve(ReadOnlySpan<int> columns)
    {
        cholesky.Reset(columns.Length);
        coefficients.AsSpan().Clear();
        for (var i = 0; i < columns.Length; i++)
        {
            var source = problem.Gram.Row(columns[i]);
            var target = cholesky.Row(i);
            for (var j = i; j < columns.Length; j++)
                target[j] = source[columns[j]];
            coefficients[i] = problem.Correlations[columns[i]];
        }

        cholesky.Factor(1e-300);
        cholesky.SolveTransposed(coefficients);
        var explained = Dense.Dot(coefficients, coefficients);
        cholesky.SolveFactor(coefficients);
        return problem.Problem.Objective.Constant - explained;
    }

    /// <summary>Fits the columns and makes them all candidates, with none taken.</summary>
    public void Describe(ReadOnlySpan<int> columns, Candidates candidates)
    {
        (candidates.Count, candidates.Taken, candidates.Full) = (columns.Length, problem.Problem.Objective.Constant, Solve(columns));
        var inverse = cholesky.Invert();
        for (var i = 0; i < columns.Length; i++)
        {
            (candidates.Columns[i], candidates.Coefficients[i]) = (columns[i], coefficients[i]);
            candidates.Correlations[i] = problem.Correlations[columns[i]];
            inverse.Slice(i * cholesky.Stride, columns.Length).CopyTo(candidates.InverseRow(i));
            var source = problem.Gram.Row(columns[i]);
            var target = candidates.GramRow(i);
            for (var j = 0; j < columns.Length; j++)
                target[j] = source[columns[j]];
        }
    }
}
