using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>A binary with one of its two values.</summary>
internal readonly record struct Literal(int Binary, bool IsOn)
{
    public Literal Negation => this with { IsOn = !IsOn };

    public double ValueAt(double[] point) => IsOn ? point[Binary] : 1 - point[Binary];
}

/// <summary>The upper side of a variable if the sign is +1, and of its negative if it is −1.</summary>
internal readonly record struct Side(int Variable, int Sign);

/// <summary>Fixes a binary each way, propagates, and keeps the bounds that follow.</summary>
internal sealed class Probing
{
    /// <summary>A bound is kept if it takes this share off the variable's range.</summary>
    private const double MinShrinkage = 0.01;

    /// <summary>A solution may miss each row of a chain of deductions by its tolerance.</summary>
    private const double Margin = 1e-9;

    private readonly Variable[] variables;
    private readonly Propagator propagator;
    private readonly Domain root, domain;
    private readonly ILookup<int, int> governed;
    private readonly HashSet<(Literal, Literal)> conflicts = [];
    private long ownWork;

    public Probing(Problem problem)
    {
        (variables, propagator, root, domain) = (problem.Variables, new(problem, includesContinuous: true), new(problem), new(problem));
        governed = Enumerable.Range(0, variables.Length).ToLookup(j => variables[j].Switch);
        if (propagator.PropagateAll(domain))
            root.CopyFrom(domain);
        domain.CopyFrom(root);
        Unprobed = [.. Enumerable.Range(0, variables.Length).Where(j => variables[j].Kind == VariableKind.Binary && !root.IsFixed(j))];
    }

    public HashSet<int> Unprobed { get; }

    public long Work => ownWork + (25 * propagator.Work);

    /// <summary>For each side, the literals that hold it below its limit at the root, by increasing limit.</summary>
    public Dictionary<Side, List<(Literal Literal, double Limit)>> Implications { get; } = [];

    public double LimitOf(Side side) => LimitIn(root, side);

    /// <summary>Whether it is known that the two cannot both hold.</summary>
    public bool Conflict(Literal one, Literal other) => one == other.Negation || conflicts.Contains((one, other));

    public void Probe(int binary)
    {
        Unprobed.Remove(binary);
        Probe(new Literal(binary, true));
        Probe(new Literal(binary, false));
    }

    private void Probe(Literal literal)
    {
        domain.Fix(literal.Binary, literal.IsOn ? 1 : 0);
        var isFeasible = propagator.Propagate(domain, literal.Binary);
        int[] changed = [literal.Binary, .. propagator.Tightened];
        if (isFeasible)
        {
            foreach (var variable in changed.SelectMany(j => governed[j].Prepend(j)).Distinct().Where(j => j != literal.Binary))
            {
                Record(literal, new(variable, 1));
                Record(literal, new(variable, -1));
            }
        }
        else
        {
            // The literal cannot hold, so it implies its own negation.
            Add(new(literal.Binary, literal.IsOn ? 1 : -1), literal, literal.IsOn ? 0 : -1);
        }

        foreach (var variable in changed)
            (domain.Lower[variable], domain.Upper[variable]) = (root.Lower[variable], root.Upper[variable]);
    }

    private void Record(Literal literal, Side side)
    {
        var (limit, most, least) = (LimitIn(domain, side), LimitOf(side), -LimitOf(side with { Sign = -side.Sign }));
        ownWork += 100;
        if (!(most - limit > MinShrinkage * (double.IsFinite(least) ? most - least : 1)) || !double.IsFinite(most))
            return;

        var variable = variables[side.Variable];
        Add(side, literal, variable.IsInteger ? limit : limit + (Margin * Math.Abs(limit)));
        if (variable.Kind != VariableKind.Binary)
            return;
        var excluded = new Literal(side.Variable, side.Sign > 0);
        conflicts.Add((literal, excluded));
        conflicts.Add((excluded, literal));
    }

    private void Add(Side side, Literal literal, double limit)
    {
        var list = Implications.GetValueOrDefault(side) ?? (Implications[side] = []);
        list.Insert(list.FindLastIndex(entry => entry.Limit <= limit) + 1, (literal, limit));
    }

    private double LimitIn(Domain bounds, Side side) => side.Sign * bounds.Extreme(side.Variable, variables[side.Variable].Switch, side.Sign);
}
