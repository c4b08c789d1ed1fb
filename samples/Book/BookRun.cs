using Microsoft.Extensions.DependencyInjection;

namespace Samples.Books;

/// <summary>Solves the accounts that the journal lacks, and writes the tables once it has them all.</summary>
public sealed record BookRun(Book Book, string Name, string Folder, TimeSpan TimeLimit, SiloSettings Silo)
{
    public const int AllSolved = 0, SomeUnsolved = 1, Refused = 2, Unfinished = 3;

    public async Task<int> Run(TextWriter output, CancellationToken stop)
    {
        Directory.CreateDirectory(Folder);
        if (Silo.Redis is null)
        {
            using var file = new FileStore(Path.Combine(Folder, $"{Name}.journal"));
            return await Run(file, output, stop);
        }
        await using var redis = await Silo.ConnectToRedis();
        return await Run(new RedisStore(redis.GetDatabase(), Name), output, stop);
    }

    private async Task<int> Run(ILineStore store, TextWriter output, CancellationToken stop)
    {
        var (journal, total) = (new Journal(store, Book), Book.Accounts.Length);
        var recorded = await journal.Open();
        output.WriteLine($"{total} accounts, of which {recorded.Count} are already in {store.Name}");
        if (recorded.Count < total)
        {
            Account[] missing = [.. Book.Accounts.Where(account => !recorded.ContainsKey(account.Name))];
            var host = await Silo.Start(patience: TimeLimit + TimeSpan.FromSeconds(30), stop);
            try
            {
                var dispatcher = ActivatorUtilities.CreateInstance<Dispatcher>(host.Services, Book.Market, TimeLimit, journal);
                await dispatcher.Run(missing, new(total, recorded.Count, output), stop);
            }
            finally
            {
                // If Redis has gone, the silo tries for minutes to write there that it is leaving, and heeds no cancellation.
                await Task.WhenAny(host.StopAsync(CancellationToken.None), Task.Delay(TimeSpan.FromSeconds(10), CancellationToken.None));
            }
            recorded = await journal.Open();
        }
        if (recorded.Count < total)
        {
            output.WriteLine($"Stopped with {recorded.Count} of {total} recorded. The same command resumes.");
            return Unfinished;
        }

        Outcome[] outcomes = [.. Book.Accounts.Select(account => recorded[account.Name])];
        var files = ResultFiles.Write(Path.Combine(Folder, Name), outcomes);
        output.WriteLine(string.Join(", ", outcomes.CountBy(outcome => outcome.Status).Select(status => $"{status.Value} {status.Key}")));
        output.WriteLine($"Wrote {string.Join(" and ", files)}");
        return outcomes.All(outcome => outcome.Cost is not null) ? AllSolved : SomeUnsolved;
    }
}
