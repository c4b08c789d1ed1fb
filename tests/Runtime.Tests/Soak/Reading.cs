using OnOffQp.Problems;

namespace OnOffQp.Tests.Soak;

/// <summary>A function at a point, summed in twice the precision of a double so that cancellation does not blur it.</summary>
internal sealed class Reading
{
    private double high, low;

    /// <param name="function">The function.</param>
    /// <param name="point">The point.</param>
    /// <param name="magnitudes">The size at which each variable counts in <see cref="Terms"/>.</param>
    public Reading(QuadraticFunction function, double[] point, double[] magnitudes)
    {
        Gradient = function.Linear.ToDense(point.Length);
        (high, Terms) = (function.Constant, Math.Abs(function.Constant));
        foreach (var (index, value) in function.Linear.Entries())
        {
            AddProduct(value, point[index]);
            Terms += Math.Abs(value) * magnitudes[index];
        }

        foreach (var term in function.Terms)
        {
            if (term is SquaresTerm squares)
                Array.ForEach(squares.Rows, row => AddSquare(new(new(0, row, []), point, magnitudes)));
            else
                term.VisitEntries(AddEntry);
        }

        void AddEntry(int i, int j, double entry)
        {
            var product = point[i] * point[j];
            AddProduct(entry, product);
            low += entry * Math.FusedMultiplyAdd(point[i], point[j], -product);
            Gradient[i] += 2 * entry * point[j];
            Terms += Math.Abs(entry) * magnitudes[i] * magnitudes[j];
        }
    }

    public double Value => high + low;

    public double[] Gradient { get; }

    /// <summary>What the terms would add up to if none cancelled.</summary>
    public double Terms { get; private set; }

    private void AddSquare(Reading factor)
    {
        AddProduct(factor.high, factor.high);
        low += ((2 * factor.high) + factor.low) * factor.low;
        Terms += factor.Terms * factor.Terms;
        for (var index = 0; index < Gradient.Length; index++)
            Gradient[index] += 2 * factor.Value * factor.Gradient[index];
    }

    /// <summary>The errors of the product (by a fused multiply-add) and of the sum (by Knuth's two-sum) are kept in the low part.</summary>
    private void AddProduct(double first, double second)
    {
        var product = first * second;
        var sum = high + product;
        var taken = sum - high;
        low += high - (sum - taken) + (product - taken) + Math.FusedMultiplyAdd(first, second, -product);
        high = sum;
    }
}
