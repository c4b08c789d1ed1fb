namespace OnOffQp.NodeSolvers.Simplex.Cuts;

/// <summary>The bound Constant + Slope·z on a continuous column, where z is an integer column, or is absent if negative.</summary>
internal readonly record struct VariableBound(double Constant, double Slope = 0, int Integer = -1)
{
    public double At(double[] columns) => Integer < 0 ? Constant : Constant + (Slope * columns[Integer]);
}

/// <summary>The bounds that rows of two entries, such as x ≤ hi·z, put on continuous columns.</summary>
internal sealed class VariableBounds
{
    private readonly List<VariableBound>?[] lower, upper;

    public VariableBounds(LinearMaster master)
    {
        (lower, upper) = (new List<VariableBound>?[master.Lower.Length], new List<VariableBound>?[master.Lower.Length]);
        foreach (var row in master.Rows.Where(row => IsOne(row, master)))
        {
            var (indices, values) = row.Row;
            var own = master.IsInteger[indices[0]] ? 1 : 0;
            var bound = new VariableBound(row.Lower / values[own], -values[1 - own] / values[own], indices[1 - own]);
            if (values[own] > 0 || row.Lower == row.Upper)
                (lower[indices[own]] ??= []).Add(bound);
            if (values[own] < 0 || row.Lower == row.Upper)
                (upper[indices[own]] ??= []).Add(bound);
        }
    }

    public static bool IsOne(Cut row, LinearMaster master) =>
        row.Row.Indices is [var first, var second] && master.IsInteger[first] != master.IsInteger[second];

    /// <summary>The variable bound that is tightest at the point, on the upper side if the direction is positive; null if there is none.</summary>
    public VariableBound? Tightest(int column, int direction, double[] columns)
    {
        if ((direction > 0 ? upper : lower)[column] is not { } bounds)
            return null;
        var best = bounds[0];
        for (var k = 1; k < bounds.Count; k++)
            best = direction * bounds[k].At(columns) < direction * best.At(columns) ? bounds[k] : best;
        return best;
    }
}
