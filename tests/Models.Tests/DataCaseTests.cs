using MathNet.Numerics.LinearAlgebra;

namespace OnOffQp.Tests;

/// <summary>Data in every accepted form, and data that must be refused before solving.</summary>
public partial class DataCaseTests
{
    private static readonly double[,] Indefinite = { { 1, 0.9, 0.9 }, { 0.9, 1, 0.61 }, { 0.9, 0.61, 1 } };

    private static readonly Basket Small = Basket.Of(Basket.Diagonal(1, 2, 4));

    public static TheoryData<double[,]> Singular =>
    [
        Basket.Diagonal(1, 2, 0, 4),
        new double[,] { { 2, 2, 1 }, { 2, 2, 1 }, { 1, 1, 3 } },
        new[,] { { 1, 1 + 2e-16, 0 }, { 1 + 2e-16, 1, 0 }, { 0, 0, 1 } },
        Basket.Diagonal(1, 2, -1e-16, 4),
        Basket.Sampled(7, 4, 1),
    ];

    [Theory]
    [MemberData(nameof(Singular))]
    public void A_singular_covariance_is_solved_as_given(double[,] covariance)
    {
        var basket = Basket.Of(covariance, least: 0.05, most: 0.7) with { MaxHoldings = 2 };
        Close.To(basket.Enumerated(), basket.Solve(Close.Exact).Objective, 1e-8);
    }

    [Fact]
    public void More_assets_than_months_are_solved_as_given()
    {
        var covariance = Basket.Sampled(100, 36, 1);
        var result = (Basket.Of(covariance) with { MaxHoldings = 2 }).Solve(Close.Exact);
        var pairs =
            from i in Enumerable.Range(0, 100)
            from j in Enumerable.Range(0, i)
            let share = Math.Clamp((covariance[j, j] - covariance[i, j]) / (covariance[i, i] + covariance[j, j] - (2 * covariance[i, j])), 0, 1)
            select DirectQp.Form(new[,] { { covariance[i, i], covariance[i, j] }, { covariance[i, j], covariance[j, j] } }, [share, 1 - share]);
        Close.Relative(pairs.Min(), result.Objective, 1e-7);
    }

    [Fact]
    public void A_matrix_that_is_not_convex_is_refused_with_its_eigenvalue() =>
        Close.Refused(() => Basket.Of(Indefinite).Solve(), "Basket.Risk", "Covariance is not convex", "-0.0038", "Repair = true");

    [Fact]
    public void A_repair_gives_the_nearest_convex_matrix_and_says_how_far_it_moved()
    {
        var eigen = Matrix<double>.Build.DenseOfArray(Indefinite).Evd();
        var nearest = eigen.EigenVectors * eigen.D.PointwiseMaximum(0) * eigen.EigenVectors.Transpose();
        var result = new Repaired { Covariance = Indefinite }.Solve();
        Close.To(DirectQp.Form(nearest.ToArray(), [1, -2, 3]), result.Risk, 1e-9);
        Assert.Contains("moved by 0.0038", Assert.Single(result.Warnings), StringComparison.Ordinal);
        Assert.Empty(new Repaired { Covariance = Basket.Diagonal(1, 2, 3) }.Solve().Warnings);
    }

    [Fact]
    public void Rounding_may_break_symmetry_but_a_missing_triangle_may_not()
    {
        Close.To(0.505, Basket.Of(new[,] { { 1, 0.01 + 1e-17 }, { 0.01, 1 } }).Solve().Objective);
        Close.Refused(() => Basket.Of(new[,] { { 1, 0.5 }, { 0, 1 } }).Solve(), "not symmetric", "Covariance[A,B] is 0.5", "Covariance[B,A] is 0");
    }

    [Fact]
    public void Bad_data_is_refused_by_member_and_key()
    {
        Close.Refused(() => (Small with { Least = [0, double.NaN, 0] }).Solve(), "Least[B] is NaN");
        Close.Refused(() => (Small with { Covariance = Basket.Diagonal(1, 1, double.PositiveInfinity) }).Solve(), "Covariance[C,C] is Infinity");
        Close.Refused(() => (Small with { Least = [0, 0] }).Solve(), "Least has 2 entries, but Items has 3 keys", "'C'");
        Close.Refused(() => (Small with { Covariance = new double[3, 2] }).Solve(), "Covariance is 3 × 2, but Items × Items is 3 × 3");
        Close.Refused(() => (Small with { Items = ["A", "B", "A"] }).Solve(), "Basket.Items", "'A' is repeated");
        Close.Refused(() => (Small with { Items = ["A", null!, "C"] }).Solve(), "Basket.Items", "position 1 is null");
        Close.Refused(() => (Small with { Covariance = null! }).Solve(), "Covariance is null");
        Close.Refused(() => (Small with { Total = double.NaN }).Solve(), "Total is NaN");
        Close.Refused(() => (Small with { Total = double.PositiveInfinity }).Solve(), "Basket.Budget", "Total is infinite");
        Close.Refused(() => (Small with { Least = [0, double.PositiveInfinity, 0] }).Solve(), "Weight[B] has a lower bound of +∞");
        Close.Refused(() => new Sketch(m => m.Norm) { Group = ["g", "h", "x", "g"] }.Solve(), "Group[c] is 'x', which is not a key of Groups");
    }

