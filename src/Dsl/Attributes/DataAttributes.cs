namespace OnOffQp;

/// <summary>Marks an index set: a collection of distinct keys of any type, or an <see cref="int"/> n that stands for 0 to n − 1.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class IndexAttribute : Attribute;

/// <summary>
/// Marks data over up to four index sets. Arrays, lists and MathNet types follow the order of the sets; dictionaries are aligned by key.
/// A member of a nullable type may be left null.
/// </summary>
/// <param name="sets">The names of the index sets, outermost first.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class DataAttribute(params string[] sets) : Attribute
{
    /// <summary>The number for keys that a dictionary lacks. Without it, each key must be there.</summary>
    public object? Default { get; set; }

    internal string[] Sets { get; } = sets;
}

/// <summary>Marks data that gives each key of one index set a key of another, such as the sector of each asset.</summary>
/// <param name="from">The name of the set that the data is over.</param>
/// <param name="to">The name of the set that its values come from.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field)]
public sealed class MapAttribute(string from, string to) : Attribute
{
    internal string From { get; } = from;

    internal string To { get; } = to;
}
