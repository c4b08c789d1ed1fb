using System.Runtime.InteropServices;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>What stands for a variable at a node: a factor times a column of the program, or a constant.</summary>
internal readonly record struct Slot(int Column, double Factor)
{
    public bool IsConstant => Column < 0;

    public bool IsZero => Factor == 0;

    public static Slot Constant(double value) => new(-1, value);

    public Slot Times(double factor) => factor == 0 ? Constant(0) : new(Column, Factor * factor);

    public double ValueAt(ReadOnlySpan<double> columns) => IsConstant ? Factor : Factor * columns[Column];
}

/// <summary>An affine function of a program's columns. A column may come up more than once: its coefficients add up.</summary>
internal sealed class ColumnExpression(double constant = 0)
{
    private readonly List<(int Column, double Value)> terms = [];
    private DoubleDouble sum = constant;

    /// <summary>What a cancellation leaves is 0: the solver's scaling would blow it up into a demand.</summary>
    public double Constant => Math.Abs(sum.Value) <= Tolerances.Rounding * ConstantScale ? 0 : sum.Value;

    /// <summary>The sum of the magnitudes that went into the constant, which is the scale of its rounding error.</summary>
    public double ConstantScale { get; private set; } = Math.Abs(constant);

    public ReadOnlySpan<(int Column, double Value)> Terms => CollectionsMarshal.AsSpan(terms);

    public bool IsZero => terms.Count == 0 && Constant == 0;

    public ColumnExpression Add(Slot slot, double factor = 1)
    {
        var value = factor * slot.Factor;
        if (slot.IsConstant)
            (sum, ConstantScale) = (sum + value, ConstantScale + Math.Abs(value));
        else if (value != 0)
            terms.Add((slot.Column, value));
        return this;
    }

    /// <summary>Adds to the column's term if there is one, and drops a term that cancels. For short expressions.</summary>
    public void Merge(Slot slot, double factor)
    {
        for (var k = 0; k < terms.Count; k++)
        {
            if (terms[k].Column != slot.Column)
                continue;
            var merged = terms[k].Value + (factor * slot.Factor);
            if (Math.Abs(merged) <= Tolerances.Slope * Math.Abs(terms[k].Value))
                terms.RemoveAt(k);
            else
                terms[k] = (slot.Column, merged);
            return;
        }

        Add(slot, factor);
    }

    public double ValueAt(ReadOnlySpan<double> columns)
    {
        var total = Constant;
        foreach (var (column, value) in terms)
            total += value * columns[column];
        return total;
    }

    public ColumnExpression Times(double factor)
    {
        var product = new ColumnExpression(factor * Constant) { ConstantScale = Math.Abs(factor) * ConstantScale };
        foreach (var (column, value) in terms)
            product.terms.Add((column, factor * value));
        return product;
    }
}
