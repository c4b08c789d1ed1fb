namespace OnOffQp.Formats;

/// <summary>Reads the sections of an MPS or QPS file.</summary>
internal sealed class MpsReader
{
    private readonly FlatBuilder builder;
    private readonly MpsRows rows;
    private readonly MpsColumns columns;
    private readonly MpsSense sense;
    private MpsMatrix? matrix;
    private string section = "";
    private int sectionLine;

    private MpsReader(FileReport report)
    {
        builder = new(report);
        rows = new(builder);
        sense = new(builder);
        columns = new(builder, rows);
    }

    /// <summary>Reads fields separated by spaces or, if <paramref name="byPosition"/>, at the fixed positions, where names may hold spaces.</summary>
    public static FlatModel Read(TextSource source, bool byPosition)
    {
        var reader = new MpsReader(source.Report);
        while (source.ReadLine() is { } line)
        {
            reader.builder.Line = source.Line;
            if (line.StartsWith('*'))
                reader.sense.ReadComment(line);
            else if (!string.IsNullOrWhiteSpace(line))
                reader.ReadLine(line, byPosition);
        }

        if (reader.section != "ENDATA")
            throw source.Error($"the file stops with no ENDATA, so it may be cut short. If it is whole, add a last line that says ENDATA.");
        reader.sense.Finish();
        reader.rows.Finish();
        reader.columns.Finish();
        return reader.builder.Model;
    }

    private void ReadLine(string line, bool byPosition)
    {
        var words = MpsFields.BySpaces(line);
        var isIndented = char.IsWhiteSpace(line[0]);
        if (section == "ENDATA")
            throw builder.Error($"expected nothing after ENDATA, but found {FileReport.Quote(words[0])}.");
        if (MpsKeywords.IsSection(words[0]) && (section == "" || words.Length == 1 || (!isIndented && (words.Length == 2 || byPosition))))
            Open(words[0].ToUpperInvariant(), line.AsSpan().Trim()[words[0].Length..].Trim().ToString());
        else if (words.Length == 1 && !isIndented && section is not ("" or "OBJSENSE" or "OBJSENS" or "OBJNAME"))
            throw builder.Error($"the section {FileReport.Quote(words[0])} is not supported.");
        else
            ReadEntry(WithoutComment((byPosition ? MpsFields.ByPosition(line) : null) is { Length: > 0 } fields ? fields : words));
    }

    /// <summary>A third or fifth field that starts with a dollar sign, and is not a name, starts a comment.</summary>
    private string[] WithoutComment(string[] fields)
    {
        // The third field of a bound is its column, which may be new.
        for (var k = section == "BOUNDS" && fields.Length > 2 && !builder.HasColumn(fields[1]) ? 3 : 2; k < fields.Length; k++)
        {
            if (fields[k][0] == '$' && !rows.Has(fields[k]) && !builder.HasColumn(fields[k]))
                return fields[..k];
        }

        return fields;
    }

    private void Open(string name, string argument)
    {
        matrix?.Finish();
        (section, sectionLine) = (name, builder.Line);
        matrix = name switch
        {
            "QUADOBJ" or "QMATRIX" => new(builder, name, builder.Model.Objective),
            "QSECTION" or "QCMATRIX" => new(builder, name, argument == "" && name == "QSECTION" ? builder.Model.Objective : rows.Find(argument)),
            _ => null,
        };
        if (argument != "" && name is "OBJSENSE" or "OBJSENS" or "OBJNAME")
            ReadEntry([argument]);
    }

    private void ReadEntry(string[] fields)
    {
        switch (section)
        {
            case "" or "NAME":
                throw builder.Error($"expected a section of an MPS file, such as NAME or ROWS, but found {FileReport.Quote(fields[0])}.");
            case "OBJSENSE" or "OBJSENS":
                sense.Read(fields[0]);
                break;
            case "OBJNAME":
                rows.ChooseObjective(fields[0]);
                break;
            case "ROWS" or "LAZYCONS" or "USERCUTS":
                rows.Declare(fields);
                break;
            case "COLUMNS":
                columns.ReadCoefficients(fields);
                break;
            case "RHS" or "RANGES":
                rows.ReadSides(section, fields);
                break;
            case "BOUNDS":
                columns.ReadBound(fields);
                break;
            case "INDICATORS":
                ReadIndicator(fields);
                break;
            case "SOS":
                ReadSetEntry(fields);
                break;
            case var _ when matrix is not null:
                ReadProducts(matrix, fields);
                break;
            default:
                builder.Line = sectionLine;
                throw builder.Error($"the section '{section}' is not supported.");
        }
    }

    private void ReadProducts(MpsMatrix target, string[] fields)
    {
        if (fields.Length is not (3 or 5))
            throw builder.Error($"a line of {section} holds two columns and a number.");
        for (var k = 1; k < fields.Length; k += 2)
            target.Add(columns.Find(fields[0]), columns.Find(fields[k]), builder.Number(fields[k + 1]));
    }

    /// <summary>A set begins with "S1 SOS name priority" or any less of it. A member is "column weight", perhaps after the set's name.</summary>
    private void ReadSetEntry(string[] fields)
    {
        if (fields[^1].Split(':') is [var column, var number] && !builder.HasColumn(fields[^1]))
            fields = [.. fields[..^1], column, number];

        var sets = builder.Model.Sets;
        var isMember = fields.Length > 1 && builder.HasColumn(fields[^2]) && fields[^1].TrimStart('+', '-', '.') is [>= '0' and <= '9', ..];
        if (isMember && (fields.Length == 2 || (fields.Length == 3 && sets is [.., var set] && set.Name == fields[0])))
            builder.AddMember(fields[^2], builder.Number(fields[^1]), builder.Line);
        else if (OrderedSet.WidthOf(fields[0]) is not null)
            builder.AddSet(fields.Skip(1).FirstOrDefault(field => field != "SOS") ?? $"set {sets.Count + 1}", fields[0], builder.Line);
        else
            throw builder.Error($"a line of SOS begins a set with S1 or S2, or holds a column of the latest set and its weight.");
    }

    private void ReadIndicator(string[] fields)
    {
        if (fields is not [var keyword, var name, var column, var value] || !keyword.Equals("IF", StringComparison.OrdinalIgnoreCase))
            throw builder.Error($"a line of INDICATORS holds IF, a row, a binary column, and 0 or 1; other kinds are not supported.");
        var row = rows.Find(name);
        if (row.Condition is not null || row == builder.Model.Objective)
            throw builder.Error($"{FileReport.Quote(name)} is the objective, or already has an indicator.");
        row.Condition = builder.Number(value) is (0 or 1) and var active
            ? new(columns.Find(column), (int)active)
            : throw builder.Error($"an indicator's value is 0 or 1, not {FileReport.Quote(value)}.");
    }
}
