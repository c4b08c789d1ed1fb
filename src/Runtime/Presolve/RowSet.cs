using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>Collects rows in their order, merging each into an earlier one of which it is a multiple.</summary>
internal sealed class RowSet : IEqualityComparer<SparseVector>
{
    private readonly Dictionary<SparseVector, int> places;

    public RowSet() => places = new(this);

    public List<LinearRow> Rows { get; } = [];

    /// <summary>Adds a row that is not empty. False if it contradicts an earlier one.</summary>
    public bool Add(LinearRow row)
    {
        if (places.TryAdd(row.Coefficients, Rows.Count))
        {
            Rows.Add(row);
            return true;
        }

        var place = places[row.Coefficients];
        var (earlier, ratio) = (Rows[place], Rows[place].Coefficients.Values[0] / row.Coefficients.Values[0]);
        var lower = Math.Max(earlier.Lower, ratio * (ratio > 0 ? row.Lower : row.Upper));
        var upper = Math.Min(earlier.Upper, ratio * (ratio > 0 ? row.Upper : row.Lower));
        var isEquality = double.IsFinite(lower) && upper - lower <= Tolerances.Rounding * Math.Abs(lower);
        Rows[place] = earlier with { Lower = isEquality ? upper : lower, Upper = upper };
        return lower - upper <= RowTolerance.Of(2 * Math.Abs(lower), Dense.LargestMagnitude(earlier.Coefficients.Values));
    }

    public bool Equals(SparseVector x, SparseVector y)
    {
        if (!x.Indices.AsSpan().SequenceEqual(y.Indices))
            return false;
        var ratio = x.Values[0] / y.Values[0];
        for (var k = 1; k < x.Count; k++)
        {
            if (Math.Abs(x.Values[k] - (ratio * y.Values[k])) > Tolerances.Rounding * Math.Abs(x.Values[k]))
                return false;
        }

        return true;
    }

    public int GetHashCode(SparseVector obj)
    {
        var hash = default(HashCode);
        for (var k = 0; k < obj.Count; k++)
            hash.Add((obj.Indices[k], (float)(obj.Values[k] / obj.Values[0])));
        return hash.ToHashCode();
    }
}
