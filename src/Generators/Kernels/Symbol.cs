namespace OnOffQp.Generators.Kernels;

internal enum Operation
{
    Constant,

    /// <summary>A parameter, or a member of one.</summary>
    Input,

    /// <summary>One of a piece's own variables.</summary>
    Variable,

    /// <summary>A local variable of the generated method, which holds the only operand.</summary>
    Local,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Min,
    Max,
    Sqrt,
    IfPositive,
}

/// <summary>
/// An expression recorded while a formula runs. What is known during the build is folded away. An infinity stands for an absent bound,
/// which the formulas only multiply by positive numbers, and absorbs whatever it is combined with.
/// </summary>
internal sealed record Symbol(Operation Operation, Symbol? Left = null, Symbol? Right = null)
{
    /// <summary>The source text of an input, or the name of a variable or local.</summary>
    public string Text { get; init; } = "";

    /// <summary>The value, if it is known during the build.</summary>
    public double? Value { get; init; }

    public bool IsInfinite => Value is { } value && double.IsInfinity(value);

    public static Symbol One => Variable("One");

    public static Symbol X1 => Variable("X1");

    public static Symbol X2 => Variable("X2");

    public static Symbol Z1 => Variable("Z1");

    public static Symbol Z2 => Variable("Z2");

    public static Symbol Both => Variable("Both");

    public static Symbol P1 => Variable("P1");

    public static Symbol P2 => Variable("P2");

    public static Symbol T1 => Variable("T1");

    public static Symbol T2 => Variable("T2");

    public static Symbol T3 => Variable("T3");

    public static Symbol T4 => Variable("T4");

    private bool HasVariables => Operation == Operation.Variable || Left?.HasVariables == true || Right?.HasVariables == true;

    public static implicit operator Symbol(double value) => new(Operation.Constant) { Value = value };

    public static Symbol operator +(Symbol a, Symbol b) =>
        a.IsInfinite || b.Value == 0 ? a : b.IsInfinite || a.Value == 0 ? b : Fold(a.Value + b.Value, Operation.Add, a, b);

    public static Symbol operator -(Symbol a, Symbol b) =>
        a.IsInfinite || b.Value == 0 ? a : b.IsInfinite || a.Value == 0 ? -1 * b : Fold(a.Value - b.Value, Operation.Subtract, a, b);

    public static Symbol operator *(Symbol a, Symbol b) =>
        a.Value * b.Value is { } known && !double.IsNaN(known) ? known
        : a.Value == 0 || a.IsInfinite || b.Value == 1 ? a
        : b.Value == 0 || b.IsInfinite || a.Value == 1 ? b
        : new(Operation.Multiply, a, b);

    public static Symbol operator /(Symbol a, Symbol b) => Fold(a.Value / b.Value, Operation.Divide, a, b);

    public static Symbol operator -(Symbol a) => Fold(-a.Value, Operation.Negate, a);

    public static Symbol Input(string text) => new(Operation.Input) { Text = text };

    public static Symbol Fold(double? known, Operation operation, Symbol left, Symbol? right = null) => known ?? new Symbol(operation, left, right);

    /// <summary>The value of an affine function at the point that is being separated.</summary>
    public Symbol AtPoint() => !HasVariables ? this : Operation switch
    {
        Operation.Variable when this == One => 1,
        Operation.Variable => new(Operation.Local, Input($"output.ValueOf({Text})")) { Text = Text.ToLowerInvariant() },
        Operation.Local => Left!.AtPoint(),
        _ => this with { Left = Left?.AtPoint(), Right = Right?.AtPoint() },
    };

    private static Symbol Variable(string name) => new(Operation.Variable) { Text = name };
}
