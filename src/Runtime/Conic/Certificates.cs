using OnOffQp.LinearAlgebra;

namespace OnOffQp.Conic;

/// <summary>
/// What a point proves. Its z is inside the dual cone, so every feasible v has z'(Av − b) ≤ 0. What z leaves unbalanced in a variable is
/// charged at that variable's worst bound, which makes the proofs exact for bounded variables however rough z is.
/// </summary>
internal sealed class Certificates(ScaledProgram program, Iterate point, Residuals residuals)
{
    /// <summary>Infeasible means that no point is feasible within this many times each variable's reach.</summary>
    private const double Horizon = 1e9;

    /// <summary>Near a solution, a relative dual residual up to this is charged only over the neighbourhood of the point.</summary>
    private const double TrustedResidual = 1e-7;

    private const double Rounding = 1e-15;

    private readonly double[] ray = new double[program.VariableCount], image = new double[program.VariableCount];

    /// <summary>A lower bound on the scaled objective, from f(v) ≥ −x'Px/2 − b'z + (Px + q + A'z)'v; −∞ if the point gives none.</summary>
    public double Bound()
    {
        var tau = point.Tau;
        var (payment, isNear) = (RowPayment() / tau, residuals.Doubt <= Residuals.Near);
        var bound = -residuals.QuadraticCost - payment - (Rounding * (residuals.QuadraticCost + Math.Abs(payment)));
        for (var j = 0; j < program.VariableCount; j++)
        {
            var (slope, x) = (residuals.Slopes[j] / tau, point.X[j] / tau);
            var worst = slope > 0 ? program.Lower[j] : program.Upper[j];
            var reach = 1 + Math.Abs(x);
            if (isNear && Math.Abs(worst - x) > reach && Math.Abs(slope) <= TrustedResidual * Math.Max(1, Math.Abs(program.Q[j])))
                worst = x - Math.CopySign(reach, slope);
            bound += (slope * worst) - (Rounding * Math.Abs(worst * residuals.RowForces[j] / tau));
        }

        return double.IsNaN(bound) ? double.NegativeInfinity : bound + program.Constant;
    }

    /// <summary>Whether z'(Av − b) is positive for every v within bounds, by more than rounding in the data could explain.</summary>
    public bool ShowInfeasible(double horizon = Horizon)
    {
        var (least, magnitude) = (-RowPayment(), 0.0);
        for (var j = 0; j < program.VariableCount; j++)
        {
            var slope = residuals.RowForces[j];
            var far = horizon * program.Extents.Reaches[j];
            var term = slope * (slope > 0 ? Math.Max(program.Lower[j], -far) : Math.Min(program.Upper[j], far));
            (least, magnitude) = (least + term, magnitude + Math.Abs(term));
        }

        for (var i = 0; least > 0 && i < program.FirstBoundRow; i++)
            magnitude += Math.Abs(point.Z[i]) * Math.Max(Math.Abs(program.B[i]), 1e-3);
        return least > 1e-9 * magnitude;
    }

    /// <summary>Whether x is a ray: q'x &lt; 0, Ax + s = 0 and Px = 0.</summary>
    public bool ShowUnbounded(double tolerance = 1e-9)
    {
        var (descent, length) = (-Dense.Dot(program.Q, point.X), Dense.LargestMagnitude(point.X));
        if (point.Tau > 1e-3 * point.Kappa || !(descent > 1e-9 * length))
            return false;

        // A variable with a tiny column moves the rows only a little, and is held to that little.
        var felt = point.X.Select((value, j) => Math.Abs(value) / program.Extents.Reaches[j]).Max();
        var allowed = tolerance * Math.Min(descent, felt);
        for (var i = 0; i < program.RowCount; i++)
        {
            if (Math.Abs(residuals.Primal[i] + (point.Tau * program.B[i])) > allowed + (1e-14 * felt))
                return false;
        }

        // Curvature is judged against the ray's own terms, so that a small weight is not taken for none.
        var (diagonal, magnitude) = (program.P.Diagonal(), 0.0);
        for (var j = 0; j < ray.Length; j++)
        {
            ray[j] = Math.Abs(point.X[j]) > 1e-7 * length ? point.X[j] : 0;
            magnitude += diagonal[j] * ray[j] * ray[j];
        }

        Array.Clear(image);
        program.P.AddProduct(1, ray, image);
        return Dense.Dot(ray, image) <= 1e-14 * magnitude && -Dense.Dot(program.Q, ray) > 0.5 * descent;
    }

    private double RowPayment() => Dense.Dot(program.B.AsSpan(0, program.FirstBoundRow), point.Z);
}
