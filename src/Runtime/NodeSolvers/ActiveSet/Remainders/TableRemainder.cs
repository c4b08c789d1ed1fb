using System.Runtime.InteropServices;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>
/// R = A'A for a table A of many long rows. A gradient reads the table once at most, and that pass also computes a few of the columns of R that
/// it lacked. A support that has been in use for a while thus needs the table no more.
/// </summary>
internal sealed class TableRemainder : Remainder
{
    /// <summary>The columns of R that are kept have half as many entries as the table, or this many.</summary>
    private const int MinKeptEntries = 4_000_000;

    private readonly Table table;
    private readonly GramColumns gram;
    private readonly List<int> lacking = [];
    private readonly List<double[]> targets = [];
    private readonly double[] factors, exposures, image, rest;

    /// <summary>For each entry of the image, the column of R that it is from.</summary>
    private readonly int[] sources;

    private long tableWork;

    public TableRemainder(ActiveSetLayout layout, SparseVector[] rows, int minKeptEntries = MinKeptEntries)
    {
        table = new Table(layout, rows);
        gram = new GramColumns(table.Width, (int)Math.Clamp(Math.Max(table.EntryCount / 2, minKeptEntries) / table.Width, 1, table.Width));
        (factors, exposures) = (new double[Table.MaxCombinations * table.Height], new double[table.Height]);
        (image, rest, sources) = (new double[table.Width], new double[table.Width], new int[table.Width]);
        Array.Fill(sources, -1);
    }

    public override long CachingWork => tableWork;

    public override long WorkOfStep(long support, long moves) =>
        (support * (table.Width + Math.Min(table.Width, table.Height)) / 4) + (moves * moves / 2);

    public override double AddGradient(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient)
    {
        var before = Dot(x, support, gradient);
        if (ReadTable(x, support))
            Dense.AddScaled(2 * weight, rest, gradient);
        foreach (var item in support)
        {
            if (x[item] != 0 && gram[item] is { } column)
                Dense.AddScaled(2 * weight * x[item], column, gradient);
        }

        return (Dot(x, support, gradient) - before) / 2;
    }

    public override void AddSlopes(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, FreeDirections moves, Span<double> gradient)
    {
        if (table.Height >= table.Width)
        {
            AddGradient(weight, x, support, gradient);
            return;
        }

        exposures.AsSpan().Clear();
        foreach (var item in support)
            Dense.AddScaled(x[item], table.Column(item), exposures);

        // An item may be in several moves, and the rest marks those that have their slope.
        rest.AsSpan().Clear();
        AddSlopes(weight, moves.Leads, gradient);
        AddSlopes(weight, moves.Extras, gradient);
    }

    public override void AddCurvature(double weight, FreeDirections moves, Cholesky hessian)
    {
        AddCurvature(weight, moves.Leads, moves, hessian);
        AddCurvature(weight, moves.Extras, moves, hessian);
    }

    private void AddSlopes(double weight, ReadOnlySpan<Effect> effects, Span<double> gradient)
    {
        foreach (var (_, item, amount) in effects)
        {
            if (amount != 0 && rest[item] == 0)
                (gradient[item], rest[item]) = (gradient[item] + (2 * weight * Dense.Dot(table.Column(item), exposures)), 1);
        }
    }

    private void AddCurvature(double weight, ReadOnlySpan<Effect> effects, FreeDirections moves, Cholesky hessian)
    {
        foreach (var (move, item, amount) in effects)
        {
            if (amount == 0)
                continue;
            if (gram[item] is null)
            {
                FillImage(item, moves.Leads[move..]);
                FillImage(item, moves.Extras);
            }

            AddProducts(2 * weight * amount, gram[item] ?? image, move, moves, hessian);
        }
    }

    /// <summary>Computes a column of R that is not kept, on the items of these effects alone.</summary>
    private void FillImage(int item, ReadOnlySpan<Effect> effects)
    {
        Interruption.Poll((long)effects.Length * table.Height / 8);
        foreach (var (_, other, amount) in effects)
        {
            if (amount == 0 || sources[other] == item)
                continue;
            (image[other], sources[other]) = (gram[other]?[item] ?? Dense.Dot(table.Column(item), table.Column(other)), item);
            tableWork += gram[other] is null ? table.Height / 4 : 10;
        }
    }

    /// <summary>Computes some lacking columns of R. True if others are left, whose product with x is then in the rest.</summary>
    private bool ReadTable(ReadOnlySpan<double> x, ReadOnlySpan<int> support)
    {
        gram.Use(support);
        lacking.Clear();
        foreach (var item in support)
        {
            if (x[item] != 0 && gram[item] is null)
                lacking.Add(item);
        }

        if (lacking.Count == 0)
            return false;

        targets.Clear();
        var most = lacking.Count <= Table.MaxCombinations ? lacking.Count : Table.MaxCombinations - 1;
        while (targets.Count < most && gram.TryAdd(lacking[targets.Count]) is { } column)
        {
            table.Column(lacking[targets.Count]).CopyTo(NextFactors());
            targets.Add(column);
        }

        var hasRest = targets.Count < lacking.Count;
        if (hasRest)
        {
            NextFactors().Clear();
            foreach (var item in CollectionsMarshal.AsSpan(lacking)[targets.Count..])
                Dense.AddScaled(x[item], table.Column(item), NextFactors());
            rest.AsSpan().Clear();
            targets.Add(rest);
        }

        table.AddCombinations(factors, CollectionsMarshal.AsSpan(targets));
        tableWork += table.EntryCount * (Table.MaxCombinations + targets.Count) / 8;
        return hasRest;
    }

    private Span<double> NextFactors() => factors.AsSpan(targets.Count * table.Height, table.Height);
}
