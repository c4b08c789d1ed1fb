using System.Text.RegularExpressions;

namespace OnOffQp.Tests;

/// <summary>
/// Writes a faulty model and its near miss as one text. «wrong¦right» marks the span that must be underlined and what mends it;
/// ‹wrong¦right› marks any other difference. Without ¦ the text is the same in both.
/// </summary>
internal static partial class Slips
{
    private const string Objective = "[Minimize] Quadratic Goal => Risk;";

    private const string Members = """
            [Index] public string[] Assets { get; init; } = [];
            [Index] public string[] Sectors { get; init; } = [];
            [Index] public int Periods { get; init; }
            [Map(nameof(Assets), nameof(Sectors))] public string[] Sector { get; init; } = [];
            [Data(nameof(Assets))] public double[] Mean { get; init; } = [];
            [Data(nameof(Sectors))] public double[] SectorCap { get; init; } = [];
            [Data(nameof(Assets), nameof(Assets))] public double[,] Covariance { get; init; } = { };
            [Data(nameof(Sectors), nameof(Assets))] public double[][] Exposure { get; init; } = [];
            public double Lambda { get; init; }
            [Binary(nameof(Assets))] public partial Variables Held { get; }
            [OnOff(nameof(Held), MinWhenOn = 0.01, MaxWhenOn = 1)] public partial Variables Weight { get; }
            [QuadraticBlock(nameof(Weight), nameof(Covariance))] public partial Quadratic Risk { get; }
        """;

    /// <summary>A whole file as it is; else members, added to a portfolio that gets an objective if they have none.</summary>
    public static string InModel(string text) => text.Contains("[Model]", StringComparison.Ordinal)
        ? text
        : $"[Model] public partial class M\n{{\n{Members}\n{(text.Contains("imize", StringComparison.Ordinal) ? "" : Objective)}\n{text}\n}}";

    public static string Right(string marked) => Mark().Replace(marked, match => match.Groups[match.Groups[3].Success ? 3 : 2].Value);

    public static string Wrong(string marked) => Mark().Replace(marked, match => match.Groups[2].Value);

    public static (int Start, string Text) Underlined(string marked)
    {
        var match = Mark().Matches(marked).Single(found => found.Groups[1].Value == "«");
        return (Wrong(marked[..match.Index]).Length, match.Groups[2].Value);
    }

    [GeneratedRegex("([«‹])([^¦»›]*)(?:¦([^»›]*))?[»›]")]
    private static partial Regex Mark();
}
