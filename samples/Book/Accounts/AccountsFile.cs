using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Samples.Books;

/// <summary>Reads a row for each holding. A bad row spoils its own account; one that cannot be laid to an account spoils the file.</summary>
public static class AccountsFile
{
    private const string Header = "account,asset,value";

    public static Account[] Read(string path, Market market)
    {
        var assets = market.Assets.Select(asset => asset.Name).ToHashSet();
        var accounts = new OrderedDictionary<string, (List<Position> Holdings, int FirstLine)>();
        var faults = new Dictionary<string, string>();
        foreach (var (cells, line) in Rows(path))
        {
            accounts.TryAdd(cells[0], ([], line));
            if (AddHolding(cells, assets, accounts[cells[0]].Holdings) is { } fault)
                faults.TryAdd(cells[0], $"{path}, line {line}: {fault}");
        }

        foreach (var (name, (_, line)) in accounts.Where(account => account.Value.Holdings.All(holding => holding.Value == 0)))
            faults.TryAdd(name, $"{path}, line {line}: the account holds nothing.");
        return accounts.Count > 0
            ? [.. accounts.Select(account => new Account(account.Key, [.. account.Value.Holdings], faults.GetValueOrDefault(account.Key)))]
            : throw new InvalidDataException($"{path}: there are no accounts.");
    }

    /// <summary>Adds the row's holding, or says what is wrong with it.</summary>
    private static string? AddHolding(string[] cells, HashSet<string> assets, List<Position> holdings)
    {
        if (cells is not [_, var name, var text])
            return $"the row has {cells.Length} cells, not the 3 of {Header}.";
        if (!assets.TryGetValue(name, out var asset))
            return $"the market has no asset '{name}'.";
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value) || value < 0)
            return $"'{text}' is not a value of 0 or more, written like 1234.50.";
        if (holdings.Exists(holding => holding.Asset == asset))
            return $"the account already holds '{asset}'.";
        holdings.Add(new(asset, value));
        return null;
    }

    private static IEnumerable<(string[] Cells, int Line)> Rows(string path)
    {
        using var parser = new CsvParser(File.OpenText(path), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            TrimOptions = TrimOptions.Trim | TrimOptions.InsideQuotes,
            IgnoreBlankLines = false,
            BadDataFound = null,
        });
        if (!parser.Read() || !Header.Equals(string.Join(',', parser.Record ?? []), StringComparison.OrdinalIgnoreCase))
            throw new InvalidDataException($"{path}, line 1: the header must be {Header}, with commas.");
        for (var line = 2; parser.Read(); line++)
        {
            var cells = parser.Record ?? [];
            if (cells.All(cell => cell == ""))
                continue;
            var fault = cells[0] == "" ? "the row names no account."
                : cells.Any(cell => cell.AsSpan().ContainsAny('\r', '\n')) ? "a quotation mark is not closed."
                : cells[0].Contains('\uFFFD', StringComparison.Ordinal) ? "the text is not UTF-8."
                : cells.Length == 1 ? $"the row has no commas, so it is not {Header}."
                : null;
            yield return fault is null ? (cells, line) : throw new InvalidDataException($"{path}, line {line}: {fault}");
        }
    }
}
