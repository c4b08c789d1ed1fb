using System.Runtime.CompilerServices;
using OnOffQp.Expressions;

namespace OnOffQp;

// A whole number converts to double and to decimal alike. The priorities, and the conversions from whole types, settle that choice.
public partial class Linear
{
    /// <summary>A constant.</summary>
    public static implicit operator Linear(double value) => new(Node.Constant(value));

    /// <summary>A constant.</summary>
    public static implicit operator Linear(decimal value) => (double)value;

    /// <summary>A constant.</summary>
    public static implicit operator Linear(int value) => (double)value;

    /// <summary>A constant.</summary>
    public static implicit operator Linear(uint value) => (double)value;

    /// <summary>A constant.</summary>
    public static implicit operator Linear(long value) => (double)value;

    /// <summary>A constant.</summary>
    public static implicit operator Linear(ulong value) => (double)value;

    /// <summary>A constant.</summary>
    public static implicit operator Linear(ushort value) => (double)value;

    /// <summary>A multiple.</summary>
    [OverloadResolutionPriority(2)]
    public static Linear operator *(Linear value, double factor) => new(value.Node.Times(factor));

    /// <summary>A multiple.</summary>
    [OverloadResolutionPriority(2)]
    public static Linear operator *(double factor, Linear value) => value * factor;

    /// <summary>A fraction.</summary>
    [OverloadResolutionPriority(2)]
    public static Linear operator /(Linear value, double divisor) => value * (1 / divisor);

    /// <summary>A multiple.</summary>
    [OverloadResolutionPriority(1)]
    public static Linear operator *(Linear value, decimal factor) => value * (double)factor;

    /// <summary>A multiple.</summary>
    [OverloadResolutionPriority(1)]
    public static Linear operator *(decimal factor, Linear value) => value * factor;

    /// <summary>A fraction.</summary>
    [OverloadResolutionPriority(1)]
    public static Linear operator /(Linear value, decimal divisor) => value * (1 / (double)divisor);
}
