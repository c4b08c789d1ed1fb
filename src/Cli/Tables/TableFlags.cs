using System.CommandLine;
using OnOffQp.Cli.Common;

namespace OnOffQp.Cli.Tables;

/// <summary>The flags that say how to read a table.</summary>
internal sealed class TableFlags(Command command)
{
    private readonly Option<string[]> columns = command.Texts("--columns", "A,B", "Choose only among these columns");
    private readonly Option<string[]> excluded = command.Texts("--exclude", "A,B", "Leave out these columns");
    private readonly Option<MissingPolicy?> missing = command.Choice<MissingPolicy>("--missing", "What to do about missing values [default: refuse]");
    private readonly Option<string[]> codes = command.Texts("--na", "TEXT", "A further word or number that means missing");
    private readonly Option<string?> sheet = command.Text("--sheet", "NAME|N", "Which sheet, if several in a workbook hold a table");
    private readonly Option<int?> table = command.Whole("--table", "N", "Which table, if the file holds several", 1);
    private readonly Option<int?> header = command.Whole("--header-line", "N", "The line of the column names; 0 if there is none", 0);
    private readonly Option<string?> separator = command.Text("--separator", "CHAR", "What is between cells: a character, tab or space");
    private readonly Option<DecimalMark?> mark = command.Choice<DecimalMark>("--decimal", "The decimal mark");
    private readonly Option<string?> encoding = command.Text("--encoding", "NAME", "The code page of a file that is not Unicode");

    public TableOptions Read(ParseResult parsed) => new()
    {
        Columns = parsed.GetValue(columns) ?? [],
        Excluded = parsed.GetValue(excluded) ?? [],
        Missing = parsed.GetValue(missing) ?? MissingPolicy.Refuse,
        MissingCodes = parsed.GetValue(codes) ?? [],
        Sheet = parsed.GetValue(sheet),
        Table = parsed.GetValue(table),
        HeaderLine = parsed.GetValue(header),
        Decimal = parsed.GetValue(mark),
        Encoding = parsed.GetValue(encoding),
        Separator = parsed.GetValue(separator) switch
        {
            "tab" or "\\t" => "\t",
            "space" => " ",
            (null or [not ('"' or '\r' or '\n')]) and var character => character,
            var other => throw new ModelException($"--separator takes one character, tab or space, not '{other}'."),
        },
    };
}
