using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>Gives each variable whose size is 0, for unknown, that of the rest of one of its rows, pass after pass.</summary>
internal sealed class SizeSpreading(Problem problem, double[] sizes, bool[] isCurved)
{
    private const int MaxPasses = 12;

    private readonly double[] costs = problem.Objective.Linear.ToDense(sizes.Length);
    private double[] known = [];

    /// <summary>A cap may be slack by any amount. At first it sizes only a variable that the objective drives against it.</summary>
    public void Run()
    {
        var trustsCaps = false;
        for (var pass = 0; pass < MaxPasses && sizes.AsSpan().Contains(0); pass++)
        {
            known = [.. sizes];
            Array.ForEach(problem.Rows, row => Spread(row, trustsCaps));
            Array.ForEach(problem.QuadraticRows, Spread);
            var isStuck = known.AsSpan().SequenceEqual(sizes);
            if (isStuck && trustsCaps)
                return;
            trustsCaps |= isStuck;
        }
    }

    private void Spread(LinearRow row, bool trustsCaps)
    {
        Interruption.Poll(200 + (10L * row.Coefficients.Count));
        var ((indices, values), capped) = (row.Coefficients, CappedBy(row));
        var rest = Math.Max(LargestKnownTerm(row.Coefficients), Math.Max(row.Lower, -row.Upper));
        for (var k = 0; k < indices.Length; k++)
        {
            var (variable, drive) = (indices[k], -costs[indices[k]] * values[k]);
            var cap = isCurved[variable] ? 0 : Math.Max(Cap(row.Upper, drive > 0), Cap(-row.Lower, drive < 0));
            if (!(variable == capped && isCurved[variable]))
                Offer(variable, Math.Max(rest, cap) / Math.Abs(values[k]));
        }

        double Cap(double limit, bool isDriven) => double.IsFinite(limit) && (isDriven || trustsCaps) ? limit : 0;
    }

    /// <summary>A divisor that nothing else sizes is about as large as the root of the squares.</summary>
    private void Spread(QuadraticRow row)
    {
        if (!row.IsCone)
            Spread(row.Function);
        else if (known[row.Divisor] > 0)
            Spread(row.At(known[row.Divisor]));
        else
            Offer(row.Divisor, Math.Sqrt(row.Function.EvaluateTerms(known)));
    }

    /// <summary>What is only linear in a quadratic row, as in x² ≤ t, has to make up for the squares.</summary>
    private void Spread(QuadraticFunction row)
    {
        var squares = 0.0;
        foreach (var term in row.Terms)
            squares += term.Evaluate(known);
        foreach (var (variable, slope) in row.Linear.Entries().Where(entry => squares > 0 && !isCurved[entry.Index]))
            Offer(variable, Math.Max(Math.Max(squares, row.Constant), LargestKnownTerm(row.Linear)) / Math.Abs(slope));
    }

    private void Offer(int variable, double size)
    {
        size = Math.Min(size, problem.Variables[variable].Reach);
        if (known[variable] == 0 && size > 0)
            sizes[variable] = sizes[variable] == 0 ? size : Math.Min(sizes[variable], size);
    }

    private double LargestKnownTerm(SparseVector row)
    {
        var largest = 0.0;
        for (var k = 0; k < row.Count; k++)
            largest = Math.Max(largest, Math.Abs(row.Values[k]) * known[row.Indices[k]]);
        return largest;
    }

    /// <summary>The only variable that can break the row, as x can in x ≤ M·z; such a row never moves it from 0. Otherwise −1.</summary>
    private int CappedBy(LinearRow row)
    {
        var sign = double.IsNegativeInfinity(row.Lower) ? 1 : double.IsPositiveInfinity(row.Upper) ? -1 : 0;
        var breakers = row.Coefficients.Entries()
            .Where(entry => sign * entry.Value > 0 ? problem.Variables[entry.Index].Upper > 0 : problem.Variables[entry.Index].Lower < 0);
        return sign != 0 && breakers.Take(2).ToArray() is [var only] ? only.Index : -1;
    }
}
