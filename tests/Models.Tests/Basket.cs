namespace OnOffQp.Tests;

/// <summary>Least variance with a budget, a limit on holdings and limits on each weight: the model of most small cases.</summary>
[Model]
internal sealed partial record Basket
{
    [Index] public required string[] Items { get; init; }
    [Data(nameof(Items), nameof(Items))] public required double[,] Covariance { get; init; }
    [Data(nameof(Items))] public double[]? Least { get; init; }
    [Data(nameof(Items))] public double[]? Most { get; init; }
    public double Total { get; init; } = 1;
    public double Scale { get; init; } = 1;
    public int MaxHoldings { get; init; } = 1000;
    public Func<Basket, IEnumerable<Constraint>> Rules { get; init; } = _ => [];

    [Binary(nameof(Items))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = nameof(Least), MaxWhenOn = nameof(Most))] public partial Variables Weight { get; }
    [QuadraticBlock(nameof(Weight), nameof(Covariance))] public partial Quadratic Risk { get; }

    [Minimize] Quadratic Objective => Scale * Risk;
    [Constraint] Constraint Budget => Weight.Sum() == Total;
    [Constraint] Constraint Size => Held.Sum() <= MaxHoldings;
    [Constraint] IEnumerable<Constraint> Extra => Rules(this);

    /// <summary>Items named A, B, C and so on.</summary>
    public static Basket Of(double[,] covariance, double least = 0, double most = double.PositiveInfinity)
    {
        var items = Enumerable.Range(0, covariance.GetLength(0)).Select(i => i < 26 ? $"{(char)('A' + i)}" : $"Z{i}").ToArray();
        return new() { Items = items, Covariance = covariance, Least = [.. items.Select(_ => least)], Most = [.. items.Select(_ => most)] };
    }

    public static double[,] Diagonal(params double[] entries) => Matrix(entries.Length, (i, j) => i == j ? entries[i] : 0);

    /// <summary>The sample covariance of random returns with one common factor.</summary>
    public static double[,] Sampled(int items, int periods, int seed)
    {
        var random = new Random(seed);
        var returns = Enumerable.Range(0, periods).Select(_ => random.NextDouble())
            .Select(common => Enumerable.Range(0, items).Select(_ => common + random.NextDouble()).ToArray()).ToArray();
        var means = Enumerable.Range(0, items).Select(i => returns.Average(row => row[i])).ToArray();
        return Matrix(items, (i, j) => returns.Sum(row => (row[i] - means[i]) * (row[j] - means[j])) / (periods - 1));
    }

    public static double[,] Matrix(int size, Func<int, int, double> entry)
    {
        var matrix = new double[size, size];
        for (var k = 0; k < matrix.Length; k++)
            matrix[k / size, k % size] = entry(k / size, k % size);
        return matrix;
    }

    public double Enumerated() => DirectQp.Patterns(Items.Length).Where(on => on.Sum() <= MaxHoldings).Min(on => DirectQp.Minimum(
        [.. on.Select((held, i) => held == 1 ? (Least![i], Most![i]) : (0, 0))], x => DirectQp.Form(Covariance, x), (x => x.Sum(), Total, Total)));
}
