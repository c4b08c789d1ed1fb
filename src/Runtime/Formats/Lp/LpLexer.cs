namespace OnOffQp.Formats;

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
    Colon,
}

/// <summary>The tokens of an LP file, one at a time.</summary>
internal sealed class LpLexer(LpLines lines, FlatBuilder builder)
{
    private readonly LpSections sections = new(lines, builder);
    private string line = "";
    private int start;
    private int length;
    private int next;
    private bool inBrackets;

    /// <summary>The last token before the current one that is not a sign.</summary>
    private LpKind earlier;

    public LpKind Kind { get; private set; }

    public LpSection Section => sections.Current;

    public ReadOnlySpan<char> Text => line.AsSpan(start, length);

    public bool StartsLine { get; private set; }

    /// <summary>The sum of "4 >= 2 x + 1" is being read, in which a number may be a coefficient or end the row.</summary>
    public bool InRightSum { get; set; }

    public bool IsComparison => Kind is LpKind.AtMost or LpKind.AtLeast or LpKind.Equal;

    public bool IsSign => Kind is LpKind.Plus or LpKind.Minus;

    public bool EndsSection => Kind is LpKind.Section or LpKind.EndOfFile;

    public static ModelException NotCplex(FlatBuilder builder) =>
        builder.Error($"this looks like lp_solve's LP format; only the CPLEX LP format is read.");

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
        StartsLine = (start = SkipSpace(next)) == line.Length;
        var place = PlaceAfterToken();
        earlier = IsSign ? earlier : Kind;
        if (StartsLine)
        {
            lines.Advance();
            (line, start, builder.Line) = (lines.Current.Text, lines.Current.Indent, lines.Current.Number);
        }

        (Kind, length) = line.Length == 0 ? (LpKind.EndOfFile, 0)
            : sections.TryOpen(start, place) is > 0 and var keyword ? (LpKind.Section, keyword)
            : Scan(line.AsSpan(start));
        inBrackets = Kind == LpKind.Open || (inBrackets && Kind != LpKind.Close);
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
            if (depth == 0 && text[end] is '+' or '-' or '*' or '^' or ':' or '<' or '>' or '=' or ']')
                break;
            depth += text[end] switch { '[' => 1, ']' => -1, _ => 0 };
        }

        return end;
    }

    private (LpKind, int) Scan(ReadOnlySpan<char> text) => text switch
    {
        ['<', '-', '>', ..] => throw builder.Error($"two-way indicator constraints (<->) are not supported."),
        ['/', '*' or '/', ..] or [';', ..] => throw NotCplex(builder),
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
        [':', ..] when Section == LpSection.Sets => (LpKind.Colon, 1),
        ['[', ..] => (LpKind.Open, 1),
        [']', ..] => (LpKind.Close, 1),
        [',', ..] => throw builder.Error($"a comma is out of place here; numbers take a decimal point."),
        [(>= '0' and <= '9') or '.', ..] => NumberOrLabel(text),
        _ when (char.IsAscii(text[0]) || char.IsLetter(text[0])) && NameLength(text) is > 0 and var name => (LpKind.Name, name),
        _ => throw builder.Error($"the character {FileReport.Quote(text[..1])} (U+{(int)text[0]:X4}) is out of place here."),
    };

    private (LpKind, int) NumberOrLabel(ReadOnlySpan<char> text) =>
        StartsLine && NameLength(text) is var name && text[name..] is [':', ..] ? (LpKind.Name, name) : (LpKind.Number, NumberLength(text));

    private LpPlace PlaceAfterToken() => Kind switch
    {
        _ when inBrackets => LpPlace.InsideStatement,
        LpKind.Number when Section == LpSection.Sets => LpPlace.AfterTerm,
        LpKind.Number when InRightSum => StartsLine ? LpPlace.AfterTerm : LpPlace.InsideStatement,
        LpKind.Number when earlier is LpKind.AtMost or LpKind.AtLeast or LpKind.Equal or LpKind.Slash or LpKind.Power => LpPlace.AfterTerm,
        LpKind.Number or LpKind.Label => Section.IsObjective ? LpPlace.BeforeVariable : LpPlace.InsideStatement,
        LpKind.Section => LpPlace.BeforeVariable,
        LpKind.Name or LpKind.Close or LpKind.EndOfFile => LpPlace.AfterTerm,
        _ => LpPlace.InsideStatement,
    };

    private int SkipSpace(int from)
    {
        while (from < line.Length && char.IsWhiteSpace(line[from]))
            from++;
        return from;
    }
}
