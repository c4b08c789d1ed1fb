using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Markets;

/// <summary>The assets to choose among, and what is known of them.</summary>
/// <param name="Assets">The names.</param>
/// <param name="Estimates">Their means are 0 if unknown.</param>
/// <param name="Description">Where they come from.</param>
internal sealed record Market(string[] Assets, Estimates Estimates, string Description)
{
    /// <summary>Null for a matrix.</summary>
    public History? History { get; init; }

    /// <summary>The last prices, if the table holds prices.</summary>
    public double[]? Prices { get; init; }

    public bool HasMeans { get; init; } = true;

    public double? RowsPerYear { get; init; }

    /// <summary>The asset that is a benchmark and cannot be held, or −1.</summary>
    public int Benchmark { get; init; } = -1;

    /// <summary>The time that a return or risk is for, in words.</summary>
    public string Period => History is null ? "per period" : "per row";

    /// <summary>The market as these rows of a history show it.</summary>
    public static Market Of(History history, Range rows, double? shrinkage, int benchmark)
    {
        var description = $"{history.Rows} returns from {SeriesKinds.Describe(history.Kind)}, {history.Span.From} to {history.Span.To}";
        return new(history.Assets, Estimates.Of(history.Returns, rows, shrinkage, benchmark), description)
        {
            History = history,
            RowsPerYear = history.RowsPerYear(rows),
            Benchmark = benchmark,
            Prices = history.PricesAfter(rows),
        };
    }

    public IEnumerable<(string, string)> Facts()
    {
        var held = Wording.Count(Assets.Length - (Benchmark < 0 ? 0 : 1), "asset");
        yield return ("Data", $"{held}{(Benchmark < 0 ? "" : $" and the benchmark {Assets[Benchmark]}")}, {Description}");
        if (Estimates.Shrinkage > 0)
            yield return ("Shrinkage", $"{Estimates.Shrinkage:0.##%}");
    }

    public void NoteFewRows(int rows, Notes notes)
    {
        if (rows <= Assets.Length && Estimates.Shrinkage == 0)
        {
            notes.Add($"With {rows} returns for {Assets.Length} assets, some mixtures seem to have no risk. "
                + "The covariance is used as it is; --shrink auto gives a steadier one.");
        }
    }
}
