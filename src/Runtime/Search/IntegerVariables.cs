using OnOffQp.NodeSolvers;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>The variables that the search decides, with what each switch governs.</summary>
internal sealed class IntegerVariables
{
    public IntegerVariables(Problem problem)
    {
        Problem = problem;
        var all = Enumerable.Range(0, problem.Variables.Length).ToArray();
        Binaries = Array.FindAll(all, index => problem.Variables[index].Kind == VariableKind.Binary);
        Integers = Array.FindAll(all, index => problem.Variables[index].Kind == VariableKind.Integer);
        All = [.. Binaries, .. Integers];
        var governed = all.ToLookup(index => problem.Variables[index].Switch);
        Governed = Array.ConvertAll(all, index => governed[index].ToArray());
        Curvatures = Magnitudes.Curvatures(problem.Objective, all.Length);
        foreach (var row in problem.QuadraticRows)
            Array.ForEach(row.Function.Terms, term => term.AddDiagonal(Curvatures));
    }

    public Problem Problem { get; }

    public int[] Binaries { get; }

    public int[] Integers { get; }

    /// <summary>The binaries and then the general integers.</summary>
    public int[] All { get; }

    public int Count => All.Length;

    /// <summary>By variable: the on-off variables that it switches.</summary>
    public int[][] Governed { get; }

    /// <summary>By variable: its diagonal entries in the quadratics, added up.</summary>
    public double[] Curvatures { get; }

    public bool IsBinary(int variable) => Problem.Variables[variable].Kind == VariableKind.Binary;

    /// <summary>Fixes every whole variable where the point, rounded, has it.</summary>
    public void FixAt(ReadOnlySpan<double> point, Domain domain)
    {
        foreach (var binary in Binaries)
            domain.Fix(binary, Math.Clamp(Math.Round(point[binary]), domain.Lower[binary], domain.Upper[binary]));
        foreach (var integer in Integers)
            domain.Fix(integer, Math.Clamp(Math.Round(point[integer]), domain.Lower[integer], domain.Upper[integer]));
    }

    /// <summary>Fixes each switch whose other side would reach the cutoff. Returns the least bound of what that removes.</summary>
    public double FixByCosts(NodeSolver solver, double cutoff, Domain domain)
    {
        var (room, costs, closest) = (cutoff - solver.Bound, solver.ReducedCosts, double.PositiveInfinity);
        foreach (var binary in Binaries)
        {
            if (!(Math.Abs(costs[binary]) > room) || domain.IsFixed(binary))
                continue;
            domain.Fix(binary, costs[binary] > 0 ? 0 : 1);
            closest = Math.Min(closest, Math.Abs(costs[binary]));
        }

        return double.IsFinite(closest) ? Math.Max(solver.Bound + closest, cutoff) : closest;
    }

    /// <summary>An undecided switch of a variable that moves along the ray, if there is one.</summary>
    public int? OpenSwitchOf(ReadOnlySpan<double> ray, Domain domain)
    {
        for (var index = 0; index < ray.Length; index++)
        {
            if (ray[index] != 0 && Problem.Variables[index] is { IsOnOff: true } variable && !domain.IsFixed(variable.Switch))
                return variable.Switch;
        }

        return null;
    }

    /// <summary>Whether the variable is still to be decided: an integer that is switched off is not.</summary>
    public bool IsOpen(int variable, Domain domain) =>
        !domain.IsFixed(variable) && !(Problem.Variables[variable] is { IsOnOff: true, Switch: var governor } && domain.Upper[governor] == 0);
}
