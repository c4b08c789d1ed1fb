using System.Diagnostics;
using OnOffQp.Benchmarks.Field;

namespace OnOffQp.Benchmarks;

/// <summary>A small model solved again and again from a new state. The figures are those of the later half, when the JIT is done.</summary>
internal static class ControlLoop
{
    private const int MinSolves = 4000;
    private const double MinSeconds = 4;

    private static readonly SolveOptions Guard = new() { TimeLimit = TimeSpan.FromSeconds(10) };

    /// <summary>Solves the model, and gives the number of nodes. It leaves the next state in the array.</summary>
    private delegate long Step(double[] next);

    public static void Run(Settings settings, Report report)
    {
        report.Table("Control loop", "Solves", "Median ms", "99% ms", "Worst ms", "Nodes a solve", "KB a solve");
        foreach (var seed in settings.Seeds)
        {
            Measure($"Solve, seed {seed}", seed, Plain, settings, report);
            Measure($"prepared, Solve, seed {seed}", seed, model => Prepared(model, keeps: true), settings, report);
            Measure($"prepared, SolveInPlace, seed {seed}", seed, model => Prepared(model, keeps: false), settings, report);
        }
    }

    private static Step Plain(Thrusters model)
    {
        Thrusters.Result? last = null;
        return next =>
        {
            last = model.Solve(Guard, last);
            for (var i = 0; i < next.Length; i++)
                next[i] = last.State[0, i];
            return last.Nodes;
        };
    }

    private static Step Prepared(Thrusters model, bool keeps)
    {
        var prepared = model.Prepare(Guard);
        return next =>
        {
            _ = keeps ? prepared.Solve().Status : prepared.SolveInPlace();
            for (var i = 0; i < next.Length; i++)
                next[i] = prepared.State[0, i];
            return prepared.Nodes;
        };
    }

    private static void Measure(string name, int seed, Func<Thrusters, Step> start, Settings settings, Report report)
    {
        var (random, model) = (new Random(seed), new Thrusters { Steps = 6, Initial = [1, 0, -1, 0] });
        var (step, next, solves) = (start(model), new double[model.States], new List<(double Milliseconds, long Nodes, long Bytes)>());
        for (var total = Stopwatch.StartNew(); solves.Count < 2 || !IsEnough(total.Elapsed.TotalSeconds);)
        {
            var (bytes, time) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
            var nodes = step(next);
            (var elapsed, bytes) = (Stopwatch.GetElapsedTime(time), GC.GetAllocatedBytesForCurrentThread() - bytes);
            solves.Add((elapsed.TotalMilliseconds, nodes, bytes));
            for (var i = 0; i < next.Length; i++)
                model.Initial[i] = next[i] + (0.1 * random.Normal());
        }

        var late = solves.Skip(solves.Count / 2).OrderBy(solve => solve.Milliseconds).ToArray();
        report.Row(
            name, solves.Count, late[late.Length / 2].Milliseconds, late[late.Length * 99 / 100].Milliseconds, late[^1].Milliseconds,
            late.Average(solve => solve.Nodes), late.Average(solve => solve.Bytes) / 1024);

        bool IsEnough(double seconds) => seconds >= settings.Limit(10) || (seconds >= MinSeconds && solves.Count >= MinSolves);
    }
}
