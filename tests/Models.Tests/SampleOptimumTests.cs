using static OnOffQp.Tests.DirectQp;

namespace OnOffQp.Tests;

/// <summary>Each sample against every pattern of its switches, with the problem stated again in plain numbers.</summary>
public class SampleOptimumTests
{
    [Fact]
    public void ChangePoints()
    {
        var model = (Samples.ChangePoints)SampleModels.Named("ChangePoints");
        var best = Patterns(model.Times).Min(on => (model.Penalty * on.Sum()) + model.Signal.Index()
            .GroupBy(point => on[..(point.Index + 1)].Sum(), point => point.Item).Sum(run => run.Sum(y => Math.Pow(y - run.Average(), 2))));
        Close.Relative(best, model.Solve(Close.Exact).Loss);
    }

    [Fact]
    public void TaxLots()
    {
        var model = SampleModels.Named("TaxLots");
        var best = Oracles.Enumeration.Optimum(Building.CompiledModel.Of(model).Problem.Expanded());
        Close.Relative(best, ((Samples.TaxLots)model).Solve(Close.Exact).Cost);
    }

    [Fact]
    public void Portfolio()
    {
        var model = SampleModels.Portfolio();
        var best = Patterns(8).Where(on => on.Sum() <= 3).Min(on => Minimum(
            [.. on.Select(held => (0.01 * held, 1.0 * held))],
            x => 1e4 * Form(model.Covariance, x),
            (x => x.Sum(), 1, 1),
            (x => Dot(model.Mean, x), 0.003, 1)));
        Close.Relative(best / 1e4, model.Solve(Close.Exact).Risk);
    }

    [Theory]
    [InlineData(0.45, 4)]
    [InlineData(0.12, 5)]
    [InlineData(0.09, 6)]
    [InlineData(2, 7)]
    public void Rebalancing(double maxTurnover, int seed)
    {
        var model = SampleModels.Rebalancing(maxTurnover, seed);
        var now = Array.ConvertAll(model.Assets, asset => model.Current[asset]);
        var best = Patterns(5, 3).Select(pattern => Array.ConvertAll(pattern, side => side - 1)).Min(sides =>
        {
            double Turnover(double[] x) => x.Select((weight, i) => sides[i] * (weight - now[i])).Sum();
            return Minimum(
                [.. sides.Select((side, i) => side == 0 ? (now[i], now[i]) : side > 0 ? (now[i] + 0.05, 0.5) : (0, now[i] - 0.05))],
                x => (3 * Form(model.Covariance, x)) - Dot(model.Mean, x) + (0.002 * sides.Sum(Math.Abs)) + (0.002 * Turnover(x)),
                (x => x.Sum(), 1, 1),
                (Turnover, 0, maxTurnover));
        });
        Close.Relative(-best, model.Solve(Close.Exact).Utility);
    }

    [Fact]
    public void Index_tracking()
    {
        var model = SampleModels.Tracking();
        double Variance(double[] x)
        {
            var active = x.Zip(model.Benchmark, (weight, index) => weight - index).ToArray();
            var exposures = Enumerable.Range(0, 2).Select(factor => Dot(active, model.Loadings.Select(row => row[factor])));
            return Form(model.FactorCovariance, [.. exposures]) + Dot(model.SpecificVariance, active.Select(a => a * a));
        }

        double Tilt(double[] x, int sector) => x.Select((weight, i) => i % 2 == sector ? weight - model.Benchmark[i] : 0).Sum();
        var best = Patterns(7).Where(on => on.Sum() <= 3).Min(on => Minimum(
            [.. on.Select(held => (0.01 * held, 1.0 * held))],
            Variance,
            (x => x.Sum(), 1, 1),
            (x => Tilt(x, 0), -0.01, 0.01),
            (x => Tilt(x, 1), -0.01, 0.01)));
        Close.Relative(best, model.Solve(Close.Exact).TrackingVariance);
    }

    [Fact]
    public void Best_subset()
    {
        var model = SampleModels.Subset();
        var best = Patterns(7).Where(on => on.Sum() <= 3).Min(on => Minimum(
            [.. on.Select(chosen => chosen == 1 ? Free : (0, 0)), Free],
            x => model.Table.Zip(model.Response, (row, y) => Math.Pow(Dot(row, x) + x[7] - y, 2)).Sum()));
        Close.Relative(best, model.Solve(Close.Exact).Residual);
    }

    [Fact]
    public void Sparse_filter()
    {
        var model = SampleModels.Filter();
        double Error(double[] h) => model.Frequencies.Sum(
            omega => Math.Pow(Enumerable.Range(-6, 13).Sum(k => h[Math.Abs(k)] * Math.Cos(k * omega)) - (omega < model.Cutoff ? 1 : 0), 2));
        var fewest = Patterns(7).Where(on => Minimum([.. on.Select(used => used == 1 ? Free : (0, 0))], Error) <= model.MaxError).Min(on => on.Sum());
        var result = model.Solve();
        Assert.InRange(fewest, 2, 6);
        Assert.Equal(fewest, result.Multipliers);
        Assert.InRange(Error([.. result.Gain.Values]), 0, model.MaxError * 1.00001);
    }

    [Fact]
    public void Control()
    {
        static double Flight(double[] thrusts)
        {
            var (position, speed, cost) = (4.0, 0.0, 0.0);
            foreach (var thrust in thrusts)
            {
                (position, speed) = (position + (0.5 * speed) + (0.125 * thrust), (0.9 * speed) + (0.5 * thrust));
                cost += (position * position) + (0.2 * speed * speed) + (0.5 * thrust * thrust);
            }

            return cost;
        }

        var best = Patterns(6).Min(on => (1.5 * on.Sum()) + Minimum([.. on.Select(fires => (-2.0 * fires, 2.0 * fires))], Flight));
        Close.Relative(best, SampleModels.Control().Solve(Close.Exact).Cost);
    }

    [Fact]
    public void Unit_commitment()
    {
        var model = SampleModels.Commitment();
        bool Rests(int[] on) => model.Units.Index().All(unit =>
        {
            var history = (unit.Item.StartsOn ? "1" : "0") + string.Concat(on[(4 * unit.Index)..][..4]);
            return Enumerable.Range(1, unit.Item.Rest - 1).All(pause => !history.Contains($"1{new string('0', pause)}1", StringComparison.Ordinal));
        });
        double Period(int[] on, double demand) => Minimum(
            [.. model.Units.Zip(on, (unit, runs) => (runs * unit.Least, runs * unit.Most))],
            p => model.Units.Select((unit, i) => (on[i] * unit.IdleCost) + (unit.Price * p[i]) + (unit.Curvature * p[i] * p[i])).Sum(),
            (p => p.Sum(), demand, demand));
        var best = Patterns(8).Where(Rests).Min(on => model.Demand.Select((demand, t) => Period([on[t], on[4 + t]], demand)).Sum());
        Close.Relative(best, model.Solve(Close.Exact).Cost);
    }
}
