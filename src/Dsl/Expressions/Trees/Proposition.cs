namespace OnOffQp.Expressions;

internal enum Sense
{
    AtMost,
    AtLeast,
    Equal,
}

/// <summary>What a constraint says.</summary>
internal abstract record Proposition
{
    /// <summary>The same as a condition on switches; null if it depends on other variables.</summary>
    public abstract Condition? AsCondition();
}

/// <summary>The left side minus the right, compared with 0.</summary>
internal sealed record Comparison(Node Difference, Sense Sense) : Proposition
{
    public override Condition? AsCondition() =>
        Condition.Testing(Difference, value => Sense switch { Sense.AtMost => value <= 0, Sense.AtLeast => value >= 0, _ => value == 0 }, _ => true);

    public override string ToString() =>
        $"{ExpressionText.Of(Difference)} {Sense switch { Sense.AtMost => "<=", Sense.AtLeast => ">=", _ => "==" }} 0";
}

/// <summary>That all the parts hold, or that at least one does.</summary>
internal sealed record Junction(Proposition[] Parts, bool NeedsAll) : Proposition
{
    public static Junction Of(Proposition left, Proposition right, bool needsAll) =>
        new([.. PartsOf(left, needsAll), .. PartsOf(right, needsAll)], needsAll);

    public override Condition? AsCondition() =>
        Parts.Select(part => part.AsCondition()).OfType<Condition>().ToList() is var parts && parts.Count < Parts.Length ? null
        : NeedsAll ? Condition.All(parts)
        : Condition.Any(parts);

    public override string ToString() => string.Join(NeedsAll ? " & " : " | ", Parts.Select(part => $"({part})"));

    private static Proposition[] PartsOf(Proposition whole, bool needsAll) =>
        whole is Junction same && same.NeedsAll == needsAll ? same.Parts : [whole];
}
