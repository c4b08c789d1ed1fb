using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>The user's problem, the presolved and scaled one that is searched, and the ways between them.</summary>
internal sealed class Preparation(Problem original, Substitution map, Scaling scaling)
{
    public Problem Original => original;

    public Problem Problem => scaling.Problem;

    public double[] Units => scaling.Units;

    public double ObjectiveUnit => scaling.ObjectiveUnit;

    /// <summary>Null if presolve shows that there is no solution. A solution that is given becomes the origin, or sets the units.</summary>
    public static Preparation? Of(Problem problem, double[]? centre = null)
    {
        problem = problem with { Variables = Array.ConvertAll(problem.Variables, variable => variable.Normalized()) };
        return Presolver.Run(problem, centre) is var (reduced, map)
            ? new(problem, map, new Scaling(reduced, centre is null ? null : map.Reduce(centre)))
            : null;
    }

    public double[] Reduce(double[] values) => scaling.Reduce(map.Reduce(values));

    public double[] ReduceRay(double[] ray) => scaling.Reduce(Array.ConvertAll(map.Kept, variable => ray[variable]));

    public double[] Restore(double[] point)
    {
        var values = map.Restore(scaling.Restore(point));
        SolutionCheck.Snap(original, values);
        return values;
    }

    /// <summary>The user's bounds, with the whole variables narrowed as at a node.</summary>
    public Domain Restore(Domain node)
    {
        var domain = new Domain(original);
        for (var j = 0; j < original.Variables.Length; j++)
        {
            var (index, origin) = (map.IndexOf(j), map.Origin[j]);
            if (!original.Variables[j].IsInteger)
                continue;
            if (index == Substitution.Removed)
                domain.Fix(j, origin);
            else if (Problem.Variables[index] is { IsOnOff: false } || node.Lower[Problem.Variables[index].Switch] == 1)
                (domain.Lower[j], domain.Upper[j]) = (node.Lower[index] + origin, node.Upper[index] + origin);
        }

        return domain;
    }

    public int RestoreVariable(int variable) => map.Kept[variable];

    /// <summary>The unit of one of the user's variables; 0 if presolve has fixed it.</summary>
    public double UnitOf(int variable) => map.IndexOf(variable) is not Substitution.Removed and var index ? Units[index] : 0;

    /// <summary>A value of the searched objective in the user's units and sense.</summary>
    public double RestoreObjective(double value) => ((original.Maximizes ? -value : value) * ObjectiveUnit) + 0.0;

    /// <summary>The bound that needs no relaxation: the linear part at its least, and no square below 0.</summary>
    public double TrivialBound()
    {
        var (domain, bound) = (new Domain(original), default(ExactSum));
        bound.Add(original.Objective.Constant);
        foreach (var (variable, cost) in original.Objective.Linear.Entries())
            bound.Add(cost, domain.Extreme(variable, original.Variables[variable].Switch, -cost));
        return double.IsFinite(bound.Value) ? bound.Value / ObjectiveUnit : double.NegativeInfinity;
    }
}
