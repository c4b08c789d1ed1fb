using OnOffQp.LinearAlgebra;

namespace OnOffQp.Conic;

/// <summary>How far a point is from optimal: rx = Px + A'z + qτ, rz = Ax + s − bτ, and the gap.</summary>
internal sealed class Residuals(ScaledProgram program, Iterate point)
{
    /// <summary>Below this, in scaled units, an objective counts as zero when the gap is made relative.</summary>
    private const double SmallObjective = 1e-3;

    /// <summary>The error and doubt from which a point counts as near a solution.</summary>
    public const double Near = 1e-4;

    private readonly double[] rowDuals = new double[program.RowCount];

    /// <summary>rx and then rz.</summary>
    public double[] Both { get; } = new double[program.VariableCount + program.RowCount];

    public Span<double> Dual => Both.AsSpan(0, program.VariableCount);

    public Span<double> Primal => Both.AsSpan(program.VariableCount);

    /// <summary>A'z without the bounds, whose large multipliers would swamp it in rounding.</summary>
    public double[] RowForces { get; } = new double[program.VariableCount];

    /// <summary>rx without the bounds.</summary>
    public double[] Slopes { get; } = new double[program.VariableCount];

    /// <summary>x'Px / (2τ²).</summary>
    public double QuadraticCost { get; private set; }

    /// <summary>The largest of the relative gap and of each residual relative to the terms in it.</summary>
    public double Error { get; private set; }

    /// <summary>How many times the true relative gap may exceed <see cref="Error"/>, because the objective is near zero.</summary>
    public double Understatement { get; private set; }

    /// <summary>
    /// Like <see cref="Error"/>, but with floors in the units in which the program was written, so that it still shows what badly guessed
    /// units hide. It is only worked out near a solution, and is infinite elsewhere.
    /// </summary>
    public double Doubt { get; private set; }

    public void Update()
    {
        var tau = point.Tau;
        Array.Clear(Both);
        Array.Clear(RowForces);
        program.P.AddProduct(1, point.X, Dual);
        QuadraticCost = 0.5 * Dense.Dot(point.X, Dual) / (tau * tau);
        Array.Copy(point.Z, rowDuals, program.FirstBoundRow);
        program.ATransposed.AddProduct(1, rowDuals, RowForces);
        Dense.AddScaled(1, RowForces, Dual);
        Dense.AddScaled(tau, program.Q, Dual);
        Dual.CopyTo(Slopes);
        program.AddBoundForces(point.Z, Dual);
        program.A.AddProduct(1, point.X, Primal);
        Dense.AddScaled(1, point.S, Primal);
        Dense.AddScaled(-tau, program.B, Primal);

        // The gap is s'z + x'rx − z'rz. Its parts are not allowed to cancel.
        var objective = QuadraticCost + (Dense.Dot(program.Q, point.X) / tau);
        var gap = (Dense.Dot(point.S, point.Z) + Math.Abs(Dense.Dot(point.X, Dual)) + Math.Abs(Dense.Dot(point.Z, Primal))) / (tau * tau);
        var size = Math.Min(Math.Abs(objective), Math.Abs(objective + program.Constant));
        var floor = SmallObjective * Math.Max(1, 1e-2 * Math.Abs(objective));
        (Error, Understatement) = (gap / Math.Max(size, floor), Math.Clamp(floor / size, 1, 1e4));
        Include(Primal, program.B, program.A, point.X);
        Include(Dual, program.Q, program.ATransposed, point.Z);
        Doubt = Error > Near ? double.PositiveInfinity : Math.Max(gap > program.Extents.NegligibleGap ? gap / size : 0, ResidualDoubt());
    }

    private double ResidualDoubt()
    {
        var (doubt, n) = (0.0, program.VariableCount);
        for (var k = 0; k < Both.Length; k++)
        {
            var (residual, negligible) = (Math.Abs(Both[k]), program.Extents.NegligibleResiduals[k] * point.Tau);
            if (residual <= negligible)
                continue;
            var terms = k < n ? Math.Abs(program.Q[k] * point.Tau) + program.P.Magnitude(k, point.X) + program.ATransposed.Magnitude(k, point.Z)
                : Math.Abs(program.B[k - n] * point.Tau) + program.A.Magnitude(k - n, point.X);
            doubt = Math.Max(doubt, residual / Math.Max(terms, residual));
        }

        return doubt;
    }

    private void Include(ReadOnlySpan<double> residuals, double[] constants, SparseMatrix matrix, double[] vector)
    {
        for (var k = 0; k < residuals.Length; k++)
        {
            var residual = Math.Abs(residuals[k]);
            if (residual > Error * point.Tau)
                Error = Math.Max(Error, residual / Math.Max(point.Tau * Math.Max(1, Math.Abs(constants[k])), matrix.Magnitude(k, vector)));
        }
    }
}
