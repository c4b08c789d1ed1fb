using System.CommandLine;
using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Running;

/// <summary>The limits and choices that every command takes.</summary>
internal sealed class SolveFlags(Command command, (double Value, string? Reason) defaultGap)
{
    private const double YearInSeconds = 365 * 24 * 3600;

    private readonly Option<double?> seconds = command.Number("--time-limit", "SECONDS", "Stop after this long", 0, YearInSeconds);
    private readonly Option<int?> nodes = command.Whole("--node-limit", "N", "Stop a search after this many nodes", 1);
    private readonly Option<double?> gap = command.Number(
        "--gap", "G", $"The relative gap that is optimal [default: {defaultGap.Value:0e0}{(defaultGap.Reason is { } why ? $", {why}" : "")}]", 0, 1);
    private readonly Option<int?> threads = command.Whole("--threads", "N", "The number of threads that search [default: 1]", 1, 256);
    private readonly Option<bool> rootOnly = command.Switch("--root-only", "Report only the bound of the root relaxation");
    private readonly Option<Relaxation?> relaxation = command.Choice<Relaxation>("--relaxation", "How the on-off rules are relaxed");
    private readonly Option<Split?> split = command.Choice<Split>("--split", "How blocks are taken out of a matrix");
    private readonly Option<BackendChoice?> backend = command.Choice<BackendChoice>("--backend", "What searches: our own code, or OR-Tools");
    private readonly Option<bool> verbose = command.Switch("--verbose", "Log the solver's decisions, solutions and times, in place of progress");

    public Session Read(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var options = new SolveOptions
        {
            TimeLimit = parsed.GetValue(seconds) is { } limit ? TimeSpan.FromSeconds(limit) : null,
            NodeLimit = parsed.GetValue(nodes),
            Gap = parsed.GetValue(gap) ?? defaultGap.Value,
            Threads = parsed.GetValue(threads) ?? 1,
            RootOnly = parsed.GetValue(rootOnly),
            Relaxation = parsed.GetValue(relaxation) ?? Relaxation.Auto,
            Split = parsed.GetValue(split) ?? Split.Auto,
            Backend = parsed.GetValue(backend) switch
            {
                BackendChoice.Managed => Backend.Managed,
                BackendChoice.Ortools => OrToolsBackend.Instance,
                _ => OrToolsBackend.Auto,
            },
            Log = parsed.GetValue(verbose) ? terminal.Error.WriteLine : null,
        };
        return new(options, terminal, cancellation);
    }
}
