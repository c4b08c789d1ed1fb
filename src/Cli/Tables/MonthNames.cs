using System.Globalization;
using System.Text.RegularExpressions;

namespace OnOffQp.Cli.Tables;

/// <summary>The months in the languages of Europe, whole or shortened. The tool runs without the machine's culture data.</summary>
internal static partial class MonthNames
{
    private static readonly string[][] Names = Array.ConvertAll(
    [
        "january januar jänner janvier enero gennaio janeiro januari styczeń stycznia январь января",
        "february februar février fevrier febrero febbraio fevereiro februari luty lutego февраль февраля",
        "march märz maerz mrz mars marzo março maart mrt marts marzec marca март марта",
        "april avril abril aprile kwiecień kwietnia апрель апреля",
        "may mai mayo maggio maio mei maj maja май мая",
        "june juni juin junio giugno junho czerwiec czerwca июнь июня",
        "july juli juillet julio luglio julho lipiec lipca июль июля",
        "august août aout agosto augustus augusti sierpień sierpnia август августа",
        "september septembre septiembre settembre setembro wrzesień września сентябрь сентября",
        "october oktober octobre octubre ottobre outubro październik października октябрь октября",
        "november novembre noviembre novembro listopad listopada ноябрь ноября",
        "december dezember décembre decembre diciembre dicembre dezembro desember grudzień grudnia декабрь декабря",
    ], names => names.Split(' '));

    /// <summary>From 1 to 12, if the word starts the name of just one month.</summary>
    public static int? Number(string word)
    {
        var start = word.TrimEnd('.');
        bool IsMonth(int month) => Array.Exists(Names[month - 1], name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        return start.Length >= 3 && Enumerable.Range(1, 12).Where(IsMonth).ToList() is [var only] ? only : null;
    }

    /// <summary>"4. März 2024" and "4 de marzo de 2024" become "4 Mar 2024".</summary>
    public static string InEnglish(string date) => Word().Replace(date, match =>
        Number(match.Groups["word"].Value) is { } month
            ? $"{(match.Groups["before"].Success ? " " : "")}{CultureInfo.InvariantCulture.DateTimeFormat.GetAbbreviatedMonthName(month)}"
            : match.Value);

    [GeneratedRegex(@"(?<before>\. | de )?(?<word>\p{L}{3,})(?:\.(?![0-9])| de\b)?")]
    private static partial Regex Word();
}
