using OnOffQp.Problems;

namespace OnOffQp.Tests.Oracles;

/// <summary>The optimum of a small problem with linear rows, by trying every whole assignment. It shares no arithmetic with the solver.</summary>
internal static class Enumeration
{
    /// <summary>The least objective: +∞ if there is no solution, −∞ if it is unbounded.</summary>
    public static double Optimum(Problem problem)
    {
        var count = problem.Variables.Length;
        var q = new double[count, count];
        foreach (var term in problem.Objective.Terms)
            term.VisitEntries((i, j, entry) => q[i, j] += entry);
        var order = Enumerable.Range(0, count).OrderBy(index => problem.Variables[index].Kind != VariableKind.Binary).ToArray();
        return Assign(0, new (double, double)[count]);

        double Assign(int depth, (double Lower, double Upper)[] box)
        {
            if (depth == count)
                return Minimum(problem, q, box);
            var variable = problem.Variables[order[depth]];
            var (lower, upper) = variable.IsOnOff && box[variable.Switch].Upper == 0 ? (0, 0) : (variable.Lower, variable.Upper);
            var best = double.PositiveInfinity;
            for (var value = variable.IsInteger ? Math.Ceiling(lower) : lower; value <= upper; value++)
            {
                box[order[depth]] = variable.IsInteger ? (value, value) : (lower, upper);
                best = Math.Min(best, Assign(depth + 1, box));
                if (!variable.IsInteger)
                    break;
            }

            return best;
        }
    }

    /// <summary>Writes x as an origin plus nonnegative steps along signed axes, and solves the optimality conditions.</summary>
    private static double Minimum(Problem problem, double[,] q, (double Lower, double Upper)[] box)
    {
        var origin = Array.ConvertAll(box, side => double.IsFinite(side.Lower) ? side.Lower : double.IsFinite(side.Upper) ? side.Upper : 0);
        var axes = (
            from index in Enumerable.Range(0, box.Length)
            from sign in new[] { 1, -1 }
            where sign > 0 ? box[index].Upper > origin[index] : box[index].Lower < origin[index]
            select (Index: index, Sign: sign)).ToArray();

        var limits = new List<(double[] Normal, double Slack)>();
        foreach (var row in problem.Rows)
        {
            var (dense, activity) = (row.Coefficients.ToDense(box.Length), row.Coefficients.Dot(origin));
            limits.Add((Array.ConvertAll(axes, axis => axis.Sign * dense[axis.Index]), activity - row.Lower));
            limits.Add((Array.ConvertAll(axes, axis => -axis.Sign * dense[axis.Index]), row.Upper - activity));
        }

        foreach (var own in axes.Where(axis => axis.Sign > 0))
            limits.Add((Array.ConvertAll(axes, axis => axis == own ? -1.0 : 0), box[own.Index].Upper - origin[own.Index]));
        limits.RemoveAll(limit => double.IsInfinity(limit.Slack));

        var gradient = problem.Objective.Linear.ToDense(box.Length);
        for (var i = 0; i < box.Length; i++)
            gradient[i] += 2 * Enumerable.Range(0, box.Length).Sum(j => q[i, j] * origin[j]);
        if (Stationary(axes, limits, q, gradient) is not { } steps)
            return Stationary(axes, limits, q, null) is null ? double.PositiveInfinity : double.NegativeInfinity;
        for (var k = 0; k < axes.Length; k++)
            origin[axes[k].Index] += axes[k].Sign * steps[k];
        return problem.Objective.Evaluate(origin);
    }

    /// <summary>Without a gradient the objective is zero, which asks only whether the limits can be met.</summary>
    private static double[]? Stationary((int Index, int Sign)[] axes, List<(double[] Normal, double Slack)> limits, double[,] q, double[]? gradient)
    {
        var m = new double[axes.Length + limits.Count, axes.Length + limits.Count];
        for (var k = 0; k < axes.Length; k++)
        {
            for (var l = 0; l < axes.Length && gradient is not null; l++)
                m[k, l] = 2 * axes[k].Sign * axes[l].Sign * q[axes[k].Index, axes[l].Index];
            for (var r = 0; r < limits.Count; r++)
                (m[axes.Length + r, k], m[k, axes.Length + r]) = (limits[r].Normal[k], -limits[r].Normal[k]);
        }

        return Lemke.Solve(m, [.. axes.Select(axis => axis.Sign * (gradient?[axis.Index] ?? 0)), .. limits.Select(limit => limit.Slack)]);
    }
}
