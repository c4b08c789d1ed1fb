using System.Text.RegularExpressions;

namespace OnOffQp.Cli.Tables;

/// <summary>What a field of a quote is good for, from best to useless.</summary>
internal enum FieldUse
{
    Adjusted,
    Close,
    Return,
    Other,
}

/// <summary>The words with which sources of prices name the fields of a quote.</summary>
internal static partial class QuoteFields
{
    private const string Words = """
        (?<Adjusted>(?:adj(?:usted)?\.?[ _.]?(?:close|price)|(?:close|price)[ _.]?adj(?:usted)?|adjusted|adj
            |tot_return_index\w*|total[ _]return[ _]index))
        |(?<Close>(?:px[ _.])?(?:clos(?:e|ing)(?:/last|[ _.]?price)?|last(?:[ _.]?price)?|settle(?:ment)?)|price|prc|prccd|nav
            |(?:schluss)?kurs|schluss|clôture|dernier|cierre|último|chiusura|fechamento|終値|收盘价?)
        |(?<Return>(?:(?:daily|weekly|monthly|total)[ _.]?)?ret(?:urns?)?)
        |(?:adj(?:usted)?\.?[ _.]?|px[ _.]|total[ _.]?)?(?:open|high|low|volume|vol\.?|bid|ask|mid)(?:[ _.]?price)?
        |vwap|dividends?|(?:stock[ _.])?splits?|capital[ _.]gains|change(?:[ ]?%)?|turnover|trades
        |market[ _.]?cap|open[ _.]?int(?:erest)?|eröffnung|erster|hoch|tief|volumen|umsatz
        """;

    private const string Between = @"[-_.:|/,'(\ ]+";
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    /// <summary>Null if the word is no field.</summary>
    public static FieldUse? UseOf(string word) => Alone().Match(word) is { Success: true } match
        ? Enum.GetValues<FieldUse>().First(use => use == FieldUse.Other || match.Groups[use.ToString()].Success)
        : null;

    /// <summary>The share of the different labels that are fields.</summary>
    public static double ShareOf(IEnumerable<string> labels) =>
        labels.Distinct().Where(label => label != "" && !Cells.TimeName().IsMatch(label)).DefaultIfEmpty("")
            .Average(label => UseOf(label) is null ? 0 : 1);

    /// <summary>Whether most of the labels are fields, or one that is a price comes again and again.</summary>
    public static bool AreNamedBy(IEnumerable<string> labels) =>
        ShareOf(labels) > 0.5 || labels.CountBy(label => label).Any(word => word.Value > 1 && UseOf(word.Key) < FieldUse.Other);

    /// <summary>The parts of a name such as AAPL.Close, Adj Close_AAPL, AAPLClose, AAPL (Close) or ('Close', 'AAPL').</summary>
    public static (string Ticker, string Field)? Split(string name) =>
        UseOf(name) is null && Joined().Match(name) is { Success: true, Groups: var parts } ? (parts["ticker"].Value, parts["field"].Value) : null;

    [GeneratedRegex($@"^(?:{Words})\*{{0,2}}$", Options)]
    private static partial Regex Alone();

    [GeneratedRegex($@"^[(']*(?:(?<ticker>.+?)(?:{Between}|(?-i:(?=[A-Z][a-z])))(?<field>{Words})|(?<field>{Words}){Between}(?<ticker>.+?))[')]*$",
        Options)]
    private static partial Regex Joined();
}
