using System.Runtime.CompilerServices;
using OnOffQp.Expressions;

namespace OnOffQp;

// A whole number converts to double and to decimal alike. The priorities, and the conversions from whole types, settle that choice.
public partial class Quadratic
{
    /// <summary>A constant.</summary>
    public static implicit operator Quadratic(double value) => new(Node.Constant(value));

    /// <summary>A constant.</summary>
    public static implicit operator Quadratic(decimal value) => (double)value;

    /// <summary>A constant.</summary>
    public static implicit operator Quadratic(int value) => (double)value;

    /// <summary>A constant.</summary>
    public static implicit operator Quadratic(uint value) => (double)value;

    /// <summary>A constant.</summary>
    public static implicit operator Quadratic(long value) => (double)value;

    /// <summary>A constant.</summary>
    public static implicit operator Quadratic(ulong value) => (double)value;

    /// <summary>A constant.</summary>
    public static implicit operator Quadratic(ushort value) => (double)value;

    /// <summary>A multiple.</summary>
    [OverloadResolutionPriority(2)]
    public static Quadratic operator *(Quadratic value, double factor) => new(value.Node.Times(factor));

    /// <summary>A multiple.</summary>
    [OverloadResolutionPriority(2)]
    public static Quadratic operator *(double factor, Quadratic value) => value * factor;

    /// <summary>A fraction.</summary>
    [OverloadResolutionPriority(2)]
    public static Quadratic operator /(Quadratic value, double divisor) => value * (1 / divisor);

    /// <summary>A multiple.</summary>
    [OverloadResolutionPriority(1)]
    public static Quadratic operator *(Quadratic value, decimal factor) => value * (double)factor;

    /// <summary>A multiple.</summary>
    [OverloadResolutionPriority(1)]
    public static Quadratic operator *(decimal factor, Quadratic value) => value * factor;

    /// <summary>A fraction.</summary>
    [OverloadResolutionPriority(1)]
    public static Quadratic operator /(Quadratic value, decimal divisor) => value * (1 / (double)divisor);
}
