using System.Runtime.CompilerServices;
using OnOffQp.LinearAlgebra;
using OnOffQp.Problems;

namespace OnOffQp.Support;

/// <summary>The matrix R that is left when the pieces are split off, over the items.</summary>
internal abstract class Remainder
{
    private const int MostDenseItems = 3000;
    private const long MostFactorEntries = 20_000_000;

    /// <summary>The multiplications that one nonzero item costs in <see cref="AddGradient"/>.</summary>
    public abstract int WorkPerItem { get; }

    /// <summary>The remainder of these terms, or null if it is too large to keep dense in either form.</summary>
    public static Remainder? Of(SupportLayout layout, QuadraticTerm[] terms)
    {
        var size = layout.Items.Length;
        var rows = terms.OfType<SquaresTerm>().SelectMany(term => term.Rows).ToArray();
        if (terms.All(term => term is SquaresTerm) && 4 * rows.Length <= size)
            return (long)rows.Length * size <= MostFactorEntries ? new FactorRemainder(layout, rows) : null;
        if (size > MostDenseItems)
            return null;

        var matrix = new SquareMatrix(size);
        foreach (var term in terms)
            term.AddTo(matrix, layout.ItemOf);
        return new DenseRemainder(matrix);
    }

    /// <summary>Adds 2Rx to the gradient and returns x'Rx, for an x that is zero off its support.</summary>
    public abstract double AddGradient(ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient);

    /// <summary>Adds 2V'RV for the matrix V of the moves.</summary>
    public abstract void AddCurvature(Moves moves, Cholesky hessian);
}

internal sealed class DenseRemainder(SquareMatrix matrix) : Remainder
{
    private readonly double[] combined = new double[matrix.Size];

    public SquareMatrix Matrix => matrix;

    public override int WorkPerItem => matrix.Size;

    public override double AddGradient(ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient)
    {
        var before = Dense.Dot(x[..matrix.Size], gradient);
        var k = 0;
        for (; k + 1 < support.Length; k += 2)
            Dense.AddScaled(2 * x[support[k]], matrix.Row(support[k]), 2 * x[support[k + 1]], matrix.Row(support[k + 1]), gradient);
        if (k < support.Length)
            Dense.AddScaled(2 * x[support[k]], matrix.Row(support[k]), gradient);
        return (Dense.Dot(x[..matrix.Size], gradient) - before) / 2;
    }

    public override void AddCurvature(Moves moves, Cholesky hessian)
    {
        var leads = moves.Leads;
        var extras = moves.Extras;
        for (var move = 0; move < leads.Length; move++)
        {
            if (leads[move].Amount == 0)
                continue;
            ReadOnlySpan<double> image = matrix.Row(leads[move].Item);
            var factor = 2 * leads[move].Amount;
            if (!extras.IsEmpty && extras[0].Move == move)
            {
                image.CopyTo(combined);
                Dense.Scale(leads[move].Amount, combined);
                for (var k = 0; k < extras.Length && extras[k].Move == move; k++)
                    Dense.AddScaled(extras[k].Amount, matrix.Row(extras[k].Item), combined);
                image = combined;
                factor = 2;
            }

            var row = hessian.Row(move);
            Gather(factor, image, leads[move..], row[move..]);
            foreach (var extra in extras)
                row[extra.Move] += factor * extra.Amount * image[extra.Item];
            while (!extras.IsEmpty && extras[0].Move == move)
                extras = extras[1..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(double factor, ReadOnlySpan<double> image, ReadOnlySpan<Effect> leads, Span<double> row)
    {
        row = row[..leads.Length];
        for (var k = 0; k < leads.Length; k++)
            row[k] += factor * leads[k].Amount * image[leads[k].Item];
    }
}

/// <summary>R = F'F with few rows in F, which is kept both by rows and by items.</summary>
internal sealed class FactorRemainder : Remainder
{
    private readonly double[][] factors;
    private readonly double[] loadings;
    private readonly double[] exposures;
    private double[] images = [];

    public FactorRemainder(SupportLayout layout, SparseVector[] rows)
    {
        factors = Array.ConvertAll(rows, row => row.Renumbered(layout.ItemOf).ToDense(layout.Items.Length));
        exposures = new double[rows.Length];
        loadings = new double[rows.Length * layout.Items.Length];
        for (var k = 0; k < factors.Length; k++)
        {
            for (var item = 0; item < layout.Items.Length; item++)
                LoadingsOf(item)[k] = factors[k][item];
        }
    }

    public override int WorkPerItem => factors.Length * 32;

    public override double AddGradient(ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient)
    {
        exposures.AsSpan().Clear();
        foreach (var item in support)
            Dense.AddScaled(x[item], LoadingsOf(item), exposures);
        var k = 0;
        for (; k + 1 < factors.Length; k += 2)
            Dense.AddScaled(2 * exposures[k], factors[k], 2 * exposures[k + 1], factors[k + 1], gradient);
        if (k < factors.Length)
            Dense.AddScaled(2 * exposures[k], factors[k], gradient);
        return Dense.Dot(exposures, exposures);
    }

    public override void AddCurvature(Moves moves, Cholesky hessian)
    {
        Buffers.Reserve(ref images, factors.Length * hessian.Stride);
        images.AsSpan(0, factors.Length * hessian.Stride).Clear();
        AddImages(moves.Leads, hessian.Stride);
        AddImages(moves.Extras, hessian.Stride);
        hessian.AddGram(images, factors.Length, 2);
    }

    private void AddImages(ReadOnlySpan<Effect> effects, int stride)
    {
        foreach (var effect in effects)
        {
            if (effect.Amount == 0)
                continue;
            var loading = LoadingsOf(effect.Item);
            for (var k = 0; k < loading.Length; k++)
                images[(k * stride) + effect.Move] += effect.Amount * loading[k];
        }
    }

    private Span<double> LoadingsOf(int item) => loadings.AsSpan(item * factors.Length, factors.Length);
}
