using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Markets;

/// <summary>A file with a row for each asset, such as holdings, groups or means. One column names the assets; a header is optional.</summary>
internal sealed class AssetList
{
    /// <summary>The assets are looked for in this many columns.</summary>
    private const int MostColumns = 100;

    private readonly Lazy<DecimalMark> mark;

    /// <param name="source">A path, with #SHEET after it to name a workbook's sheet.</param>
    /// <param name="assets">The names to look for.</param>
    /// <param name="options">Its encoding and decimal mark apply here too.</param>
    /// <param name="notes">Told what was assumed.</param>
    public AssetList(string source, string[] assets, TableOptions options, Notes notes)
    {
        var (names, positions) = (new NameIndex(assets), assets.Index().ToDictionary(asset => asset.Item, asset => asset.Index));
        int Matches(Sheet sheet, int column) => sheet.Rows.Select(row => names.Find(row[column])).OfType<string>().Distinct().Count();
        int KeyOf(Sheet sheet) =>
            Enumerable.Range(0, Math.Min(sheet.Rows.Select(row => row.Extent).Append(1).Max(), MostColumns)).MaxBy(column => Matches(sheet, column));
        var path = PathOf(source);
        var choice = new SheetChoice(path == source ? null : source[(path.Length + 1)..], sheet => Matches(sheet, KeyOf(sheet)) > 1, $"{path}#");
        Sheet = TableFile.Read(path, new() { Encoding = options.Encoding }, choice, notes);
        Key = KeyOf(Sheet);

        var rows = Sheet.Rows.ToLookup(row => names.Find(row[Key]) is not null);
        Entries = [.. rows[true].Select(row => (positions[names.Find(row[Key])!], row))];
        if (Entries is not [var (_, first), ..])
            throw new ModelException($"{Sheet.Name}: each row should name an asset, but none names one of {Wording.List(assets)}.");
        var above = rows[false].Where(row => row.Index < first.Index && !row.Cells.Any(NumberFormat.IsNumber)).ToList();
        var headers = above.FindAll(row => row.Filled > 1 && !row.Cells.Skip(1).All(Cells.Unit().IsMatch));
        var header = headers is [] ? (Record?)null : headers.AsEnumerable().Reverse().MaxBy(row => row.Filled);
        var units = above.FindAll(row => row.Index > header?.Index);
        Names = [.. header?.Cells.Select((name, column) => units.Exists(row => row[column].Contains('%')) ? $"{name} %" : name) ?? []];
        Others = [.. rows[false].Where(row => row.Index > (header?.Index ?? -1) && !units.Contains(row))];
        mark = new(() => options.Decimal ?? NumberFormat.Detect(Entries.Select(entry => entry.Row), Sheet));
    }

    public Sheet Sheet { get; }

    /// <summary>The column of the assets.</summary>
    public int Key { get; }

    /// <summary>The names of the columns; none without a header.</summary>
    public string[] Names { get; }

    public List<(int Asset, Record Row)> Entries { get; }

    /// <summary>The rows below the header that name none of the assets.</summary>
    public List<Record> Others { get; }

    public int[] NumberColumns =>
    [
        .. Enumerable.Range(0, Entries.Max(entry => entry.Row.Extent))
            .Where(column => column != Key && Entries.Exists(entry => NumberFormat.IsNumber(entry.Row[column]))),
    ];

    public static string PathOf(string source) => !File.Exists(source) && source.LastIndexOf('#') is > 0 and var cut ? source[..cut] : source;

    public string NameOf(int column) => Names.ElementAtOrDefault(column) ?? "";

    /// <summary>Whether the name of a column says that 1 is 1%.</summary>
    public bool IsPercent(int column) =>
        NameOf(column) is var name && (name.Contains('%') || name.Contains("percent", StringComparison.OrdinalIgnoreCase)
            || name.Contains("pct", StringComparison.OrdinalIgnoreCase));

    public Quantity Number(Record row, int column) => row.Number(column, mark.Value)
        ?? throw Sheet.Error(row.Line, $"{Quote(row[column])}{(NameOf(column) is [_, ..] name ? $" in column {Quote(name)}" : "")} is not a number.");

    public ModelException Error(string message) => new($"{Sheet.Name}: {message}");

    /// <summary>Refuses a second row of one asset.</summary>
    public void RefuseRepeats()
    {
        foreach (var (_, row) in Entries.GroupBy(entry => entry.Asset).SelectMany(same => same.Skip(1)))
            throw Sheet.Error(row.Line, $"{Quote(row[Key])} is listed twice.");
    }
}
