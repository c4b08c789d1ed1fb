using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>Guesses how large each variable is in a solution. The guess sets scales, which guide the search and decide no verdict.</summary>
internal static class Magnitudes
{
    public static double[] Of(Problem problem, double[]? point)
    {
        var curvatures = Curvatures(problem.Objective, problem.Variables.Length);
        var sizes = Pulls(problem, curvatures);
        var isCurved = Array.ConvertAll(curvatures, curvature => curvature > 0);
        var plainRows = Array.FindAll(problem.QuadraticRows, row => !row.IsCone);
        foreach (var row in plainRows)
        {
            var own = Curvatures(row.Function, sizes.Length);
            foreach (var (variable, slope) in row.Function.Linear.Entries().Where(entry => curvatures[entry.Index] == 0))
                sizes[variable] = Math.Max(sizes[variable], Pull(problem.Variables[variable], slope, own[variable]));
            foreach (var variable in OnlyCurvedIn(row.Function).Where(variable => own[variable] > 0))
                (sizes[variable], isCurved[variable]) = (Math.Max(sizes[variable], Math.Sqrt(Math.Abs(row.Function.Constant) / own[variable])), true);
        }

        Interruption.PollPass(sizes.Length);
        Confine(problem, sizes);
        ForgetNegligible(problem, sizes, curvatures);
        for (var index = 0; index < point?.Length; index++)
            sizes[index] = point[index] != 0 ? Math.Abs(point[index]) : sizes[index];
        new SizeSpreading(problem, sizes, isCurved).Run();
        Interruption.PollPass(sizes.Length);
        var isKnown = Array.ConvertAll(sizes, size => size > 0);
        for (var variable = 0; variable < sizes.Length; variable++)
        {
            if (sizes[variable] == 0)
                sizes[variable] = problem.Variables[variable].Reach is > 0 and < 1e6 and var reach ? reach : 1;
        }

        Balance(problem, problem.Objective, sizes, isKnown, Enumerable.Range(0, sizes.Length));
        foreach (var (_, function) in plainRows)
        {
            if (OnlyCurvedIn(function).Where(variable => !isKnown[variable]).ToArray() is [_, ..] unknown)
                Balance(problem, function, sizes, isKnown, unknown);
        }

        return sizes;

        IEnumerable<int> OnlyCurvedIn(QuadraticFunction row) =>
            row.Terms.SelectMany(term => term.UsedVariables()).Where(variable => curvatures[variable] == 0);
    }

    /// <summary>The diagonal of the function's matrix.</summary>
    public static double[] Curvatures(QuadraticFunction function, int variables)
    {
        var diagonal = new double[variables];
        foreach (var term in function.Terms)
            term.AddDiagonal(diagonal);
        return diagonal;
    }

    /// <summary>Of the positive values; null if there are none.</summary>
    public static double? Median(IEnumerable<double> values)
    {
        var positive = values.Where(value => value > 0).ToArray();
        Array.Sort(positive);
        return positive.Length == 0 ? null : positive[positive.Length / 2];
    }

    /// <summary>How far the objective, or a row that zero does not meet, would take each variable if it acted alone.</summary>
    private static double[] Pulls(Problem problem, double[] curvatures)
    {
        var pulls = new double[curvatures.Length];
        foreach (var (variable, slope) in problem.Objective.Linear.Entries())
            pulls[variable] = Pull(problem.Variables[variable], slope, curvatures[variable]);

        foreach (var row in problem.Rows)
        {
            var demand = Math.Max(row.Lower, -row.Upper);
            for (var k = 0; demand > 0 && k < row.Coefficients.Count; k++)
                pulls[row.Coefficients.Indices[k]] = Math.Max(pulls[row.Coefficients.Indices[k]], demand / Math.Abs(row.Coefficients.Values[k]));
        }

        return pulls;
    }

    private static double Pull(Variable variable, double slope, double curvature) =>
        curvature > 0 && (slope < 0 ? variable.Upper : -variable.Lower) > 0 ? Math.Abs(slope) / (2 * curvature) : 0;

    private static void Confine(Problem problem, double[] sizes)
    {
        for (var index = 0; index < sizes.Length; index++)
        {
            var variable = problem.Variables[index];
            var confined = Math.Min(Math.Max(sizes[index], Math.Max(variable.Lower, -variable.Upper)), variable.Reach);
            sizes[index] = variable.Kind == VariableKind.Binary ? 1 : confined;
        }
    }

    /// <summary>
    /// A slope left over from cancellation suggests a size at which the variable costs nothing. Its neighbours will move it much further.
    /// </summary>
    private static void ForgetNegligible(Problem problem, double[] sizes, double[] curvatures)
    {
        var slopes = problem.Objective.Linear.ToDense(sizes.Length);
        var costs = sizes.Select((size, index) => Math.Max(curvatures[index] * size, Math.Abs(slopes[index])) * size).ToArray();
        var negligible = 1e-12 * Dense.LargestMagnitude(costs);
        for (var index = 0; index < sizes.Length; index++)
        {
            var isPulled = curvatures[index] > 0 && sizes[index] == Pull(problem.Variables[index], slopes[index], curvatures[index]);
            if (isPulled && costs[index] < negligible && !problem.Variables[index].IsInteger)
                sizes[index] = 0;
        }
    }

    /// <summary>Single guesses are rough. Variables with curvature agree on what they cost, unless a bound keeps one smaller.</summary>
    private static void Balance(Problem problem, QuadraticFunction function, double[] sizes, bool[] isKnown, IEnumerable<int> adjusted)
    {
        var curvatures = Curvatures(function, sizes.Length);
        var curved = Enumerable.Range(0, sizes.Length).Where(IsCurved);
        bool IsCurved(int index) => curvatures[index] > 0 && problem.Variables[index].Kind != VariableKind.Binary;
        double RootOfCost(int index) => sizes[index] * Math.Sqrt(curvatures[index]);

        // Where nothing moves a curved variable, it is scaled to the costs that are known to matter.
        Interruption.PollPass(sizes.Length);
        var others = function.Linear.Entries().Where(entry => isKnown[entry.Index]).Select(entry => Math.Abs(entry.Value) * sizes[entry.Index]);
        var typical = Median(curved.Where(index => isKnown[index]).Select(RootOfCost))
            ?? Median(others.Select(Math.Sqrt)) ?? Median(curved.Select(RootOfCost)) ?? 1;
        foreach (var index in adjusted.Where(IsCurved))
        {
            var variable = problem.Variables[index];
            var balanced = Math.Min(typical / Math.Sqrt(curvatures[index]), Math.Min(isKnown[index] ? 1e3 * sizes[index] : 1e100, variable.Reach));
            sizes[index] = balanced > 0 ? Math.Max(balanced, Math.Max(variable.Lower, -variable.Upper)) : 1;
        }
    }
}
