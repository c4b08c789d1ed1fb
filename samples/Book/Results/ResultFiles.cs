using System.Globalization;
using CsvHelper;

namespace Samples.Books;

public static class ResultFiles
{
    /// <summary>Writes a table of the accounts and a table of their trades, and gives the paths.</summary>
    public static string[] Write(string stem, Outcome[] outcomes) =>
    [
        Table($"{stem}.results.csv", ["account", "status", "trades", "cost", "gap", "milliseconds", "worker", "message"],
            outcomes.Select(o => new object?[] { o.Account, o.Status, o.Trades.Length, o.Cost, o.Gap, o.Milliseconds, o.Worker, o.Message })),
        Table($"{stem}.trades.csv", ["account", "asset", "value"],
            outcomes.SelectMany(o => o.Trades.Select(trade => new object?[] { o.Account, trade.Asset, Math.Round(trade.Value, 2) }))),
    ];

    private static string Table(string path, string[] header, IEnumerable<object?[]> rows)
    {
        // Written beside its place and then moved, so that a stop never leaves half a table.
        var draft = $"{path}.{Environment.ProcessId}.tmp";
        using (var csv = new CsvWriter(File.CreateText(draft), CultureInfo.InvariantCulture))
        {
            foreach (var row in rows.Prepend(header))
            {
                foreach (var cell in row)
                    csv.WriteField(Convert.ToString(cell, CultureInfo.InvariantCulture));
                csv.NextRecord();
            }
        }
        File.Move(draft, path, overwrite: true);
        return path;
    }
}
