namespace OnOffQp.Tests;

public partial class PreparedTests
{
    private const string Unbuilt = "the model is not built";

    [Fact]
    public void Random_changes_of_every_kind_agree_with_cold_solves()
    {
        var log = new List<string>();
        for (var seed = 0; seed < 12; seed++)
        {
            var (random, model) = (new Random(seed), new Cart());
            var prepared = model.Prepare(new() { Gap = 1e-7, Log = log.Add });
            for (var step = 0; step < 30; step++)
            {
                Change(model, random);
                var (status, cold) = (step % 5 == 4 ? prepared.Solve().Status : prepared.SolveInPlace(), model.Solve(Close.Exact));
                Assert.True(cold.Status == status, $"seed {seed}, step {step}: {status}, but cold {cold.Status}");
                if (!cold.HasSolution)
                    continue;
                Close.Relative(cold.Objective!.Value, prepared.Objective);
                Assert.True(prepared.Bound <= cold.Objective * (1 + 1e-9));
                Close.To(model.Initial[0] + (model.Period * model.Initial[1]), prepared.State[0, 0], 1e-9);
                Close.To(prepared.Thrust.Values.Sum(), prepared.Total, 1e-9);
            }
        }

        Assert.InRange(log.Count(line => line.Contains(Unbuilt, StringComparison.Ordinal)), 50, 360);
        Assert.Contains(log, line => line.Contains("The structure has changed, in the coefficients of Motion", StringComparison.Ordinal));
    }

    [Fact]
    public void A_solve_in_place_allocates_nothing_once_its_buffers_have_grown()
    {
        var (model, sum, bytes) = (new Cart(), 0.0, 0L);
        var prepared = model.Prepare();
        for (var round = 0; round < 3; round++)
        {
            bytes = GC.GetAllocatedBytesForCurrentThread();
            for (var step = 0; step < 40; step++)
            {
                (model.Initial[0], model.Initial[1]) = (Math.Sin(step), 0.3 * Math.Cos(3 * step));
                sum += prepared.SolveInPlace() == SolveStatus.Optimal && prepared.Fires[0] ? Math.Abs(prepared.State[1, 1] + prepared.Total) : 0;
            }

            bytes = GC.GetAllocatedBytesForCurrentThread() - bytes;
        }

        Assert.Equal(0, bytes);
        Assert.True(sum > 0);
    }

    [Fact]
    public void An_input_within_a_function_or_logic_has_the_model_built_again()
    {
        var (model, log) = (new Kinked(), new List<string>());
        var prepared = model.Prepare(new() { Gap = 1e-8, Log = log.Add });
        foreach (var (centre, level) in new[] { (0.5, 1.0), (0.25, 1.0), (0.75, 1.0), (0.75, 0.0), (0.75, 1.0), (3.0, 1.0), (0.5, 1.0) })
        {
            (model.Centre, model.Level) = (centre, level);
            Assert.Equal(SolveStatus.Optimal, prepared.SolveInPlace());
            Close.To(model.Solve(Close.Exact).Objective!.Value, prepared.Objective);
        }

        Assert.DoesNotContain(log, line => line.Contains(Unbuilt, StringComparison.Ordinal));
    }

    [Fact]
    public void Bad_data_is_refused_as_in_a_cold_solve_and_the_next_solve_recovers()
    {
        var model = new Cart();
        var prepared = model.Prepare();
        foreach (var position in new[] { 1, 0.5, 0.25 })
        {
            model.Initial[0] = position;
            prepared.SolveInPlace();
        }

        model.Initial[0] = double.NaN;
        Close.Refused(() => prepared.SolveInPlace(), "Initial", "NaN");
        Assert.Throws<InvalidOperationException>(() => prepared.Total);
        model.Initial = [1];
        Close.Refused(() => prepared.SolveInPlace(), "Initial");
        model.Initial = [2, 0];
        Assert.Equal(SolveStatus.Optimal, prepared.SolveInPlace());
        Close.Relative(model.Solve().Objective!.Value, prepared.Objective, 2e-4);
        Assert.Equal(SolveStatus.Cancelled, prepared.SolveInPlace(new(canceled: true)));
    }

