namespace OnOffQp.Numerics.Conic;

/// <summary>The set in which the rows of a <see cref="RowGroup"/> must lie.</summary>
internal enum ConeKind
{
    Zero,
    Nonnegative,
    SecondOrder,
    Rotated,
}

/// <summary>Consecutive rows that lie in one cone.</summary>
internal readonly record struct RowGroup(ConeKind Kind, int Start, int Count);

/// <summary>
/// Minimise a convex quadratic over bounded variables and rows. A row is an affine expression e(x), and groups of rows lie in cones.
/// A variable may come up more than once in a row or in the cost: its coefficients add up.
/// </summary>
internal sealed class ConicProgram
{
    private int grouped;

    public int VariableCount => Cost.Count;

    public int RowCount => RowConstants.Count;

    /// <summary>The constant of the objective.</summary>
    public double Constant { get; set; }

    /// <summary>The sum of the magnitudes that went into the constant, which is the scale of its rounding error.</summary>
    public double ConstantSize { get; private set; }

    public List<double> Cost { get; } = [];

    public List<double> Lower { get; } = [];

    public List<double> Upper { get; } = [];

    /// <summary>The objective holds Value·x[First]·x[Second] for each.</summary>
    public List<(int First, int Second, double Value)> Products { get; } = [];

    public List<(int Row, int Variable, double Value)> Entries { get; } = [];

    public List<double> RowConstants { get; } = [];

    public List<RowGroup> Groups { get; } = [];

    /// <summary>Adds a variable and returns its index. One with equal bounds is substituted, so it costs the solver nothing.</summary>
    public int AddVariable(double lower = double.NegativeInfinity, double upper = double.PositiveInfinity, double cost = 0)
    {
        Lower.Add(lower);
        Upper.Add(upper);
        Cost.Add(cost);
        return Cost.Count - 1;
    }

    public void AddConstant(double value, double size) => (Constant, ConstantSize) = (Constant + value, ConstantSize + size);

    public void AddCost(int variable, double cost) => Cost[variable] += cost;

    /// <summary>
    /// Adds value·x[first]·x[second] to the objective, so x'Qx is one call for each entry of both triangles. The sum must be convex.
    /// </summary>
    public void AddProduct(int first, int second, double value)
    {
        Interruption.Poll(20);
        Products.Add((first, second, value));
    }

    /// <summary>terms = value, as the row terms − value. Returns the row.</summary>
    public int AddEquality(ReadOnlySpan<(int Variable, double Value)> terms, double value) => AddLinear(ConeKind.Zero, terms, 1, value);

    /// <summary>terms ≥ value, as the row terms − value. Returns the row.</summary>
    public int AddAtLeast(ReadOnlySpan<(int Variable, double Value)> terms, double value) => AddLinear(ConeKind.Nonnegative, terms, 1, value);

    /// <summary>terms ≤ value, as the row value − terms. Returns the row.</summary>
    public int AddAtMost(ReadOnlySpan<(int Variable, double Value)> terms, double value) => AddLinear(ConeKind.Nonnegative, terms, -1, value);

    /// <summary>Adds the row constant + terms, which waits for the next <see cref="Close"/>. Returns the row.</summary>
    public int AddRow(double constant, params ReadOnlySpan<(int Variable, double Value)> terms)
    {
        Interruption.Poll(100 + (30L * terms.Length));
        RowConstants.Add(constant);
        foreach (var (variable, value) in terms)
            AddTerm(variable, value);
        return RowCount - 1;
    }

    /// <summary>Adds the row constant + factor·terms, which waits for the next <see cref="Close"/>. Returns the row.</summary>
    public int AddRow(double constant, SparseVector terms, double factor = 1)
    {
        Interruption.Poll(100 + (30L * terms.Count));
        RowConstants.Add(constant);
        for (var k = 0; k < terms.Count; k++)
            AddTerm(terms.Indices[k], factor * terms.Values[k]);
        return RowCount - 1;
    }

    /// <summary>Adds a term to the latest row.</summary>
    private void AddTerm(int variable, double value)
    {
        if (value != 0)
            Entries.Add((RowCount - 1, variable, value));
    }

    /// <summary>
    /// Puts the waiting rows e0, e1, … in a cone. Zero: each is 0. Nonnegative: each is at least 0. SecondOrder: e0 ≥ ‖(e1, e2, …)‖.
    /// Rotated: e0·e1 ≥ ‖(e2, e3, …)‖² with e0, e1 ≥ 0, and no factor 2.
    /// </summary>
    public void Close(ConeKind kind)
    {
        var count = RowCount - grouped;
        ArgumentOutOfRangeException.ThrowIfLessThan(count, kind switch { ConeKind.Rotated => 2, ConeKind.SecondOrder => 1, _ => 0 });
        Groups.Add(new(kind, grouped, count));
        grouped = RowCount;
    }

    /// <summary>The objective at a point.</summary>
    public double Evaluate(double[] x)
    {
        DoubleDouble sum = Constant;
        for (var j = 0; j < x.Length; j++)
            sum += DoubleDouble.Product(Cost[j], x[j]);
        foreach (var (first, second, value) in Products)
            sum += DoubleDouble.Product(value, x[first]) * x[second];
        return sum.Value;
    }

    /// <summary>A copy that only asks for a feasible point.</summary>
    public ConicProgram WithoutObjective()
    {
        var copy = new ConicProgram { grouped = grouped };
        for (var j = 0; j < VariableCount; j++)
            copy.AddVariable(Lower[j], Upper[j]);
        copy.Entries.AddRange(Entries);
        copy.RowConstants.AddRange(RowConstants);
        copy.Groups.AddRange(Groups);
        return copy;
    }

    /// <summary>Throws if rows are waiting for their cone.</summary>
    public void RequireClosed()
    {
        if (grouped != RowCount)
            throw new InvalidOperationException($"Rows {grouped} to {RowCount - 1} are in no cone: call Close after adding them.");
    }

    private int AddLinear(ConeKind kind, ReadOnlySpan<(int Variable, double Value)> terms, double sign, double value)
    {
        Interruption.Poll(30L * terms.Length);
        RequireClosed();
        var row = AddRow(-sign * value);
        foreach (var (variable, coefficient) in terms)
            AddTerm(variable, sign * coefficient);
        Close(kind);
        return row;
    }
}
