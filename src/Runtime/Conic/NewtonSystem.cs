using OnOffQp.LinearAlgebra;

namespace OnOffQp.Conic;

/// <summary>
/// The Newton equations of the embedding, with θ = dτ/τ, the residuals r, and η the share of them that a full step removes:
/// <code>
///   K·d − θ·border = −η·r + (0, shift)        ds = −shift − H·dz
///   last'd − θ·corner = a number              τ·dκ = −κShift − κ·dτ
/// </code>
/// Rounding grows with d, so d is kept small. On the way to a certificate it is the step itself. On the way to a solution it is the step
/// less θ·(x, z), which leaves only residuals and slacks in the border and the last row.
/// </summary>
internal sealed class NewtonSystem(ScaledProgram program, Iterate point, Residuals residuals)
{
    private const int MostRefinements = 8;

    private readonly KktMatrix matrix = new(program);
    private readonly int n = program.VariableCount;
    private readonly double[] border = Vector(program), borderSolution = Vector(program), lastRow = Vector(program);
    private readonly double[] right = Vector(program), error = Vector(program);
    private readonly double[] shift = new double[program.RowCount];
    private double[] solution = Vector(program), trial = Vector(program);
    private double complementarity, corner, borderPivot;
    private bool isRelative;

    /// <summary>What the latest step leaves unsolved, as a share of the residuals that it is to remove.</summary>
    public double Error { get; private set; }

    /// <summary>Prepares for steps from the current point; false if the deadline passed.</summary>
    public bool Factor(double regularisation, Deadline deadline)
    {
        if (!matrix.Factor(point, regularisation, deadline))
            return false;
        (complementarity, isRelative) = (point.Complementarity, point.Tau >= point.Kappa);
        Array.Clear(border);
        Array.Clear(lastRow);
        if (isRelative)
            SetRelativeBorder();
        else
            SetPlainBorder();
        border.CopyTo(borderSolution, 0);
        matrix.Solve(borderSolution);
        borderPivot = Math.Min(LastRow(borderSolution, 1), -point.Tau * point.Kappa);
        return true;
    }

    /// <summary>The step that aims straight at the solution. It only steers the next one, so it is not refined.</summary>
    public void Predict(Iterate step)
    {
        point.S.CopyTo(shift, 0);
        Solve(1, point.Tau * point.Kappa, refinements: 0, step);
    }

    /// <summary>Replaces the predictor by the step to the central path at centring·μ, corrected for a share of the predictor's curvature.</summary>
    public void Correct(double centring, double mu, double curvature, Iterate step)
    {
        if (curvature != 1)
            step.Add(Math.Sqrt(curvature) - 1, step);
        program.Cone.AddCorrection(step.S, step.Z, centring * mu, shift);
        Solve(1 - centring, (point.Tau * point.Kappa) + (step.Tau * step.Kappa) - (centring * mu), MostRefinements, step);
    }

    private static double[] Vector(ScaledProgram program) => new double[program.VariableCount + program.RowCount];

    private void SetRelativeBorder()
    {
        Dense.AddScaled(-1, residuals.Both, border);
        Dense.AddScaled(2, point.S, border.AsSpan(n));
        Dense.AddScaled(1, residuals.Dual, lastRow);
        Dense.AddScaled(-1, residuals.Primal, lastRow.AsSpan(n));
        corner = complementarity;
    }

    private void SetPlainBorder()
    {
        Dense.AddScaled(-point.Tau, program.Q, border);
        Dense.AddScaled(point.Tau, program.B, border.AsSpan(n));
        program.P.AddProduct(2, point.X, lastRow);
        corner = (0.5 * Dense.Dot(point.X, lastRow)) + (point.Tau * point.Kappa);
        Dense.AddScaled(point.Tau, program.Q, lastRow);
        Dense.AddScaled(point.Tau, program.B, lastRow.AsSpan(n));
    }

    private void Solve(double share, double kappaShift, int refinements, Iterate step)
    {
        Array.Clear(right);
        Dense.AddScaled(-share, residuals.Both, right);
        Dense.AddScaled(1, shift, right.AsSpan(n));
        var last = kappaShift - (share * corner)
            + (isRelative ? Dense.Dot(point.Z, shift) : -share * point.Tau * (Dense.Dot(program.Q, point.X) + Dense.Dot(program.B, point.Z)));
        right.CopyTo(solution, 0);
        var theta = SolveShifted(solution, last);
        if (refinements > 0)
            theta = Refine(theta, last, refinements);

        var along = isRelative ? theta : 0;
        program.Cone.Multiply(solution.AsSpan(n), step.S);
        for (var j = 0; j < n; j++)
            step.X[j] = solution[j] + (along * point.X[j]);
        for (var i = 0; i < shift.Length; i++)
        {
            step.Z[i] = solution[n + i] + (along * point.Z[i]);
            step.S[i] = -shift[i] - step.S[i] - (along * point.S[i]);
        }

        (step.Tau, step.Kappa) = (theta * point.Tau, (-kappaShift / point.Tau) - (theta * point.Kappa));
    }

    /// <summary>Iterative refinement, which undoes the regularisation and the rounding for as long as it gains.</summary>
    private double Refine(double theta, double last, int refinements)
    {
        var size = Math.Max(Size(residuals.Both), Math.Max(complementarity / Math.Sqrt(right.Length + 1), 1e-11 * Math.Max(point.Tau, point.Kappa)));
        Error = Measure(solution, theta) / size;
        for (var round = 0; round < refinements && Error > 1e-3; round++)
        {
            error.CopyTo(trial, 0);
            var trialTheta = theta + SolveShifted(trial, last - LastRow(solution, theta));
            Dense.AddScaled(1, solution, trial);
            var (before, after) = (Error, Measure(trial, trialTheta) / size);
            if (after < before)
                (solution, trial, theta, Error) = (trial, solution, trialTheta, after);
            if (!(after < 0.7 * before))
                break;
        }

        return theta;
    }

    private double SolveShifted(double[] vector, double last)
    {
        matrix.Solve(vector);
        var theta = (last - LastRow(vector, 0)) / borderPivot;
        Dense.AddScaled(theta, borderSolution, vector);
        return theta;
    }

    private double LastRow(double[] d, double theta) => Dense.Dot(lastRow, d) - (theta * corner);

    private double Measure(double[] d, double theta)
    {
        right.CopyTo(error, 0);
        Dense.AddScaled(theta, border, error);
        matrix.SubtractProduct(d, error);
        return Size(error);
    }

    private double Size(double[] residual)
    {
        var (sum, weights) = (0.0, program.Weights);
        for (var k = 0; k < residual.Length; k++)
            sum += residual[k] * weights[k] * residual[k] * weights[k];
        return Math.Sqrt(sum);
    }
}
