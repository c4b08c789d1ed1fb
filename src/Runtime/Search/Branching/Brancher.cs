using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>A branching, the side to try first in front. The score includes the variable's priority as a factor.</summary>
internal readonly record struct Candidate(Branch First, Branch Second, double Score, double Priority = 1);

/// <summary>Chooses the variable to branch on, by what its branchings have added to the bound so far.</summary>
internal sealed class Brancher(IntegerVariables discrete)
{
    private const double Integrality = 1e-6;

    /// <summary>
    /// Where every switch governs curvature and costs nothing, turning one on adds next to nothing to the bound, and those gains only mislead.
    /// </summary>
    private readonly bool judgesByOffSide =
        Array.TrueForAll(discrete.Binaries, binary => Array.Exists(discrete.Governed[binary], variable => discrete.Curvatures[variable] > 0))
        && !discrete.Problem.Objective.Linear.Indices.Intersect(discrete.Binaries).Any();

    public Pseudocosts Costs { get; } = new(discrete.Problem.Variables.Length);

    /// <summary>Whether what a branching adds to both children's bounds is a good guide.</summary>
    public bool TrustsGains => !judgesByOffSide || discrete.Binaries.Length == 0;

    public static double Score(double gain, double otherGain) => Math.Max(gain, 1e-9) * Math.Max(otherGain, 1e-9);

    /// <summary>The best branching, or null if the point meets every on-off and integer rule. It can also list them all.</summary>
    public (Branch First, Branch Second)? Choose(Domain domain, ReadOnlySpan<double> point, List<Candidate>? all = null)
    {
        var (bestScore, best) = (double.NegativeInfinity, default((Branch, Branch)?));
        foreach (var binary in discrete.Binaries)
        {
            if (domain.IsFixed(binary) || !IsUndecided(binary, point))
                continue;

            // Turning a switch off costs in proportion to the square of what it governs.
            var size = 0.0;
            foreach (var variable in discrete.Governed[binary])
                size += discrete.Curvatures[variable] * point[variable] * point[variable];
            var down = new Branch(binary, 0, false, size > 0 && judgesByOffSide ? size : Math.Max(point[binary], Integrality));
            var up = new Branch(binary, 0, true, Math.Max(1 - point[binary], Integrality));
            var score = judgesByOffSide ? Costs.Estimate(down) * Math.Sqrt(up.Distance) : Score(down, up);
            all?.Add(new(up, down, score));
            if (score > bestScore)
                (bestScore, best) = (score, (up, down));
        }

        return best ?? ChooseInteger(domain, point, all);
    }

    /// <summary>Any open variable, for a node whose point cannot be trusted; null if all are decided.</summary>
    public (Branch First, Branch Second)? ChooseAny(Domain domain, ReadOnlySpan<double> point)
    {
        var (chosen, farthest) = (-1, double.NegativeInfinity);
        foreach (var binary in discrete.Binaries)
        {
            var distance = Math.Min(point[binary], 1 - point[binary]);
            if (!domain.IsFixed(binary) && !(distance <= farthest))
                (chosen, farthest) = (binary, distance);
        }

        for (var k = 0; chosen < 0 && k < discrete.Integers.Length; k++)
            chosen = discrete.IsOpen(discrete.Integers[k], domain) ? discrete.Integers[k] : -1;
        return chosen < 0 ? null : Around(chosen, domain, double.IsFinite(point[chosen]) ? point[chosen] : 0);
    }

    public static (Branch First, Branch Second) Around(int variable, Domain domain, double value)
    {
        var floor = Math.Clamp(Math.Floor(value), domain.Lower[variable], domain.Upper[variable] - 1);
        var (down, up) = (new Branch(variable, floor, false, 0), new Branch(variable, floor, true, 0));
        return value - floor >= 0.5 ? (up, down) : (down, up);
    }

    /// <summary>A variable with no bound can be far from zero while its switch is all but off, or inside the gap below its minimum.</summary>
    private bool IsUndecided(int binary, ReadOnlySpan<double> point)
    {
        var z = point[binary];
        if (z > Integrality && z < 1 - Integrality)
            return true;
        foreach (var index in discrete.Governed[binary])
        {
            ref readonly var variable = ref discrete.Problem.Variables[index];
            var breach = z < 0.5 ? Math.Abs(point[index]) : Math.Max(variable.Lower - point[index], point[index] - variable.Upper);
            if (breach > Integrality)
                return true;
        }

        return false;
    }

    private (Branch First, Branch Second)? ChooseInteger(Domain domain, ReadOnlySpan<double> point, List<Candidate>? all)
    {
        var (bestScore, best) = (double.NegativeInfinity, default((Branch, Branch)?));
        foreach (var integer in discrete.Integers)
        {
            var floor = Math.Floor(point[integer]);
            var fraction = point[integer] - floor;
            if (fraction < Integrality || fraction > 1 - Integrality || !discrete.IsOpen(integer, domain))
                continue;

            // The bounds of an on-off integer are those when on, so its switch is decided first.
            if (discrete.Problem.Variables[integer] is { IsOnOff: true, Switch: var governor } && !domain.IsFixed(governor))
                return Around(governor, domain, point[governor]);
            if (floor < domain.Lower[integer] || floor >= domain.Upper[integer])
                continue;
            var (down, up) = (new Branch(integer, floor, false, fraction), new Branch(integer, floor, true, 1 - fraction));
            var priority = discrete.Problem.Variables[integer].BranchesFirst ? 1e100 : 1;
            var (sides, score) = (fraction >= 0.5 ? (up, down) : (down, up), Score(down, up) * priority);
            all?.Add(new(sides.Item1, sides.Item2, score, priority));
            if (score > bestScore)
                (bestScore, best) = (score, sides);
        }

        return best;
    }

    private double Score(Branch down, Branch up) => Score(Costs.Estimate(down), Costs.Estimate(up));
}