    [Fact]
    public void A_kept_result_does_not_change_and_solves_from_it_repeat()
    {
        var model = new Cart();
        var prepared = model.Prepare();
        var kept = prepared.Solve();
        var before = kept.ToJson();
        model.Initial[0] = -1.5;
        prepared.SolveInPlace();
        var first = model.Solve(start: kept);
        model.Initial[0] = 0.4;
        model.Solve(start: kept);
        model.Initial[0] = -1.5;
        var again = model.Solve(start: kept);

        Assert.Equal(before, kept.ToJson());
        Assert.Equal((first.Objective, first.Bound, first.Nodes), (again.Objective, again.Bound, again.Nodes));
    }

    [Fact]
    public void A_frontier_has_the_cold_optimum_at_each_point_and_leaves_the_model_as_it_was()
    {
        var model = new Cart { Fuel = 5 };
        double[] fuels = [3, 1, 0.5, -20, 0.2, 0];

        var points = model.Frontier(fuels, (copy, fuel) => copy.Fuel = fuel, Close.Exact);

        Assert.Equal(5, model.Fuel);
        Assert.Equal(SolveStatus.Infeasible, points[3].Status);
        foreach (var (fuel, point) in fuels.Zip(points).Where(pair => pair.First >= 0))
            Close.Relative(new Cart { Fuel = fuel }.Solve(Close.Exact).Objective!.Value, point.Objective);
    }

    private static void Change(Cart model, Random random)
    {
        var scale = Math.Pow(10, random.Next(8) == 0 ? random.Next(-5, 3) : 0);
        (model.Initial[0], model.Initial[1]) = (scale * ((4 * random.NextDouble()) - 2), scale * (random.NextDouble() - 0.5));
        Action[] changes =
        [
            () => model.Fuel = random.Next(4) == 0 ? double.PositiveInfinity : 2 * random.NextDouble(),
            () => model.Drag = random.Next(2) * 0.2,
            () => model.Least[random.Next(model.Least.Length)] = random.Next(2) == 0 ? 1.5 : -1,
            () => model.Fee = Math.Pow(10, random.Next(-4, 3)),
            () => model.Target = [random.Next(2), 0],
            () => model.Initial = [.. model.Initial],
            () => (model.Steps, model.Least) = model.Steps == 4 ? (3, new double[3]) : (4, new[] { -1.0, -1, -1, -1 }),
        ];
        changes.ElementAtOrDefault(random.Next(4 * changes.Length))?.Invoke();
    }

    [Model]
    private sealed partial class Cart
    {
        [Index] public int Steps { get; set; } = 4;
        [Index] public int States { get; } = 2;
        [Data(nameof(States))] public double[] Initial { get; set; } = [1, 0];
        [Data(nameof(States))] public double[] Target { get; set; } = [0, 0];
        [Data(nameof(Steps))] public double[] Least { get; set; } = [-1, -1, -1, -1];
        public double Period { get; } = 0.5;
        public double Drag { get; set; }
        public double Fee { get; set; } = 0.1;
        public double Fuel { get; set; } = 2;

        [Binary(nameof(Steps))] public partial Variables Fires { get; }
        [OnOff(nameof(Fires), MinWhenOn = nameof(Least), MaxWhenOn = 1, MinSize = 0.2)] public partial Variables Thrust { get; }
        [Continuous(nameof(Steps), nameof(States), Min = -2.1, Max = 2.1)] public partial Variables State { get; }
        [Continuous] public partial Variable Total { get; }
        [DiagonalBlock(nameof(State), Around = nameof(Target))] public partial Quadratic Deviation { get; }

        [Minimize] Quadratic Cost => Deviation + (0.3 * Thrust.SumOfSquares()) + (Fee * Fires.Sum());
        [Constraint] Constraint Adds => Total == Thrust.Sum();
        [Constraint] Constraint Tank => Total <= Fuel;

        [Constraint(nameof(Steps))]
        Constraint[] Motion(int t) =>
        [
            State[t, 0] == Before(t, 0) + (Period * Before(t, 1)),
            State[t, 1] == Before(t, 1) - (Drag * Before(t, 0)) + Thrust[t],
        ];

        Linear Before(int t, int i) => t == 0 ? Initial[i] : State[t - 1, i];
    }

    [Model]
    private sealed partial class Kinked
    {
        public double Centre { get; set; }
        public double Level { get; set; }

        [Binary] public partial Variable On { get; }
        [Continuous(Min = 0, Max = 1)] public partial Variable X { get; }

        [Minimize] Quadratic Cost => X.Square() + On;
        [Constraint] Constraint Near => (X - Centre).Abs() <= 0.1 + (3 * On);
        [Constraint] Constraint Either => (On >= Level) | (X >= 0.3);
    }
}
