using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>
/// Turns hand-written big-M rows into the on-off rules that they mean. The variable gains the strong relaxations, and its M, now a bound,
/// no longer misleads the scaling.
/// </summary>
internal static class BigMRows
{
    public static Problem Absorb(Problem problem)
    {
        var links = problem.Rows.Select((row, index) => Link.Of(row, index, problem.Variables)).OfType<Link>().ToList();
        if (links.Count == 0)
            return problem;

        var (variables, absorbed) = (problem.Variables.ToArray(), new bool[problem.Rows.Length]);
        foreach (var group in links.GroupBy(link => (link.Variable, link.Switch)))
        {
            var ((index, switchIndex), variable) = (group.Key, variables[group.Key.Variable]);
            var isGoverned = variable.IsOnOff ? variable.Switch == switchIndex : Within(variable, group.Select(link => link.Off)) == (0, 0);
            if (!isGoverned)
                continue;
            var (lower, upper) = Within(variable, group.Select(link => link.On));
            variables[index] = variable with { Lower = lower + 0.0, Upper = upper + 0.0, Switch = switchIndex };
            foreach (var link in group)
                absorbed[link.Row] = true;
        }

        return problem with { Variables = variables, Rows = [.. problem.Rows.Where((_, index) => !absorbed[index])] };
    }

    /// <summary>What the variable's bounds and these ranges all allow. Limits that cross only by rounding meet.</summary>
    private static (double Lower, double Upper) Within(Variable variable, IEnumerable<(double Lower, double Upper)> ranges)
    {
        var (lower, upper) = (variable.Lower, variable.Upper);
        foreach (var range in ranges)
            (lower, upper) = (Math.Max(lower, range.Lower), Math.Min(upper, range.Upper));
        var met = (variable with { Lower = lower, Upper = upper }).Normalized();
        return (met.Lower, met.Upper);
    }

    /// <summary>A row on one variable and one binary that holds when both are 0, as the variable's range in each of the binary's states.</summary>
    private sealed record Link(int Row, int Variable, int Switch, (double Lower, double Upper) Off, (double Lower, double Upper) On)
    {
        public static Link? Of(LinearRow row, int index, Variable[] variables)
        {
            var (indices, values) = row.Coefficients;
            if (indices.Length != 2 || row.Lower > 0 || row.Upper < 0 || IsBinary(0) == IsBinary(1))
                return null;
            var (x, z) = IsBinary(0) ? (1, 0) : (0, 1);
            return new(index, indices[x], indices[z], RangeAt(0), RangeAt(values[z]));

            bool IsBinary(int k) => variables[indices[k]].Kind == VariableKind.Binary;

            (double, double) RangeAt(double shift)
            {
                var (one, other) =
                    (Tolerances.Difference(row.Lower, shift) / values[x], Tolerances.Difference(row.Upper, shift) / values[x]);
                return values[x] > 0 ? (one, other) : (other, one);
            }
        }
    }
}
