using OnOffQp.Problems;

namespace OnOffQp.Presolving;

/// <summary>Guesses how large each variable is in a solution. The guess sets scales and tolerances, and never restricts a variable.</summary>
internal static class Magnitudes
{
    public static double[] Of(Problem problem)
    {
        var curvatures = Curvatures(problem.Objective, problem.Variables.Length);
        var sizes = Pulls(problem, curvatures);
        foreach (var row in problem.QuadraticRows)
        {
            var own = Curvatures(row.Function, sizes.Length);
            foreach (var variable in row.Function.Terms.SelectMany(term => term.UsedVariables()).Where(variable => curvatures[variable] == 0))
                sizes[variable] = Math.Max(sizes[variable], own[variable] > 0 ? Math.Sqrt(Math.Abs(row.Function.Constant) / own[variable]) : 0);
        }

        Confine(problem, sizes);
        for (var pass = 0; pass < 2; pass++)
            Spread(problem, sizes);
        for (var variable = 0; variable < sizes.Length; variable++)
        {
            if (sizes[variable] == 0)
                sizes[variable] = Reach(problem.Variables[variable]) is > 0 and < 1e6 and var reach ? reach : 1;
        }

        Balance(problem, sizes, curvatures);
        return sizes;
    }

    /// <summary>The diagonal of the function's matrix.</summary>
    public static double[] Curvatures(QuadraticFunction function, int variables)
    {
        var diagonal = new double[variables];
        foreach (var term in function.Terms)
            term.AddDiagonal(diagonal);
        return diagonal;
    }

    public static double Median(IEnumerable<double> values, double ifNone)
    {
        var positive = values.Where(value => value > 0).ToArray();
        Array.Sort(positive);
        return positive.Length == 0 ? ifNone : positive[positive.Length / 2];
    }

    /// <summary>How far the objective, or a row that zero does not meet, would take each variable if it acted alone.</summary>
    private static double[] Pulls(Problem problem, double[] curvatures)
    {
        var pulls = new double[curvatures.Length];
        foreach (var (variable, slope) in problem.Objective.Linear.Entries())
        {
            var bound = slope < 0 ? problem.Variables[variable].Upper : -problem.Variables[variable].Lower;
            pulls[variable] = curvatures[variable] > 0 && bound > 0 ? Math.Abs(slope) / (2 * curvatures[variable]) : 0;
        }

        foreach (var row in problem.Rows)
        {
            var demand = Math.Max(row.Lower, -row.Upper);
            for (var k = 0; demand > 0 && k < row.Coefficients.Count; k++)
                pulls[row.Coefficients.Indices[k]] = Math.Max(pulls[row.Coefficients.Indices[k]], demand / Math.Abs(row.Coefficients.Values[k]));
        }

        return pulls;
    }

    private static void Confine(Problem problem, double[] sizes)
    {
        for (var index = 0; index < sizes.Length; index++)
        {
            var variable = problem.Variables[index];
            var confined = Math.Min(Math.Max(sizes[index], Math.Max(variable.Lower, -variable.Upper)), Reach(variable));
            sizes[index] = variable.Kind == VariableKind.Binary ? 1 : confined;
        }
    }

    /// <summary>A variable of unknown size is as large as the rest of one of its rows.</summary>
    private static void Spread(Problem problem, double[] sizes)
    {
        var known = (double[])sizes.Clone();
        foreach (var (_, (indices, values), lower, upper) in problem.Rows)
        {
            var rest = Math.Max(double.IsFinite(lower) ? Math.Abs(lower) : 0, double.IsFinite(upper) ? Math.Abs(upper) : 0);
            for (var k = 0; k < indices.Length; k++)
                rest = Math.Max(rest, Math.Abs(values[k]) * known[indices[k]]);
            for (var k = 0; rest > 0 && k < indices.Length; k++)
            {
                var (variable, size) = (indices[k], Math.Min(rest / Math.Abs(values[k]), Reach(problem.Variables[indices[k]])));
                if (known[variable] == 0)
                    sizes[variable] = sizes[variable] == 0 ? size : Math.Min(sizes[variable], size);
            }
        }
    }

    /// <summary>Single guesses are rough. Variables with curvature agree on what they cost, unless a bound keeps one smaller.</summary>
    private static void Balance(Problem problem, double[] sizes, double[] curvatures)
    {
        var curved = Enumerable.Range(0, sizes.Length).Where(index => curvatures[index] > 0 && problem.Variables[index].Kind != VariableKind.Binary);
        var typical = Median(curved.Select(index => sizes[index] * Math.Sqrt(curvatures[index])), 1);
        foreach (var index in curved)
        {
            var variable = problem.Variables[index];
            var balanced = Math.Min(typical / Math.Sqrt(curvatures[index]), Math.Min(1e3 * sizes[index], Reach(variable)));
            sizes[index] = balanced > 0 ? Math.Max(balanced, Math.Max(variable.Lower, -variable.Upper)) : 1;
        }
    }

    private static double Reach(Variable variable) => Math.Max(Math.Abs(variable.Lower), Math.Abs(variable.Upper));
}
