namespace OnOffQp.Formats;

/// <summary>Reads the sections of a CPLEX LP file.</summary>
internal sealed class LpReader
{
    private readonly FlatBuilder builder;
    private readonly LpLexer tokens;
    private readonly LpTerms terms;
    private readonly List<Column> binaries = [];
    private readonly List<(Column Column, int Line)> integers = [];
    private readonly List<(Column Column, double Least, int Line)> thresholds = [];

    private LpReader(TextSource source)
    {
        builder = new(source.Report);
        tokens = new(new(source), builder);
        terms = new(tokens, builder);
    }

    private FlatModel Model => builder.Model;

    public static FlatModel Read(TextSource source) => new LpReader(source).ReadFile();

    /// <summary>The values that satisfy "· comparison value".</summary>
    private static Interval Satisfying(LpKind comparison, double value) => comparison switch
    {
        LpKind.AtMost => Interval.AtMost(value),
        LpKind.AtLeast => Interval.AtLeast(value),
        _ => new(value, value),
    };

    private static LpKind Mirrored(LpKind comparison) => comparison switch
    {
        LpKind.AtMost => LpKind.AtLeast,
        LpKind.AtLeast => LpKind.AtMost,
        _ => comparison,
    };

    private FlatModel ReadFile()
    {
        tokens.Advance();
        if (tokens.Kind != LpKind.Section || tokens.Section is not (LpSection.Minimize or LpSection.Maximize or LpSection.Unsupported))
            throw tokens.Expected("Minimize or Maximize at the start of an LP file");
        while (tokens.Kind == LpKind.Section && tokens.Section != LpSection.End)
            ReadSection();
        if (!tokens.Take(LpKind.Section))
            throw builder.Error($"the file stops with no End, so it may be cut short. If it is whole, add a last line that says End.");
        if (tokens.Kind != LpKind.EndOfFile)
            throw tokens.Expected("nothing after End");

        FinishLists();
        return Model;
    }

    /// <summary>What the lists say of bounds waits for the end, since Bounds may come before or after them.</summary>
    private void FinishLists()
    {
        foreach (var (column, least, line) in thresholds)
        {
            builder.Line = line;
            if (column.Bounds.Lower != 0 || least < 0)
                throw builder.Error($"a threshold is supported only if it is not negative and {FileReport.Quote(column.Name)} has no lower bound.");
            Limit(column, LpKind.AtLeast, least);
        }

        foreach (var column in binaries)
            column.Bounds = column.Bounds.Intersect(new(0, 1));
        foreach (var (column, line) in integers.Where(entry => entry.Column.Bounds == Interval.AtLeast(0)))
        {
            builder.Line = line;
            builder.Warn($"integers with no bounds, such as {FileReport.Quote(column.Name)}, have no upper limit here; Xpress gives them 1.");
        }
    }

    private void ReadSection()
    {
        var (section, keyword, line) = (tokens.Section, tokens.Text.ToString(), builder.Line);
        tokens.Advance();
        if (section.IsObjective)
            ReadObjective(section, line);
        while (!tokens.EndsSection)
        {
            switch (section)
            {
                case LpSection.Constraints:
                    ReadRow();
                    break;
                case LpSection.Bounds:
                    ReadBound();
                    break;
                case LpSection.Sets:
                    ReadSetEntry();
                    break;
                case { IsList: true }:
                    Declare(section);
                    break;
                default:
                    builder.Line = line;
                    throw builder.Error($"the section {FileReport.Quote(keyword)} is not supported.");
            }
        }
    }

    private void ReadObjective(LpSection sense, int line)
    {
        Model.Maximizes = sense == LpSection.Maximize;
        Model.Objective = new(Label() ?? "obj", line) { Body = terms.Sum() };
        builder.Coefficient(Model.Objective.Body.Constant);
        if (!tokens.EndsSection)
            throw tokens.Expected("+, - or Subject To");
    }

    private string? Label()
    {
        var label = tokens.Kind == LpKind.Label ? tokens.Text.ToString() : null;
        tokens.Take(LpKind.Label);
        return label;
    }

    private void ReadRow()
    {
        var line = builder.Line;
        var row = new Row(Label() ?? $"R{Model.Rows.Count + 1}", line);
        ReadRelation(row);
        if (tokens.Kind == LpKind.Implies)
        {
            row.Condition = row is { Body: { Linear: [(var column, 1)], IsLinear: true }, Bounds: { IsPoint: true, Lower: 0 or 1 } }
                ? new(column, (int)row.Bounds.Lower)
                : throw builder.Error($"an indicator constraint starts with 'binary = 0 ->' or 'binary = 1 ->'.");
            tokens.Advance();
            ReadRelation(row);
        }

        EndStatement("variables belong on the left of a constraint");
        builder.Add(row);
    }

