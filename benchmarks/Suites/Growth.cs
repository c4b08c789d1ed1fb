using OnOffQp.Formats;
using OnOffQp.Presolve;
using OnOffQp.Solving;

namespace OnOffQp.Benchmarks;

/// <summary>How reading, presolve and the root grow with a sparse model.</summary>
internal static class Growth
{
    private const double AllowedGrowth = 15;

    public static void Run(Settings settings, Report report)
    {
        report.Say("Memory here is all that a step allocates, which is more than it holds at once. The root includes its own presolve.");
        report.Table("Model", "Variables", "Read s", "Presolve s", "Root s", "Read MB", "Presolve MB", "Root MB");
        (string Name, Func<int, IModel> Model)[] families = [("facility location", FacilityLocation.Seeded), ("dispatch", Dispatch.Seeded)];
        var steps = Array.ConvertAll(families, family => (Measure(family.Name, family.Model(200)), Measure(family.Name, family.Model(2000))));
        foreach (var ((name, _), (small, large)) in families.Zip(steps))
        {
            var (time, memory) = (large.Seconds / small.Seconds, large.Megabytes / small.Megabytes);
            var measured = $"{Report.Figure(time)} times the time and {Report.Figure(memory)} times the memory";
            var isMet = large.IsComplete && Math.Max(time, memory) <= AllowedGrowth;
            report.Target($"{name} at ten times the size takes at most {AllowedGrowth} times as much", measured, isMet);
        }

        (double Seconds, double Megabytes, bool IsComplete) Measure(string name, IModel model)
        {
            using var scratch = new Scratch();
            var (path, options) = (scratch.PathOf("model.lp"), settings.Options(60) with { RootOnly = true });
            model.Export(path);
            Timing.WarmUp(() => Solver.Solve(ModelFile.Read(path).Problem, options with { TimeLimit = TimeSpan.FromSeconds(settings.Limit(1)) }));
            var read = Step(() => ModelFile.Read(path).Problem);
            var presolve = Step(() => Presolver.Run(read.Result));
            var root = Step(() => Solver.Solve(read.Result, options));
            report.Row(
                name, read.Result.Variables.LongLength,
                read.Seconds, presolve.Seconds, root.Seconds,
                read.Megabytes, presolve.Megabytes, root.Megabytes);
            return (read.Seconds + root.Seconds, read.Megabytes + root.Megabytes, root.Result.Status is SolveStatus.Optimal or SolveStatus.NodeLimit);
        }
    }

    private static (T Result, double Seconds, double Megabytes) Step<T>(Func<T> work)
    {
        var ((result, bytes), seconds) = Timing.Median(() =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            return (work(), GC.GetAllocatedBytesForCurrentThread() - before);
        });
        return (result, seconds, bytes / 1e6);
    }
}
