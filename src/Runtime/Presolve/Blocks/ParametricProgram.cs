using OnOffQp.Numerics;

namespace OnOffQp.Presolve;

/// <summary>
/// A block whose binaries are set, as a linear program in one parameter. Its optimal path is a pattern if the parameter settles all that is
/// kept, and each vertex on the path is best for every cost at once. A function is its constant and a coefficient for each variable.
/// </summary>
internal sealed class ParametricProgram(int variables)
{
    public List<double[]> Equations { get; } = [];

    /// <summary>What must not be negative.</summary>
    public List<double[]> Constraints { get; } = [];

    /// <summary>What the rest of the problem sees exactly. The first that varies is the parameter.</summary>
    public List<double[]> Kept { get; } = [];

    /// <summary>What is better smaller.</summary>
    public List<double[]> Costs { get; } = [];

    private int FirstKept => Constraints.Count + Equations.Count;

    private int FirstCost => FirstKept + Kept.Count;

    private int Objective => FirstCost + Costs.Count;

    /// <summary>One pattern, or none if there is no solution. Null if the solutions are no path.</summary>
    public Pattern[]? Solve()
    {
        var objective = new double[variables + 1];
        Costs.ForEach(cost => Dense.AddScaled(1 / Dense.LargestMagnitude(cost), cost, objective));
        double[][] functions = [.. Constraints, .. Equations, .. Kept, .. Costs, objective, .. Enumerable.Range(0, variables).Select(Unit)];
        var tableau = Tableau.Of(Array.ConvertAll(functions, function => function[..]), Constraints.Count);
        if (!Enumerable.Range(Constraints.Count, Equations.Count).All(tableau.Eliminate) || !tableau.MakeFeasible())
            return tableau.HasFailed ? null : [];

        var leader = Enumerable.Range(FirstKept, Kept.Count + (Costs.Count > 1 ? Costs.Count : 0)).FirstOrDefault(IsVarying, -1);

        // A free column is in no constraint. Only as the parameter does it stay so, and a walk pivots on slacks alone.
        var parameter = leader < 0 ? 0 : (tableau.LargestOf(leader, onlyFree: true) ?? tableau.LargestOf(leader))!.Value;
        if (leader >= 0)
            tableau.MakeParameter(leader, parameter);
        if (!IsSettled(tableau, parameter) || !tableau.Minimize(Objective) || tableau.HasFailed)
            return null;

        List<Segment> below = [], above = [];
        if (leader >= 0 && !(Walk(tableau.Copy(), leader, parameter, -1, below) && Walk(tableau.Copy(), leader, parameter, 1, above)))
            return null;
        if (below.Count + above.Count > 0)
            return [new(Joined([.. Enumerable.Reverse(below), .. above]), functions[leader][1..])];
        return IsBestForAll(tableau) ? [Pattern.Point(Column(tableau, 0))] : null;

        bool IsVarying(int row) => tableau.LargestOf(row) is not null;
    }

    /// <summary>The function that is one variable.</summary>
    public double[] Unit(int variable) => new SparseVector([variable + 1], [1]).ToDense(variables + 1);

    private static Segment[] Joined(List<Segment> segments)
    {
        for (var k = segments.Count - 1; k > 0; k--)
        {
            if (!segments[k].Rates.Zip(segments[k - 1].Rates, Tolerances.Net).All(change => change == 0))
                continue;
            segments[k - 1] = segments[k - 1] with { Upper = segments[k].Upper };
            segments.RemoveAt(k);
        }

        return [.. segments];
    }

    /// <summary>Whether only the parameter moves what is kept, and only it and the slacks move a cost.</summary>
    private bool IsSettled(Tableau tableau, int parameter)
    {
        for (var column = 1; column < tableau.Width; column++)
        {
            for (var row = FirstKept; column != parameter && row < (tableau.IsSlack(column) ? FirstCost : Objective); row++)
            {
                if (tableau[row][column] != 0)
                    return false;
            }
        }

        return true;
    }

    private bool IsBestForAll(Tableau tableau) => Enumerable.Range(FirstCost, Costs.Count).All(row => tableau.FirstSlack(row, -1) is null);

    private double[] Column(Tableau tableau, int column)
    {
        var values = new double[variables];
        for (var k = 0; k < variables; k++)
            values[k] = tableau[Objective + 1 + k][column];
        return values;
    }

    private bool Walk(Tableau tableau, int leader, int parameter, int direction, List<Segment> segments)
    {
        while (true)
        {
            var (start, (distance, blocking)) = (tableau[leader][0], tableau.Blocking(parameter, direction));
            var through = new Segment(0, 0, Column(tableau, 0), Column(tableau, parameter));
            if (blocking is not null)
                tableau.Advance(parameter, direction * distance);

            var end = blocking is null ? direction * distance : tableau[leader][0];
            if (Tolerances.Net(end, start) != 0)
            {
                if (!IsBestForAll(tableau))
                    return false;
                segments.Add(new(Math.Min(start, end), Math.Max(start, end), through.At(-start), through.Rates));
            }

            if (blocking is not { } row || !tableau.Hold(row, Objective))
                return !tableau.HasFailed;
        }
    }
}
