using System.Collections;
using System.Runtime.CompilerServices;

namespace OnOffQp;

// Linears are a sequence, so they come in by the operators that take data.
public sealed partial class Quadratics
{
    /// <summary>The negatives.</summary>
    public static Quadratics operator -(Quadratics values) => values * -1;

    /// <summary>The multiples.</summary>
    [OverloadResolutionPriority(2)]
    public static Quadratics operator *(Quadratics values, double factor) => new(values.Entries * factor);

    /// <summary>The multiples.</summary>
    [OverloadResolutionPriority(2)]
    public static Quadratics operator *(double factor, Quadratics values) => values * factor;

    /// <summary>The fractions.</summary>
    [OverloadResolutionPriority(2)]
    public static Quadratics operator /(Quadratics values, double divisor) => values * (1 / divisor);

    /// <summary>The multiples.</summary>
    [OverloadResolutionPriority(1)]
    public static Quadratics operator *(Quadratics values, decimal factor) => values * (double)factor;

    /// <summary>The multiples.</summary>
    [OverloadResolutionPriority(1)]
    public static Quadratics operator *(decimal factor, Quadratics values) => values * factor;

    /// <summary>The fractions.</summary>
    [OverloadResolutionPriority(1)]
    public static Quadratics operator /(Quadratics values, decimal divisor) => values * (1 / (double)divisor);

    /// <summary>The sums, key by key.</summary>
    public static Quadratics operator +(Quadratics left, Quadratics right) => new(left.Entries + right.Entries);

    /// <summary>The sums, key by key.</summary>
    public static Quadratics operator +(Quadratics left, Quadratic right) => new(left.Entries + new Linear(right.Node));

    /// <summary>The sums, key by key.</summary>
    public static Quadratics operator +(Quadratic left, Quadratics right) => right + left;

    /// <summary>The sums, key by key.</summary>
    public static Quadratics operator +(Quadratics left, IEnumerable right) =>
        new(right is Linears other ? left.Entries + other : left.Entries + right);

    /// <summary>The sums, key by key.</summary>
    public static Quadratics operator +(IEnumerable left, Quadratics right) => right + left;

    /// <summary>The differences, key by key.</summary>
    public static Quadratics operator -(Quadratics left, Quadratics right) => left + -right;

    /// <summary>The differences, key by key.</summary>
    public static Quadratics operator -(Quadratics left, Quadratic right) => left + -right;

    /// <summary>The differences, key by key.</summary>
    public static Quadratics operator -(Quadratic left, Quadratics right) => left + -right;

    /// <summary>The differences, key by key.</summary>
    public static Quadratics operator -(Quadratics left, IEnumerable right) => -(-left + right);

    /// <summary>The differences, key by key.</summary>
    public static Quadratics operator -(IEnumerable left, Quadratics right) => left + -right;

    /// <summary>The rules that left is at most right, key by key.</summary>
    public static Constraints operator <=(Quadratics left, Quadratics right) => (left - right).Entries <= 0;

    /// <summary>The rules that left is at most right, key by key.</summary>
    public static Constraints operator <=(Quadratics left, Quadratic right) => (left - right).Entries <= 0;

    /// <summary>The rules that left is at most right, key by key.</summary>
    public static Constraints operator <=(Quadratic left, Quadratics right) => (left - right).Entries <= 0;

    /// <summary>The rules that left is at most right, key by key.</summary>
    public static Constraints operator <=(Quadratics left, IEnumerable right) => (left - right).Entries <= 0;

    /// <summary>The rules that left is at most right, key by key.</summary>
    public static Constraints operator <=(IEnumerable left, Quadratics right) => (left - right).Entries <= 0;

    /// <summary>The rules that left is at least right, key by key.</summary>
    public static Constraints operator >=(Quadratics left, Quadratics right) => (left - right).Entries >= 0;

    /// <summary>The rules that left is at least right, key by key.</summary>
    public static Constraints operator >=(Quadratics left, Quadratic right) => (left - right).Entries >= 0;

    /// <summary>The rules that left is at least right, key by key.</summary>
    public static Constraints operator >=(Quadratic left, Quadratics right) => (left - right).Entries >= 0;

    /// <summary>The rules that left is at least right, key by key.</summary>
    public static Constraints operator >=(Quadratics left, IEnumerable right) => (left - right).Entries >= 0;

    /// <summary>The rules that left is at least right, key by key.</summary>
    public static Constraints operator >=(IEnumerable left, Quadratics right) => (left - right).Entries >= 0;
}
