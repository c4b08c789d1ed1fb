namespace OnOffQp.Files;

internal enum LpKind
{
    EndOfFile,
    Section,
    Name,

    /// <summary>A name and the colon after it.</summary>
    Label,
    Number,
    Plus,
    Minus,
    Times,
    Power,
    Slash,
    Open,
    Close,
    AtMost,
    AtLeast,
    Equal,
    Implies,
}

/// <summary>The tokens of an LP file, one at a time.</summary>
internal sealed class LpLexer(TextSource source, FlatBuilder builder)
{
    private string line = "";
    private int start;
    private int length;
    private int next;
    private bool hasObjective;
    private bool hasConstraints;

    public LpKind Kind { get; private set; }

    public LpSection Section { get; private set; }

    public ReadOnlySpan<char> Text => line.AsSpan(start, length);

    public bool StartsLine { get; private set; }

    public bool IsComparison => Kind is LpKind.AtMost or LpKind.AtLeast or LpKind.Equal;

    public bool IsSign => Kind is LpKind.Plus or LpKind.Minus;

    public bool EndsSection => Kind is LpKind.Section or LpKind.EndOfFile;

    public ModelException Expected(string what) =>
        builder.Error($"expected {what}, but found {(Kind == LpKind.EndOfFile ? "the end of the file" : FileReport.Quote(Text))}.");

    /// <summary>Moves past the current token if it is of this kind.</summary>
    public bool Take(LpKind kind)
    {
        if (Kind != kind)
            return false;
        Advance();
        return true;
    }

    public void Advance()
    {
        StartsLine = false;
        while ((start = SkipSpace(next)) == line.Length || line[start] == '\\')
        {
            var read = source.ReadLine();
            (line, next, StartsLine, builder.Line) = (read ?? "", 0, true, source.Line);
            if (read is null)
            {
                (Kind, start, length) = (LpKind.EndOfFile, 0, 0);
                return;
            }
        }

        (Kind, length) = StartsLine && KeywordLength() is > 0 and var keyword ? (LpKind.Section, keyword) : Scan(line.AsSpan(start));
        next = start + length;
        if (Kind is LpKind.Name or LpKind.Section && line.AsSpan(SkipSpace(next)) is [':', ..])
            (Kind, next) = (Kind == LpKind.Name ? LpKind.Label : Kind, SkipSpace(next) + 1);
    }

    private static int NumberLength(ReadOnlySpan<char> text)
    {
        var end = 0;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || text[end] == '.'))
            end++;
        var digits = text[end..] switch
        {
            ['e' or 'E', >= '0' and <= '9', ..] => end + 1,
            ['e' or 'E', '+' or '-', >= '0' and <= '9', ..] => end + 2,
            _ => end,
        };
        while (digits < text.Length && char.IsAsciiDigit(text[digits]))
            digits++;
        return digits;
    }

    /// <summary>Brackets that open inside a name belong to it, as in Gurobi's x[1,-2].</summary>
    private static int NameLength(ReadOnlySpan<char> text)
    {
        var (end, depth) = (0, 0);
        for (; end < text.Length && !char.IsWhiteSpace(text[end]) && !char.IsControl(text[end]); end++)
        {
            if (depth == 0 && text[end] is '+' or '-' or '*' or '^' or ':' or '<' or '>' or '=' or '\\' or ']')
                break;
            depth += text[end] switch { '[' => 1, ']' => -1, _ => 0 };
        }

        return end;
    }

    private (LpKind, int) Scan(ReadOnlySpan<char> text) => text switch
    {
        ['<', '-', '>', ..] => throw builder.Error($"two-way indicator constraints (<->) are not supported."),
        ['/', '*' or '/', ..] or [';', ..] => throw NotCplex(),
        ['-', '>', ..] => (LpKind.Implies, 2),
        ['<', '=', ..] or ['=', '<', ..] => (LpKind.AtMost, 2),
        ['>', '=', ..] or ['=', '>', ..] => (LpKind.AtLeast, 2),
        ['=', '=', ..] => (LpKind.Equal, 2),
        ['<', ..] => (LpKind.AtMost, 1),
        ['>', ..] => (LpKind.AtLeast, 1),
        ['=', ..] => (LpKind.Equal, 1),
        ['+', ..] => (LpKind.Plus, 1),
        ['-', ..] => (LpKind.Minus, 1),
        ['*', ..] => (LpKind.Times, 1),
        ['^', ..] => (LpKind.Power, 1),
        ['/', ..] => (LpKind.Slash, 1),
        ['[', ..] => (LpKind.Open, 1),
        [']', ..] => (LpKind.Close, 1),
        [',', ..] => throw builder.Error($"a comma is out of place here; numbers take a decimal point."),
        [(>= '0' and <= '9') or '.', ..] => NumberOrLabel(text),
        _ when (char.IsAscii(text[0]) || char.IsLetter(text[0])) && NameLength(text) is > 0 and var name => (LpKind.Name, name),
        _ => throw builder.Error($"the character {FileReport.Quote(text[..1])} (U+{(int)text[0]:X4}) is out of place here."),
    };

    private (LpKind, int) NumberOrLabel(ReadOnlySpan<char> text) =>
        StartsLine && NameLength(text) is var name && text[name..] is [':', ..] ? (LpKind.Name, name) : (LpKind.Number, NumberLength(text));

    /// <summary>The length of the keyword that starts the line, or 0. Files do name rows and variables "bin", "gen" or "max".</summary>
    private int KeywordLength()
    {
        if (LpKeywords.Match(line.AsSpan(start)) is not var (section, size))
            return 0;
        var word = line.AsSpan(start, size);
        var rest = line.AsSpan(SkipSpace(start + size));
        var isSense = section is LpSection.Minimize or LpSection.Maximize;
        if (isSense && !hasObjective && rest is [':', ..] && rest.TrimEnd() is [.., ';'])
            throw NotCplex();

        var followsOperator = Kind is LpKind.Plus or LpKind.Minus or LpKind.Times;
        var isUsed = rest is [':' or '<' or '>' or '=' or '*' or '^', ..] || (start > 0 && builder.HasColumn(word));
        var isName = section switch
        {
            _ when word.ContainsAny(' ', '\t') => false,
            _ when isSense => hasObjective,
            LpSection.Constraints => hasConstraints || followsOperator || (start > 0 && isUsed),
            LpSection.Bounds => followsOperator || isUsed,
            _ => followsOperator || isUsed || rest is ['+' or '-', ..] || rest.TrimEnd().Equals("free", StringComparison.OrdinalIgnoreCase),
        };
        if (isName)
            return 0;
        (Section, hasObjective, hasConstraints) = (section, true, hasConstraints || !isSense);
        return size;
    }

    private ModelException NotCplex() => builder.Error($"this looks like lp_solve's LP format; only the CPLEX LP format is read.");

    private int SkipSpace(int from)
    {
        while (from < line.Length && char.IsWhiteSpace(line[from]))
            from++;
        return from;
    }
}
