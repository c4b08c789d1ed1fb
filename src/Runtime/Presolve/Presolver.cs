using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>A problem with the same solutions and objective values as the original, and the map between the two.</summary>
internal sealed record Presolved(Problem Problem, Substitution Map);

/// <summary>Removes fixed variables and needless rows, and tightens bounds, in time that follows the nonzeros. No solution is lost.</summary>
internal static class Presolver
{
    /// <summary>A missing bound is only filled in by one of at most this many times the model's own numbers.</summary>
    private const double LargestUsefulBound = 1e4;

    /// <summary>The reduced problem, or null if there is no solution. Variables that need not keep their 0 are measured from the centre.</summary>
    public static Presolved? Run(Problem problem, double[]? centre = null)
    {
        problem = BigMRows.Absorb(problem with { Variables = Array.ConvertAll(problem.Variables, variable => variable.Normalized()) });
        Interruption.PollPass(problem.Variables.Length + problem.Rows.Length);
        var stated = new Domain(problem);
        var given = problem.Variables;
        problem = problem with { Rows = Array.ConvertAll(problem.Rows, row => RoundLimits(WithoutResidue(row, given), given)) };
        var implied = new Domain(problem);
        implied.CopyFrom(stated);
        if (Array.Exists(problem.Rows, IsContradictory) || !new Propagator(problem, includesContinuous: true).PropagateAll(implied))
            return null;

        Interruption.PollPass(problem.Variables.Length + problem.Rows.Length);
        var map = SubstitutionOf(problem, implied, centre);
        var limit = LargestUsefulBound * problem.Rows.Select(Reach).Append(1).Max();
        var variables = Array.ConvertAll(map.Kept, j => Tightened(problem.Variables[j], j, stated, implied, map, limit));
        Interruption.PollPass(problem.Variables.Length + problem.Rows.Length);
        var rows = problem.Rows.Select(row => Substitute(row, map, problem.Variables)).ToList();
        var quadraticRows = new List<QuadraticRow>();
        foreach (var original in problem.QuadraticRows)
        {
            var row = map.Apply(original);
            if (row.Function.Terms.Length > 0)
                quadraticRows.Add(row);
            else if (row.Function.Linear.Count > 0)
                rows.Add(new(row.Name, row.Function.Linear, double.NegativeInfinity, -row.Function.Constant));
            else if (row.Function.Constant > RowTolerance.Of(original.Function.Sum(map.Origin).Size, 1))
                return null;
        }

        var reduced = problem with { Variables = variables, Objective = map.Apply(problem.Objective), QuadraticRows = [.. quadraticRows] };
        Interruption.PollPass(problem.Variables.Length + problem.Rows.Length);
        return MoveSinglesToBounds(rows, variables) && NeededRows(rows, reduced) is { } needed
            ? new(SharedCurvature.Apply(reduced with { Rows = needed }), map)
            : null;
    }

    /// <summary>The divisor of a cone stays as it is, even if it is fixed, and so does its switch.</summary>
    private static Substitution SubstitutionOf(Problem problem, Domain implied, double[]? centre)
    {
        var origin = centre?.Select((value, j) => CanShift(problem.Variables[j], implied) ? value : 0).ToArray();
        double?[] values = [.. problem.Variables.Select((variable, j) => FixedValue(implied, j, variable.Switch))];
        foreach (var cone in problem.QuadraticRows.Where(row => row.IsCone))
        {
            values[cone.Divisor] = null;
            origin?[cone.Divisor] = 0;
            if (problem.Variables[cone.Divisor] is { IsOnOff: true, Switch: var governor })
                values[governor] = null;
        }

        return new(values, origin);
    }

    private static bool IsContradictory(LinearRow row) => row.Lower - row.Upper > RowTolerance.Of(2 * Math.Abs(row.Upper), 1);

    private static bool CanShift(Variable variable, Domain domain) =>
        variable.Kind != VariableKind.Binary && (!variable.IsOnOff || domain.Lower[variable.Switch] == 1);

    private static LinearRow WithoutResidue(LinearRow row, Variable[] variables) =>
        Math.Max(row.Lower, -row.Upper) is > 0 and var demand && demand <= RowTolerance.Residue(row.Coefficients, variables)
            ? row with { Lower = row.Lower == row.Upper ? 0 : Math.Min(row.Lower, 0), Upper = row.Lower == row.Upper ? 0 : Math.Max(row.Upper, 0) }
            : row;

    /// <summary>Whole variables with whole coefficients reach only multiples of their greatest common divisor.</summary>
    private static LinearRow RoundLimits(LinearRow row, Variable[] variables)
    {
        var divisor = 0.0;
        foreach (var (variable, value) in row.Coefficients.Entries())
        {
            if (!variables[variable].IsInteger || !double.IsInteger(value))
                return row;
            for (var other = Math.Abs(value); other != 0;)
                (divisor, other) = (other, divisor % other);
        }

        return divisor == 0
            ? row
            : row with { Lower = -divisor * Variable.RoundDown(-row.Lower / divisor), Upper = divisor * Variable.RoundDown(row.Upper / divisor) };
    }

