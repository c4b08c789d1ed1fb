using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OnOffQp.Numerics;
using OnOffQp.Numerics.Simplex;

namespace OnOffQp.NodeSolvers.Simplex.Cuts;

/// <summary>
/// The complemented MIR of Marchand and Wolsey. With integers z ≥ 0 and s ≥ 0, a'z + s ≥ b implies Σ φ(a)·z + s ≥ r·⌈b/δ⌉ for any δ > 0,
/// where r = b − δ·(⌈b/δ⌉ − 1) and φ(a) = r·⌊a/δ⌋ + min(r, a mod δ).
/// </summary>
internal sealed class MixedIntegerRounding(LinearMaster master, VariableBounds bounds)
{
    private const int MaxDivisors = 8;
    private const double MinFraction = 0.01, MaxQuotient = 1e6, MinEfficacy = 1e-4, Interior = 1e-6;

    /// <summary>A coefficient below this share of the largest is paid for over its column's range.</summary>
    private const double MinCoefficient = 1e-6;

    private readonly IndexedVector integers = new(), cut = new();
    private readonly List<IntegerTerm> terms = [];
    private readonly List<(int Column, double Coefficient, VariableBound Bound)> continuous = [];
    private readonly List<double> divisors = [];
    private double side, sideSize, continuousValue, continuousNorm;

    public long Work { get; private set; }

    /// <summary>The cut from sign·aggregation, if the point violates it.</summary>
    /// <param name="row">The aggregation.</param>
    /// <param name="sign">1 or −1.</param>
    /// <param name="point">The columns.</param>
    /// <param name="asFlowCover">Variable bounds are substituted where that would strengthen a flow cover, and not where they are nearest.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cut? From(Aggregation row, int sign, double[] point, bool asFlowCover)
    {
        Work += 60 + (25 * row.Coefficients.Count);
        if (!SubstituteBounds(row, sign, point, asFlowCover) || !ShiftIntegers(point))
            return null;

        var (divisor, best) = (0.0, 0.0);
        foreach (var candidate in divisors)
            Try(candidate);
        if (divisor == 0)
            return null;
        foreach (var candidate in (ReadOnlySpan<double>)[divisor / 2, divisor / 4, divisor / 8])
            Try(candidate);

        var tries = 0;
        foreach (ref var term in CollectionsMarshal.AsSpan(terms))
        {
            if (term.Value < Interior || !double.IsFinite(term.Range) || ++tries > MaxDivisors)
                continue;
            Complement(ref term);
            if (!Try(divisor))
                Complement(ref term);
        }

        return best > MinEfficacy ? Write(row, sign, divisor) : null;

        bool Try(double candidate)
        {
            var efficacy = Efficacy(candidate);
            if (!(efficacy > best * (1 + 1e-9)))
                return false;
            (divisor, best) = (candidate, efficacy);
            return true;
        }
    }

