namespace OnOffQp.Expressions;

/// <summary>That a switch is on, or all of several conditions hold, or the opposite. Without a source it is plain true or false.</summary>
/// <param name="Source">A switch, an <see cref="AndAtom"/>, or null.</param>
/// <param name="IsNegated">Whether the condition is that the source is 0.</param>
internal sealed record Condition(Node? Source, bool IsNegated) : Proposition
{
    private const double Rounding = 1e-12;

    public static Condition True { get; } = new(null, false);

    public static Condition False { get; } = new(null, true);

    public Condition Not => this with { IsNegated = !IsNegated };

    /// <summary>1 where the condition holds, and 0 elsewhere.</summary>
    public Node Value => (Source ?? Node.Constant(1)) is var value && IsNegated ? value.Times(-1).Plus(1) : value;

    /// <summary>The conditions that must all hold for this one to.</summary>
    public Condition[] Conjuncts => this is (AndAtom and, false) ? and.Parts : [this];

    /// <summary>The conditions of which one must hold for this one to.</summary>
    public IEnumerable<Condition> Disjuncts => Not.Conjuncts.Select(part => part.Not);

    /// <summary>The condition that an expression is 1, which it must be whenever it is not 0.</summary>
    public static Condition Of(Node node, string operation) =>
        Testing(node, value => value == 1, value => value is 0 or 1) ?? throw NotASwitch(operation, ExpressionText.Of(node));

    public static ModelException NotASwitch(string operation, string given) =>
        new($"{operation} takes a switch, or switches joined by !, & and |, but was given {given}.");

    /// <summary>The condition that a function of one switch passes a test; null for any other expression, or for a value that is not valid.</summary>
    public static Condition? Testing(Node node, Predicate<double> passes, Predicate<double> isValid)
    {
        var expansion = new Expansion(node);
        var (off, (indices, values)) = expansion.AffineFunction;
        ModelScope.Data?.InnerConstants.Add(off);
        var (source, step) = (expansion.Atoms, indices) switch
        {
            ([], []) => (null, 0),
            ([], [var index]) when expansion.Variables.Find(x => x.Index == index) is { IsSwitch: true } only => (only, values[0]),
            ([(AndAtom and, var weight)], []) => (and, weight),
            _ => ((Node?)null, double.NaN),
        };
        var on = Math.Abs(off + step) <= Rounding * Math.Abs(step) ? 0 : off + step;
        return double.IsNaN(on) || !isValid(off) || !isValid(on) ? null
            : passes(off) == passes(on) ? passes(off) ? True : False
            : new(source, passes(off));
    }

    public static Condition All(IEnumerable<Condition> conditions) =>
        conditions.SelectMany(condition => condition.Conjuncts).Where(part => part != True).Distinct().ToArray() switch
        {
            [] => True,
            [var only] => only,
            var parts when parts.Contains(False) => False,
            var parts => new(new AndAtom(parts, Expansion.Argument(new SumNode(0, Array.ConvertAll(parts, part => part.Value)))), false),
        };

    public static Condition Any(IEnumerable<Condition> conditions) => All(conditions.Select(condition => condition.Not)).Not;

    public override Condition AsCondition() => this;

    public override string ToString() => $"{ExpressionText.Of(Value)} == 1";
}
