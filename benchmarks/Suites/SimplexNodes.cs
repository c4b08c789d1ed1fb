using System.Diagnostics;
using OnOffQp.Benchmarks.Field;
using OnOffQp.NodeSolvers.Simplex;
using OnOffQp.Paper;
using OnOffQp.Presolve;
using OnOffQp.Problems;
using OnOffQp.Search;
using OnOffQp.Splitting;

namespace OnOffQp.Benchmarks;

/// <summary>The suites on the dual simplex as a node solver.</summary>
internal static class SimplexNodes
{
    private const int Children = 100;
    private const double AllowedGrowth = 12;

    public static void Growth(Settings settings, Report report)
    {
        report.Say($"Up to {Children} children of the root, each loaded from its basis and solved. The memory is that of the node solver.");
        report.Table("Model", "Rows", "Ms a node", "Pivots a node", "Bytes a stored node", "Solver MB");
        (string Small, string Large)[] pairs = [("commit-20", "commit-200"), ("network-30", "network-300"), ("shortfall-250", "shortfall-2500")];
        foreach (var (name, small, large) in Array.ConvertAll(pairs, pair => (pair.Large, Measure(pair.Small), Measure(pair.Large))))
        {
            var (time, memory) = (large.Seconds / small.Seconds, large.Bytes / small.Bytes);
            var measured = $"{Report.Figure(time)} times the time and {Report.Figure(memory)} times the memory";
            report.Target($"a node of {name} costs about ten times one of a tenth the size", measured, Math.Max(time, memory) <= AllowedGrowth);
        }

        (double Seconds, double Bytes) Measure(string name)
        {
            var problem = Preparation.Of(FieldInstance.Named(name)!.Draw(1).Problem())!.Problem;
            var (split, domain, start) = (Splitter.Split(problem, new(Relaxation.Auto, Split.Auto)), new Domain(problem), new WarmStart());
            var (before, goal) = (GC.GetTotalMemory(forceFullCollection: true), new NodeGoal(double.PositiveInfinity, Accuracy.Guiding));
            var solver = new SimplexNodeSolver(split);
            solver.Solve(domain, goal with { IsRoot = true }, new(TimeSpan.FromSeconds(settings.Limit(60)), default));
            solver.Save(start, domain);
            var candidates = new List<Candidate>();
            new Brancher(new(problem)).Choose(domain, solver.Point, candidates);
            Branch[] sides = [.. candidates.SelectMany(candidate => new[] { candidate.First, candidate.Second }).Take(Children)];
            var (pivots, clock) = (solver.Pivots, Stopwatch.StartNew());
            foreach (var side in sides)
            {
                var child = new Domain(problem);
                side.ApplyTo(child);
                solver.Load(start, child);
                solver.Solve(child, goal, default);
            }

            var (seconds, bytes) = (clock.Elapsed.TotalSeconds / sides.Length, (double)GC.GetTotalMemory(forceFullCollection: true) - before);
            var pivotsEach = (double)(solver.Pivots - pivots) / sides.Length;
            report.Row(name, problem.Rows.LongLength, 1000 * seconds, pivotsEach, 8L * start.Numbers.Length, bytes / 1e6);
            return (seconds, bytes);
        }
    }

    /// <summary>The paper left open whether its cones pay in time.</summary>
    public static void Relaxations(Settings settings, Report report)
    {
        var cuts = settings.Options(20) with { Form = RelaxationForm.Cuts, Split = Split.Paper };
        Relaxation[] relaxations = [Relaxation.Perspective, Relaxation.Conic, Relaxation.Hull];
        report.Say("Totals over three instances at n = 30, on the paper's split. The first three are cuts; the last two are priced in closed form.");
        report.Table("Family", "Perspective s", "Nodes", "Conic s", "Nodes", "Hull s", "Nodes", "Perspective s", "Nodes", "Hull s", "Nodes", "Open");
        SolveOptions[] ways =
        [
            .. relaxations.Select(relaxation => cuts with { Relaxation = relaxation }),
            .. relaxations.Except([Relaxation.Conic]).Select(relaxation => cuts with { Relaxation = relaxation, Form = RelaxationForm.Auto }),
        ];
        foreach (var family in Family.All)
            Variants.Totals(family.Name, Generated.Paper(family, size: 30, seeds: 3), ways, report);
    }
}
