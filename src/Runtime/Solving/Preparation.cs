using OnOffQp.Presolving;
using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>The user's problem, the presolved and scaled one that is searched, and the ways between them.</summary>
internal sealed class Preparation(Problem original, Substitution map, Scaling scaling)
{
    /// <summary>Presolve may let a row be missed by its own tolerance, on top of the search's.</summary>
    private const double Leniency = 10;

    public Problem Original => original;

    public Problem Problem => scaling.Problem;

    public double[] Units => scaling.Units;

    public double ObjectiveUnit => scaling.ObjectiveUnit;

    /// <summary>Null if presolve shows that there is no solution.</summary>
    public static Preparation? Of(Problem problem) =>
        Presolver.Run(problem) is var (reduced, map) ? new(problem, map, new Scaling(reduced)) : null;

    public double[] Reduce(double[] values) => scaling.Reduce(map.Reduce(values));

    public double[] Restore(double[] point)
    {
        var values = map.Restore(scaling.Restore(point));
        SolutionCheck.Snap(original, values);
        return values;
    }

    public int RestoreVariable(int variable) => map.Kept[variable];

    /// <summary>A value of the searched objective in the user's units and sense.</summary>
    public double RestoreObjective(double value) => InUserSense(value * scaling.ObjectiveUnit);

    public double InUserSense(double value) => (original.Maximizes ? -value : value) + 0.0;

    public bool UserAccepts(double[] point) => SolutionCheck.Holds(original, Restore(point), Leniency);
}