    [Fact]
    public void Every_form_of_data_gives_the_same_numbers()
    {
        var result = new Forms().Solve(Close.Exact);
        Close.To([2, 4, 6, 8, 10, 12], result.X.Values);
        Close.To(12, result.X[new DateOnly(2025, 1, 2), DayOfWeek.Friday]);
        Close.To([0, 0, 0, 0, 0, 0], [result.FromGrid, result.FromJagged, result.FromMatrix, result.FromPairs, result.FromNested, result.FromRows]);
    }

    [Fact]
    public void A_dictionary_must_have_every_key()
    {
        var model = new Forms();
        model.Pairs.Remove((model.Days[1], DayOfWeek.Monday));
        Close.Refused(() => model.Solve(), "Pairs[2025-01-02,Monday] has no entry");
        Close.Refused(() => new Sketch(m => m.W.Dot(new Dictionary<string, double> { ["a"] = 1 })).Solve(), "Sketch.Objective", "no entry for 'b'");
    }

    [Fact]
    public void Computed_members_keep_their_sets() => Close.To([2, 4, 6, 1, 2, 3, 1, 2, 2], new Computed().Solve(Close.Exact).X.Values);

    [Model]
    private sealed partial class Computed
    {
        [Index] public long[] Items { get; } = [1, 2, 3];
        [Index] public int Periods { get; } = 3;
        [Index] public string[] Groups { get; } = ["even", "odd"];
        [Map(nameof(Items), nameof(Groups))] public string[] Group => [.. Items.Select(item => Groups[item % 2])];
        [Data(nameof(Groups))] public double[] Cap { get; } = [1, 3];
        [Data(nameof(Periods))] public double[] Wanted => [.. Enumerable.Range(1, Periods)];
        [Data(nameof(Groups), nameof(Items))] public int[][] Picks => [.. Groups.Select(name => Group.Select(own => own == name ? 1 : 0).ToArray())];
        [Continuous(nameof(Items), nameof(Periods))] public partial Variables X { get; }
        [Minimize] Quadratic Objective => (X - Wanted).SumOfSquares();
        [Constraint] Constraints Doubled => X.Row(1) / 2 == Wanted;
        [Constraint] Constraints ByMap => X.Column(0).SumBy(Group) <= Cap;
        [Constraint] Constraints ByMatrix => Picks * X.Column(2) - 5 <= Cap;
    }

    [Model]
    private sealed partial class Repaired
    {
        [Index] public int Items { get; } = 3;
        [Data(nameof(Items), nameof(Items))] public required double[,] Covariance { get; init; }
        [Continuous(nameof(Items))] public partial Variables X { get; }
        [Minimize, QuadraticBlock(nameof(X), nameof(Covariance), Repair = true)] public partial Quadratic Risk { get; }
        [Constraint] Constraints Point => X == new[] { 1, -2, 3 };
    }

    /// <summary>The matrix (1, 2, 3; 4, 5, 6) five times over, with the dictionaries out of order.</summary>
    [Model]
    private sealed partial class Forms
    {
        [Index] public List<DateOnly> Days { get; } = [new(2025, 1, 1), new(2025, 1, 2)];
        [Index] public DayOfWeek[] Shifts { get; } = [DayOfWeek.Monday, DayOfWeek.Tuesday, DayOfWeek.Friday];
        [Data(nameof(Days), nameof(Shifts))] public int[,] Grid { get; } = { { 1, 2, 3 }, { 4, 5, 6 } };
        [Data(nameof(Days), nameof(Shifts))] public decimal[][] Jagged { get; } = [[1, 2, 3], [4, 5, 6]];
        [Data(nameof(Days), nameof(Shifts))] public Matrix<double> Matrix { get; } = Matrix<double>.Build.Dense(2, 3, (i, j) => (3 * i) + j + 1);
        [Data(nameof(Days))] public Vector<double> RowTotals { get; } = Vector<double>.Build.Dense([12, 30]);

        [Data(nameof(Days), nameof(Shifts))]
        public Dictionary<(DateOnly Day, DayOfWeek Shift), double> Pairs =>
            field ??= Days.SelectMany((day, i) => Shifts.Select((shift, j) => (day, shift, i, j))).Reverse().ToDictionary(
                entry => (entry.day, entry.shift), entry => Matrix[entry.i, entry.j]);

        [Data(nameof(Days), nameof(Shifts))]
        public IReadOnlyDictionary<DateOnly, Dictionary<DayOfWeek, double>> Nested =>
            Pairs.GroupBy(pair => pair.Key.Day).ToDictionary(day => day.Key, day => day.ToDictionary(pair => pair.Key.Shift, pair => pair.Value));

        [Continuous(nameof(Days), nameof(Shifts), Min = nameof(Matrix))] public partial Variables X { get; }

        public Quadratic FromGrid => (X / 2 - Grid).SumOfSquares();
        public Quadratic FromJagged => (X - Jagged - Jagged).SumOfSquares();
        public Quadratic FromMatrix => (X / 2 - Matrix.ToArray()).SumOfSquares();
        public Quadratic FromPairs => (Pairs - X / 2).SumOfSquares();
        public Quadratic FromNested => (X / 2 - Nested).SumOfSquares();
        public Quadratic FromRows => (X.RowSums() - RowTotals).SumOfSquares();

        [Minimize] Quadratic Objective => FromGrid + FromJagged + FromMatrix + FromPairs + FromNested + FromRows;
    }
}
