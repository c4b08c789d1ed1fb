using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Conic;

/// <summary>
/// The Newton equations of the embedding, with θ = dτ/τ, the residuals r, and η the share of them that a full step removes:
/// <code>
///   K·d − θ·border = −η·r + (0, shift)        ds = −shift − H·dz
///   last'd − θ·corner = a number              τ·dκ = −κShift − κ·dτ
/// </code>
/// Rounding grows with d, so d is kept small. On the way to a certificate it is the step itself. On the way to a solution it is the step
/// less θ·(x, z), which leaves only residuals and slacks in the border and the last row.
/// </summary>
internal sealed class NewtonSystem<T>(ScaledProgram program, ICone<T> cone, Iterate<T> point, Residuals<T> residuals)
    where T : struct, IReal<T>
{
    private const int MaxRefinements = 8;

    private readonly KktMatrix<T> matrix = new(program, cone);
    private readonly int n = program.VariableCount;
    private readonly T[] border = Vector(program), borderSolution = Vector(program), lastRow = Vector(program);
    private readonly T[] right = Vector(program), error = Vector(program);
    private readonly T[] shift = new T[program.RowCount];
    private T[] solution = Vector(program), trial = Vector(program);
    private T complementarity, corner, borderPivot;
    private bool isRelative, isFactored;

    /// <summary>What the latest step leaves unsolved, as a share of the residuals that it is to remove.</summary>
    public double Error { get; private set; }

    /// <summary>Prepares for steps from the current point; false if the deadline passed.</summary>
    public bool Factor(double regularisation, Deadline deadline)
    {
        if (!(isFactored = matrix.Factor(point, regularisation, deadline)))
            return false;
        (complementarity, isRelative) = (point.Complementarity, point.Tau.Value >= point.Kappa.Value);
        Array.Clear(border);
        Array.Clear(lastRow);
        if (isRelative)
            SetRelativeBorder();
        else
            SetPlainBorder();
        border.CopyTo(borderSolution, 0);
        matrix.Solve(borderSolution);
        borderPivot = -Reals<T>.Max(-LastRow(borderSolution, 1), point.Tau * point.Kappa);
        return true;
    }

    /// <summary>The step that aims straight at the solution. It only steers the next one, so it is not refined.</summary>
    public void Predict(Iterate<T> step)
    {
        point.S.CopyTo(shift, 0);
        Solve(1, point.Tau * point.Kappa, refinements: 0, step);
    }

    /// <summary>Replaces the predictor by the step to the central path at centring·μ, corrected for a share of the predictor's curvature.</summary>
    public void Correct(double centring, double mu, double curvature, Iterate<T> step)
    {
        if (curvature != 1)
            step.Add(Math.Sqrt(curvature) - 1, step);
        cone.AddCorrection(step.S, step.Z, centring * mu, shift);
        Solve(1 - centring, (point.Tau * point.Kappa) + (step.Tau * step.Kappa) - (centring * mu), MaxRefinements, step);
    }

    /// <summary>Overwrites r with K⁻¹r, for the latest factors. Before there are any, that is zero.</summary>
    public void SolveAgain(double[] vector)
    {
        var solved = Reals<T>.From(vector);
        if (isFactored)
            matrix.Solve(solved);
        for (var k = 0; k < vector.Length; k++)
            vector[k] = isFactored ? solved[k].Value : 0;
    }

    private static T[] Vector(ScaledProgram program) => new T[program.VariableCount + program.RowCount];

    private void SetRelativeBorder()
    {
        Reals<T>.AddScaled(-1, residuals.Both, border);
        Reals<T>.AddScaled(2, point.S, border.AsSpan(n));
        Reals<T>.AddScaled(1, residuals.Dual, lastRow);
        Reals<T>.AddScaled(-1, residuals.Primal, lastRow.AsSpan(n));
        corner = complementarity;
    }

    private void SetPlainBorder()
    {
        Reals<T>.AddScaled(-point.Tau, residuals.Q, border);
        Reals<T>.AddScaled(point.Tau, residuals.B, border.AsSpan(n));
        program.P.AddProduct(2, point.X, lastRow);
        corner = (0.5 * Reals<T>.Dot(point.X, lastRow)) + (point.Tau * point.Kappa);
        Reals<T>.AddScaled(point.Tau, residuals.Q, lastRow);
        Reals<T>.AddScaled(point.Tau, residuals.B, lastRow.AsSpan(n));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(double share, T kappaShift, int refinements, Iterate<T> step)
    {
        Array.Clear(right);
        Reals<T>.AddScaled(-share, residuals.Both, right);
        Reals<T>.AddScaled(1, shift, right.AsSpan(n));
        var last = kappaShift - (share * corner)
            + (isRelative
                ? Reals<T>.Dot(point.Z, shift)
                : -share * point.Tau * (Reals<T>.Dot(residuals.Q, point.X) + Reals<T>.Dot(residuals.B, point.Z)));
        right.CopyTo(solution, 0);
        var theta = SolveShifted(solution, last);
        if (refinements > 0)
            theta = Refine(theta, last, refinements);

        var along = isRelative ? theta : 0;
        cone.Multiply(solution.AsSpan(n), step.S);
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
    private T Refine(T theta, T last, int refinements)
    {
        var floor = 1e5 * T.Epsilon * Math.Max(point.Tau.Value, point.Kappa.Value);
        var size = Math.Max(Size(residuals.Both), Math.Max(complementarity.Value / Math.Sqrt(right.Length + 1), floor));
        Error = Measure(solution, theta) / size;
        for (var round = 0; round < refinements && Error > 1e-3; round++)
        {
            error.CopyTo(trial, 0);
            var trialTheta = theta + SolveShifted(trial, last - LastRow(solution, theta));
            Reals<T>.AddScaled(1, solution, trial);
            var (before, after) = (Error, Measure(trial, trialTheta) / size);
            if (after < before)
                (solution, trial, theta, Error) = (trial, solution, trialTheta, after);
            if (!(after < 0.7 * before))
                break;
        }

        return theta;
    }

    private T SolveShifted(T[] vector, T last)
    {
        matrix.Solve(vector);
        var theta = (last - LastRow(vector, 0)) / borderPivot;
        Reals<T>.AddScaled(theta, borderSolution, vector);
        return theta;
    }

    private T LastRow(T[] d, T theta) => Reals<T>.Dot(lastRow, d) - (theta * corner);

    private double Measure(T[] d, T theta)
    {
        right.CopyTo(error, 0);
        Reals<T>.AddScaled(theta, border, error);
        matrix.SubtractProduct(d, error);
        return Size(error);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Size(T[] residual)
    {
        var (sum, weights) = (0.0, program.Weights);
        for (var k = 0; k < residual.Length; k++)
            sum += residual[k].Value * weights[k] * residual[k].Value * weights[k];
        return Math.Sqrt(sum);
    }
}
