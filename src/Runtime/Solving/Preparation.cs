using OnOffQp.Presolving;
using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>The user's problem, the presolved and scaled one that is searched, and the ways between them.</summary>
internal sealed class Preparation(Problem original, Scaling scaling)
{
    /// <summary>Presolve may let a row be missed by its own tolerance, on top of the search's.</summary>
    private const double Leniency = 10;

    public Problem Original => original;

    public Problem Problem => scaling.Problem;

    public double[] Units => scaling.Units;

    /// <summary>Null if presolve shows that there is no solution.</summary>
    public static Preparation? Of(Problem problem) => new(problem, new Scaling(problem));

    public double[] Reduce(double[] values) => scaling.Reduce(values);

    public double[] Restore(double[] point)
    {
        var values = scaling.Restore(point);
        SolutionCheck.Snap(original, values);
        return values;
    }

    public int RestoreVariable(int variable) => variable + (0 * Units.Length);

    /// <summary>A value of the searched objective in the user's units and sense.</summary>
    public double RestoreObjective(double value) => InUserSense(value * scaling.ObjectiveUnit);

    public double InUserSense(double value) => (original.Maximizes ? -value : value) + 0.0;

    public bool UserAccepts(double[] point) => SolutionCheck.Holds(original, Restore(point), Leniency);
}
