using System.Runtime.CompilerServices;

namespace OnOffQp.Numerics.Conic;

/// <summary>How far a point is from optimal: rx = Px + A'z + qτ, rz = Ax + s − bτ, and the gap.</summary>
internal sealed class Residuals<T>(ScaledProgram program, Iterate<T> point)
    where T : struct, IReal<T>
{
    /// <summary>Below this, in scaled units, an objective counts as zero when the gap is made relative.</summary>
    private const double SmallObjective = 1e-3;

    private readonly T[] rowDuals = new T[program.RowCount];

    public T[] Q { get; } = Reals<T>.From(program.Q);

    public T[] B { get; } = Reals<T>.From(program.B);

    /// <summary>rx and then rz.</summary>
    public T[] Both { get; } = new T[program.VariableCount + program.RowCount];

    public Span<T> Dual => Both.AsSpan(0, program.VariableCount);

    public Span<T> Primal => Both.AsSpan(program.VariableCount);

    /// <summary>A'z without the bounds, whose large multipliers would swamp it in rounding.</summary>
    public T[] RowForces { get; } = new T[program.VariableCount];

    /// <summary>rx without the bounds.</summary>
    public T[] Slopes { get; } = new T[program.VariableCount];

    /// <summary>x'Px / (2τ²).</summary>
    public T QuadraticCost { get; private set; }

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
        QuadraticCost = 0.5 * Reals<T>.Dot(point.X, Dual) / (tau * tau);
        Array.Copy(point.Z, rowDuals, program.FirstBoundRow);
        program.ATransposed.AddProduct<T>(1, rowDuals, RowForces);
        Reals<T>.AddScaled(1, RowForces, Dual);
        Reals<T>.AddScaled(tau, Q, Dual);
        Dual.CopyTo(Slopes);
        AddBoundForces();

        program.A.AddProduct(1, point.X, Primal);
        Reals<T>.AddScaled(1, point.S, Primal);
        Reals<T>.AddScaled(-tau, B, Primal);

        // The gap is s'z + x'rx − z'rz. Its parts are not allowed to cancel.
        var objective = QuadraticCost + (Reals<T>.Dot(Q, point.X) / tau);
        var gap = (Size(point.S, point.Z) + Size(point.X, Dual) + Size(point.Z, Primal)) / (tau * tau).Value;
        var size = Math.Min(Math.Abs(objective.Value), Math.Abs((objective + program.Constant).Value));
        var floor = SmallObjective * Math.Max(1, 1e-2 * Math.Abs(objective.Value));
        (Error, Understatement) = (gap / Math.Max(size, floor), Math.Clamp(floor / size, 1, 1e4));
        Include(Primal, program.B, program.A, point.X);
        Include(Dual, program.Q, program.ATransposed, point.Z);
    }

    private static double Size(ReadOnlySpan<T> a, ReadOnlySpan<T> b) => Math.Abs(Reals<T>.Dot(a, b).Value);

    /// <summary>Each bound is a row with one entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBoundForces()
    {
        var (starts, columns, values) = program.A;
        for (int row = program.FirstBoundRow, p = starts[row]; row < program.RowCount; row++, p++)
            Both[columns[p]] += values[p] * point.Z[row];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Include(ReadOnlySpan<T> residuals, double[] constants, SparseMatrix matrix, T[] vector)
    {
        var tau = point.Tau.Value;
        for (var k = 0; k < residuals.Length; k++)
        {
            var residual = Math.Abs(residuals[k].Value);
            if (!(residual <= Error * tau))
                Error = Math.Max(Error, residual / Math.Max(tau * Math.Max(1, Math.Abs(constants[k])), matrix.Magnitude<T>(k, vector)));
        }
    }
}
