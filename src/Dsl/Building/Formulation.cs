using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>One of the user's constraints, with the way to its slack and its places among the problem's rows.</summary>
internal sealed record ImposedRule(string Name, object[] Keys, Func<Valuation, double> Slack, List<RowShare> Rows);

/// <summary>The objective and constraints, both as the user wrote them and as the solver gets them.</summary>
internal sealed class Formulation(Layout layout, DataCatalog catalog)
{
    private readonly Reformulation reformulation = new(layout);
    private QuadraticFunction function = QuadraticFunction.Zero;
    private bool maximizes;

    /// <summary>Null until one is set.</summary>
    public Expansion? Objective { get; private set; }

    /// <summary>If the objective is a ratio, what stands under its root. The problem's objective is then the numerator.</summary>
    public QuadraticFunction? Radicand { get; private set; }

    /// <summary>The rules of each constraint member.</summary>
    public Dictionary<string, List<ImposedRule>> Rules { get; } = [];

    /// <summary>The expressions whose values the result gives; a single one has the scalar shape.</summary>
    public Dictionary<string, (Shape Shape, Expansion[] Entries)> Reported { get; } = [];

    public Expansion Expand(Quadratic? expression) => Expand(expression?.Node ?? throw new ModelException("the expression is null."));

    public Expansion Expand(Node node) => new Expansion(node).Checked(catalog);

    public void SetObjective(Quadratic objective, bool maximize)
    {
        (Objective, maximizes) = (Expand(objective), maximize);
        var part = Objective;
        if (Objective is { AffineFunction: (0, { Count: 0 }), Atoms: [(RatioAtom ratio, var weight)] })
            (part, Radicand) = (Expand(ratio.Numerator.Root.Times(weight)), Epigraphs.Radicand(ratio.Denominator, reformulation));
        function = ConvexFunction.Of(part, maximize ? Sense.AtLeast : Sense.AtMost, reformulation);
    }

    /// <summary>Imposes what a member gave: a constraint, one for each key, a sequence of those that is keyed by position, or null.</summary>
    public void Impose(string member, string label, object[] keys, object? given)
    {
        if (given is Constraint single)
        {
            var writer = new RuleWriter(label, reformulation, catalog);
            Rules[member].Add(new(label, keys, writer.Write(single.Proposition, []), writer.Rows));
        }

        var (shape, entry) = ((given as Constraints)?.Shape, 0);
        foreach (var part in given as IEnumerable<object?> ?? [])
        {
            Impose(member, shape?.Label(label, entry) ?? $"{label}[{entry}]", [.. keys, .. shape?.KeysOf(entry) ?? [entry]], part);
            entry++;
        }
    }

    public Problem ToProblem() =>
        new([.. layout.Columns], function, [.. layout.Rows]) { QuadraticRows = [.. layout.QuadraticRows], Maximizes = maximizes };
}
