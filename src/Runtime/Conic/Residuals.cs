using OnOffQp.LinearAlgebra;

namespace OnOffQp.Conic;

/// <summary>How far a point is from optimal: rx = Px + A'z + qτ, rz = Ax + s − bτ, and the gap.</summary>
internal sealed class Residuals(ScaledProgram program, Iterate point)
{
    /// <summary>Below this, in scaled units, an objective counts as zero when the gap is made relative.</summary>
    private const double SmallObjective = 1e-3;

    /// <summary>rx and then rz.</summary>
    public double[] Both { get; } = new double[program.VariableCount + program.RowCount];

    public Span<double> Dual => Both.AsSpan(0, program.VariableCount);

    public Span<double> Primal => Both.AsSpan(program.VariableCount);

    /// <summary>A'z.</summary>
    public double[] RowForces { get; } = new double[program.VariableCount];

    /// <summary>x'Px / (2τ²).</summary>
    public double QuadraticCost { get; private set; }

    /// <summary>The largest of the relative gap and of each residual relative to the terms in it.</summary>
    public double Error { get; private set; }

    /// <summary>How many times the true relative gap may exceed <see cref="Error"/>, because the objective is near zero.</summary>
    public double Understatement { get; private set; }

    public void Update()
    {
        var tau = point.Tau;
        Array.Clear(Both);
        Array.Clear(RowForces);
        program.P.AddProduct(1, point.X, Dual);
        QuadraticCost = 0.5 * Dense.Dot(point.X, Dual) / (tau * tau);
        program.ATransposed.AddProduct(1, point.Z, RowForces);
        Dense.AddScaled(1, RowForces, Dual);
        Dense.AddScaled(tau, program.Q, Dual);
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
