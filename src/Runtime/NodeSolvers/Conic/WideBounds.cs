using OnOffQp.Kernels;
using OnOffQp.Numerics.Conic;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>
/// In a scaled problem, a row such as x ≤ 1e9·z adds next to nothing to the bound and ruins the interior-point method's scaling.
/// A relaxation may leave it out: the column keeps the bound, and the search ties x to its switch by branching.
/// </summary>
internal static class WideBounds
{
    private const double Widest = 1e5;

    /// <summary>The piece with its wide bounds absent. A linear master keeps them, because nothing else ties its variables.</summary>
    public static Pair Opened(in Pair pair, PieceForm form) =>
        form == PieceForm.Linear ? pair : new(pair.Cost, -Open(-pair.Lower1), Open(pair.Upper1), -Open(-pair.Lower2), Open(pair.Upper2));

    /// <summary>Solves without the wide bounds of columns, which is a relaxation, and again with them only if that shows them to matter.</summary>
    public static ConicSolution Solve(ConicProgram program, ConicSettings settings)
    {
        var (lower, upper) = (program.Lower, program.Upper);
        var wide = Enumerable.Range(0, program.VariableCount)
            .Where(j => lower[j] < upper[j] && (Open(-lower[j]) != -lower[j] || Open(upper[j]) != upper[j]))
            .Select(j => (Column: j, Lower: lower[j], Upper: upper[j]))
            .ToArray();
        foreach (var (j, _, _) in wide)
            (lower[j], upper[j]) = (-Open(-lower[j]), Open(upper[j]));
        var solution = ConicSolver.Solve(program, settings);
        foreach (var bounds in wide)
            (lower[bounds.Column], upper[bounds.Column]) = (bounds.Lower, bounds.Upper);

        var matters = wide.Any(bounds => solution.IsSolved
            ? solution.X[bounds.Column] < Math.Min(bounds.Lower, -Widest) || solution.X[bounds.Column] > Math.Max(bounds.Upper, Widest)
            : solution.Status is ConicStatus.Unbounded or ConicStatus.Stalled);
        return matters ? ConicSolver.Solve(program, settings) : solution;
    }

    private static double Open(double upper) => upper > Widest ? double.PositiveInfinity : upper;
}
