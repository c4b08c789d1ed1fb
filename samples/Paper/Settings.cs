using System.Globalization;

namespace OnOffQp.Paper;

/// <summary>What to run. A quick run has few samples and only the smaller portfolios.</summary>
public sealed record Settings(bool IsQuick = false, int Seed = 1, string ChartPath = "paper-gaps.svg")
{
    public static Settings? Parse(string[] arguments) => arguments switch
    {
        [] => new(),
        ["--quick", .. var rest] when Parse(rest) is { } others => others with { IsQuick = true },
        ["--chart", [_, ..] path, .. var rest] when Parse(rest) is { } others => others with { ChartPath = path },
        ["--seed", var text, .. var rest] when int.TryParse(text, CultureInfo.InvariantCulture, out var seed) && Parse(rest) is { } others =>
            others with { Seed = seed },
        _ => null,
    };
}