    private static double Remainder(double side, double divisor) => side - (divisor * (Math.Ceiling(side / divisor) - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Rounded(double coefficient, double divisor, double remainder)
    {
        var quotient = Math.Floor(coefficient / divisor);
        return (remainder * quotient) + double.MinNative(remainder, coefficient - (divisor * quotient));
    }

    /// <summary>Writes each continuous column as a bound plus or minus a distance. A distance whose coefficient is negative is dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SubstituteBounds(Aggregation row, int sign, double[] point, bool asFlowCover)
    {
        integers.Reset(master.Lower.Length);
        continuous.Clear();
        (side, sideSize, continuousValue, continuousNorm) = (sign * row.Side, row.SideSize, 0, 0);
        foreach (var column in row.Coefficients.Indices)
        {
            if (sign * row.CoefficientOf(column) is not (not 0 and var coefficient))
                continue;
            if (master.IsInteger[column])
            {
                integers.Add(column, coefficient);
                continue;
            }

            var (bound, direction) = asFlowCover ? CoverBound(column, coefficient, sign * row.Side, point) : NearestBound(column, point);
            if (!double.IsFinite(bound.Constant))
                return false;
            (side, sideSize) = (side - (coefficient * bound.Constant), sideSize + Math.Abs(coefficient * bound.Constant));
            if (bound.Integer >= 0)
                integers.Add(bound.Integer, coefficient * bound.Slope);
            if (coefficient * direction > 0)
                continue;
            continuous.Add((column, coefficient, bound));
            continuousValue += coefficient * (point[column] - bound.At(point));
            continuousNorm += coefficient * coefficient;
        }

        foreach (var (slack, multiplier) in row.Rows)
        {
            if (sign * multiplier > 0 || slack.Lower == slack.Upper)
                continue;
            continuousValue -= Math.Abs(multiplier) * slack.BreachAt(point);
            continuousNorm += multiplier * multiplier;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (VariableBound Bound, int Direction) NearestBound(int column, double[] point)
    {
        var lower = bounds.Tightest(column, -1, point) is { } below && below.At(point) >= master.Lower[column] ? below : new(master.Lower[column]);
        var upper = bounds.Tightest(column, 1, point) is { } above && above.At(point) <= master.Upper[column] ? above : new(master.Upper[column]);
        return upper.At(point) - point[column] <= point[column] - lower.At(point) ? (upper, 1) : (lower, -1);
    }

    /// <summary>
    /// For a flow x ≤ u·z, rounding by its own capacity gives r·z in place of an inflow x, and (u − r)·z − x in place of no outflow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (VariableBound Bound, int Direction) CoverBound(int column, double coefficient, double demand, double[] point)
    {
        if (master.Lower[column] != 0 || bounds.Tightest(column, 1, point) is not { Constant: 0, Slope: > 0 } upper)
            return NearestBound(column, point);
        var (capacity, flow) = (Math.Abs(coefficient) * upper.Slope, Math.Abs(coefficient) * point[column]);
        var remainder = Remainder(demand, capacity);
        var pays = coefficient > 0 ? remainder * point[upper.Integer] <= flow + 1e-9 : (capacity - remainder) * point[upper.Integer] < flow - 1e-9;
        return pays ? (upper, 1) : (new(0), -1);
    }

    /// <summary>Measures each integer from its nearer bound, and lists the divisors to try.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ShiftIntegers(double[] point)
    {
        terms.Clear();
        divisors.Clear();
        var (largest, isFractional) = (0.0, false);
        foreach (var column in integers.Indices)
        {
            var (lower, upper, value, coefficient) = (master.Lower[column], master.Upper[column], point[column], integers[column]);
            var (origin, direction) = upper - value < value - lower ? (upper, -1) : (lower, 1);
            if (!double.IsFinite(origin))
                return false;
            terms.Add(new(column, direction * coefficient, direction * (value - origin), upper - lower, origin, direction));
            (side, sideSize) = (side - (coefficient * origin), sideSize + Math.Abs(coefficient * origin));
            largest = double.MaxNative(largest, Math.Abs(coefficient));
            isFractional |= Math.Abs(value - Math.Round(value)) > Interior;
            var isInside = terms[^1].Value > Interior;
            if (isInside && divisors.Count < MaxDivisors && Math.Abs(coefficient) is > 1e-9 and var size && !divisors.Contains(size))
                divisors.Add(size);
        }

        if (!divisors.Contains(largest))
            divisors.Add(largest);
        return isFractional;
    }

    private void Complement(ref IntegerTerm term)
    {
        (side, sideSize) = (side - (term.Coefficient * term.Range), sideSize + Math.Abs(term.Coefficient * term.Range));
        term = new(term.Column, -term.Coefficient, term.Range - term.Value, term.Range, term.Origin + (term.Direction * term.Range), -term.Direction);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Efficacy(double divisor)
    {
        var remainder = Remainder(side, divisor);
        if (!(remainder > MinFraction * divisor && remainder < (1 - MinFraction) * divisor && Math.Abs(side) < MaxQuotient * divisor))
            return 0;
        var (breach, norm) = ((remainder * Math.Ceiling(side / divisor)) - continuousValue, continuousNorm);
        foreach (ref var term in CollectionsMarshal.AsSpan(terms))
        {
            var coefficient = Rounded(term.Coefficient, divisor, remainder);
            (breach, norm) = (breach - (coefficient * term.Value), norm + (coefficient * coefficient));
        }

        Work += 15 + (4 * terms.Count);
        return breach / Math.Sqrt(norm);
    }

    /// <summary>The cut in the columns. Its side gives way by as much as a solution may miss the rows, which is far more than any rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cut? Write(Aggregation row, int sign, double divisor)
    {
        var (remainder, least) = (Remainder(side, divisor), default(ExactSum));
        least.Add(remainder, Math.Ceiling(side / divisor));
        least.Add(-Tolerances.Row * (sideSize + divisor));
        cut.Reset(master.Lower.Length);
        foreach (var term in terms)
        {
            var coefficient = term.Direction * Rounded(term.Coefficient, divisor, remainder);
            cut.Add(term.Column, coefficient);
            least.Add(coefficient, term.Origin);
        }

        foreach (var (column, coefficient, bound) in continuous)
        {
            cut.Add(column, coefficient);
            least.Add(coefficient, bound.Constant);
            if (bound.Integer >= 0)
                cut.Add(bound.Integer, -coefficient * bound.Slope);
        }

        foreach (var (slack, multiplier) in row.Rows)
        {
            if (sign * multiplier > 0 || slack.Lower == slack.Upper)
                continue;
            cut.Add(slack.Row.Indices, slack.Row.Values, Math.Abs(multiplier));
            least.Add(Math.Abs(multiplier), slack.Lower);
        }

        Work += 200 + (30 * cut.Count);
        return Cleaned(least);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cut? Cleaned(ExactSum least)
    {
        var (largest, count) = (0.0, 0);
        foreach (var column in cut.Indices)
            largest = double.MaxNative(largest, Math.Abs(cut[column]));
        var indices = new int[cut.Count];
        foreach (var column in cut.Indices)
        {
            if (Math.Abs(cut[column]) >= MinCoefficient * largest)
                indices[count++] = column;
            else if (Math.Abs(cut[column]) > 2 * IndexedVector.Cancelled)
                least.Add(-cut[column], cut[column] > 0 ? master.Upper[column] : master.Lower[column]);
        }

        Array.Resize(ref indices, count);
        Array.Sort(indices);
        var lower = least.Value - (1e-12 * (least.Size + largest));
        var row = new SparseVector(indices, Array.ConvertAll(indices, column => cut[column]));
        return double.IsFinite(lower) && largest > 1e-9 ? new(CutKind.Rounding, row, lower) : null;
    }

    /// <summary>The integer Direction·(column − Origin), which lies between 0 and Range.</summary>
    private readonly record struct IntegerTerm(int Column, double Coefficient, double Value, double Range, double Origin, int Direction);
}
