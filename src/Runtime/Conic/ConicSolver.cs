namespace OnOffQp.Conic;

internal static class ConicSolver
{
    public static ConicSolution Solve(ConicProgram program, ConicSettings? settings = null) =>
        throw new NotSupportedException($"No interior-point method is linked yet for {program}, {settings}.");
}
