using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>R = A'A for a table A of many long rows. A step works with the columns of R on its support, or with A where those are too many.</summary>
internal sealed class TableRemainder : Remainder
{
    private readonly Table table;
    private readonly GramColumns columns;
    private readonly double[] exposures, entries;
    private int[] movedItems = [];
    private double[] images = [];

    public TableRemainder(ActiveSetLayout layout, SparseVector[] rows)
    {
        table = new Table(layout, rows);
        (columns, exposures, entries) = (new GramColumns(table), new double[rows.Length], new double[rows.Length]);
    }

    public override long CachingWork => columns.Work;

    public override long WorkOfStep(long support, long moves) =>
        (support <= table.Height ? support * table.Width / 2 : 2 * (table.EntryCount + (5 * support * table.Height)))
        + (moves <= columns.Capacity ? moves * moves / 2 : table.Height * moves * (moves + 60) / 12);

    public override double AddGradient(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient)
    {
        if (support.Length > table.Height)
            return AddGradientByRows(weight, x, support, gradient);

        columns.Load(support);
        var before = Dot(x, support, gradient);
        for (var rest = support; !rest.IsEmpty; rest = rest[Math.Min(2, rest.Length)..])
        {
            if (rest is [var first, var second, ..])
                Dense.AddScaled(2 * weight * x[first], columns[first], 2 * weight * x[second], columns[second], gradient);
            else
                Dense.AddScaled(2 * weight * x[rest[0]], columns[rest[0]], gradient);
        }

        return (Dot(x, support, gradient) - before) / 2;
    }

    public override void AddCurvature(double weight, FreeDirections moves, Cholesky hessian)
    {
        var count = moves.Count + moves.Extras.Length;
        if (count > columns.Capacity)
        {
            AddCurvatureByRows(weight, moves, hessian);
            return;
        }

        Buffers.Reserve(ref movedItems, count);
        var moved = 0;
        for (var k = 0; k < count; k++)
        {
            if (EffectAt(moves, k) is { Amount: not 0 } effect)
                movedItems[moved++] = effect.Item;
        }

        columns.Load(movedItems.AsSpan(0, moved));
        for (var k = 0; k < count; k++)
        {
            if (EffectAt(moves, k) is { Amount: not 0 } effect)
                AddProducts(2 * weight * effect.Amount, columns[effect.Item], effect.Move, moves, hessian);
        }
    }

    private static Effect EffectAt(FreeDirections moves, int index) => index < moves.Count ? moves.Leads[index] : moves.Extras[index - moves.Count];

    private double AddGradientByRows(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient)
    {
        exposures.AsSpan().Clear();
        foreach (var item in support)
        {
            table.CopyColumn(item, entries);
            Dense.AddScaled(x[item], entries, exposures);
        }

        var value = weight * Dense.Dot(exposures, exposures);
        Dense.Scale(2 * weight, exposures);
        table.AddCombination(exposures, gradient);
        return value;
    }

    private void AddCurvatureByRows(double weight, FreeDirections moves, Cholesky hessian)
    {
        Buffers.Reserve(ref images, table.Height * hessian.Stride);
        images.AsSpan(0, table.Height * hessian.Stride).Clear();
        for (var k = 0; k < moves.Count + moves.Extras.Length; k++)
        {
            if (EffectAt(moves, k) is not { Amount: not 0 } effect)
                continue;
            table.CopyColumn(effect.Item, entries);
            for (var row = 0; row < entries.Length; row++)
                images[(row * hessian.Stride) + effect.Move] += effect.Amount * entries[row];
        }

        hessian.AddGram(images, table.Height, 2 * weight);
    }
}
