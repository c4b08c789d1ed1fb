using OnOffQp.Cli.Common;
using OnOffQp.Cli.Panels;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Markets;

/// <summary>A covariance or correlation matrix, whole or as one triangle. Columns of means and volatilities may stand beside it.</summary>
internal sealed class MatrixTable
{
    /// <summary>Entries that were printed apart may differ by this share of the larger variance.</summary>
    private const double Rounding = 1e-9;

    private readonly Table table;
    private readonly List<(TableColumn Column, int Row)> assets;

    private MatrixTable(Table table, List<(TableColumn Column, int Row)> assets) => (this.table, this.assets) = (table, assets);

    public string[] Assets => [.. assets.Select(asset => asset.Column.Name)];

    private bool IsCorrelation => assets.TrueForAll(asset => Math.Abs(asset.Column.Number(asset.Row) - 1) <= Rounding);

    /// <summary>Null unless the rows are named as the columns are, or the table has no names down its side and is square and symmetric.</summary>
    public static MatrixTable? Find(Table table, PanelOptions options)
    {
        var columns = Array.FindAll(table.Columns, column => column.IsNumeric);
        if (columns.Length < 2 || table.RowCount > columns.Length + 2)
            return null;
        var (names, rows) = (new NameIndex(columns.Select(column => column.Name)), Enumerable.Range(0, table.RowCount));
        var sides = table.Columns.Where(column => !column.IsNumeric).Concat(table.Columns.Take(1));
        var rowOf = sides.Select(side => rows.ToLookup(row => names.Find(side[row]) ?? ""))
            .FirstOrDefault(named => 2 * named[""].Count() < table.RowCount);
        var isSymmetric = columns.Length == table.RowCount && rows.All(i => rows.All(j => columns[i].Number(j) == columns[j].Number(i)));
        if (rowOf is null && !isSymmetric)
            return null;

        table.RefuseRepeats(columns.Select(column => column.Name));
        int RowOf(TableColumn column, int index) => rowOf is null ? index : rowOf[column.Name].ToList() is [var only] ? only
            : throw table.Error($"this looks like a matrix, but {Quote(column.Name)} has {Wording.Count(rowOf[column.Name].Count(), "row")} in it.");
        var square = columns.Where(column => rowOf is null || rowOf.Contains(column.Name) || !(Moments.IsNamed(column.Name) || column.Position == 0));
        var found = new AssetFilter(table, options).Apply([.. square.Index()], entry => [entry.Item.Name]);
        return found is []
            ? throw table.Error("no asset is left.")
            : new(table, found.ConvertAll(entry => (entry.Item, RowOf(entry.Item, entry.Index))));
    }

    /// <param name="given">The means and volatilities of a second file.</param>
    /// <param name="notes">Told what was understood.</param>
    public Market Read(Moments? given, Notes notes)
    {
        double[]? Beside(Func<string, bool> isNamed) =>
            table.Columns.Except(assets.Select(asset => asset.Column)).FirstOrDefault(column => isNamed(column.Name)) is { } column
                ? [.. assets.Select(asset => Value(column, asset.Row) ?? throw table.Error(column, asset.Row, "the value is missing."))]
                : null;
        var means = given?.Means ?? Beside(Moments.IsMean);
        var scales = !IsCorrelation ? null : given?.Volatilities ?? Beside(Moments.IsVolatility)
            ?? throw table.Error("this is a correlation matrix, so each asset's volatility is needed too. Give --means with a file of the columns "
                + "asset, mean and volatility, or put a column 'volatility' beside the matrix.");
        var covariance = new double[assets.Count, assets.Count];
        for (var i = 0; i < assets.Count; i++)
        {
            for (var j = 0; j <= i; j++)
                covariance[i, j] = covariance[j, i] = Entry(assets[i], assets[j]) * (scales is null ? 1 : scales[i] * scales[j]);
        }

        var what = IsCorrelation ? "a correlation matrix with volatilities" : "a covariance matrix";
        notes.Add($"Read as {what}, and not as a history. Returns and risks are for the period that it is for.");
        return new(Assets, new(means ?? new double[assets.Count], covariance), $"from {what}") { HasMeans = means is not null };
    }

    private double? Value(TableColumn column, int row)
    {
        table.RequireNumbers(column);
        return column.IsMissing(row) ? null : column.Number(row);
    }

    private double Entry((TableColumn Column, int Row) one, (TableColumn Column, int Row) other)
    {
        var (entry, mirror) = (Value(other.Column, one.Row), Value(one.Column, other.Row));
        var (first, second) = (one.Column.Number(one.Row), other.Column.Number(other.Row));
        var fault = (entry ?? mirror) is not { } value ? "is missing"
            : Math.Abs(value - (mirror ?? value)) > Rounding * Math.Max(first, second) ? $"is {entry} here but {mirror} across the diagonal"
            : one == other && value < 0 ? "is a negative variance"
            : value * value > (1 + 1e-6) * first * second ? "means a correlation beyond 1"
            : null;
        return fault is null
            ? (entry ?? mirror)!.Value
            : throw table.Error(other.Column, one.Row, $"in this matrix, the entry for {Quote(one.Column.Name)} {fault}.");
    }
}
