using OnOffQp.LinearAlgebra;

namespace OnOffQp.Conic;

/// <summary>
/// What is very small and what is very large in the units in which a program was written, expressed in the scaled ones. Scaling is a guess,
/// so no verdict rests on the scaled sizes alone.
/// </summary>
internal sealed class Extents
{
    private const double NegligibleMove = 1e-7;
    private const double NegligibleCostShare = 1e-13;

    public Extents(StandardForm form, ScaledProgram program, double[] units)
    {
        var (n, a) = (program.VariableCount, program.A);
        var negligibleCost = NegligibleCostShare * Math.Max(Dense.LargestMagnitude(form.Q), Dense.LargestMagnitude(form.P.Values));
        NegligibleGap = program.CostScale * Math.Max(1e-9, negligibleCost);
        (NegligibleResiduals, Reaches) = (new double[n + program.RowCount], new double[n]);
        var (misses, norms) = (new double[program.RowCount], new double[n]);
        for (var i = 0; i < misses.Length; i++)
        {
            for (var p = a.Starts[i]; p < a.Starts[i + 1]; p++)
            {
                misses[i] += NegligibleMove * Math.Abs(a.Values[p]) / units[a.Columns[p]];
                norms[a.Columns[p]] += i < program.FirstBoundRow ? Math.Abs(a.Values[p]) : 0;
            }
        }

        foreach (var (_, start, count) in form.Cones)
            Array.Fill(misses, Dense.LargestMagnitude(misses.AsSpan(start, count)), start, count);
        for (var i = 0; i < misses.Length; i++)
            NegligibleResiduals[n + i] = misses[i] > 0 ? misses[i] : double.PositiveInfinity;
        for (var j = 0; j < n; j++)
        {
            // Without a cost of its own, a variable has nothing to hold its residual against.
            NegligibleResiduals[j] = form.Q[j] == 0 ? double.PositiveInfinity : negligibleCost * program.CostScale * units[j];
            Reaches[j] = Math.Max(Math.Max(1, 1e-4 / units[j]), norms[j] > 0 ? 1e-2 / norms[j] : 0);
        }
    }

    public double NegligibleGap { get; }

    /// <summary>By variable and then by row.</summary>
    public double[] NegligibleResiduals { get; }

    /// <summary>How large each variable may plausibly be: 1, or more if its unit or its column is tiny.</summary>
    public double[] Reaches { get; }
}