    /// <summary>Reads "sum ≤ number", "number ≤ sum" or the range "number ≤ sum ≤ number", with any comparison.</summary>
    private void ReadRelation(Row row)
    {
        var body = terms.Sum();
        var comparison = Comparison();
        Interval bounds;
        if (body is { IsLinear: true, Linear: [] })
        {
            var left = body.Constant;
            body = terms.RightSum();
            bounds = Satisfying(Mirrored(comparison), left);
            if (tokens.IsComparison)
                bounds = bounds.Intersect(Satisfying(SameWayAs(comparison), terms.Bound()));
        }
        else
        {
            bounds = Satisfying(comparison, terms.Bound());
        }

        if (!double.IsFinite(body.Constant))
            throw builder.Error($"the constraint {FileReport.Quote(row.Name)} adds an infinite constant.");
        (row.Body, row.Bounds) = (body, builder.Checked(bounds.Minus(body.Constant), row.Name));
        body.Constant = 0;
    }

    private LpKind Comparison()
    {
        var kind = tokens.IsComparison ? tokens.Kind : throw tokens.Expected("+, -, <=, >= or =");
        tokens.Advance();
        return kind;
    }

    private LpKind SameWayAs(LpKind first) =>
        tokens.Kind == first && first != LpKind.Equal ? Comparison() : throw builder.Error($"both comparisons of a range must point the same way.");

    private void EndStatement(string hint)
    {
        if (!tokens.StartsLine && tokens.Kind is not (LpKind.Label or LpKind.Section))
            throw tokens.Expected($"the end of the line ({hint})");
    }

    private void ReadBound()
    {
        (double Value, LpKind Comparison)? left = tokens.Kind != LpKind.Name || terms.AtInfinity() ? (terms.Bound(), Comparison()) : null;
        var column = KnownColumn();
        if (left is var (value, first))
        {
            Limit(column, Mirrored(first), value);
            if (tokens.IsComparison)
                Limit(column, SameWayAs(first), terms.Bound());
        }
        else if (tokens.Text.Equals("free", StringComparison.OrdinalIgnoreCase) && tokens.Take(LpKind.Name))
        {
            column.Bounds = Interval.All;
        }
        else
        {
            Limit(column, tokens.IsComparison ? Comparison() : throw tokens.Expected("<=, >=, = or free"), terms.Bound());
        }
    }

    private void Limit(Column column, LpKind comparison, double value)
    {
        var (lower, upper) = column.Bounds;
        column.Bounds = builder.Checked(new(comparison == LpKind.AtMost ? lower : value, comparison == LpKind.AtLeast ? upper : value), column.Name);
    }

    private void Declare(LpSection section)
    {
        var line = builder.Line;
        if (tokens.Kind == LpKind.Name && !builder.HasColumn(tokens.Text))
            builder.Warn($"{FileReport.Quote(tokens.Text)} is new, and is read as a variable. Is it misspelt, or a section that is not supported?");
        var column = Model.Columns[terms.Variable()];
        column.IsSemicontinuous |= section.IsSemicontinuous;
        column.IsInteger |= section != LpSection.Semicontinuous;
        if (section == LpSection.Binaries)
            binaries.Add(column);
        else if (section == LpSection.Integers)
            integers.Add((column, line));
        else if (section.IsSemicontinuous && tokens.Take(LpKind.AtLeast))
            thresholds.Add((column, terms.Bound(), line));
    }

    /// <summary>Reads "name: S1::", in which the name may be left out, or a member "x:1".</summary>
    private void ReadSetEntry()
    {
        var line = builder.Line;
        var first = Label() ?? throw tokens.Expected("a set such as 'name: S1::', or a member such as 'x:1'");
        var (name, kind) = Label() is { } second ? (first, second) : ($"set {Model.Sets.Count + 1}", first);
        if (tokens.Take(LpKind.Colon) || kind != first)
            builder.AddSet(name, kind, line);
        else
            builder.AddMember(first, terms.Bound(), line);
    }

    private Column KnownColumn()
    {
        if (tokens.Kind == LpKind.Name && !builder.HasColumn(tokens.Text))
            builder.Warn($"{FileReport.Quote(tokens.Text)} is in neither the objective nor a constraint. Is it misspelt?");
        return Model.Columns[terms.Variable()];
    }
}
