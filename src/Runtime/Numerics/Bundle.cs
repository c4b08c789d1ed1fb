using OnOffQp.Numerics.Conic;

namespace OnOffQp.Numerics;

/// <summary>
/// The proximal bundle method (Kiwiel 1990) for a Lagrangian dual. Each cut is a minimiser with the residuals of the priced rows. The weights that
/// give the next multipliers also mix the minimisers into a point that nearly meets the rows.
/// </summary>
/// <param name="isSigned">For each multiplier, whether it is one of the few that must not be negative.</param>
internal sealed class Bundle(bool[] isSigned)
{
    private const int MaxCuts = 8, NullStepsToShorten = 10;
    private const double SeriousShare = 0.05, GoodShare = 0.5, Lengthening = 2, Shortening = 0.7;

    private readonly int[] signed = [.. Enumerable.Range(0, isSigned.Length).Where(k => isSigned[k])];
    private readonly List<Cut> cuts = [];
    private double[] weights = [];
    private int nullSteps;

    /// <summary>The multipliers that the steps start from.</summary>
    public double[] Centre { get; } = new double[isSigned.Length];

    /// <summary>The multipliers to try next.</summary>
    public double[] Trial { get; } = new double[isSigned.Length];

    /// <summary>The length of a step for each unit of residual.</summary>
    public double Stride { get; set; }

    /// <summary>What the cuts promise that the trial adds to the value at the centre.</summary>
    public double Promise { get; private set; }

    public long Work { get; private set; }

    /// <summary>The dual's value at the centre.</summary>
    public double Value { get; private set; }

    /// <summary>Forgets the cuts. The next trial is the centre.</summary>
    public void Restart()
    {
        cuts.Clear();
        Centre.CopyTo(Trial, 0);
    }

    /// <summary>Takes the dual's value at the trial, with the residuals and the minimiser there, which it keeps. Sets the next trial.</summary>
    public void Add(double value, double[] residuals, double[] point)
    {
        if (cuts.Count == 0 || value - Value >= SeriousShare * Promise)
        {
            Stride *= cuts.Count > 0 && value - Value >= GoodShare * Promise ? Lengthening : 1;
            (Value, nullSteps) = (value, 0);
            Trial.CopyTo(Centre, 0);
        }
        else if (++nullSteps >= NullStepsToShorten && value < Value)
        {
            (Stride, nullSteps) = (Stride * Shortening, 0);
        }

        Compress();
        cuts.Add(new(value - Dense.Dot(residuals, Trial), residuals, point));
        Step();
    }

    public double[] MixedPoint() => Mixed(cut => cut.Point);

    /// <summary>Lets the mix of all the cuts stand for the lightest ones.</summary>
    private void Compress()
    {
        if (cuts.Count < MaxCuts)
            return;

        var merged = new Cut(cuts.Zip(weights, (cut, weight) => weight * cut.Cost).Sum(), Mixed(cut => cut.Residuals), MixedPoint());
        var heaviest = cuts.Zip(weights).OrderByDescending(entry => entry.Second).Take(MaxCuts - 3).Select(entry => entry.First).ToList();
        cuts.Clear();
        cuts.AddRange([merged, .. heaviest]);
    }

    private double[] Mixed(Func<Cut, double[]> part)
    {
        var sum = new double[part(cuts[0]).Length];
        for (var k = 0; k < cuts.Count; k++)
            Dense.AddScaled(weights[k], part(cuts[k]), sum);
        Work += cuts.Count * sum.Length / 2;
        return sum;
    }

    /// <summary>Minimises Σ weight·error + (Stride / 2)·|Σ weight·residuals|². A signed multiplier adds a ray, whose error is its value.</summary>
    private void Step()
    {
        var errors = cuts.ConvertAll(cut => Math.Max(cut.Cost + Dense.Dot(cut.Residuals, Centre) - Value, 0));
        var (program, unit) = (new ConicProgram(), cuts.Count == 1 ? 1 : Math.Max(Promise, 1e-14 * Math.Abs(Value)) + 1e-100);
        foreach (var (k, cut) in cuts.Index())
        {
            program.AddVariable(0, double.PositiveInfinity, errors[k] / unit);
            for (var other = 0; other <= k; other++)
                AddProduct(k, other, Dense.Dot(cut.Residuals, cuts[other].Residuals));
        }

        foreach (var multiplier in signed)
        {
            var ray = program.AddVariable(0, double.PositiveInfinity, Centre[multiplier] / unit);
            AddProduct(ray, ray, 1);
            for (var k = 0; k < cuts.Count; k++)
                AddProduct(ray, k, cuts[k].Residuals[multiplier]);
        }

        program.AddEquality([.. cuts.Select((_, k) => (k, 1.0))], 1);
        var found = cuts.Count == 1 ? [1] : ConicSolver.Solve(program, new()).X.Take(cuts.Count).Select(x => x > 1e-7 ? x : 0).ToArray();
        var total = found.Sum();
        weights = total > 0 && double.IsFinite(total) ? Array.ConvertAll(found, x => x / total) : [.. cuts.Select(_ => 1.0 / cuts.Count)];

        var direction = Mixed(cut => cut.Residuals);
        Centre.CopyTo(Trial, 0);
        Dense.AddScaled(Stride, direction, Trial);
        Array.ForEach(signed, multiplier => Trial[multiplier] = Math.Max(Trial[multiplier], 0));
        Promise = errors.Zip(weights, (error, weight) => error * weight).Sum() + Dense.Dot(direction, Trial) - Dense.Dot(direction, Centre);
        Work += (20_000 * cuts.Count) + (cuts.Count * cuts.Count * (long)Trial.Length / 6);

        void AddProduct(int first, int second, double product) =>
            program.AddProduct(first, second, (first == second ? 0.5 : 1) * Stride * product / unit);
    }

    /// <summary>The dual is at most Cost + Residuals'multipliers.</summary>
    private sealed record Cut(double Cost, double[] Residuals, double[] Point);
}
