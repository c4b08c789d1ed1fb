using System.CommandLine;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Tables;

namespace OnOffQp.Cli.Portfolio;

/// <summary>The flags of <c>portfolio</c>, and the data and model that they give.</summary>
internal sealed class PortfolioFlags(Command command)
{
    private const int DefaultPoints = 20;

    private readonly Option<int?> maxAssets = command.Whole("--max-assets", "K", "Hold at most this many assets", 0);
    private readonly Option<double?> minWeight = command.Number("--min-weight", "W", "The least weight of an asset that is held", 0, 1);
    private readonly Option<double?> maxWeight = command.Number("--max-weight", "W", "The most weight of an asset", 0, 1);
    private readonly Option<double?> minReturn = command.Number("--min-return", "R", "The least mean return per row of the file", -1, 1);
    private readonly Option<double?> maxRisk = command.Number("--max-risk", "S", "Maximise return under this standard deviation per row", 0, 1);
    private readonly Option<string?> groups = command.Text("--groups", "FILE", "Rows of an asset and its groups");
    private readonly Option<string[]> groupMin = command.Texts("--group-min", "[NAME=]W", "The least weight of every group, or of one");
    private readonly Option<string[]> groupMax = command.Texts("--group-max", "[NAME=]W", "The most weight of every group, or of one");
    private readonly Option<string?> holdings = command.Text("--holdings", "FILE", "Rows of an asset and its current weight");
    private readonly Option<double?> maxTurnover = command.Number("--max-turnover", "T", "The most weight bought plus sold", 0, 2);
    private readonly Option<int?> maxTrades = command.Whole("--max-trades", "N", "Trade at most this many assets", 0);
    private readonly Option<double?> fee = command.Number("--fee", "F", "The flat fee of a trade, as a share of the portfolio", 0, 1);
    private readonly Option<double?> cost = command.Number("--cost", "C", "The cost of trading, as a share of what is traded", 0, 1);
    private readonly Option<int?> horizon = command.Whole("--horizon", "ROWS", "Spread fees and costs over this many rows [default: a year]", 1);
    private readonly Option<string?> shrink = command.Text("--shrink", "auto|SHARE", "Move the covariance towards equal, uncorrelated risks");
    private readonly Option<bool> frontier = command.Switch("--frontier", "Trace the least risk for each return");
    private readonly Option<int?> points = command.Whole("--points", "N", $"The points of the frontier [default: {DefaultPoints}]", 2, 1000);
    private readonly Option<string?> chart = command.Text("--chart", "FILE.svg", "Draw the frontier in this file");
    private readonly Option<SeriesKind?> input = command.Choice<SeriesKind>("--input", "What the numbers are");
    private readonly Option<string?> dateColumn = command.Text("--date-column", "NAME", "The column of dates");
    private readonly Option<string?> dateFormat = command.Text("--date-format", "FORMAT", "How dates are written, such as dd/MM/yyyy");
    private readonly Option<bool> newestFirst = command.Switch("--newest-first", "The rows have no dates, and run from newest to oldest");
    private readonly TableFlags table = new(command);

    public string?[] Inputs(ParseResult parsed) => [parsed.GetValue(groups), parsed.GetValue(holdings)];

    public int? FrontierPoints(ParseResult parsed) => parsed.GetValue(frontier) ? parsed.GetValue(points) ?? DefaultPoints : null;

    public string? Chart(ParseResult parsed) => parsed.GetValue(chart);

    public bool HasHoldings(ParseResult parsed) => parsed.GetValue(holdings) is not null;

    public HistoryOptions History(ParseResult parsed) =>
        new(table.Read(parsed), parsed.GetValue(input), parsed.GetValue(dateColumn), parsed.GetValue(dateFormat), parsed.GetValue(newestFirst));

