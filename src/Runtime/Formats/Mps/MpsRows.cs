namespace OnOffQp.Formats;

/// <summary>The ROWS, RHS and RANGES sections.</summary>
internal sealed class MpsRows(FlatBuilder builder)
{
    private readonly Dictionary<string, Declared> rows = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> vectorOfSection = [];
    private (string Name, int Line)? chosenObjective;
    private bool hasObjective;

    public bool Has(string name) => rows.ContainsKey(name);

    public bool IsVector(string section, string name) => vectorOfSection.GetValueOrDefault(section) == name;

    public Row Find(string name) => Entry(name).Row;

    public void ChooseObjective(string name) =>
        chosenObjective = rows.Count == 0 ? (name, builder.Line) : throw builder.Error($"OBJNAME must come before ROWS.");

    public void Declare(string[] fields)
    {
        if (fields is [_, _, _, _, _, _] && fields[0] is "N" or "n")
            throw builder.Error($"multiple objectives are not supported.");
        if (fields is not [[var letter], var name] || char.ToUpperInvariant(letter) is not (('N' or 'L' or 'G' or 'E') and var type))
            throw builder.Error($"a line of ROWS holds N, L, G or E, and a name.");
        var row = new Row(name, builder.Line);
        if (!rows.TryAdd(name, new(row, type)))
            throw builder.Error($"the row {FileReport.Quote(name)} is declared twice.");

        if (type == 'N' && !hasObjective && (chosenObjective?.Name ?? name) == name)
        {
            (builder.Model.Objective, hasObjective) = (row, true);
            return;
        }

        if (type == 'N')
            builder.Warn($"the N row {FileReport.Quote(name)} is not the objective, and is ignored.");
        builder.Add(row);
    }

    public void ReadSides(string section, string[] fields)
    {
        if (fields.Length is < 2 or > 5)
            throw builder.Error($"a line of {section} holds an optional name, and one or two pairs of a row and a number.");
        if (fields.Length % 2 == 1)
            KeepToOneVector(section, fields[0]);
        for (var k = fields.Length % 2; k < fields.Length; k += 2)
        {
            var (entry, value) = (Entry(fields[k]), builder.Number(fields[k + 1]));
            if ((section == "RHS" ? entry.Side : entry.Range) is { } earlier && earlier != FlatBuilder.AsBound(value))
                throw builder.Error($"{section} gives the row {FileReport.Quote(fields[k])} a second value.");
            if (section == "RANGES")
                entry.Range = FlatBuilder.AsBound(value);
            else if (entry.Row == builder.Model.Objective)
                entry.Row.Body.Constant = -builder.Coefficient(value);
            else
                entry.Side = FlatBuilder.AsBound(value);
        }
    }

    /// <summary>A file may hold several right-hand sides or sets of bounds for its user to choose from. We do not choose.</summary>
    public void KeepToOneVector(string section, string name)
    {
        if (!vectorOfSection.TryAdd(section, name) && vectorOfSection[section] != name)
            throw builder.Error($"a second {section} vector, {FileReport.Quote(name)}, is not supported; keep the one you mean.");
    }

    public void Finish()
    {
        if (chosenObjective is var (name, line) && !hasObjective)
        {
            builder.Line = line;
            throw builder.Error($"OBJNAME names {FileReport.Quote(name)}, which is not an N row.");
        }

        foreach (var entry in rows.Values)
        {
            builder.Line = entry.Row.Line;
            entry.Row.Bounds = builder.Checked(entry.Bounds, entry.Row.Name);
        }
    }

    private Declared Entry(string name) =>
        rows.GetValueOrDefault(name) ?? throw builder.Error($"the row {FileReport.Quote(name)} is not declared in ROWS.");

    private sealed class Declared(Row row, char type)
    {
        public Row Row => row;

        public double? Side { get; set; }

        public double? Range { get; set; }

        public Interval Bounds => (type, Side ?? 0, Range) switch
        {
            ('N', _, _) => Interval.All,
            ('L', var side, null) => Interval.AtMost(side),
            ('G', var side, null) => Interval.AtLeast(side),
            (_, var side, _) when Range is null || double.IsInfinity(side) => new(side, side),
            ('L', var side, _) => new(side - Width, side),
            ('E', var side, < 0) => new(side - Width, side),
            (_, var side, _) => new(side, side + Width),
        };

        private double Width => Math.Abs(Range ?? 0);
    }
}
