using OnOffQp.Numerics.Conic;

namespace OnOffQp.Tests.Conic;

/// <summary>A random program built around a point and multipliers that meet the optimality conditions, or around a certificate.</summary>
internal sealed class PlantedProgram
{
    private readonly Random random;
    private readonly double[] x, units, gradient;
    private readonly double costUnit, decades;
    private readonly List<(ConeKind Kind, double[][] Rows, double[] Slacks, double[] Duals)> groups = [];
    private readonly List<double[]> squares = [];
    private readonly (double Lower, double Upper)[] bounds;

    /// <summary>Variables, rows and the cost are each put in units of up to 10^±decades.</summary>
    public PlantedProgram(int seed, ConicStatus outcome, int size = 12, double decades = 0)
    {
        (random, this.decades) = (new(seed), decades);
        var n = random.Next(1, size + 1);
        (x, units, gradient, costUnit) = (Draw(n, Signed), Draw(n, Unit), new double[n], Unit());
        bounds = [.. Enumerable.Range(0, n).Select(PlantBounds)];
        for (var count = random.Next(n + 2); count > 0; count--)
            squares.Add(SparseRow());
        for (var count = random.Next(n + 3); count > 0; count--)
            PlantGroup();
        if (outcome == ConicStatus.Infeasible)
            PlantConflict();
        foreach (var row in squares)
            AddScaled(-2 * Dot(row, x), row, gradient);
        if (outcome == ConicStatus.Unbounded)
            PlantRay();
        Optimum = costUnit * (Dot(gradient, x) + squares.Sum(row => Dot(row, x) * Dot(row, x)));
        Build();
    }

    public ConicProgram Program { get; } = new();

    public double Optimum { get; }

    /// <summary>The size against which an error in the objective is judged.</summary>
    public double CostSize => Math.Max(Math.Abs(Optimum), costUnit);

    private static double Dot(double[] a, double[] b) => a.Zip(b, (left, right) => left * right).Sum();

    private static double[] Draw(int count, Func<double> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    private static void AddScaled(double factor, double[] source, double[] target)
    {
        for (var j = 0; j < source.Length; j++)
            target[j] += factor * source[j];
    }

    private double Signed() => (random.Next(2) == 0 ? 1 : -1) * Positive();

    private double Positive() => 0.1 + (2 * random.NextDouble());

    private double PositiveOrZero() => random.Next(4) == 0 ? 0 : Positive();

    private double Unit() => Math.Pow(10, decades * ((2 * random.NextDouble()) - 1));

    private double[] SparseRow() => Draw(x.Length, () => random.Next(x.Length) < 4 ? Signed() : 0);

    private (double, double) PlantBounds(int j)
    {
        var kind = random.Next(8);
        gradient[j] = kind switch { 0 or 1 => PositiveOrZero(), 2 => -PositiveOrZero(), 3 => Signed(), _ => 0 };
        return kind switch
        {
            0 => (x[j], double.PositiveInfinity),
            1 => (x[j], x[j] + Positive()),
            2 => (double.NegativeInfinity, x[j]),
            3 => (x[j], x[j]),
            4 => (x[j] - Positive(), x[j] + Positive()),
            _ => (double.NegativeInfinity, double.PositiveInfinity),
        };
    }

    private void PlantGroup()
    {
        var kind = (ConeKind)random.Next(4);
        var (slacks, duals) = kind switch
        {
            ConeKind.Zero => ([0], [Signed()]),
            ConeKind.Nonnegative => random.Next(2) == 0 ? ([0], [PositiveOrZero()]) : ([Positive()], [0]),
            _ => ComplementaryPair(kind),
        };
        var rows = Array.ConvertAll(slacks, _ => SparseRow());
        for (var copies = random.Next(8) == 0 ? 2 : 1; copies > 0; copies--)
            Add(kind, rows, slacks, duals);

        // The opposite inequality leaves no strict interior.
        if (kind == ConeKind.Nonnegative && slacks[0] == 0 && random.Next(4) == 0)
            Add(kind, [Array.ConvertAll(rows[0], value => -value)], slacks, [0]);
    }

    private void Add(ConeKind kind, double[][] rows, double[] slacks, double[] duals)
    {
        groups.Add((kind, rows, slacks, duals));
        for (var i = 0; i < rows.Length; i++)
            AddScaled(duals[i], rows[i], gradient);
    }

    private (double[] Slacks, double[] Duals) ComplementaryPair(ConeKind kind)
    {
        var tail = Draw(random.Next(1, 7), Signed);
        var (norm, ratio, place) = (Math.Sqrt(Dot(tail, tail)), Positive(), random.Next(4));
        var (slackRoom, dualRoom) = (place == 0 ? 1.5 : 1, place == 1 ? 1.5 : 1);
        var (slackSize, dualSize) = (place == 1 ? 0 : 1, place == 0 ? 0 : PositiveOrZero());
        double[] slackHead = kind == ConeKind.Rotated ? [norm * ratio, norm / ratio] : [norm];
        double[] dualHead = kind == ConeKind.Rotated ? [norm / ratio / 2, norm * ratio / 2] : [norm];
        return (
            [.. slackHead.Select(value => value * slackRoom * slackSize), .. tail.Select(value => value * slackSize)],
            [.. dualHead.Select(value => value * dualRoom * dualSize), .. tail.Select(value => -value * dualSize)]);
    }

    /// <summary>Demands a linear cost below the least that the multipliers allow.</summary>
    private void PlantConflict() => groups.Add((ConeKind.Nonnegative, [Array.ConvertAll(gradient, value => -value)], [-0.1 * Positive()], [0]));

    /// <summary>Makes every row and square level along a ray on which the cost falls.</summary>
    private void PlantRay()
    {
        var ray = Draw(x.Length, () => random.Next(2) * Signed());
        ray[0] = 1;
        foreach (var row in squares.Concat(groups.SelectMany(group => group.Rows)).Append(gradient).Distinct())
        {
            row[0] = 0;
            row[0] = -Dot(row, ray);
        }

        gradient[0] -= Positive();
        for (var j = 0; j < ray.Length; j++)
            bounds[j] = (ray[j] < 0 ? double.NegativeInfinity : bounds[j].Lower, ray[j] > 0 ? double.PositiveInfinity : bounds[j].Upper);
    }

    private void Build()
    {
        for (var j = 0; j < x.Length; j++)
            Program.AddVariable(bounds[j].Lower / units[j], bounds[j].Upper / units[j], costUnit * gradient[j] * units[j]);
        foreach (var terms in squares.Select(row => Terms(row, 1)))
        {
            foreach (var ((i, a), (j, b)) in terms.SelectMany(_ => terms, (first, second) => (first, second)))
                Program.AddProduct(i, j, costUnit * a * b);
        }

        foreach (var (kind, rows, slacks, _) in groups)
        {
            var unit = Unit();
            for (var i = 0; i < rows.Length; i++)
                Program.AddRow(unit * (slacks[i] - Dot(rows[i], x)), Terms(rows[i], unit));
            Program.Close(kind);
        }
    }

    private (int, double)[] Terms(double[] row, double unit) =>
        [.. row.Select((value, j) => (j, unit * value * units[j])).Where(term => term.Item2 != 0)];
}
