using System.CommandLine;
using System.Globalization;
using OnOffQp.Cli.Backtest;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Portfolio;
using OnOffQp.Cli.Running;
using OnOffQp.Cli.Solve;
using OnOffQp.Cli.Subset;

namespace OnOffQp.Cli;

/// <summary>Parses the command line, runs a command and gives the exit code.</summary>
internal static class Tool
{
    public const int Reported = 0;
    public const int NoSolution = 1;
    public const int Refused = 2;

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var root = new Command("onoffqp", "Proves the optimum of convex quadratic programs with on-off variables.")
        {
            new System.CommandLine.Help.HelpOption { Recursive = true },
            new VersionOption(),
        };
        Add("solve", "Solve a model in an LP, MPS or QPS file, which may be gzipped.", command => new SolveCommand(command));
        Add("portfolio", "Choose a portfolio from a table of prices or returns, or a covariance matrix.", command => new PortfolioCommand(command));
        Add("backtest", "Replay a history, choosing the portfolio again and again from what was known.", command => new BacktestCommand(command));
        Add("subset", "Find the columns of a table that best predict another, by least squares.", command => new SubsetCommand(command));

        var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (parsed.Errors.Count == 0)
            return parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        foreach (var error in parsed.Errors)
            terminal.Error.WriteLine($"error: {error.Message}");
        terminal.Error.WriteLine($"See 'onoffqp {(parsed.CommandResult.Command == root ? "" : $"{parsed.CommandResult.Command.Name} ")}--help'.");
        return Refused;

        void Add(string name, string help, Func<Command, IToolCommand> create)
        {
            var file = new Argument<string>("FILE");
            var command = new Command(name, help) { file };
            var handler = create(command);
            var (solving, output) = (new SolveFlags(command, handler.DefaultGap), new OutputFlags(command));
            command.SetAction(given => Guarded(terminal, () =>
            {
                var path = given.GetRequiredValue(file);
                var destination = output.Read(given, [path, .. handler.OtherInputs(given)]);
                var report = handler.Run(path, given, solving.Read(given, terminal, cancellation));
                destination.Write(report, terminal);
                return report.Summary.IsAnswer ? Reported : NoSolution;
            }));
            root.Add(command);
        }
    }

    private static int Guarded(Terminal terminal, Func<int> run)
    {
        try
        {
            return run();
        }
        catch (Exception error) when (error is ModelException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"error: {error.Message}");
            return Refused;
        }
    }
}
