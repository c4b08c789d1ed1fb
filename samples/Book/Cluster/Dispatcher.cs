using System.Threading.Channels;
using Orleans.Runtime.Placement;

namespace Samples.Books;

/// <summary>Deals accounts to the threads of whichever workers are in the cluster, one at a time, and records what comes back.</summary>
public sealed class Dispatcher(IGrainFactory grains, IClusterMembershipService membership, Market market, TimeSpan timeLimit, Journal journal)
{
    // An account that brings its worker down must not be dealt to all the others in turn.
    private const int MaxLosses = 3;

    private readonly Channel<(Account Account, int Losses)> waiting = Channel.CreateUnbounded<(Account, int)>();
    private readonly TaskCompletionSource finished = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int unsettled, threads;

    public async Task Run(Account[] accounts, Progress progress, CancellationToken stop)
    {
        unsettled = accounts.Length;
        foreach (var account in accounts)
            waiting.Writer.TryWrite((account, 0));

        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var feeds = new Dictionary<SiloAddress, Task>();
        while (!finished.Task.IsCompleted && !stop.IsCancellationRequested && !feeds.Values.Any(feed => feed.IsFaulted))
        {
            foreach (var (worker, member) in membership.CurrentSnapshot.Members)
            {
                if (member.Status == SiloStatus.Active && feeds.GetValueOrDefault(worker) is null or { IsCompletedSuccessfully: true })
                    feeds[worker] = Feed(worker, progress, ending.Token);
            }
            await Task.WhenAny(finished.Task, Task.Delay(TimeSpan.FromSeconds(1), stop));
            if (!stop.IsCancellationRequested)
                progress.Show(threads);
        }
        await ending.CancelAsync();
        await Task.WhenAll(feeds.Values);
    }

    /// <summary>Keeps a worker busy until a call to it fails. Only a fault of the journal is thrown.</summary>
    private async Task Feed(SiloAddress worker, Progress progress, CancellationToken ending)
    {
        RequestContext.Set(IPlacementDirector.PlacementHintKey, worker);
        var grain = grains.GetGrain<IWorkerGrain>(Guid.NewGuid());
        int lanes;
        try
        {
            lanes = await grain.Open(worker, market).WaitAsync(ending);
        }
        catch (Exception fault)
        {
            if (!ending.IsCancellationRequested)
                progress.Say($"Worker {worker.Endpoint} does not answer ({fault.GetType().Name}).");
            return;
        }

        using var lost = CancellationTokenSource.CreateLinkedTokenSource(ending);
        Interlocked.Add(ref threads, lanes);
        var running = Enumerable.Range(0, lanes).Select(_ => Lane()).ToArray();
        await Task.WhenAny([.. running, Task.Delay(Timeout.Infinite, lost.Token)]);
        await lost.CancelAsync();
        Interlocked.Add(ref threads, -lanes);
        await Task.WhenAll(running);

        async Task Lane()
        {
            while (await Take(lost.Token) is var (account, losses))
            {
                Outcome outcome;
                try
                {
                    outcome = await grain.Solve(account, timeLimit).WaitAsync(ending);
                }
                catch (Exception fault)
                {
                    await lost.CancelAsync();
                    if (!ending.IsCancellationRequested)
                        progress.Say($"Worker {worker.Endpoint} lost {account.Name} ({fault.GetType().Name}): {Return(account, losses + 1)}.");
                    return;
                }
                await journal.Record(outcome);
                progress.Count(outcome);
                Settle();
            }
        }
    }

    private async Task<(Account, int)?> Take(CancellationToken lost)
    {
        try
        {
            return await waiting.Reader.ReadAsync(lost);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private string Return(Account account, int losses)
    {
        if (losses < MaxLosses && waiting.Writer.TryWrite((account, losses)))
            return "it will be dealt again";
        Settle();
        return $"lost {losses} times, it is left for the next run";
    }

    private void Settle()
    {
        if (Interlocked.Decrement(ref unsettled) == 0)
            finished.SetResult();
    }
}
