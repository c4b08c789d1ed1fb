using System.CommandLine;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;

namespace OnOffQp.Cli.Portfolio;

/// <summary><c>onoffqp portfolio</c>.</summary>
internal sealed class PortfolioCommand(Command command) : IToolCommand
{
    private readonly PortfolioFlags flags = new(command);

    public string?[] OtherInputs(ParseResult parsed) => flags.Inputs(parsed);

    public Report Run(string path, ParseResult parsed, Session session)
    {
        flags.Check(parsed, path, session.Options);
        var shrinkage = flags.Shrinkage(parsed);
        var history = History.Read(path, flags.History(parsed), session.Notes);
        session.InputIsRead();
        var estimates = Estimates.Of(history.Returns, shrinkage);
        NoteOddities(history, estimates, session.Notes);
        var model = flags.Model(parsed, history, estimates, session.Notes);

        var reports = new PortfolioReports(model, history, estimates, flags.HasHoldings(parsed), session);
        if (flags.FrontierPoints(parsed) is not { } points)
            return reports.Of(Allocation.Solve(model, estimates, session));
        var frontier = Frontier.Trace(model, estimates, points, session);
        var report = reports.Of(frontier);
        if (flags.Chart(parsed) is { } chart && frontier.Points.Count > 0)
            FrontierChart.Save(chart, frontier, model, history);
        return report;
    }

    private static void NoteOddities(History history, Estimates estimates, Notes notes)
    {
        if (history.Rows <= history.Assets.Length && estimates.Shrinkage == 0)
        {
            notes.Add($"With {history.Rows} returns for {history.Assets.Length} assets, some mixtures seem to have no risk. "
                + "The covariance is used as it is; --shrink auto gives a steadier one.");
        }

        if (history.Assets.Where((_, asset) => history.Returns[asset].Distinct().Count() == 1).ToList() is [_, ..] flat)
            notes.Add($"The return never changes, so these count as free of risk: {Wording.List(flat)}.");
    }
}
