namespace OnOffQp;

/// <summary>
/// Declares a convex <see cref="Quadratic"/> on a partial get-only property. Its structure is kept, and it gets a generated kernel.
/// Where the variables have more sets than a block's matrix, it is the sum over those, or as <see cref="Quadratics"/> one for each key.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
public abstract class BlockAttribute : Attribute
{
    private protected BlockAttribute(string variables) => Variables = variables;

    /// <summary>How the on-off rules are relaxed for this block, unless the solve options choose.</summary>
    public Relaxation Relaxation { get; set; }

    /// <summary>How this block is split for its relaxation, unless the solve options choose.</summary>
    public Split Split { get; set; }

    internal string Variables { get; }
}

/// <summary>Declares x'Qx for a symmetric positive semidefinite matrix Q.</summary>
/// <param name="variables">The name of the variables x.</param>
/// <param name="matrix">The name of the data Q, whose rows and columns are both over the set of x.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class QuadraticBlockAttribute(string variables, string matrix) : BlockAttribute(variables)
{
    /// <summary>A benchmark b, which puts x − b in place of x: a number, or the name of a member that holds one or one for each key.</summary>
    public object? Around { get; set; }

    /// <summary>Replace a matrix that is not convex by the nearest that is, and say in the result's warnings how far it moved.</summary>
    public bool Repair { get; set; }

    internal string Matrix { get; } = matrix;
}

/// <summary>Declares Σ d·x².</summary>
/// <param name="variables">The name of the variables x.</param>
/// <param name="weights">The weights d ≥ 0: a number, or the name of a member that holds one or one for each key. They are 1 by default.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class DiagonalBlockAttribute(string variables, object? weights = null) : BlockAttribute(variables)
{
    /// <inheritdoc cref="QuadraticBlockAttribute.Around"/>
    public object? Around { get; set; }

    internal object? Weights { get; } = weights;
}

/// <summary>Declares x'(B·F·B' + D)x, which is never formed as a dense matrix.</summary>
/// <param name="variables">The name of the variables x.</param>
/// <param name="loadings">The name of the data B, over the set of x and a set of factors.</param>
/// <param name="factorCovariance">The name of the data F: a matrix over the factors, or a variance for each.</param>
/// <param name="specificVariance">The diagonal D: a number, or the name of a member that holds one or one for each key.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class FactorBlockAttribute(string variables, string loadings, string factorCovariance, object specificVariance)
    : BlockAttribute(variables)
{
    /// <inheritdoc cref="QuadraticBlockAttribute.Around"/>
    public object? Around { get; set; }

    /// <inheritdoc cref="QuadraticBlockAttribute.Repair"/>
    public bool Repair { get; set; }

    internal string Loadings { get; } = loadings;

    internal string FactorCovariance { get; } = factorCovariance;

    internal object SpecificVariance { get; } = specificVariance;
}

/// <summary>Declares the sum of squares ‖Ax − b‖².</summary>
/// <param name="variables">The name of the variables x.</param>
/// <param name="matrix">The name of the data A, over a set of rows and the set of x.</param>
/// <param name="target">The target b: a number, or the name of a member that holds one or one for each row. It is 0 by default.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class SquaresBlockAttribute(string variables, string matrix, object? target = null) : BlockAttribute(variables)
{
    /// <summary>The name of a single variable that is added to every entry of Ax.</summary>
    public string? Intercept { get; set; }

    internal string Matrix { get; } = matrix;

    internal object? Target { get; } = target;
}

/// <summary>Declares Σ (b11·x² + 2·b12·x·y + b22·y²) over the pairs (x, y) of two members with the same index sets.</summary>
/// <param name="first">The name of the variables x.</param>
/// <param name="second">The name of the variables y.</param>
/// <param name="b11">A number, or the name of a member that holds one or one for each key. Three numbers are factored during the build.</param>
/// <param name="b12">The entry off the diagonal, given as <paramref name="b11"/> is.</param>
/// <param name="b22">The second diagonal entry, given as <paramref name="b11"/> is.</param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class PairBlockAttribute(string first, string second, object b11, object b12, object b22) : BlockAttribute(first)
{
    internal string Second { get; } = second;

    internal object B11 { get; } = b11;

    internal object B12 { get; } = b12;

    internal object B22 { get; } = b22;
}
