using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Tests.Soak;

using Variable = OnOffQp.Problems.Variable;

/// <summary>Writes a model's quadratics with second-order cones. The new variables come last.</summary>
internal static class ConicForms
{
    public static Variant Apply(Random random, Specimen specimen, Variant variant)
    {
        var (problem, count) = (variant.Problem, variant.Problem.Variables.Length);
        var (added, rows) = (new List<(Variable Variable, Func<double[], double> Value)>(), new List<QuadraticRow>());

        // Terms ≤ room is c·Terms / s ≤ room for some s up to c.
        foreach (var row in problem.QuadraticRows)
        {
            var cap = Math.ScaleB(1, 2 * random.Whole(-4, 4));
            rows.Add(row with { Function = row.At(1 / cap), Divisor = Add(cap, _ => cap) });
        }

        // The objective's squares become the square of their norm. That would hide a cancellation with the linear part from any solver.
        var objective = problem.Objective;
        if (objective.Terms is not [] && specimen.Planted is { } planted && variant.FromBase(planted) is { } point
            && objective.Sum(point) is var sum && sum.Size < 1e3 * Math.Abs(sum.Value))
        {
            var norm = Add(double.PositiveInfinity, x => Math.Sqrt(problem.Objective.EvaluateTerms(x)));
            rows.Add(new("norm", new(0, new([norm], [-1]), objective.Terms)) { Divisor = norm });
            variant = variant with { MayOverstate = true };
            objective = objective with { Terms = [new DiagonalTerm(new SparseVector([norm], [1]))] };
        }

        Variable[] variables = [.. problem.Variables, .. added.Select(entry => entry.Variable)];
        return variant.Mapped(
            problem with { Variables = variables, Objective = objective, QuadraticRows = [.. rows] },
            x => [.. x, .. added.Select(entry => entry.Value(x))],
            x => x[..count]);

        int Add(double upper, Func<double[], double> value)
        {
            added.Add((new($"s{added.Count}", VariableKind.Continuous, 0, upper), value));
            return count + added.Count - 1;
        }
    }
}
