using System.Collections;
using System.ComponentModel;
using OnOffQp.Expressions;

namespace OnOffQp;

public partial class Linears
{
    /// <summary>The rules that left is at most right, key by key.</summary>
    public static Constraints operator <=(Linears left, Linears right) => new(left - right, Sense.AtMost, right);

    /// <summary>The rules that left is at most right, key by key.</summary>
    public static Constraints operator <=(Linears left, Linear right) => new(left - right, Sense.AtMost);

    /// <summary>The rules that left is at most right, key by key.</summary>
    public static Constraints operator <=(Linear left, Linears right) => new(left - right, Sense.AtMost, right);

    /// <summary>The rules that left is at most right, key by key.</summary>
    public static Constraints operator <=(Linears left, IEnumerable right) => new(left - right, Sense.AtMost);

    /// <summary>The rules that left is at most right, key by key.</summary>
    public static Constraints operator <=(IEnumerable left, Linears right) => new(left - right, Sense.AtMost, right);

    /// <summary>The rules that left is at least right, key by key.</summary>
    public static Constraints operator >=(Linears left, Linears right) => new(left - right, Sense.AtLeast, right);

    /// <summary>The rules that left is at least right, key by key.</summary>
    public static Constraints operator >=(Linears left, Linear right) => new(left - right, Sense.AtLeast);

    /// <summary>The rules that left is at least right, key by key.</summary>
    public static Constraints operator >=(Linear left, Linears right) => new(left - right, Sense.AtLeast, right);

    /// <summary>The rules that left is at least right, key by key.</summary>
    public static Constraints operator >=(Linears left, IEnumerable right) => new(left - right, Sense.AtLeast);

    /// <summary>The rules that left is at least right, key by key.</summary>
    public static Constraints operator >=(IEnumerable left, Linears right) => new(left - right, Sense.AtLeast, right);

    /// <summary>The rules that left equals right, key by key.</summary>
    public static Constraints operator ==(Linears left, Linears right) => new(left - right, Sense.Equal, right);

    /// <summary>The rules that left equals right, key by key.</summary>
    public static Constraints operator ==(Linears left, Linear right) => new(left - right, Sense.Equal);

    /// <summary>The rules that left equals right, key by key.</summary>
    public static Constraints operator ==(Linear left, Linears right) => new(left - right, Sense.Equal, right);

    /// <summary>The rules that left equals right, key by key.</summary>
    public static Constraints operator ==(Linears left, IEnumerable right) => new(left - right, Sense.Equal);

    /// <summary>The rules that left equals right, key by key.</summary>
    public static Constraints operator ==(IEnumerable left, Linears right) => new(left - right, Sense.Equal, right);

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator !=(Linears left, Linears right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator !=(Linears left, Linear right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator !=(Linear left, Linears right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator !=(Linears left, IEnumerable right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator !=(IEnumerable left, Linears right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator <(Linears left, Linears right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator <(Linears left, Linear right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator <(Linear left, Linears right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator <(Linears left, IEnumerable right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator <(IEnumerable left, Linears right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator >(Linears left, Linears right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator >(Linears left, Linear right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator >(Linear left, Linears right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator >(Linears left, IEnumerable right) => throw Constraint.Strict();

    /// <inheritdoc cref="Quadratic.op_Inequality(Quadratic, Quadratic)"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Constraints operator >(IEnumerable left, Linears right) => throw Constraint.Strict();
}
