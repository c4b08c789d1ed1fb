using OnOffQp.Problems;

namespace OnOffQp.Tests.Soak;

/// <summary>A problem's constraints, each as f(x) ≤ 0, checked without the solver's own test.</summary>
internal sealed class Rules(Problem problem)
{
    /// <summary>A row may be missed by what moving its continuous variables by this share of their magnitudes would make up.</summary>
    private const double LinearShare = 2e-7, QuadraticShare = 2e-6;

    /// <summary>And by this share of all its terms. It is all that a whole variable adds, so a big M does not widen a row.</summary>
    private const double RoundingShare = 1e-12;

    public QuadraticRow[] Rows { get; } =
    [
        .. problem.Rows.Where(row => double.IsFinite(row.Upper)).Select(row => new QuadraticRow(row.Name, new(-row.Upper, row.Coefficients, []))),
        .. problem.Rows.Where(row => double.IsFinite(row.Lower))
            .Select(row => new QuadraticRow(row.Name, new(row.Lower, row.Coefficients.Times(-1), []))),
        .. problem.QuadraticRows,
    ];

    /// <summary>The range that the point's switches leave to a variable.</summary>
    public static (double Lower, double Upper) Range(Problem problem, double[] point, int index) =>
        problem.Variables[index] is var variable && variable.IsOnOff && point[variable.Switch] == 0 ? (0, 0) : (variable.Lower, variable.Upper);

    /// <summary>The first variable that is not whole where it must be, or is out of its range by more than its allowance; null if none.</summary>
    public static string? BrokenRange(Problem problem, double[] point, Func<int, double> allowance)
    {
        foreach (var (index, variable) in problem.Variables.Index())
        {
            var (value, (lower, upper)) = (point[index], Range(problem, point, index));
            if (!double.IsFinite(value) || Math.Max(lower - value, value - upper) > allowance(index))
                return $"{variable.Name} = {value} is outside [{lower}, {upper}]";
            if (variable.IsInteger && value != Math.Round(value))
                return $"{variable.Name} = {value} is not whole";
        }

        return null;
    }

    /// <summary>The first rule that the point breaks by more than the tolerances; null if none. A bound may have been given as a row.</summary>
    public string? Broken(double[] point, double[] magnitudes) =>
        BrokenRange(problem, point, index => problem.Variables[index].IsInteger ? 0 : LinearShare * magnitudes[index]) ?? (
            from row in Rows
            let reading = new Reading(row.Function, point, magnitudes)
            let share = row.Function.Terms is [] ? LinearShare : QuadraticShare
            let tolerance = (share * Sensitivity(reading, magnitudes)) + (RoundingShare * reading.Terms)
            where !(reading.Value <= tolerance)
            select $"{row.Name} is missed by {reading.Value:G3}, where {tolerance:G3} is allowed").FirstOrDefault();

    /// <summary>Σ |∂f/∂x|·magnitude over the continuous variables.</summary>
    public double Sensitivity(Reading reading, double[] magnitudes)
    {
        var sum = 0.0;
        for (var index = 0; index < magnitudes.Length; index++)
            sum += problem.Variables[index].IsInteger ? 0 : Math.Abs(reading.Gradient[index]) * magnitudes[index];
        return sum;
    }
}
