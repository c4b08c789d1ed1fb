using OnOffQp.NodeSolvers.ActiveSet;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Ranks the switches that a swap could turn on, at the prices of the solver's last solve.</summary>
internal sealed class SwapRanking(IntegerVariables discrete, ActiveSetSolver solver, SwitchRows switchRows, Domain root)
{
    public const int MaxCandidates = 16;

    private readonly (double Price, int Switch)[] candidates = new (double, int)[MaxCandidates];
    private readonly double[] costs = new double[discrete.Problem.Variables.Length];
    private long rankings;

    public long Work => rankings * 10 * discrete.Binaries.Length;

    /// <summary>Finds the cheapest off switches that the rows allow, leaving out those whose bound misses the change needed.</summary>
    public ReadOnlySpan<(double Price, int Switch)> Rank(Domain domain, int dropped, int most, double needed)
    {
        rankings++;
        solver.WriteReducedCosts(costs);
        var count = 0;
        foreach (var binary in discrete.Binaries)
        {
            if (domain.Lower[binary] == 1 || costs[binary] >= needed || binary == dropped || root.IsFixed(binary))
                continue;
            var price = Estimate(binary);
            if ((count == most && price >= candidates[most - 1].Price) || !switchRows.HoldWith(binary))
                continue;
            var place = count < most ? count++ : most - 1;
            for (; place > 0 && candidates[place - 1].Price > price; place--)
                candidates[place] = candidates[place - 1];
            candidates[place] = (price, binary);
        }

        return candidates.AsSpan(0, count);
    }

    /// <summary>The price of turning a switch on, if the others' adjusting takes away half of its variables' curvature.</summary>
    private double Estimate(int binary)
    {
        var price = solver.SlopeOf(binary);
        foreach (var variable in discrete.Governed[binary])
        {
            var (slope, curvature) = (solver.SlopeOf(variable), (0.5 * discrete.Curvatures[variable]) + 1e-9);
            var value = double.MinNative(double.MaxNative(-slope / (2 * curvature), root.Lower[variable]), root.Upper[variable]);
            price += ((curvature * value) + slope) * value;
        }

        return price;
    }
}
