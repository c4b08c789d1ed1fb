using OnOffQp.Cli.Common;
using OnOffQp.Cli.Panels;
using OnOffQp.Cli.Tables;

namespace OnOffQp.Cli.Markets;

/// <summary>Reads the files of a market as the user's flags say.</summary>
/// <param name="options">The layout.</param>
/// <param name="kind">What the numbers are, if the user said.</param>
/// <param name="shrinkage">The share, or null to estimate it.</param>
/// <param name="notes">Told what was understood.</param>
internal sealed class MarketReader(PanelOptions options, SeriesKind? kind, double? shrinkage, Notes notes)
{
    /// <summary>Room for the most assets with six fields each.</summary>
    private static readonly TableShape Shape = new(MostColumns: (6 * Panel.MostAssets) + 1, IsDated: true);

    public Table Table(string path)
    {
        string[] codes = [.. options.Table.MissingCodes, .. Cells.MissingCodes.Select(code => $"{code}")];
        return new TableReader(Shape, options.Table with { MissingCodes = codes }, notes).Read(path);
    }

    public MatrixTable? Matrix(Table table) => MatrixTable.Find(table, options);

    public History History(Table table) => Markets.History.Of(PanelReader.Read(table, options, notes), kind, options, notes);

    public AssetList List(string source, string[] assets) => new(source, assets, options.Table, notes);

    public Market Of(History history, Range rows) => Market.Of(history, rows, shrinkage, Benchmark(history.Assets));

    public Market Of(MatrixTable matrix, Moments? moments)
    {
        if (kind is not null || shrinkage is not { } share)
            throw new ModelException($"{(kind is null ? "--shrink auto" : "--input")} is for a history, but the table is a matrix.");
        var (market, benchmark) = (matrix.Read(moments, notes), Benchmark(matrix.Assets));
        return market with { Estimates = market.Estimates.Shrunk(share, benchmark), Benchmark = benchmark };
    }

    private int Benchmark(string[] assets) => options.Benchmark is not { } name ? -1
        : assets.Length < 2 ? throw new ModelException("--benchmark leaves no asset to hold.")
        : Array.IndexOf(assets, new NameIndex(assets).Require(name, "--benchmark", "assets that are left"));
}
