using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>R = F'F with few rows in F, which is kept both by rows and by items.</summary>
internal sealed class FactorRemainder : Remainder
{
    private readonly double[][] factors;
    private readonly double[] loadings;
    private readonly double[] exposures;
    private double[] images = [];

    public FactorRemainder(ActiveSetLayout layout, SparseVector[] rows)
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

    public override long WorkOfStep(long support, long moves) => (loadings.Length / 3) + (factors.Length * moves * (moves + 20) / 12);

    public override double AddGradient(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient)
    {
        exposures.AsSpan().Clear();
        foreach (var item in support)
            Dense.AddScaled(x[item], LoadingsOf(item), exposures);
        var k = 0;
        for (; k + 1 < factors.Length; k += 2)
            Dense.AddScaled(2 * weight * exposures[k], factors[k], 2 * weight * exposures[k + 1], factors[k + 1], gradient);
        if (k < factors.Length)
            Dense.AddScaled(2 * weight * exposures[k], factors[k], gradient);
        return weight * Dense.Dot(exposures, exposures);
    }

    public override void AddCurvature(double weight, FreeDirections moves, Cholesky hessian)
    {
        Buffers.Reserve(ref images, factors.Length * hessian.Stride);
        images.AsSpan(0, factors.Length * hessian.Stride).Clear();
        AddImages(moves.Leads, hessian.Stride);
        AddImages(moves.Extras, hessian.Stride);
        hessian.AddGram(images, factors.Length, 2 * weight);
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
