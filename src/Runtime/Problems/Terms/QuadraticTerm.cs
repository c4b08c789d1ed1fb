using OnOffQp.Kernels;
using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>
/// A positive semidefinite form x'Qx (with no factor ½) that keeps its structure. Whoever builds one has checked that it is convex.
/// </summary>
internal abstract record QuadraticTerm
{
    /// <summary>The declared block's name, for messages.</summary>
    public string Name { get; init; } = "";

    /// <summary>The block's own choice; the solve options override it unless they say Auto.</summary>
    public Relaxation Relaxation { get; init; }

    /// <inheritdoc cref="Relaxation"/>
    public Split Split { get; init; }

    public BlockKernel Kernel { get; init; } = BlockKernel.General;

    /// <summary>
    /// A constant to add to each coordinate that the term squares, or none. Multiplied out, a large one would swamp the value, so a problem as
    /// written keeps them. Presolve removes them, and only the value and the gradient take them into account.
    /// </summary>
    public double[] Offsets { get; init; } = [];

    /// <summary>The number of coefficients that the term stores.</summary>
    public abstract long EntryCount { get; }

    public double Evaluate(ReadOnlySpan<double> x)
    {
        var sum = default(ExactSum);
        AddValue(x, ref sum);
        return sum.Value;
    }

    public abstract void AddValue(ReadOnlySpan<double> x, ref ExactSum sum);

    public abstract void AddGradient(ReadOnlySpan<double> x, SparseSum gradient);

    public double OffsetOf(int coordinate) => Offsets.Length > 0 ? Offsets[coordinate] : 0;

    /// <summary>Calls <paramref name="visit"/>(i, j, Qij) for nonzeros of both triangles. A position may come up more than once: add them.</summary>
    public abstract void VisitEntries(Action<int, int, double> visit);

    /// <summary>The variables in the term, some perhaps more than once.</summary>
    public abstract IEnumerable<int> UsedVariables();

    /// <summary>Adds Q to a matrix in which variable i has the row and column places[i].</summary>
    public virtual void AddTo(SquareMatrix matrix, int[] places) => VisitEntries((i, j, entry) => matrix[places[i], places[j]] += entry);

    /// <summary>Adds Qii to each variable's entry.</summary>
    public virtual void AddDiagonal(double[] diagonal) => VisitEntries((i, j, entry) => diagonal[i] += i == j ? entry : 0);

    /// <summary>This term times a positive factor.</summary>
    public abstract QuadraticTerm Times(double factor);

    /// <summary>These offsets, or none if all are 0.</summary>
    public static double[] OffsetsOf(ReadOnlySpan<double> values) => values.ContainsAnyExcept(0) ? [.. values] : [];
}
