using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;

namespace OnOffQp.Cli.Panels;

/// <summary>Recognises the layout of a table, says what it is, and turns it into a panel.</summary>
internal static class PanelReader
{
    public static Panel Read(Table whole, PanelOptions options, Notes notes)
    {
        var names = whole.Names();
        var excluded = names.Split(options.Table.Excluded).Select(names.Find).ToHashSet();
        var table = whole with { Columns = Array.FindAll(whole.Columns, column => !excluded.Contains(column.Name)) };
        var filter = new AssetFilter(whole, options);
        var clocks = Clocks.Of(table, options, notes);
        var layout = (clocks is [var only] ? LongLayout.Read(table, only, options, filter, notes) : null)
            ?? WideLayout.Read(table, clocks, options, filter, notes);
        if (layout.Tracks is [])
            throw table.Error("no column holds prices or returns. If some do, give --separator or --decimal.");
        if (layout.Tracks.Count > Panel.MostAssets)
            throw table.Error($"the table has {layout.Tracks.Count} assets, and the limit is {Panel.MostAssets}. Give --columns.");
        foreach (var column in layout.Tracks.Select(track => track.Column).Distinct())
            table.RequireNumbers(column);
        notes.Add($"Read as {layout.Description}.");
        return new Alignment(table, layout.Tracks, notes).ToPanel();
    }
}

/// <summary>Applies --columns and --exclude, which may name columns or the assets that a layout finds in them.</summary>
internal sealed class AssetFilter(Table table, PanelOptions options)
{
    /// <summary>The user has listed the assets, so none is left out for its looks.</summary>
    public bool IsExplicit => options.Table.Columns is not [];

    public List<T> Apply<T>(List<T> candidates, Func<T, string[]> namesOf)
    {
        var names = new NameIndex(candidates.SelectMany(namesOf).Concat(table.Columns.Select(column => column.Name)));
        var only = names.RequireAll(options.Table.Columns, $"{table.Sheet.Name}: --columns", "columns");
        var excluded = names.RequireAll(options.Table.Excluded, $"{table.Sheet.Name}: --exclude", "columns");
        if (options.Benchmark is { } benchmark)
            only.Add(names.Require(benchmark, $"{table.Sheet.Name}: --benchmark", "columns"));
        return candidates.FindAll(one => (!IsExplicit || namesOf(one).Any(only.Contains)) && !namesOf(one).Any(excluded.Contains));
    }
}
