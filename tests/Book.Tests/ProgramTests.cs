using System.Diagnostics;

namespace OnOffQp.Tests.Books;

/// <summary>Runs the sample as a process of its own, with no Redis.</summary>
public sealed class ProgramTests : IDisposable
{
    private const string Example = "--market market.json --accounts accounts.csv --output . --threads 1 --time-limit 600";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Bad_accounts_are_reported_and_a_second_run_solves_only_what_is_missing()
    {
        await AssertRun(Example, 1, "misspelt: Refused. accounts.csv, line 13", "one-stock: Infeasible", "MaxTurnover", "5 of 5 recorded");
        string[] statuses = ["drifted,Optimal", "on-target,Optimal", "misspelt,Refused", "one-stock,Infeasible", "three-stocks,Optimal"];
        Assert.Equal(statuses, Results().Select(row => $"{row[0]},{row[1]}"));
        var (trades, journal) = (scratch.Read("book.trades.csv"), scratch.Read("book.journal"));
        Assert.Contains("drifted,Chips,-15643.", trades, StringComparison.Ordinal);

        // This is what a kill leaves while the last line is being written.
        scratch.Write("book.journal", journal[..^20]);
        File.Delete(scratch.PathOf("book.trades.csv"));
        await AssertRun(Example, 1, "4 are already in", "3 Optimal, 1 Refused, 1 Infeasible");
        Assert.Equal(trades, scratch.Read("book.trades.csv"));
        Assert.Equal([4, 1], Results().CountBy(row => row[6]).Select(worker => worker.Value));

        await AssertRun("--seeded 1 --output .", 2, "book.journal holds the results of a different book");
        Assert.Equal(trades, scratch.Read("book.trades.csv"));
    }

    [Theory]
    [InlineData("--accounts accounts.csv", "both --market and --accounts")]
    [InlineData("--market absent.json --accounts accounts.csv", "absent.json")]
    [InlineData("--threads 0", "needs --redis")]
    [InlineData("--time-limit 0", "--time-limit must be")]
    [InlineData("--name a/b", "--name takes")]
    [InlineData("--listen here", "--listen takes")]
    [InlineData("worker", "needs --redis")]
    [InlineData("--seeded 5 worker", "takes only")]
    public Task Bad_options_are_refused(string arguments, string fault) => AssertRun(arguments, 2, fault);

    private IEnumerable<string[]> Results() => File.ReadLines(scratch.PathOf("book.results.csv")).Skip(1).Select(line => line.Split(','));

    private async Task AssertRun(string arguments, int code, params string[] phrases)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", [typeof(Book).Assembly.Location, .. arguments.Split(' ')])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        using var hung = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using var killing = hung.Token.Register(process.Kill);
        var output = string.Concat(await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()));
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == code && phrases.All(output.Contains), $"exit code {process.ExitCode}: {output}");
    }
}
