using System.Diagnostics;
using OnOffQp;

namespace Samples.Books;

/// <summary>What became of an account. Its status is the solver's, or "Refused" for bad data, or "Failed". It has a cost if it was solved.</summary>
[GenerateSerializer, Immutable]
public sealed record Outcome(
    string Account, string Status, string Worker, double Milliseconds, Position[] Trades,
    double? Cost = null, double? Gap = null, string? Message = null)
{
    private static readonly string ThisWorker = $"{Environment.MachineName}:{Environment.ProcessId}";

    public static Outcome Of(Market market, Account account, TimeSpan timeLimit)
    {
        var clock = Stopwatch.StartNew();
        Outcome Ended(string status, string? message) =>
            new(account.Name, status, ThisWorker, Math.Round(clock.Elapsed.TotalMilliseconds, 1), [], Message: message);

        if (account.Fault is not null)
            return Ended("Refused", account.Fault);
        try
        {
            var model = new Rebalance(market, account);
            var result = model.Solve(new() { TimeLimit = timeLimit });
            if (result.Status == SolveStatus.Infeasible)
                return Ended($"{result.Status}", $"These cannot hold together: {result.Conflict}");
            if (!result.HasSolution)
                return Ended($"{result.Status}", "The solve ended before it had a solution.");
            var trades = model.Assets.Where(asset => result.Traded[asset])
                .Select(asset => new Position(asset, (result.Weight[asset] - model.Current.GetValueOrDefault(asset)) * account.Value()));
            var gap = result.Gap is < double.PositiveInfinity ? result.Gap : null;
            return Ended($"{result.Status}", null) with { Trades = [.. trades], Cost = result.Objective, Gap = gap };
        }
        catch (Exception fault)
        {
            // Whatever one account does to the solver, the rest of the book goes on.
            return fault is ModelException ? Ended("Refused", fault.Message) : Ended("Failed", fault.ToString());
        }
    }
}
