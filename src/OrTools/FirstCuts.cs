using OnOffQp.NodeSolvers.Conic;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.OrTools;

/// <summary>Tangents spread over each variable's range. Every master solve starts its tree afresh, so the first should already be accurate.</summary>
internal static class FirstCuts
{
    private const int Budget = 1200;
    private const int MaxPerPiece = 100;

    /// <summary>A range this many times the size of the root's solution says nothing of where solutions lie.</summary>
    private const double WidestRange = 1e3;

    public static List<ColumnExpression> Of(Problem problem, OuterApproximation approximation, double[] root)
    {
        var cuts = approximation.Tangents(root);
        var domain = new Domain(problem);
        new Propagator(problem, includesContinuous: true).PropagateAll(domain);
        var switches = problem.Variables.Select(variable => variable.Switch).ToHashSet();
        var pieces = approximation.Master.VariableCount - problem.Variables.Length;
        var steps = Math.Clamp(Budget / Math.Max(pieces, 1), 1, MaxPerPiece);
        for (var step = 0; step < steps; step++)
            cuts.AddRange(approximation.Tangents([.. root.Select((_, j) => switches.Contains(j) ? 1 : Between(j, (step + 0.5) / steps))]));
        return cuts;

        double Between(int variable, double share)
        {
            var (lower, upper, size) = (domain.Lower[variable], domain.Upper[variable], 1 + Math.Abs(root[variable]));
            if (!(upper - lower <= WidestRange * size))
                (lower, upper) = (Math.Max(lower, root[variable] - size), Math.Min(upper, root[variable] + size));
            return lower + (share * (upper - lower));
        }
    }
}
