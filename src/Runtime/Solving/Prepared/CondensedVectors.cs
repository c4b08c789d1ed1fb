using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>The constant, linear part and limits of a <see cref="Condensation"/>, which follow those as written without allocating.</summary>
internal sealed class CondensedVectors(Condensation condensed)
{
    private readonly double[] origin = new double[condensed.Written.Variables.Length];
    private QuadraticFunction expanded = QuadraticFunction.Zero;

    /// <summary>The limits of the rows as written, which the caller may change before an update.</summary>
    public double[] WrittenLower { get; } = new double[condensed.Problem.Rows.Length];

    /// <inheritdoc cref="WrittenLower"/>
    public double[] WrittenUpper { get; } = new double[condensed.Problem.Rows.Length];

    public double Constant { get; private set; }

    /// <summary>The size of the terms of the constant.</summary>
    public double Size { get; private set; }

    /// <summary>By variable as written.</summary>
    public double[] Linear { get; } = new double[condensed.Written.Variables.Length];

    public double[] Lower { get; } = new double[condensed.Problem.Rows.Length];

    public double[] Upper { get; } = new double[condensed.Problem.Rows.Length];

    /// <summary>Takes the vectors of a problem with the same structure.</summary>
    public void Load(Problem problem)
    {
        expanded = problem.Objective.Expanded(origin.Length);
        for (var row = 0; row < Lower.Length; row++)
            (WrittenLower[row], WrittenUpper[row]) = (problem.Rows[row].Lower, problem.Rows[row].Upper);
    }

    /// <summary>False if an equation is one no longer.</summary>
    public bool TryUpdate()
    {
        Array.Clear(origin);
        condensed.Define(origin, WrittenLower);
        for (var row = 0; row < Lower.Length; row++)
            Limit(row, WrittenLower[row], WrittenUpper[row], ExactSum.Of(condensed.Written.Rows[row].Coefficients, origin));

        Array.Clear(Linear);
        expanded.Linear.AddTo(Linear);
        (Constant, Size) = (expanded.Constant, Math.Abs(expanded.Constant));
        foreach (var (row, state, _, _, curvature) in condensed.Steps)
        {
            if (WrittenLower[row] != WrittenUpper[row])
                return false;
            var (linear, quadratic) = (Linear[state] * origin[state], curvature.Dot(origin) * origin[state]);
            (Constant, Size) = (Constant + linear + quadratic, Size + Math.Abs(linear) + Math.Abs(quadratic));
            var shift = default(ExactSum);
            shift.Add(origin[state]);
            Limit(row, condensed.Written.Variables[state].Lower, condensed.Written.Variables[state].Upper, shift);
        }

        foreach (var (_, state, _, _, curvature) in condensed.Steps)
            curvature.AddTo(Linear, 2 * origin[state]);
        foreach (var (_, state, _, response, _) in condensed.Steps)
            response.AddTo(Linear, Linear[state]);
        return true;
    }

    public Problem ToProblem() => condensed.Problem with
    {
        Objective = condensed.Problem.Objective with { Linear = SparseVector.FromDense(Array.ConvertAll(condensed.Kept, j => Linear[j])) },
        Rows = [.. condensed.Problem.Rows.Select((row, i) => row with { Lower = Lower[i], Upper = Upper[i] })],
    };

    /// <summary>A row with no entries is left to the check of each solution. The others are widened by the rounding of their shift.</summary>
    private void Limit(int row, double lower, double upper, ExactSum shift)
    {
        var slack = condensed.Problem.Rows[row].Coefficients.Count == 0 ? double.PositiveInfinity : Tolerances.Slope * shift.Size;
        (Lower[row], Upper[row]) = (Shifted(lower) - slack, Shifted(upper) + slack);

        double Shifted(double limit) => limit - shift.Value is var rest && Math.Abs(rest) <= condensed.Residues[row] ? 0 : rest;
    }
}
