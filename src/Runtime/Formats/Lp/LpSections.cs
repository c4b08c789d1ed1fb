using System.Text.RegularExpressions;

namespace OnOffQp.Formats;

/// <summary>Decides where the sections of an LP file open. The format reserves no words, and files do name variables "bin", "gen" or "end".</summary>
internal sealed partial class LpSections(LpLines lines, FlatBuilder builder)
{
    private readonly HashSet<LpSection> opened = [];
    private (int Line, int Indent, bool StartsLine, bool IsLowerCase) header;
    private bool hasEntries;

    /// <summary>Whether the last line of entries, in this section or an earlier one, stood to the right of its keyword.</summary>
    private bool indentsEntries;

    public LpSection Current { get; private set; }

    private bool IsFurtherIn => lines.Current.Indent > header.Indent;

    private bool NextIsFurtherIn => lines.Next.Indent > lines.Current.Indent;

    /// <summary>Opens the section whose keyword stands at this place in the line, and gives the keyword's length; 0 if none does.</summary>
    public int TryOpen(int start, LpPlace place)
    {
        var text = lines.Current.Text.AsSpan(start);
        var startsLine = start == lines.Current.Indent;
        if (place != LpPlace.InsideStatement && LpKeywords.Match(text) is var (section, length))
        {
            var word = new Word(section, text[..length], text[length..].Trim(), startsLine);
            if (IsKeyword(word, place))
            {
                opened.Add(Current = section);
                (header, hasEntries) = ((lines.Current.Number, lines.Current.Indent, startsLine, char.IsLower(text[0])), false);
                return length;
            }
        }

        if (startsLine && Current.IsList)
            RefuseUnknownKeyword(text);
        if (startsLine)
            (hasEntries, indentsEntries) = (true, IsFurtherIn);
        return 0;
    }

    private static bool IsPhrase(ReadOnlySpan<char> word) => word.ContainsAny(' ', '\t');

    private static bool StartsWithOperator(ReadOnlySpan<char> text) => text is [':' or '<' or '>' or '=' or '*' or '^' or '+' or '-' or ']', ..];

    private static bool IsBound(ReadOnlySpan<char> line) =>
        line.ContainsAny('<', '>', '=') || line.EndsWith(" free", StringComparison.OrdinalIgnoreCase);

    private static LpSection? KeywordAt(ReadOnlySpan<char> text) =>
        LpKeywords.Match(text) is var (section, length) && (IsPhrase(text[..length]) || !StartsWithOperator(text[length..].TrimStart()))
            ? section
            : null;

    [GeneratedRegex(@"^[+-]\s*([\d.]+(e[+-]?\d+)?|inf|infinity)\s*[<>=]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SignedBound();

    private ReadOnlySpan<char> After(Word word) => word.Rest.IsEmpty ? lines.Next.Text.AsSpan().Trim() : word.Rest;

    private bool IsKeyword(Word word, LpPlace place)
    {
        if (opened.Count == 0)
            return word is { Section.IsObjective: true, Rest: [':', .., ';'] } ? throw LpLexer.NotCplex(builder) : true;
        if (word.Section == LpSection.End && After(word).IsEmpty)
            return true;
        if (IsPhrase(word.Text))
            return !Current.IsList || !AreColumns(word.Text) || OpensInList(word);
        if (word.Section.IsObjective || (word.Section == LpSection.Constraints && !Current.IsObjective))
            return false;
        return Current.IsObjective ? EndsObjective(word, place) : Current.IsList ? EndsList(word) : !StartsStatement(word);
    }

    private bool EndsObjective(Word word, LpPlace place)
    {
        if (place != LpPlace.BeforeVariable)
            return true;
        var after = After(word);
        var next = KeywordAt(after);
        if (!word.StartsLine || IsFurtherIn)
            return next is null && !StartsWithOperator(after);
        if (word.Section != LpSection.Constraints)
            return next != LpSection.Constraints && !StartsStatement(word);
        var continuesObjective = word.Rest is ['+' or '-' or '*' or '^' or ':', _, ..] && !word.Rest.ContainsAny('<', '>', '=');
        return next != LpSection.Constraints && !continuesObjective;
    }

    private bool StartsStatement(Word word) =>
        (StartsWithOperator(After(word)) && !(word.Section == LpSection.Bounds && SignedBound().IsMatch(After(word))))
        || (Current == LpSection.Bounds && word.Rest.Equals("free", StringComparison.OrdinalIgnoreCase));

    private bool EndsList(Word word)
    {
        if (builder.HasColumn(word.Text))
            return OpensInList(word);
        if (word.Section.IsList && header.Line != builder.Line && IsFurtherIn)
            builder.Warn($"{FileReport.Quote(word.Text)} stands among names, but is no variable of the model, so it opens a section.");
        return true;
    }

    /// <summary>In a list, grammar cannot tell a variable from the keyword that it is named like, so the layout must.</summary>
    private bool OpensInList(Word word)
    {
        var after = After(word);
        if (word.Section == LpSection.Bounds)
        {
            var mayBeThreshold = Current.IsSemicontinuous && opened.Contains(LpSection.Bounds);
            return IsBound(after) && KeywordAt(after) is null && !StartsStatement(word) && !mayBeThreshold;
        }

        if (!word.Section.IsList || word.Section == Current || (header.StartsLine && (!word.StartsLine || IsFurtherIn)))
            return false;
        if (word.StartsLine && (hasEntries ? indentsEntries : NextIsFurtherIn))
            return true;
        if (opened.Contains(word.Section))
            return false;

        var wouldBeEmpty = KeywordAt(after) is not null && (hasEntries || !indentsEntries);
        if (!wouldBeEmpty && char.IsLower(word.Text[0]) == header.IsLowerCase)
            throw builder.Error($"{FileReport.Quote(word.Text)} may be the variable or open a section. Indent the names in lists, or rename it.");
        builder.Warn($"{FileReport.Quote(word.Text)} is read as the variable of that name, not as the start of a section.");
        return false;
    }

    /// <summary>Read as a name, an unknown keyword would put its variables into the list before it.</summary>
    private void RefuseUnknownKeyword(ReadOnlySpan<char> text)
    {
        var first = text.IndexOfAny(" \t<>=") is >= 0 and var end ? text[..end] : text;
        if (!IsFurtherIn && !builder.HasColumn(first) && ((hasEntries && indentsEntries) || NextIsFurtherIn))
            throw builder.Error($"the section {FileReport.Quote(text.TrimEnd())} is not supported. If this is a variable, indent it.");
    }

    private bool AreColumns(ReadOnlySpan<char> phrase) =>
        phrase.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).All(word => builder.HasColumn(word));

    /// <summary>Text that is spelt like the keyword of a section, and the rest of its line.</summary>
    private readonly ref struct Word(LpSection section, ReadOnlySpan<char> text, ReadOnlySpan<char> rest, bool startsLine)
    {
        public LpSection Section { get; } = section;

        public ReadOnlySpan<char> Text { get; } = text;

        public ReadOnlySpan<char> Rest { get; } = rest;

        public bool StartsLine { get; } = startsLine;
    }
}

/// <summary>What the tokens so far allow to come next.</summary>
internal enum LpPlace
{
    /// <summary>A term or statement is complete.</summary>
    AfterTerm,

    /// <summary>A variable may follow, but need not: after a keyword, a label or a number that could be a coefficient.</summary>
    BeforeVariable,

    /// <summary>The statement must go on.</summary>
    InsideStatement,
}
