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
        if (settings.Only.Any(NamesLoop))
            ControlLoop.Run(settings, report);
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
}
