using System.CommandLine;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Panels;
using OnOffQp.Cli.Tables;

namespace OnOffQp.Cli.Markets;

/// <summary>The flags that say how to read a table of prices or returns, and how to estimate from it.</summary>
internal sealed class MarketFlags(Command command)
{
    private readonly Option<string?> benchmark = command.Text("--benchmark", "NAME", "Track this series of the table, which is not held");
    private readonly Option<string?> shrink = command.Text("--shrink", "auto|SHARE", "Move the covariance towards equal, uncorrelated risks");
    private readonly Option<SeriesKind?> input = command.Choice<SeriesKind>("--input", "What the numbers are");
    private readonly Option<string?> field = command.Text("--field", "NAME", "Which field of the quotes [default: adjusted close, else close]");
    private readonly Option<string?> assetColumn = command.Text("--asset-column", "NAME", "The column that names the asset of each row");
    private readonly Option<string?> dateColumn = command.Text("--date-column", "NAME", "The column of dates");
    private readonly Option<string?> dateFormat = command.Text("--date-format", "FORMAT", "How dates are written, such as dd/MM/yyyy");
    private readonly Option<bool> newestFirst = command.Switch("--newest-first", "The rows have no dates, and run from newest to oldest");
    private readonly TableFlags table = new(command);

    public MarketReader Read(ParseResult parsed, Notes notes)
    {
        var options = new PanelOptions(table.Read(parsed))
        {
            DateColumn = parsed.GetValue(dateColumn),
            DateFormat = parsed.GetValue(dateFormat),
            NewestFirst = parsed.GetValue(newestFirst),
            AssetColumn = parsed.GetValue(assetColumn),
            Field = parsed.GetValue(field),
            Benchmark = parsed.GetValue(benchmark),
        };
        double? shrinkage = parsed.GetValue(shrink) switch
        {
            null => 0,
            "auto" => null,
            var text => Flags.Fraction(text, 0, 1) ?? throw new ModelException($"--shrink takes auto or a share from 0 to 1, not '{text}'."),
        };
        return new(options, parsed.GetValue(input), shrinkage, notes);
    }
}
