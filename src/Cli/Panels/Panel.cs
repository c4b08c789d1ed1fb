using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;

namespace OnOffQp.Cli.Panels;

/// <summary>What the user says about the layout of a table of prices or returns.</summary>
internal sealed record PanelOptions(TableOptions Table)
{
    public string? DateColumn { get; init; }

    public string? DateFormat { get; init; }

    public bool NewestFirst { get; init; }

    public string? AssetColumn { get; init; }

    public string? Field { get; init; }

    /// <summary>A series that is read whatever --columns says.</summary>
    public string? Benchmark { get; init; }
}

/// <summary>The time of each row of a table, NaN where it has none: days from 1970 if it is a calendar, and else only an order.</summary>
internal sealed record Clock(TableColumn[] Columns, double[] Times, bool IsCalendar)
{
    public string Label(Table table, int row) => Columns is [] ? table.Places(row) : string.Join(' ', Columns.Select(column => column[row]));
}

/// <summary>Where the values of one asset are: in some rows of a column, at the times of a clock.</summary>
internal sealed record Track(string Name, TableColumn Column, int[] Rows, Clock Clock);

/// <summary>How a table holds its assets.</summary>
/// <param name="Description">What was understood, for the user.</param>
/// <param name="Tracks">The assets.</param>
internal sealed record Layout(string Description, List<Track> Tracks);

/// <summary>One asset on the dates of a panel.</summary>
/// <param name="Name">The asset.</param>
/// <param name="Column">Where its values are.</param>
/// <param name="RowAt">The row of the table for each date, or −1.</param>
internal sealed record Series(string Name, TableColumn Column, int[] RowAt)
{
    public IEnumerable<double> Known => Enumerable.Range(0, RowAt.Length).Select(date => this[date]).Where(value => !double.IsNaN(value));

    public double this[int date] => RowAt[date] < 0 ? double.NaN : Column.Number(RowAt[date]);
}

/// <summary>Assets by dates, from oldest to newest, whatever the layout of the table.</summary>
/// <param name="Table">The table.</param>
/// <param name="Assets">The assets.</param>
/// <param name="Times">As a clock's, rising.</param>
/// <param name="Sources">A clock and a row that have each date.</param>
internal sealed record Panel(Table Table, List<Series> Assets, double[] Times, (Clock Clock, int Row)[] Sources)
{
    public const int MostAssets = 5_000;

    public bool IsCalendar => Sources[0].Clock.IsCalendar;

    public string Label(int date) => Sources[date].Clock.Label(Table, Sources[date].Row);

    /// <summary>The lines of some dates if each has one, and else the dates.</summary>
    public string Places(IEnumerable<int> dates) => Assets.TrueForAll(asset => asset.RowAt == Assets[0].RowAt)
        ? Table.Places(dates.Select(date => Sources[date].Row))
        : Wording.List(dates.Order().Select(Label), 3);

    public ModelException Error(Series asset, int date, string message) => Table.Error(asset.Column, asset.RowAt[date], message);
}
