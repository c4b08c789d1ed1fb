using System.Numerics;
using System.Runtime.InteropServices;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.Subsets;

/// <summary>
/// The columns still to choose from, given those already taken. With S their Gram matrix and b their correlations after the taken columns are
/// swept out, taking column j gains b²/Sjj; with H = S⁻¹ and β = Hb, the fit on all of them loses β²/Hjj when it drops column j.
/// </summary>
internal sealed class Candidates(int capacity)
{
    private readonly int stride = Dense.Padded(capacity);
    private readonly double[] gram = new double[capacity * Dense.Padded(capacity)];
    private readonly double[] inverse = new double[capacity * Dense.Padded(capacity)];
    private readonly double[] pivotRow = new double[Dense.Padded(capacity)];
    private readonly double[] slack = new double[Dense.Padded(capacity)];
    private readonly double[] swept = new double[Dense.Padded(capacity)];

    public int Count { get; set; }

    public int[] Columns { get; } = new int[capacity];

    public double[] Correlations { get; } = new double[Dense.Padded(capacity)];

    public double[] Coefficients { get; } = new double[capacity];

    /// <summary>The value of the fit on the taken columns.</summary>
    public double Taken { get; set; }

    /// <summary>The value of the fit on the taken columns and all candidates.</summary>
    public double Full { get; set; }

    public Span<double> GramRow(int index) => gram.AsSpan(index * stride, Count);

    public Span<double> InverseRow(int index) => inverse.AsSpan(index * stride, Count);

    public double DropCost(int index) => Coefficients[index] * Coefficients[index] / inverse[(index * stride) + index];

    public double Gain(int index) => Correlations[index] * Correlations[index] / gram[(index * stride) + index];

    public void MoveToEnd(int index)
    {
        var last = Count - 1;
        (Columns[index], Columns[last]) = (Columns[last], Columns[index]);
        (Correlations[index], Correlations[last]) = (Correlations[last], Correlations[index]);
        (Coefficients[index], Coefficients[last]) = (Coefficients[last], Coefficients[index]);
        Exchange(gram, index, last);
        Exchange(inverse, index, last);
    }

    /// <summary>Makes the child what is left after taking the last candidate.</summary>
    public void TakeLast(Candidates child)
    {
        var last = child.Count = Count - 1;
        var pivots = GramRow(last)[..last];
        var reciprocal = 1 / GramRow(last)[last];
        (child.Taken, child.Full) = (Taken - Gain(last), Full);
        for (var i = 0; i < last; i++)
        {
            (child.Columns[i], child.Coefficients[i]) = (Columns[i], Coefficients[i]);
            child.Correlations[i] = Correlations[i] - (pivots[i] * reciprocal * Correlations[last]);
            InverseRow(i)[..last].CopyTo(child.InverseRow(i));
            GramRow(i)[..last].CopyTo(child.GramRow(i));
            Dense.AddScaled(-pivots[i] * reciprocal, pivots, child.GramRow(i));
        }
    }

    public void DropLast()
    {
        var last = Count - 1;
        var pivots = inverse.AsSpan(last * stride, Dense.Padded(last));
        var reciprocal = 1 / InverseRow(last)[last];
        Full += DropCost(last);
        for (var i = 0; i < last; i++)
        {
            Coefficients[i] -= pivots[i] * reciprocal * Coefficients[last];
            Dense.AddScaled(-pivots[i] * reciprocal, pivots, inverse.AsSpan(i * stride, pivots.Length));
        }

        Count = last;
    }

    /// <summary>
    /// False if no two further candidates, with the last one, bring the value below the target. Two columns gain more than g exactly when
    /// their 2×2 block of T = g·S − bb' is not semidefinite, which takes no division.
    /// </summary>
    public bool LastAndTwoMayBeat(double target)
    {
        var (last, needed) = (Count - 1, Taken - Gain(Count - 1) - target);
        var reciprocal = 1 / GramRow(last)[last];
        GramRow(last).CopyTo(pivotRow);
        for (var i = 0; i < last; i++)
        {
            swept[i] = Correlations[i] - (pivotRow[i] * reciprocal * Correlations[last]);
            slack[i] = (needed * (gram[(i * stride) + i] - (pivotRow[i] * pivotRow[i] * reciprocal))) - (swept[i] * swept[i]);
            if (!(slack[i] > 0))
                return true;
        }

        for (var i = 1; i < last; i++)
        {
            if (RowIsIndefinite(i, needed, -needed * pivotRow[i] * reciprocal))
                return true;
        }

        return false;
    }

    /// <summary>Whether Tij² &gt; Tii·Tjj for some j &lt; i.</summary>
    private bool RowIsIndefinite(int i, double needed, double pivotFactor)
    {
        var entries = MemoryMarshal.Cast<double, Vector<double>>(gram.AsSpan(i * stride, Dense.Padded(i)));
        var pivots = MemoryMarshal.Cast<double, Vector<double>>(pivotRow.AsSpan())[..entries.Length];
        var correlations = MemoryMarshal.Cast<double, Vector<double>>(swept.AsSpan())[..entries.Length];
        var slacks = MemoryMarshal.Cast<double, Vector<double>>(slack.AsSpan())[..entries.Length];
        Vector<double> gain = new(needed), pivot = new(pivotFactor), own = new(-swept[i]), ownSlack = new(slack[i]);
        var (earlier, latest) = (Vector<long>.Zero, Vector<long>.Zero);
        for (var k = 0; k < entries.Length; k++)
        {
            var t = Vector.MultiplyAddEstimate(gain, entries[k], Vector.MultiplyAddEstimate(pivot, pivots[k], own * correlations[k]));
            (earlier, latest) = (earlier | latest, Vector.GreaterThan(t * t, ownSlack * slacks[k]));
        }

        var isBefore = Vector.LessThan(Vector<long>.Indices, new Vector<long>(i - ((entries.Length - 1) * Vector<double>.Count)));
        return (earlier | (latest & isBefore)) != Vector<long>.Zero;
    }

    private void Exchange(double[] matrix, int one, int other)
    {
        var (first, second) = (one * stride, other * stride);
        for (var k = 0; k < Count; k++)
            (matrix[first + k], matrix[second + k]) = (matrix[second + k], matrix[first + k]);
        for (var row = 0; row < Count * stride; row += stride)
            (matrix[row + one], matrix[row + other]) = (matrix[row + other], matrix[row + one]);
    }
}