    /// <summary>The share, or null to estimate it.</summary>
    public double? Shrinkage(ParseResult parsed) => parsed.GetValue(shrink) switch
    {
        null => 0,
        "auto" => null,
        var text => Flags.Fraction(text, 0, 1) ?? throw new ModelException($"--shrink takes auto or a share from 0 to 1, not '{text}'."),
    };

    /// <summary>Refuses flags that contradict each other, or that would be ignored.</summary>
    public void Check(ParseResult parsed, string path, SolveOptions options)
    {
        void Needs(Option flag, params Option[] others)
        {
            if (parsed.GetResult(flag) is { Implicit: false } && !others.Any(other => parsed.GetResult(other) is { Implicit: false }))
                throw new ModelException($"{flag.Name} needs {string.Join(" or ", others.Select(other => other.Name))}.");
        }

        Needs(groups, groupMin, groupMax);
        Needs(horizon, fee, cost);
        Array.ForEach<Option>([groupMin, groupMax], flag => Needs(flag, groups));
        Array.ForEach<Option>([maxTurnover, maxTrades], flag => Needs(flag, holdings));
        Array.ForEach<Option>([points, chart], flag => Needs(flag, frontier));
        if (parsed.GetValue(minWeight) > parsed.GetValue(maxWeight))
            throw new ModelException("--min-weight is above --max-weight.");
        if (parsed.GetValue(frontier) && options.RootOnly)
            throw new ModelException("--frontier needs solutions, so it cannot go with --root-only.");
        if (Chart(parsed) is { } name && !name.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            throw new ModelException($"--chart: the chart is drawn as SVG, so '{name}' must end in .svg.");
        if (Chart(parsed) is { } target)
            OutputFlags.Check("--chart", target, [path, .. Inputs(parsed)]);
    }

    public PortfolioModel Model(ParseResult parsed, History history, Estimates estimates, Notes notes)
    {
        var lists = new AssetLists(history.Assets, table.Read(parsed), notes);
        var rows = parsed.GetValue(fee) > 0 || parsed.GetValue(cost) > 0 ? Horizon(parsed, history, notes) : 1;
        return new()
        {
            Assets = history.Assets,
            Mean = estimates.Mean,
            Covariance = estimates.Covariance,
            MaxAssets = parsed.GetValue(maxAssets),
            MinWeight = parsed.GetValue(minWeight) ?? 0,
            MaxWeight = parsed.GetValue(maxWeight) ?? 1,
            MinReturn = parsed.GetValue(minReturn),
            MaxRisk = parsed.GetValue(maxRisk),
            SeeksReturn = parsed.GetValue(maxRisk) is not null,
            Groups = parsed.GetValue(groups) is { } file ? lists.Groups(file, parsed.GetValue(groupMin) ?? [], parsed.GetValue(groupMax) ?? []) : [],
            Current = parsed.GetValue(holdings) is { } held ? lists.Holdings(held) : new double[history.Assets.Length],
            MaxTurnover = parsed.GetValue(maxTurnover),
            MaxTrades = parsed.GetValue(maxTrades),
            Fee = (parsed.GetValue(fee) ?? 0) / rows,
            Cost = (parsed.GetValue(cost) ?? 0) / rows,
        };
    }

    private int Horizon(ParseResult parsed, History history, Notes notes)
    {
        var rows = parsed.GetValue(horizon) ?? (history.RowsPerYear is { } year
            ? (int)Math.Clamp(Math.Round(year), 1, int.MaxValue)
            : throw new ModelException("Fees and costs are spread over a year, but the dates do not say how many rows that is. Give --horizon."));
        var matters = parsed.GetValue(minReturn) is not null || parsed.GetValue(maxRisk) is not null || parsed.GetValue(frontier);
        notes.Add($"Fees and costs come off the return, spread over {Wording.Count(rows, "row")} (--horizon)."
            + (matters ? "" : " With no --min-return, --max-risk or --frontier, they do not change the choice."));
        return rows;
    }
}
