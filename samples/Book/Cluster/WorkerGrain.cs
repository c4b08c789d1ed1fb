using Orleans.Concurrency;

namespace Samples.Books;

/// <summary>One run's use of one worker. It keeps the market, so that a call carries only its account.</summary>
public interface IWorkerGrain : IGrainWithGuidKey
{
    /// <summary>Gives the number of accounts that this worker solves at once.</summary>
    Task<int> Open(SiloAddress worker, Market market);

    Task<Outcome> Solve(Account account, TimeSpan timeLimit);
}

[Reentrant]
public sealed class WorkerGrain(ILocalSiloDetails silo, SiloSettings settings) : Grain, IWorkerGrain
{
    private Market? shared;

    public Task<int> Open(SiloAddress worker, Market market)
    {
        // Orleans takes a placement as a hint, and passes it over if that silo has just left.
        shared = worker.Equals(silo.SiloAddress) ? market : throw new InvalidOperationException("The worker has left the cluster.");
        return Task.FromResult(settings.Threads);
    }

    public Task<Outcome> Solve(Account account, TimeSpan timeLimit)
    {
        var market = shared ?? throw new InvalidOperationException("The grain was activated again, and no longer has the market.");

        // On the pool's threads, solves would hold up the silo's answers to probes, and the others would declare it dead.
        return Task.Factory.StartNew(
            () => Outcome.Of(market, account, timeLimit), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }
}
