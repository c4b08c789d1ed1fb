namespace OnOffQp.Tests.Soak;

/// <summary>
/// Moves a point onto the rows that it misses. A point that leans on a tolerance may beat the true optimum, so only a mended one refutes a bound.
/// </summary>
internal sealed class Mender(Specimen specimen, Rules rules)
{
    private const int MostSteps = 12;

    /// <summary>About one unit in the last place of each variable.</summary>
    private const double LastPlace = 2.5e-16;

    private const double Dependent = 1e-10;

    /// <summary>A point near this one that is feasible to the last place; null if none is found.</summary>
    public double[]? Mend(double[] start)
    {
        var (problem, point, held) = (specimen.Problem, start.ToArray(), new List<int>());
        double[] mobility = [.. problem.Variables.Select((variable, index) => variable.IsInteger ? 0 : specimen.Sizes[index])];
        for (var step = 0; step < MostSteps; step++)
        {
            for (var index = 0; index < point.Length; index++)
            {
                var (lower, upper) = Rules.Range(problem, point, index);
                if (point[index] < lower || point[index] > upper || lower == upper)
                    (point[index], mobility[index]) = (Math.Clamp(point[index], lower, upper), 0);
            }

            var magnitudes = Array.ConvertAll(point, Math.Abs);
            var readings = Array.ConvertAll(rules.Rows, row => new Reading(row.Function, point, magnitudes));
            int[] missed = [.. Enumerable.Range(0, readings.Length).Where(row => IsMissed(readings[row], magnitudes))];
            if (missed is [])
                return Rules.BrokenRange(problem, point, _ => 0) is null ? point : null;
            held = [.. missed.Union(held)];
            Project(point, held.Select(row => readings[row]), mobility);
        }

        return null;
    }

    /// <summary>Takes the shortest step, in units of the mobilities, that brings each row's tangent to zero. It works by Gram-Schmidt.</summary>
    private static void Project(double[] point, IEnumerable<Reading> rows, double[] mobility)
    {
        var (axes, step) = (new List<double[]>(), new double[point.Length]);
        foreach (var row in rows)
        {
            double[] normal = [.. row.Gradient.Zip(mobility, (slope, unit) => slope * unit)], axis = [.. normal];
            axes.ForEach(earlier => AddTo(axis, -Dot(axis, earlier) / Dot(earlier, earlier), earlier));
            if (!(Dot(axis, axis) > Dependent * Dependent * Dot(normal, normal)))
                continue;
            AddTo(step, -(row.Value + Dot(normal, step)) / Dot(normal, axis), axis);
            axes.Add(axis);
        }

        for (var index = 0; index < point.Length; index++)
            point[index] += step[index] * mobility[index];
    }

    private static double Dot(double[] first, double[] second) => first.Zip(second, (a, b) => a * b).Sum();

    private static void AddTo(double[] target, double factor, double[] source)
    {
        for (var index = 0; index < target.Length; index++)
            target[index] += factor * source[index];
    }

    private bool IsMissed(Reading row, double[] magnitudes) => !(row.Value <= LastPlace * rules.Sensitivity(row, magnitudes));
}
