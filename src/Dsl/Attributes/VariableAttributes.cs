namespace OnOffQp;

/// <summary>Declares a <see cref="Variable"/>, or <see cref="Variables"/> over up to four index sets, on a partial get-only property.</summary>
[AttributeUsage(AttributeTargets.Property)]
public abstract class VariableAttribute : Attribute
{
    private protected VariableAttribute(string[] sets) => Sets = sets;

    internal string[] Sets { get; }
}

/// <summary>Declares switches: variables that are 0 or 1.</summary>
/// <param name="sets">The names of the index sets or enums; none for a single variable.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class BinaryAttribute(params string[] sets) : VariableAttribute(sets);

/// <summary>Declares real variables.</summary>
/// <param name="sets">The names of the index sets or enums; none for a single variable.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class ContinuousAttribute(params string[] sets) : VariableAttribute(sets)
{
    /// <summary>The lower bound: a number, or the name of a member that holds one or one for each key. There is none by default.</summary>
    public object? Min { get; set; }

    /// <summary>The upper bound, given as <see cref="Min"/> is. There is none by default.</summary>
    public object? Max { get; set; }
}

/// <summary>Declares variables that take whole values.</summary>
/// <param name="sets">The names of the index sets or enums; none for a single variable.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class IntegerAttribute(params string[] sets) : VariableAttribute(sets)
{
    /// <inheritdoc cref="ContinuousAttribute.Min"/>
    public object? Min { get; set; }

    /// <inheritdoc cref="ContinuousAttribute.Max"/>
    public object? Max { get; set; }
}

/// <summary>Declares variables that are zero while their switch is off, and free within their bounds while it is on.</summary>
/// <param name="switch">The name of a <see cref="BinaryAttribute">binary</see> member.</param>
/// <param name="sets">The names of the index sets, by default those of the switch. With more sets, one switch governs many variables.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class OnOffAttribute(string @switch, params string[] sets) : VariableAttribute(sets)
{
    /// <summary>The lower bound while on: a number, or the name of a member that holds one or one for each key. There is none by default.</summary>
    public object? MinWhenOn { get; set; }

    /// <summary>The upper bound while on, given as <see cref="MinWhenOn"/> is. There is none by default.</summary>
    public object? MaxWhenOn { get; set; }

    /// <summary>The value while off, in place of zero: current holdings, say. Given as <see cref="MinWhenOn"/> is.</summary>
    public object? WhenOff { get; set; }

    /// <summary>While on, the least distance from the value when off, on either side. Given as <see cref="MinWhenOn"/> is.</summary>
    public object? MinSize { get; set; }

    /// <summary>The name of a <see cref="MapAttribute">map</see> that gives each variable the key of its switch.</summary>
    public string? Through { get; set; }

    /// <summary>Whether the variables take only whole values.</summary>
    public bool Whole { get; set; }

    internal string Switch { get; } = @switch;
}
