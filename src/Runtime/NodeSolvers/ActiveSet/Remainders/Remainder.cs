using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>The matrix R that is left when the pieces are split off, over the items.</summary>
internal abstract class Remainder
{
    /// <summary>Up to this many items a full matrix is the quickest form for any terms but a few factors.</summary>
    public const int AlwaysDense = 200;

    /// <summary>Up to this many items one dense term makes the whole remainder dense, which lets its split be tuned.</summary>
    public const int MaxFilledItems = 3000;

    /// <summary>With more long rows than this, a product with all of them costs more than the columns of R on a usual support.</summary>
    public const int MaxFactors = 128;

    /// <summary>The work so far, beyond that of the steps, for want of what later steps will find kept.</summary>
    public virtual long CachingWork => 0;

    /// <summary>The remainder of these terms. Beyond a small size, its memory is in proportion to theirs.</summary>
    public static Remainder Of(ActiveSetLayout layout, QuadraticTerm[] terms)
    {
        long size = layout.Items.Length;
        var rows = terms.OfType<SquaresTerm>().SelectMany(term => term.Rows).ToArray();
        var others = Array.FindAll(terms, term => term is not SquaresTerm);
        if (others.Length == 0 && rows.Length <= Math.Min(size / 4, MaxFactors) && (size <= MaxFilledItems || Array.TrueForAll(rows, IsLong)))
            return new FactorRemainder(layout, rows);

        var denseEntries = others.OfType<DenseTerm>().Sum(term => (long)term.Matrix.Size * term.Matrix.Size);
        if (size <= (denseEntries > 0 ? MaxFilledItems : AlwaysDense) || size * size <= 4 * denseEntries)
            return new DenseRemainder(layout, terms);

        var (longRows, shortRows) = (Array.FindAll(rows, IsLong), Array.FindAll(rows, row => !IsLong(row)));
        if (longRows.Length == 0)
            return new SparseRemainder(layout, shortRows, others);
        Remainder table = longRows.Length <= MaxFactors ? new FactorRemainder(layout, longRows) : new TableRemainder(layout, longRows);
        return shortRows.Length + others.Length == 0 ? table : new BlendedRemainder(table, new SparseRemainder(layout, shortRows, others));

        bool IsLong(SparseVector row) => 8L * row.Count > size;
    }

    /// <summary>The work of two gradients and one curvature, in about nanoseconds.</summary>
    public abstract long WorkOfStep(long support, long moves);

    /// <summary>Adds weight·2Rx to the gradient and returns weight·x'Rx, for x taken as zero off the support.</summary>
    public abstract double AddGradient(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient);

    /// <summary>The same gradient, which need only be right for the items that the moves change.</summary>
    public virtual void AddSlopes(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, FreeDirections moves, Span<double> gradient) =>
        AddGradient(weight, x, support, gradient);

    /// <summary>Adds weight·2V'RV for the matrix V of the moves.</summary>
    public abstract void AddCurvature(double weight, FreeDirections moves, Cholesky hessian);

    protected static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<int> support, ReadOnlySpan<double> gradient)
    {
        var sum = 0.0;
        foreach (var item in support)
            sum += x[item] * gradient[item];
        return sum;
    }

    /// <summary>Adds factor·image'v to a move's row of the Hessian, for that move and each later one v. The image covers every item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    protected static void AddProducts(double factor, ReadOnlySpan<double> image, int move, FreeDirections moves, Cholesky hessian)
    {
        ref var entries = ref MemoryMarshal.GetReference(image);
        var row = hessian.Row(move);
        var leads = moves.Leads[move..];
        var later = row.Slice(move, leads.Length);
        for (var k = 0; k < leads.Length; k++)
        {
            ref readonly var lead = ref leads[k];
            later[k] = double.MultiplyAddEstimate(factor * lead.Amount, Unsafe.Add(ref entries, (uint)lead.Item), later[k]);
        }

        var extras = moves.Extras;
        for (var k = extras.Length - 1; k >= 0 && extras[k].Move >= move; k--)
            row[extras[k].Move] += factor * extras[k].Amount * image[extras[k].Item];
    }
}
