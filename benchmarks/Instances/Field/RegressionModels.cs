namespace OnOffQp.Benchmarks.Field;

/// <summary>The best few columns, with a ridge.</summary>
[Model]
internal sealed partial class RidgeSubset
{
    [Index] public int Columns => Table[0].Length;
    [Index] public int Rows => Table.Length;
    [Data(nameof(Rows), nameof(Columns))] public required double[][] Table { get; init; }
    [Data(nameof(Rows))] public required double[] Response { get; init; }
    public required double Ridge { get; init; }
    public required int Size { get; init; }

    [Binary(nameof(Columns))] public partial Variables Chosen { get; }
    [OnOff(nameof(Chosen))] public partial Variables Beta { get; }
    [SquaresBlock(nameof(Beta), nameof(Table), nameof(Response))] public partial Quadratic Residual { get; }
    [DiagonalBlock(nameof(Beta))] public partial Quadratic Norm { get; }

    [Minimize] Quadratic Loss => Residual + Ridge * Norm;
    [Constraint] Constraint Few => Chosen.Sum() <= Size;

    /// <summary>Columns of unit variance with a correlation of 0.1, a few true coefficients of 1, and a signal-to-noise ratio of 5.</summary>
    public static RidgeSubset Seeded(Random random, int rows, int columns)
    {
        var table = Array.ConvertAll(
            random.Normals(rows), common => Array.ConvertAll(random.Normals(columns), own => (Math.Sqrt(0.9) * own) + (Math.Sqrt(0.1) * common)));
        var size = rows < 500 ? 5 : 10;
        var noise = Math.Sqrt((size + (0.1 * size * (size - 1))) / 5);
        var response = Array.ConvertAll(table, row => Enumerable.Range(0, size).Sum(k => row[k * (columns / size)]) + (noise * random.Normal()));
        return new() { Table = table, Response = response, Ridge = 0.1 * rows, Size = size };
    }
}

/// <summary>Least squares that may drop a few rows as outliers.</summary>
[Model]
internal sealed partial class Trimmed
{
    [Index] public int Columns => Table[0].Length;
    [Index] public int Rows => Table.Length;
    [Data(nameof(Rows), nameof(Columns))] public required double[][] Table { get; init; }
    [Data(nameof(Rows))] public required double[] Response { get; init; }
    public required int Outliers { get; init; }

    [Binary(nameof(Rows))] public partial Variables Dropped { get; }
    [OnOff(nameof(Dropped))] public partial Variables Shift { get; }
    [Continuous(nameof(Columns))] public partial Variables Beta { get; }

    [Minimize] Quadratic Loss => (Table * Beta + Shift - Response).SumOfSquares() + 0.1 * Beta.SumOfSquares();
    [Constraint] Constraint Few => Dropped.Sum() <= Outliers;

    public static Trimmed Seeded(Random random, int rows)
    {
        double[][] table = [.. Enumerable.Range(0, rows).Select(_ => random.Normals(3))];
        var response = table.Select((row, i) => row.Sum() + (0.5 * random.Normal()) + (i % 10 == 0 ? 4 + random.Normal() : 0));
        return new() { Table = table, Response = [.. response], Outliers = rows / 10 };
    }
}

/// <summary>A few stocks that follow an index.</summary>
[Model]
internal sealed partial class Tracking
{
    [Index] public int Stocks => Returns[0].Length;
    [Index] public int Weeks => Returns.Length;
    [Data(nameof(Weeks), nameof(Stocks))] public required double[][] Returns { get; init; }
    [Data(nameof(Weeks))] public required double[] Target { get; init; }
    public required int Size { get; init; }

    [Binary(nameof(Stocks))] public partial Variables Held { get; }
    [OnOff(nameof(Held), MinWhenOn = 0.01, MaxWhenOn = 1)] public partial Variables Weight { get; }
    [Minimize][SquaresBlock(nameof(Weight), nameof(Returns), nameof(Target))] public partial Quadratic Error { get; }

    [Constraint] Constraint Budget => Weight.Sum() == 1;
    [Constraint] Constraint Few => Held.Sum() <= Size;

    public static Tracking Read(int number, int size)
    {
        var series = SharedData.IndexReturns($"indtrack{number}.txt");
        double[][] weeks = [.. series[0].Select((_, week) => Array.ConvertAll(series[1..], stock => stock[week]))];
        return new() { Returns = weeks, Target = series[0], Size = size };
    }
}
