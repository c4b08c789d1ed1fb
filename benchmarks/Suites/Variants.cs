using OnOffQp.Kernels;
using OnOffQp.Paper;
using OnOffQp.Solving;

namespace OnOffQp.Benchmarks;

/// <summary>The suites that hold one way of solving against another.</summary>
internal static class Variants
{
    public static void Threads(Settings settings, Report report)
    {
        Instance[] instances = [.. Generated.Paper(size: 70, seeds: 2), .. SharedData.IsPresent ? SharedData.MeanVariance()[^2..] : []];
        var (options, ratios) = (settings.Options(60), new List<double>());
        report.Table("Instance", "One thread", "Nodes", "Two threads", "Nodes", "Ratio");
        foreach (var instance in instances)
        {
            var solutions = new List<double[]>();
            var (one, two) = (Timing.Measure(instance.Solve, options), Timing.Measure(SolveAndKeep, options with { Threads = 2 }));
            if (two.IsProven)
                SolveAndKeep(options with { Threads = 2 });
            report.RequireAgreement(instance.Name, instance.Optimum, one, two);
            report.Require(solutions.TrueForAll(values => values.SequenceEqual(solutions[0])), $"{instance.Name} differs from run to run");
            report.Row(instance.Name, Report.Time(one), one.Nodes, Report.Time(two), two.Nodes, one.Seconds / two.Seconds);
            if (one.Seconds > 2 && one.IsProven)
                ratios.Add(one.Seconds / two.Seconds);

            Outcome SolveAndKeep(SolveOptions chosen)
            {
                var outcome = instance.Solve(chosen);
                if (outcome.Status == SolveStatus.Optimal)
                    solutions.Add(outcome.Values!);
                return outcome;
            }
        }

        var mean = Timing.GeometricMean(ratios);
        report.Target("1.6 times one thread on searches over 2 s", $"{Report.Figure(mean)} times on {ratios.Count} searches", mean >= 1.6);
    }

    public static void Splits(Settings settings, Report report)
    {
        var auto = settings.Options(60);
        var best = auto with { Split = Split.Best };
        SolveOptions[] ways = [best with { Relaxation = Relaxation.Perspective }, best with { Relaxation = Relaxation.Hull }, auto];
        report.Say("Totals over ten instances at n = 60. The diagonal and the hull each have the split `best`.");
        report.Table("Family", "Diagonal s", "Nodes", "Hull s", "Nodes", "Auto s", "Nodes", "Open");
        var totals = Array.ConvertAll(Family.All, family => Totals(family.Name, Generated.Paper(family, size: 60, seeds: 10), ways, report));
        var allProven = totals.SelectMany(total => total).All(way => way.Open == 0);
        var (diagonal, hull) = (totals[^1][0], totals[^1][1]);
        var (nodes, time) = ((double)hull.Nodes / diagonal.Nodes, hull.Seconds / diagonal.Seconds);
        report.Target(
            $"on {Family.All[^1].Name} the hull needs a third of the nodes", $"{Report.Figure(nodes)} of them", allProven && 3 * nodes <= 1);
        report.Target("and half the time", $"{Report.Figure(time)} of it", allProven && time <= 0.5);
        var ratios = Array.ConvertAll(totals, total => total[2].Seconds / Math.Min(total[0].Seconds, total[1].Seconds));
        var measured = string.Join(", ", ratios.Select(Report.Figure));
        report.Target("auto within 1.5 times the faster on each family", measured, allProven && ratios.Max() <= 1.5);
    }

    /// <summary>Writes a row with the seconds and nodes of each way over all the instances, and then the number of runs with no proof.</summary>
    public static (double Seconds, long Nodes, int Open)[] Totals(string name, Instance[] instances, SolveOptions[] ways, Report report)
    {
        var runs = Array.ConvertAll(instances, SolveEachWay);
        (double Seconds, long Nodes, int Open)[] sums =
            [.. ways.Select((_, way) => (runs.Sum(run => run[way].Seconds), runs.Sum(run => run[way].Nodes), runs.Count(run => !run[way].IsProven)))];
        report.Row([name, .. sums.SelectMany(sum => new object[] { sum.Seconds, sum.Nodes }), sums.Sum(sum => sum.Open)]);
        return sums;

        Run[] SolveEachWay(Instance instance)
        {
            var runs = Array.ConvertAll(ways, way => Timing.Measure(instance.Solve, way));
            report.RequireAgreement(instance.Name, null, runs);
            return runs;
        }
    }

    public static void Kernels(Settings settings, Report report)
    {
        var (options, paper) = (settings.Options(60), Generated.Paper(Family.All[^1], size: 50, seeds: 2));
        var small = Generated.Paper(Family.All[^1], size: 20, seeds: 1)[0];
        (Instance Instance, Relaxation Relaxation, RelaxationForm Form)[] cases =
        [
            (Generated.SeededMarket(200, 10), Relaxation.Perspective, RelaxationForm.Auto),
            (Generated.Factor(assets: 500, factors: 10, holdings: 15, seed: 1), Relaxation.Perspective, RelaxationForm.Auto),
            .. paper.Select(instance => (instance, Relaxation.Perspective, RelaxationForm.Auto)),
            .. paper.Select(instance => (instance, Relaxation.Hull, RelaxationForm.Auto)),
            (small, Relaxation.Conic, RelaxationForm.Cones),
            (small, Relaxation.Hull, RelaxationForm.Cuts),
        ];
        report.Say("The same compiled problem is solved with its generated kernels, and with the general ones that files use.");
        report.Table("Instance", "Relaxation", "Form", "Generated s", "Nodes", "General s", "Nodes", "Ratio");
        var ratios = Array.ConvertAll(cases, item => Compare(item.Instance, options with { Relaxation = item.Relaxation, Form = item.Form }));
        report.Say($"The general kernels take {Report.Figure(Timing.GeometricMean(ratios))} times as long, in geometric mean.");

        double Compare(Instance instance, SolveOptions way)
        {
            var problem = instance.Problem();
            var terms = Array.ConvertAll(problem.Objective.Terms, term => term with { Kernel = BlockKernel.General });
            var plain = problem with { Objective = problem.Objective with { Terms = terms } };
            var seconds = Timing.Turns(() => Solver.Solve(problem, way), () => Solver.Solve(plain, way));
            var (generated, general) = (Run.Of(Solver.Solve(problem, way), seconds.First), Run.Of(Solver.Solve(plain, way), seconds.Second));
            var ratio = general.Seconds / generated.Seconds;
            report.RequireAgreement(instance.Name, null, generated, general);
            report.Row(instance.Name, way.Relaxation, way.Form, Report.Time(generated), generated.Nodes, Report.Time(general), general.Nodes, ratio);
            return ratio;
        }
    }
}
