namespace OnOffQp.Numerics.Conic;

internal enum ConicStatus
{
    /// <summary>The residuals and the gap are within the tolerance.</summary>
    Optimal,

    /// <summary>Progress ended with the residuals and the gap within <see cref="ConicSettings.LooseTolerance"/>.</summary>
    NearlyOptimal,

    /// <summary>The bound reached the cutoff. The point need not be feasible.</summary>
    CutOff,

    /// <summary>The duals are a checked certificate that no point is feasible.</summary>
    Infeasible,

    /// <summary>X seems to be a ray along which the objective falls. That is only a hint, and a precise solve does not give it.</summary>
    Unbounded,

    /// <summary>The deadline passed.</summary>
    Interrupted,

    /// <summary>Progress ended far from a solution or a certificate, or the factor was too large to begin. X is the best point met.</summary>
    Stalled,
}

/// <summary>How a conic solve ended.</summary>
/// <param name="Status">Says what the other members mean.</param>
/// <param name="X">The value of each variable.</param>
/// <param name="Duals">
/// The multiplier y of each row, in the dual cone, for the Lagrangian f(x) − Σ y·e(x): raising a row's constant by δ changes the optimum by −y·δ.
/// </param>
/// <param name="ReducedCosts">The Lagrangian's slope in each variable: positive at a lower bound, negative at an upper one.</param>
internal sealed record ConicSolution(ConicStatus Status, double[] X, double[] Duals, double[] ReducedCosts)
{
    /// <summary>The objective at X.</summary>
    public double Objective { get; init; } = double.NaN;

    /// <summary>
    /// Checked against the program as written, so safe to prune on whatever the status. −∞ if unknown, +∞ if infeasible.
    /// </summary>
    public double Bound { get; init; } = double.NegativeInfinity;

    public int Iterations { get; init; }

    public bool IsSolved => Status is ConicStatus.Optimal or ConicStatus.NearlyOptimal;

    public static ConicSolution Infeasible(ConicProgram program, double[] duals)
    {
        var slopes = new double[program.VariableCount];
        foreach (var (row, variable, value) in program.Entries)
            slopes[variable] -= duals[row] * value;
        return new(ConicStatus.Infeasible, new double[slopes.Length], duals, slopes) { Bound = double.PositiveInfinity };
    }
}
