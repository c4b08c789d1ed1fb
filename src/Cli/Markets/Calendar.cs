using OnOffQp.Cli.Common;
using OnOffQp.Cli.Panels;
using OnOffQp.Cli.Tables;

namespace OnOffQp.Cli.Markets;

/// <summary>The time of one return, between two dates of a panel. It is from −1 for a return on the first date.</summary>
internal readonly record struct Period(int From, int To);

/// <summary>Tells the days on which a market was closed from missing data, and finds the periods over which all assets have a return.</summary>
internal sealed class Calendar(Panel panel, SeriesKind kind, Notes notes)
{
    public const double DaysPerYear = 365.25;

    /// <summary>Days between two closes. The longest holidays, for the lunar new year, fit in this.</summary>
    private const double LongestClosure = 12;

    /// <summary>On a weekday, fewer assets than this may all stand still by chance.</summary>
    private const int FewestStill = 4;

    private readonly bool isDaily = panel.IsCalendar && UsualStep(panel.Times) is > 0.9 and < 1.5;

    public static double UsualStep(IEnumerable<double> times) => Statistics.Median(times.Skip(1).Zip(times, (next, last) => next - last));

    public (Panel Panel, Period[] Periods) Periods(MissingPolicy policy)
    {
        // pandas leaves the first row of returns blank.
        var dates = Enumerable.Range(0, panel.Times.Length).SkipWhile(date => !kind.IsLevel() && IsBlank(date)).ToArray();
        var open = isDaily ? WithoutClosedDays(dates) : dates;
        var (assets, kept) = new MissingValues(panel.Table, panel.Places, policy, notes)
            .Resolve(panel.Assets, open, asset => new(asset.Name, Array.FindAll(open, date => double.IsNaN(asset[date])), Hint(asset)));

        // Across a longer gap, a return would be that of a longer period than the others.
        double Time(int date) => panel.IsCalendar ? panel.Times[date] : date;
        var longest = Math.Max(isDaily ? LongestClosure : 0, 1.5 * UsualStep(kept.Select(Time)));
        var spans = kept.Skip(1).Zip(kept, (to, from) => new Period(from, to)).ToList();
        bool IsWhole(Period span) => span.To == span.From + 1 || Time(span.To) - Time(span.From) <= longest;
        NoteGaps(spans.FindAll(span => !IsWhole(span)), "No return is worked out across the missing values");
        NoteGaps(spans.FindAll(span => IsWhole(span) && Time(span.To) - Time(span.From) > Math.Max(2 * longest, LongestClosure)),
            "The table has no rows for a long time, and this counts as one period");
        Period[] periods = kind.IsLevel()
            ? [.. spans.Where(IsWhole)]
            : [.. kept.Take(1).Select(Single), .. spans.Select(span => IsWhole(span) ? span : Single(span.To))];
        return (panel with { Assets = assets }, periods);
    }

    private static Period Single(int date) => new(date - 1, date);

    private string Hint(Series asset) =>
        asset.RowAt.Where(row => row >= 0).Take(2).ToList() is [var only] ? $". Only {panel.Table.Places(only)} has this name: is it misspelt?" : "";

    private bool IsBlank(int date) => panel.Assets.TrueForAll(asset => double.IsNaN(asset[date]));

    private int[] WithoutClosedDays(int[] dates)
    {
        var absent = panel.Assets.SelectMany(asset => ShortGaps(date => asset.RowAt[date] < 0)).ToHashSet();
        // Assets that share under half of their dates do not differ just by holidays.
        if (2 * absent.Count > dates.Length)
            absent.Clear();
        var closed = ShortGaps(IsBlank).Concat(dates.Where(IsCopy)).Concat(absent).Intersect(dates).ToHashSet();
        if (closed.Count > 0)
        {
            notes.Add($"Left out {Wording.Count(closed.Count, "day")} on which {(absent.Count > 0 ? "a" : "the")} market seems closed: "
                + $"{panel.Places(closed)}. Returns run across them.");
        }

        return [.. dates.Except(closed)];
    }

    private IEnumerable<int> ShortGaps(Func<int, bool> isGap)
    {
        var times = panel.Times;
        for (var (last, date) = (-1, 0); date <= times.Length; date++)
        {
            if (date < times.Length && isGap(date))
                continue;
            var isShort = times[Math.Min(date, times.Length - 1)] - times[Math.Max(last, 0)] <= LongestClosure && date - last <= times.Length;
            for (var gap = last + 1; isShort && gap < date; gap++)
                yield return gap;
            last = date;
        }
    }

    /// <summary>A day that was filled in from the one before.</summary>
    private bool IsCopy(int date) =>
        date > 0 && panel.Assets.TrueForAll(asset => asset[date] == (kind.IsLevel() ? asset[date - 1] : kind == SeriesKind.Gross ? 1 : 0))
        && (panel.Assets.Count >= FewestStill || DateTime.UnixEpoch.AddDays(panel.Times[date]).DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday);

    private void NoteGaps(List<Period> gaps, string what)
    {
        if (gaps.Count > 0 && kind.IsLevel())
            notes.Add($"{what}: {Wording.List(gaps.Select(gap => $"{panel.Label(gap.From)} to {panel.Label(gap.To)}"), 3)}.");
    }
}
