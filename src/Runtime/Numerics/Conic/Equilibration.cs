namespace OnOffQp.Numerics.Conic;

/// <summary>
/// A unit for each variable and a factor for each row, which bring the entries of A, and with luck the solution, near 1. The rows of a cone
/// share a factor, except that a rotated cone may trade between its first two.
/// </summary>
internal sealed class Equilibration
{
    private const int RuizPasses = 4;
    private const int GeometricPasses = 20;
    private const double WidestSpread = 30;

    /// <summary>A limit beyond this is more likely a stand-in for infinity than a hint of the solution's size.</summary>
    private const double FarLimit = 1e4;

    private readonly StandardForm form;
    private readonly double[] roots, rowNorms, columnNorms;
    private readonly int inequalityStart, coneStart;

    private Equilibration(StandardForm form, double[] units)
    {
        (this.form, Units, Factors) = (form, units, Ones(form.B.Length));
        roots = Array.ConvertAll(form.P.Diagonal(), entry => Math.Sqrt(Math.Abs(entry)));
        (rowNorms, columnNorms) = (new double[Factors.Length], new double[units.Length]);
        (inequalityStart, coneStart) = (form.Groups[1].Start, form.Groups[1].Start + form.Groups[1].Count);
    }

    public double[] Units { get; }

    public double[] Factors { get; }

    /// <summary>Ruiz's method, from the data alone.</summary>
    public static Equilibration Of(StandardForm form, bool geometric)
    {
        var scaling = new Equilibration(form, geometric ? GeometricUnits.Of(form, GeometricPasses) : Ones(form.Q.Length));
        for (var pass = 0; pass < RuizPasses; pass++)
        {
            scaling.MatchSolutionSize();
            scaling.NormaliseRows();
            scaling.BalanceColumns();
        }

        if (!geometric)
            scaling.LimitSpread();
        scaling.MatchSolutionSize();
        scaling.NormaliseRows();
        return scaling;
    }

    /// <summary>Units taken from a rough solution, which is given in the present ones.</summary>
    public Equilibration Around(double[] x)
    {
        var least = Math.Clamp(Dense.LargestMagnitude(x), 1e-8, 1);
        double[] sizes = [.. Units.Select((unit, j) => unit * Math.Abs(x[j]))];
        var usual = Math.Max(1, sizes.Order().ElementAtOrDefault(sizes.Length / 2));
        var scaling = new Equilibration(form, [.. sizes.Select((size, j) => Math.Max(size, Math.Min(Units[j] * least, usual)))]);
        scaling.NormaliseRows();
        return scaling;
    }

