using System.Collections;
using System.Text.Json.Serialization;

namespace OnOffQp;

/// <summary>The constraints and bounds of an infeasible model that cannot hold together.</summary>
public sealed class ConflictingRules : IEnumerable<ConflictingRule>
{
    private readonly ConflictingRule[] rules;

    internal ConflictingRules(ConflictingRule[] rules, bool isMinimal) => (this.rules, IsMinimal) = (rules, isMinimal);

    /// <summary>The number of rules; 0 unless the model is infeasible.</summary>
    public int Count => rules.Length;

    /// <summary>Whether each rule is proven to be needed. If a limit cut the search short, they still conflict, but some may play no part.</summary>
    public bool IsMinimal { get; }

    /// <inheritdoc/>
    public IEnumerator<ConflictingRule> GetEnumerator() => ((IEnumerable<ConflictingRule>)rules).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The rules in one line, with a remark if they are not proven minimal.</summary>
    public override string ToString() => string.Join("; ", this) + (IsMinimal ? "" : " (the search was cut short, so some may play no part)");
}

/// <summary>One demand of one member that takes part in a conflict.</summary>
public sealed class ConflictingRule
{
    private const int MostShown = 10;

    internal ConflictingRule(string member, ConflictKind kind, string[] keys) => (Member, Kind, Keys) = (member, kind, keys.AsReadOnly());

    /// <summary>The name of the constraint or variable member.</summary>
    public string Member { get; }

    /// <summary>What the member demands.</summary>
    public ConflictKind Kind { get; }

    /// <summary>The keys that take part, as they stand between the brackets of a name such as Power[Coal,3]; none for a single member.</summary>
    public IReadOnlyList<string> Keys { get; }

    /// <summary>The rule with its first few keys, such as "the maximum of Weight[KO], [PEP]".</summary>
    public override string ToString()
    {
        var demand = Kind switch
        {
            ConflictKind.Minimum => "the minimum of ",
            ConflictKind.Maximum => "the maximum of ",
            ConflictKind.MinSize => "the minimum size of ",
            ConflictKind.Switch => "the switch of ",
            _ => "",
        };
        var more = Keys.Count > MostShown ? $" and {Keys.Count - MostShown} more" : "";
        return $"{demand}{Member}{string.Join(", ", Keys.Take(MostShown).Select(key => $"[{key}]"))}{more}";
    }
}

/// <summary>The kinds of demand that can conflict.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ConflictKind>))]
public enum ConflictKind
{
    /// <summary>A constraint.</summary>
    Constraint,

    /// <summary>A lower bound. That of an on-off variable includes its value when off.</summary>
    Minimum,

    /// <summary>An upper bound. That of an on-off variable includes its value when off.</summary>
    Maximum,

    /// <summary>An on-off variable's least distance from its value when off.</summary>
    MinSize,

    /// <summary>That a variable has its value when off while its switch is off.</summary>
    Switch,
}