    private static double? FixedValue(Domain domain, int variable, int switchIndex) =>
        domain.Extreme(variable, switchIndex, 1) is var value && value == domain.Extreme(variable, switchIndex, -1) ? value : null;

    /// <summary>How far a row's limits lie from 0, in units of its variables.</summary>
    private static double Reach(LinearRow row) => row.Coefficients.Count == 0 ? 0
        : Math.Max(double.IsFinite(row.Lower) ? Math.Abs(row.Lower) : 0, double.IsFinite(row.Upper) ? Math.Abs(row.Upper) : 0)
            / Dense.LargestMagnitude(row.Coefficients.Values);

    /// <summary>An implied bound strengthens the relaxation of a whole or an on-off variable. On any other it would only add degeneracy.</summary>
    private static Variable Tightened(Variable variable, int j, Domain stated, Domain implied, Substitution map, double limit)
    {
        var switchIndex = variable.IsOnOff && map.IndexOf(variable.Switch) is not Substitution.Removed and var index ? index : Variable.NoSwitch;
        var gains = variable.IsInteger || switchIndex != Variable.NoSwitch;
        var (lower, upper) = (Choose(stated.Lower[j], implied.Lower[j]), Choose(stated.Upper[j], implied.Upper[j]));
        return variable with { Lower = lower - map.Origin[j], Upper = upper - map.Origin[j], Switch = switchIndex };

        double Choose(double given, double tighter) => gains && (double.IsFinite(given) || Math.Abs(tighter) <= limit) ? tighter : given;
    }

    private static LinearRow Substitute(LinearRow row, Substitution map, Variable[] variables)
    {
        Interruption.Poll(200 + (5L * row.Coefficients.Count));
        var (terms, constant) = (map.Apply(row.Coefficients), ExactSum.Of(row.Coefficients, map.Origin));
        var noise = terms.Count == 0
            ? RowTolerance.Of(constant.Size + Math.Abs(constant.Value), RowTolerance.LeastStep(row.Coefficients, variables))
            : Tolerances.Rounding * constant.Size;
        return new(row.Name, terms, Shift(Math.Min(row.Lower, row.Upper)), Shift(row.Upper));

        double Shift(double limit) =>
            !double.IsFinite(limit) ? limit : (limit - constant.Total).Value is var rest && Math.Abs(rest) > noise ? rest : 0;
    }

    /// <summary>Turns each row on one continuous variable into its bounds, where the off state allows. False if they cross.</summary>
    private static bool MoveSinglesToBounds(List<LinearRow> rows, Variable[] variables)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            if (rows[i].Coefficients is not ([var j], [var a]) || variables[j].IsInteger || variables[j].IsOnOff)
                continue;
            var lower = Math.Max(variables[j].Lower, (a > 0 ? rows[i].Lower : rows[i].Upper) / a);
            var upper = Math.Min(variables[j].Upper, (a > 0 ? rows[i].Upper : rows[i].Lower) / a);
            if (lower - upper > RowTolerance.Of(2 * Math.Abs(upper), 1))
                return false;
            variables[j] = variables[j] with { Lower = Math.Min(lower, upper), Upper = upper };
            rows[i] = rows[i] with { Lower = double.NegativeInfinity, Upper = double.PositiveInfinity };
        }

        return true;
    }

    /// <summary>The rows that the bounds do not imply, each once; null if some contradict.</summary>
    private static LinearRow[]? NeededRows(List<LinearRow> rows, Problem problem)
    {
        var (domain, needed) = (new Domain(problem), new RowSet());
        foreach (var row in rows)
        {
            Interruption.Poll(200 + (50L * row.Coefficients.Count));
            var (dropsLower, dropsUpper) = (IsImplied(row.Coefficients, -1, -row.Lower), IsImplied(row.Coefficients, 1, row.Upper));
            if (dropsLower && dropsUpper)
                continue;
            var trimmed = row.Lower == row.Upper ? row
                : row with { Lower = dropsLower ? double.NegativeInfinity : row.Lower, Upper = dropsUpper ? double.PositiveInfinity : row.Upper };
            if (row.Coefficients.Count == 0 || !needed.Add(trimmed))
                return null;
        }

        return [.. needed.Rows];

        bool IsImplied(SparseVector row, double sign, double limit)
        {
            var most = 0.0;
            for (var k = 0; k < row.Count; k++)
                most += sign * row.Values[k] * domain.Extreme(row.Indices[k], problem.Variables[row.Indices[k]].Switch, sign * row.Values[k]);
            return most <= limit + (Tolerances.Rounding * Math.Abs(limit));
        }
    }
}
