using System.IO.Compression;

namespace OnOffQp.Benchmarks;

internal enum FileKind
{
    All,
    Integer,
    Continuous,
}

/// <summary>Public convex models of every kind, most of them with no on-off structure, against their published values.</summary>
internal static class ConvexFiles
{
    public static void Run(Settings settings, Report report)
    {
        var files = Array.FindAll(SharedData.ConvexFiles(), file => IsChosen(file.Name, settings));
        report.Require(files.Length > 0, "no file has such a name");
        var board = new Scoreboard(settings, report);
        foreach (var (name, path, reference) in files)
        {
            var ours = WatchedSolve.Start(path, 0, board.Seconds, settings.Backend);
            board.Add(name, reference, ours, board.HasPeer ? SolveUnzipped(path, board.Seconds) : null);
        }

        board.Summarize();
    }

    /// <summary>The continuous models are those in QPS files.</summary>
    private static bool IsChosen(string name, Settings settings) =>
        settings.Files != (IsQps(name) ? FileKind.Integer : FileKind.Continuous)
        && settings.Only.Any(word => new[] { name, Path.GetFileName(name) }.Any(text => text.StartsWith(word, StringComparison.Ordinal)));

    private static bool IsQps(string name) => name.EndsWith(".qps.gz", StringComparison.Ordinal);

    /// <summary>SCIP knows a QPS file only by the name of an MPS file.</summary>
    private static Run SolveUnzipped(string path, double seconds)
    {
        using var scratch = new Scratch();
        var plain = scratch.PathOf(IsQps(path) ? "model.mps" : "model.lp");
        using (var source = new GZipStream(File.OpenRead(path), CompressionMode.Decompress))
        using (var target = File.Create(plain))
            source.CopyTo(target);
        return Scip.Solve(plain, seconds);
    }
}
