using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// R = Σ vu' over pairs of sparse vectors, never multiplied out. A square (a'x)² has u = v = a; any other term has a unit u for each column v.
/// </summary>
internal sealed class SparseRemainder : Remainder
{
    private readonly SparseVector[] vectors;

    /// <summary>For each item, its entries in the vectors u.</summary>
    private readonly SparseVector[] uses;

    private readonly double[] exposures, image;
    private readonly long workOfColumn;

    public SparseRemainder(ActiveSetLayout layout, SparseVector[] squares, QuadraticTerm[] others)
    {
        var size = layout.Items.Length;
        var rows = Array.ConvertAll(squares, row => row.Renumbered(layout.ItemOf));
        var entries = new List<(int, double)>?[size];
        foreach (var term in others)
            term.VisitEntries((i, j, entry) => (entries[layout.ItemOf[j]] ??= []).Add((layout.ItemOf[i], entry)));
        int[] filled = [.. Enumerable.Range(0, size).Where(item => entries[item] is not null)];

        Interruption.PollPass(size);
        vectors = [.. rows, .. filled.Select(item => SparseVector.Of(entries[item]!))];
        uses = SparseVector.Transpose([.. rows, .. filled.Select(item => new SparseVector([item], [1]))], size);
        (exposures, image) = (new double[vectors.Length], new double[size]);
        workOfColumn = 5 + (uses.Sum(use => use.Indices.Sum(vector => 3L + vectors[vector].Count)) / Math.Max(size, 1));
    }

    public override long WorkOfStep(long support, long moves) => (2 * (support + moves) * workOfColumn) + (moves * moves / 2);

    public override double AddGradient(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient)
    {
        var before = Dot(x, support, gradient);
        foreach (var item in support)
            uses[item].AddTo(exposures, x[item]);
        foreach (var item in support)
        {
            foreach (var vector in uses[item].Indices)
            {
                if (exposures[vector] != 0)
                    vectors[vector].AddTo(gradient, 2 * weight * exposures[vector]);
                exposures[vector] = 0;
            }
        }

        return (Dot(x, support, gradient) - before) / 2;
    }

    public override void AddCurvature(double weight, FreeDirections moves, Cholesky hessian)
    {
        AddEffects(weight, moves.Leads, moves, hessian);
        AddEffects(weight, moves.Extras, moves, hessian);
    }

    private void AddEffects(double weight, ReadOnlySpan<Effect> effects, FreeDirections moves, Cholesky hessian)
    {
        foreach (var (move, item, amount) in effects)
        {
            if (amount == 0)
                continue;
            var (used, factors) = uses[item];
            for (var k = 0; k < used.Length; k++)
                vectors[used[k]].AddTo(image, factors[k]);
            AddProducts(2 * weight * amount, image, move, moves, hessian);
            foreach (var vector in used)
            {
                foreach (var touched in vectors[vector].Indices)
                    image[touched] = 0;
            }
        }
    }
}
