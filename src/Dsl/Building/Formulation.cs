using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>One of the user's constraints, and its place among the problem's linear or quadratic rows.</summary>
internal sealed record ImposedRule(string Name, object[] Keys, Expansion Difference, Sense Sense, bool IsQuadratic, int Row);

/// <summary>The objective and constraints, both as the user wrote them and as the solver gets them.</summary>
internal sealed class Formulation(Layout layout, DataCatalog catalog)
{
    private readonly AbsoluteValues absolutes = new(layout);
    private readonly List<QuadraticRow> quadraticRows = [];
    private QuadraticFunction function = QuadraticFunction.Zero;
    private bool maximizes;

    public Expansion Objective { get; private set; } = new(Node.Constant(0));

    /// <summary>The rules of each constraint member.</summary>
    public Dictionary<string, List<ImposedRule>> Rules { get; } = [];

    public Dictionary<string, Expansion> Reported { get; } = [];

    public Expansion Expand(Quadratic? expression) => Expand(expression?.Node ?? throw new ModelException("the expression is null."));

    public void SetObjective(Quadratic objective, bool maximize)
    {
        (Objective, maximizes) = (Expand(objective), maximize);
        function = ConvexFunction.Of(Objective, maximize ? Sense.AtLeast : Sense.AtMost, absolutes, layout);
    }

    /// <summary>Imposes what a member gave: a constraint, one for each key, a sequence that is keyed by position, or null.</summary>
    public void Impose(string member, string label, object[] keys, object? given)
    {
        if (given is Constraint single)
            Rules[member].Add(Impose(label, keys, single));
        if (given is not IEnumerable<Constraint?> many)
            return;

        var (shape, entry) = ((given as Constraints)?.Shape, 0);
        foreach (var constraint in many)
        {
            if (constraint is not null)
            {
                Rules[member].Add(
                    Impose(shape?.Label(label, entry) ?? $"{label}[{entry}]", [.. keys, .. shape?.KeysOf(entry) ?? [entry]], constraint));
            }
            entry++;
        }
    }

    public Problem ToProblem() => new([.. layout.Columns], function, [.. layout.Rows]) { QuadraticRows = [.. quadraticRows], Maximizes = maximizes };

    private Expansion Expand(Node node) => new Expansion(node).Checked(catalog);

    private ImposedRule Impose(string name, object[] keys, Constraint constraint)
    {
        var (difference, sense) = (Expand(constraint.Difference), constraint.Sense);
        var excess = ConvexFunction.Of(difference, sense, absolutes, layout);
        if (excess.Terms.Length > 0)
        {
            quadraticRows.Add(new(name, excess));
            return new(name, keys, difference, sense, true, quadraticRows.Count - 1);
        }

        // Adding 0 turns −0 into 0, which reads better in an exported file.
        layout.Rows.Add(sense == Sense.AtLeast
            ? new(name, excess.Linear.Times(-1), excess.Constant + 0.0, double.PositiveInfinity)
            : new(name, excess.Linear, sense == Sense.Equal ? 0 - excess.Constant : double.NegativeInfinity, 0 - excess.Constant));
        return new(name, keys, difference, sense, false, layout.Rows.Count - 1);
    }
}