    private static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];

    /// <summary>Keeps the units as written nearly in proportion, or a big-M row would make its variable's unit as big.</summary>
    private void LimitSpread()
    {
        var middle = Units.Length == 0 ? 1 : Units.Order().ElementAt(Units.Length / 2);
        for (var j = 0; j < Units.Length; j++)
            Units[j] = Math.Clamp(Units[j] / middle, 1 / WidestSpread, WidestSpread);
    }

    private void MeasureRows()
    {
        Interruption.Poll((3L * form.A.Count) + (30L * rowNorms.Length));
        var (starts, columns, values) = form.A;
        for (var i = 0; i < rowNorms.Length; i++)
        {
            var norm = 0.0;
            for (var p = starts[i]; p < starts[i + 1]; p++)
                norm = double.MaxNative(norm, Math.Abs(values[p]) * Units[columns[p]]);
            rowNorms[i] = norm;
        }
    }

    /// <summary>Multiplies all units by the likely size of the solution, which Ruiz's method cannot see. None exceeds its variable's range.</summary>
    private void MatchSolutionSize()
    {
        MeasureRows();
        var size = DemandedSize() is > 0 and var demanded ? demanded : AllowedSize();
        for (var j = 0; j < Units.Length; j++)
            Units[j] = Math.Min(Units[j] * size, Math.Max(Math.Abs(form.Lower[j]), Math.Abs(form.Upper[j])));
    }

    /// <summary>How far from 0 the linear rows and the bounds force the solution.</summary>
    private double DemandedSize()
    {
        var size = 0.0;
        for (var i = 0; i < coneStart; i++)
        {
            if (rowNorms[i] > 0)
                size = double.MaxNative(size, (i < inequalityStart ? Math.Abs(form.B[i]) : -form.B[i]) / rowNorms[i]);
        }

        for (var j = 0; j < Units.Length; j++)
            size = double.MaxNative(size, double.MaxNative(form.Lower[j], -form.Upper[j]) / Units[j]);
        return size > 0 && size < 1e-3 ? Math.Max(size, 1e-3 * Math.Min(1, AllowedSize())) : size;
    }

    /// <summary>The lower quartile of the distances at which a limit is met or a cost turns. Too small a guess is the safer error.</summary>
    private double AllowedSize()
    {
        var sizes = new List<double>();
        for (var i = 0; i < rowNorms.Length; i++)
            Add(Math.Abs(form.B[i]) < FarLimit * Dense.LargestMagnitude(form.A.ValuesOf(i)) ? form.B[i] / rowNorms[i] : 0);
        for (var j = 0; j < Units.Length; j++)
        {
            Add(form.LargestFiniteBound(j) is < FarLimit and var limit ? limit / Units[j] : 0);
            Add(form.Q[j] / (roots[j] * roots[j] * Units[j]));
        }

        sizes.Sort();
        return sizes.Count > 0 ? sizes[sizes.Count / 4] : 1;

        void Add(double size)
        {
            if (double.IsNormal(size))
                sizes.Add(Math.Abs(size));
        }
    }

    private void NormaliseRows()
    {
        MeasureRows();
        for (var i = 0; i < Factors.Length; i++)
        {
            if (i >= coneStart || rowNorms[i] == 0)
                rowNorms[i] = Math.Max(rowNorms[i], Math.Abs(form.B[i]));
            Factors[i] = rowNorms[i] > 0 ? 1 / rowNorms[i] : 1;
        }

        foreach (var (kind, start, count) in form.Cones)
        {
            var leading = kind == ConeKind.Rotated ? 2 : 0;
            var norm = Dense.LargestMagnitude(rowNorms.AsSpan(start + leading, count - leading));
            var mean = leading > 0 ? Math.Sqrt(Factors[start] * Factors[start + 1]) : double.PositiveInfinity;
            var shared = norm > 0 ? Math.Min(mean, 1 / norm) : leading > 0 ? mean : 1;
            Factors.AsSpan(start + leading, count - leading).Fill(shared);
            for (var i = start; i < start + leading; i++)
                Factors[i] *= shared / mean;
        }
    }

    /// <summary>A row on one variable says nothing of its unit and is left out. The roots of P's diagonal count as one more row.</summary>
    private void BalanceColumns()
    {
        var (starts, columns, values) = form.A;
        var largestRoot = 0.0;
        for (var j = 0; j < Units.Length; j++)
            largestRoot = double.MaxNative(largestRoot, roots[j] * Units[j]);
        for (var j = 0; j < Units.Length; j++)
            columnNorms[j] = largestRoot > 0 ? roots[j] / largestRoot : 0;
        for (var i = 0; i < Factors.Length; i++)
        {
            for (var p = starts[i]; p < starts[i + 1] && (i >= coneStart || starts[i + 1] - starts[i] > 1); p++)
                columnNorms[columns[p]] = double.MaxNative(columnNorms[columns[p]], Math.Abs(values[p]) * Factors[i]);
        }

        for (var j = 0; j < Units.Length; j++)
        {
            if (columnNorms[j] > 0)
                Units[j] = Math.Sqrt(Units[j] / columnNorms[j]);
        }
    }
}
