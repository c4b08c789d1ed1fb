namespace OnOffQp.Benchmarks;

/// <summary>The best Sharpe ratio with few assets.</summary>
internal static partial class BestRatios
{
    private const double AllowedSeconds = 5;

    public static void Run(Settings settings, Report report)
    {
        report.Say("At most 10 assets, of at least 1% each. The times are of one run, and the first includes the JIT.");
        report.Table("Market", "Assets", "Risk-free rate", "Status", "Ratio", "Held", "Nodes", "Seconds");
        var runs = new List<SolveResult>();
        foreach (var (number, rate) in Enumerable.Range(1, 5).SelectMany(_ => new[] { 0, 0.001 }, (number, rate) => (number, rate)))
        {
            var market = SharedData.OrLibrary($"port{number}.txt");
            var result = new Tangency { Mean = market.Mean, Covariance = market.Covariance, RiskFree = rate }.Solve(settings.Options(60));
            var held = result.HasSolution ? result.Held.Values.Count(on => on) : 0;
            report.Row(
                $"port{number}", market.Mean.Length, rate, $"{result.Status}", result.Objective, held, result.Nodes, result.Elapsed.TotalSeconds);
            runs.Add(result);
        }

        var longest = runs.Max(run => run.Elapsed.TotalSeconds);
        var isMet = longest <= AllowedSeconds && runs.TrueForAll(run => run.Status == SolveStatus.Optimal);
        report.Target($"each is proven within {AllowedSeconds} s", $"{Report.Figure(longest)} s at most", isMet);
    }

    [Model]
    private sealed partial class Tangency
    {
        [Index] public int Assets => Mean.Length;
        [Data(nameof(Assets))] public required double[] Mean { get; init; }
        [Data(nameof(Assets), nameof(Assets))] public required double[,] Covariance { get; init; }
        public required double RiskFree { get; init; }

        [Binary(nameof(Assets))] public partial Variables Held { get; }
        [OnOff(nameof(Held), MinWhenOn = 0.01, MaxWhenOn = 1)] public partial Variables Weight { get; }
        [QuadraticBlock(nameof(Weight), nameof(Covariance))] public partial Quadratic Risk { get; }

        [Maximize] Linear Sharpe => (Weight.Dot(Mean) - RiskFree) / Risk.Sqrt();
        [Constraint] Constraint Budget => Weight.Sum() == 1;
        [Constraint] Constraint Few => Held.Sum() <= 10;
    }
}
