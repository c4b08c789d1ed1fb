using OnOffQp.Formats;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using Samples;

namespace OnOffQp.Benchmarks;

/// <summary>The suites on what people do with a portfolio: add rules, bring it as a file, trace its frontier, run it once.</summary>
internal static class Workflows
{
    private const int Holdings = 10;

    public static void Groups(Settings settings, Report report)
    {
        var market = SharedData.OrLibrary("port4.txt");
        report.Say("A node's cost is the time beyond that of a solve stopped at its first node, divided by the nodes.");
        report.Table("Instance", "Seconds", "Nodes", "µs a node");
        double[] floors = [0, 0.004];
        var ratios = Array.ConvertAll(floors, floor =>
        {
            var plain = NodeCost(Generated.Portfolio("port4", market, Holdings, floor));
            return NodeCost(Generated.Grouped(market, Holdings, floor)) / plain;
        });
        var measured = $"{string.Join(" and ", ratios.Select(Report.Figure))} times";
        report.Target("a node costs at most three times as much", measured, ratios.All(ratio => ratio is > 0 and <= 3));

        // The split is fixed by name, or the solver would spend on it as the tree grows and that would count as the cost of nodes.
        double NodeCost(Instance instance)
        {
            var options = settings.Options(60) with { Relaxation = Relaxation.Perspective, Split = Split.Paper };
            var (run, root) = (Timing.Measure(instance.Solve, options), Timing.Measure(instance.Solve, options with { NodeLimit = 1 }));
            var cost = run.IsProven ? 1e6 * (run.Seconds - root.Seconds) / (run.Nodes - root.Nodes) : double.NaN;
            report.Row(instance.Name, Report.Time(run), run.Nodes, cost);
            return cost;
        }
    }

    public static void BigM(Settings settings, Report report)
    {
        using var scratch = new Scratch();
        var (path, options) = (scratch.PathOf("big-m.lp"), settings.Options(60));
        report.Table("Instance", "Model s", "Nodes", "File s", "Nodes", "Ratio", "Reading s");
        string[] markets = ["port2", "port3", "port4", "port5"];
        var ratios = Array.ConvertAll(markets, name =>
        {
            var instance = Generated.Portfolio(name, SharedData.OrLibrary($"{name}.txt"), Holdings, 0);
            ModelFile.Write(WithBigM(instance.Problem()), path);
            var (read, reading) = Timing.Median(() => Instance.Read(path));
            var seconds = Timing.Turns(() => instance.Solve(options), () => read.Solve(options));
            var (model, file) = (Run.Of(instance.Solve(options), seconds.First), Run.Of(read.Solve(options), seconds.Second));
            report.RequireAgreement(instance.Name, null, model, file);
            report.Row(instance.Name, Report.Time(model), model.Nodes, Report.Time(file), file.Nodes, file.Seconds / model.Seconds, reading);
            return file.IsProven ? file.Seconds / model.Seconds : double.PositiveInfinity;
        });
        report.Target("the file solves within 1.5 times the model's time", $"{Report.Figure(ratios.Max())} times at most", ratios.Max() <= 1.5);
    }

    public static void Frontier(Settings settings, Report report)
    {
        var (market, returns, options) = (SharedData.OrLibrary("port4.txt"), SharedData.FrontierReturns("portef4.txt"), settings.Options(60));
        var floors = Enumerable.Range(1, 50).Select(k => double.Lerp(returns[0], returns[^1], k / 50.0));
        Portfolio[] points = [.. floors.Select(floor => Generated.Portfolio(market, Holdings, floor))];
        Portfolio.Result[] Cold() => Array.ConvertAll(points, point => point.Solve(options));
        var (cold, warm) = (Cold(), Portfolio.Frontier(points, options));
        var (coldSeconds, warmSeconds) = Timing.Turns(() => Cold(), () => Portfolio.Frontier(points, options));
        foreach (var (point, first, second) in points.Zip(cold, warm))
            report.RequireAgreement($"return {point.TargetReturn}", null, Run.Of(first.Outcome, 0), Run.Of(second.Outcome, 0));
        report.Table("Solves", "Seconds", "Nodes");
        report.Row("cold", coldSeconds, cold.Sum(result => result.Nodes));
        report.Row("Frontier", warmSeconds, warm.Sum(result => result.Nodes));
        report.Target("a quarter of the time of 50 cold solves", $"{Report.Figure(warmSeconds / coldSeconds)} of it", warmSeconds <= coldSeconds / 4);
    }

    public static void ColdStart(Report report)
    {
        var runs = Enumerable.Range(0, 5).Select(_ => Timing.Once(() => Programs.Output(Programs.Of(typeof(Portfolio))))).ToArray();
        var median = runs.Select(run => run.Seconds).Order().ElementAt(runs.Length / 2);
        report.Require(runs.All(run => run.Result?.Contains(nameof(SolveStatus.Optimal), StringComparison.Ordinal) == true), "the sample failed");
        report.Target("under 1 s for the whole process", $"{Report.Figure(median)} s, the median of five", median < 1);
    }

    /// <summary>The problem as users of other tools write it: plain variables, with rows that tie them to their switches.</summary>
    private static Problem WithBigM(Problem problem)
    {
        var (variables, rows) = (problem.Variables.ToArray(), problem.Rows.ToList());
        foreach (var (j, variable) in problem.Variables.Index().Where(pair => pair.Item.IsOnOff))
        {
            variables[j] = new(variable.Name, variable.Kind, 0, double.PositiveInfinity);
            rows.Add(new($"least{j}", SparseVector.Of([(j, 1), (variable.Switch, -variable.Lower)]), 0, double.PositiveInfinity));
            rows.Add(new($"most{j}", SparseVector.Of([(j, 1), (variable.Switch, -variable.Upper)]), double.NegativeInfinity, 0));
        }

        return problem with { Variables = variables, Rows = [.. rows] };
    }
}
