using OnOffQp.Cli.Common;
using OnOffQp.Cli.Tables;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Panels;

/// <summary>Puts the tracks of a layout on one list of dates.</summary>
internal sealed class Alignment(Table table, List<Track> tracks, Notes notes)
{
    private const long MostCells = 50_000_000;

    /// <summary>Where a day may start, in days before midnight UTC: a market east of Greenwich stamps its day on the evening before.</summary>
    private static readonly double[] DayStarts = [0, 13.5 / 24];

    /// <summary>Tracks with the same rows and clock are aligned once.</summary>
    private readonly Track[] distinct = [.. tracks.DistinctBy(track => (track.Rows, track.Clock))];
    private readonly HashSet<int> repeats = [];

    public Panel ToPanel()
    {
        var key = Key();
        var sources = new Dictionary<double, (Clock, int)>();
        foreach (var track in distinct)
        {
            foreach (var row in Dated(track))
                sources.TryAdd(key(track.Clock.Times[row]), (track.Clock, row));
        }

        double[] times = [.. sources.Keys.Order()];
        if ((long)times.Length * tracks.Count > MostCells)
            throw table.Error($"{times.Length} dates of {tracks.Count} assets are more than the limit of {MostCells:N0} values.");
        int DateOf(Track track, int row) => Array.BinarySearch(times, key(track.Clock.Times[row]));
        var shared = distinct.ToDictionary(track => (track.Rows, track.Clock), track => Place(track, times.Length, DateOf, isOwn: false));
        var assets = tracks.ConvertAll(track =>
            new Series(track.Name, track.Column, shared[(track.Rows, track.Clock)] ?? Place(track, times.Length, DateOf, isOwn: true)!));
        tracks.ForEach(RefuseUndated);
        if (repeats.Count > 0)
            notes.Add($"Skipped as repeats of an earlier date and value: {table.Places(repeats)}.");
        var order = Dated(distinct[0]).Select(row => DateOf(distinct[0], row));
        if (distinct is [{ Clock.Columns: [var column, ..] }] && !order.Order().SequenceEqual(order))
            notes.Add($"The rows were put in order of {Quote(column.Name)}, oldest first.");
        return new(table, assets, times, Array.ConvertAll(times, time => sources[time]));
    }

    private static IEnumerable<int> Dated(Track track) => track.Rows.Where(row => !double.IsNaN(track.Clock.Times[row]));

    private void RefuseUndated(Track track)
    {
        foreach (var row in track.Rows.Where(row => double.IsNaN(track.Clock.Times[row]) && !track.Column.IsMissing(row)))
            throw DateReadings.NoDate(table, track.Clock.Columns[0], row);
    }

    /// <summary>Stamps of one day are one date if no asset has two values in a day. The day starts where that leaves the fewest dates.</summary>
    private Func<double, double> Key()
    {
        var stamps = distinct.SelectMany(track => Dated(track).Select(row => track.Clock.Times[row])).ToHashSet();
        bool IsDaily(Track track, double start) =>
            Dated(track).Where(row => !track.Column.IsMissing(row)).CountBy(row => Math.Floor(track.Clock.Times[row] + start))
                .All(day => day.Value == 1);
        var merges = DayStarts.Select(start => (Start: start, Days: stamps.DistinctBy(time => Math.Floor(time + start)).Count()))
            .Where(merge => merge.Days < stamps.Count && tracks.TrueForAll(track => IsDaily(track, merge.Start)));
        if (merges.OrderBy(merge => merge.Days).ToList() is not [var (start, days), ..])
            return time => time;
        notes.Add($"The assets are stamped at different hours, so {stamps.Count} times were joined into {days} days.");
        return time => Math.Floor(time + start);
    }

    /// <summary>The row of each date. Two rows of one date make a shared list null; an asset's own takes the row that has its value.</summary>
    private int[]? Place(Track track, int count, Func<Track, int, int> dateOf, bool isOwn)
    {
        int[] rowAt = [.. Enumerable.Repeat(-1, count)];
        foreach (var row in Dated(track))
        {
            var date = dateOf(track, row);
            if (rowAt[date] >= 0 && !isOwn)
                return null;
            if (rowAt[date] < 0 || track.Column.IsMissing(rowAt[date]))
            {
                rowAt[date] = row;
            }
            else if (track.Column.Number(row) == track.Column.Number(rowAt[date]))
            {
                repeats.Add(row);
            }
            else if (!track.Column.IsMissing(row))
            {
                throw table.Error(track.Clock.Columns[0], row, $"{Quote(track.Clock.Label(table, row))} is also on {table.Places(rowAt[date])}, so "
                    + $"{Quote(track.Name)} has two values for it. Remove one; or, if a column names the asset of each row, give --asset-column.");
            }
        }

        return rowAt;
    }
}
