using System.Diagnostics;
using OnOffQp.Benchmarks.Field;
using OnOffQp.Formats;

namespace OnOffQp.Benchmarks;

/// <summary>Seeded models of the kinds that users bring, written as a new user would.</summary>
internal static class FieldModels
{
    private const string Loop = "loop";

    /// <summary>The file of a table with more entries takes SCIP longer to read than any limit in use.</summary>
    private const long MostEntriesForScip = 1_000_000;

    public static void Run(Settings settings, Report report)
    {
        foreach (var word in settings.Only)
            report.Require(FieldInstance.Matching(word) is not [] || NamesLoop(word), $"no instance has a name like {word}");
        var board = new Scoreboard(settings, report);
        foreach (var instance in settings.Only.SelectMany(FieldInstance.Matching).Distinct())
        {
            var maximizes = instance.Smallest.Draw(1).Problem().Maximizes;
            foreach (var seed in settings.Seeds)
            {
                var reference = SharedData.FieldReference(instance.Name, seed) with { Maximizes = maximizes };
                var ours = WatchedSolve.Start(instance.Name, seed, board.Seconds, settings.Backend);
                board.Add($"{instance.Name}, seed {seed}", reference, ours, board.HasPeer ? SolveExported(instance, seed, board.Seconds) : null);
            }
        }

        board.Summarize();
        if (!settings.Only.Any(NamesLoop))
            return;
        report.Table("Control loop", "Solves", "Median ms", "Worst ms", "Nodes a solve", "KB a solve");
        foreach (var seed in settings.Seeds)
            RunLoop(seed, board.Seconds, report);
    }

    private static bool NamesLoop(string word) => Loop.StartsWith(word, StringComparison.Ordinal);

    private static Run? SolveExported(FieldInstance instance, int seed, double seconds)
    {
        if (instance.Numbers.Aggregate(1L, (product, number) => product * number) > MostEntriesForScip)
            return null;
        using var scratch = new Scratch();
        ModelFile.Write(instance.Draw(seed).Problem(), scratch.PathOf("model.lp"));
        return Scip.Solve(scratch.PathOf("model.lp"), seconds);
    }

    /// <summary>A small model solved again and again from a new state. The times are those of the later half, when the JIT is done.</summary>
    private static void RunLoop(int seed, double seconds, Report report)
    {
        const int MostSolves = 2000;
        var (random, model, times) = (new Random(seed), new Thrusters { Steps = 6, Initial = [1, 0, -1, 0] }, new List<double>());
        var guard = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(10) };
        var (last, bytes, nodes) = (model.Solve(guard), GC.GetTotalAllocatedBytes(), 0L);
        for (var total = Stopwatch.StartNew(); times.Count == 0 || (times.Count < MostSolves && total.Elapsed.TotalSeconds < seconds);)
        {
            model.Initial = [.. Enumerable.Range(0, model.States).Select(state => last.State[0, state] + (0.1 * random.Normal()))];
            var start = Stopwatch.GetTimestamp();
            last = model.Solve(guard, last);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            nodes += last.Nodes;
        }

        var (late, kilobytes) = (times.Skip(times.Count / 2).Order().ToArray(), (GC.GetTotalAllocatedBytes() - bytes) / 1024.0);
        report.Row($"{Loop}, seed {seed}", times.Count, late[late.Length / 2], late[^1], (double)nodes / times.Count, kilobytes / times.Count);
    }
}
