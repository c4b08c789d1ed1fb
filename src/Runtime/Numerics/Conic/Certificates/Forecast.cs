using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Conic;

/// <summary>What an iterate seems to show, if no solution lies far from it in the scaled units. It only says when a check is worth making.</summary>
internal sealed class Forecast<T>(ScaledProgram program, Iterate<T> point, Residuals<T> residuals)
    where T : struct, IReal<T>
{
    /// <summary>How far out, in scaled units, a certificate of infeasibility has to reach before it is checked.</summary>
    private const double Horizon = 1e5;

    /// <summary>−x'Px/2 − b'z + (Px + q + A'z)'v at the worst v near x, in the units of the program as written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Bound()
    {
        var bound = program.Constant - residuals.QuadraticCost - (RowPayment() / point.Tau);
        for (var j = 0; j < program.VariableCount; j++)
        {
            var (slope, x) = (residuals.Slopes[j].Value / point.Tau.Value, point.X[j].Value / point.Tau.Value);
            var reach = 1 + Math.Abs(x);
            bound += slope * (slope > 0 ? Math.Max(program.Lower[j], x - reach) : Math.Min(program.Upper[j], x + reach));
        }

        return bound.Value / program.CostScale;
    }

    /// <summary>Whether z'(Av − b) is positive for every v within the bounds and the horizon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsInfeasible()
    {
        var least = -RowPayment();
        for (var j = 0; j < program.VariableCount; j++)
        {
            var slope = residuals.RowForces[j];
            least += slope * Math.Clamp(slope.Value > 0 ? -Horizon : Horizon, program.Lower[j], program.Upper[j]);
        }

        return least.Value > 0;
    }

    /// <summary>Whether x is a ray to this tolerance: q'x &lt; 0, Ax + s = 0 and x'Px = 0.</summary>
    public bool IsUnbounded(double tolerance)
    {
        var (tau, descent) = (point.Tau.Value, -Reals<T>.Dot(residuals.Q, point.X).Value);
        if (tau > 1e-3 * point.Kappa.Value || !(descent > 0))
            return false;

        var length = point.X.Max(value => Math.Abs(value.Value));
        for (var i = 0; i < program.RowCount; i++)
        {
            if (Math.Abs(residuals.Primal[i].Value + (tau * program.B[i])) > tolerance * Math.Min(descent, length))
                return false;
        }

        return residuals.QuadraticCost.Value * tau * tau <= tolerance * descent * length;
    }

    private T RowPayment() => Reals<T>.Dot(residuals.B.AsSpan(0, program.FirstBoundRow), point.Z);
}
