using System.Globalization;

namespace OnOffQp.Formats;

/// <summary>Writes the CPLEX LP format, keeping to what CPLEX, Gurobi and SCIP all read.</summary>
internal sealed class LpWriter(FlatModel model, TextWriter output)
{
    private const int WrapAt = 100;
    private int width;

    public void Write()
    {
        SplitRanges();
        LegalNames.Rename(model, LegalNames.Long);
        output.Write(model.Maximizes ? "Maximize" : "Minimize");
        WriteObjective();
        Section("Subject To");
        model.Rows.ForEach(WriteRow);
        Section("Bounds");
        foreach (var column in model.Columns.Where(column => !IsZeroOrOne(column)))
            WriteBounds(column);
        WriteList("Binaries", model.Columns.FindAll(IsZeroOrOne));
        WriteList("Generals", model.Columns.FindAll(column => column.IsInteger && !IsZeroOrOne(column)));
        Section("End\n");
    }

    private static bool IsZeroOrOne(Column column) => column is { IsInteger: true, Bounds: { Lower: 0, Upper: 1 } };

    private static string Number(double value) =>
        double.IsInfinity(value) ? (value > 0 ? "+inf" : "-inf") : (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    private static string Signed(double value) => $"{(value < 0 ? '-' : '+')} {Number(Math.Abs(value))}";

    /// <summary>Readers differ on ranges, so each becomes two rows.</summary>
    private void SplitRanges()
    {
        var rows = model.Rows.ToArray();
        model.Rows.Clear();
        foreach (var row in rows)
        {
            model.Rows.Add(row);
            if (row.Bounds is not { HasLower: true, HasUpper: true, IsPoint: false })
                continue;
            model.Rows.Add(new($"{row.Name}_upper") { Body = row.Body, Bounds = Interval.AtMost(row.Bounds.Upper) });
            (row.Name, row.Bounds) = ($"{row.Name}_lower", Interval.AtLeast(row.Bounds.Lower));
        }
    }

    /// <summary>Every variable is listed, since readers number variables as they first meet them, and some splits follow that order.</summary>
    private void WriteObjective()
    {
        var body = model.Objective.Body;
        var costs = body.Linear.ToDictionary();
        StartLine($"{model.Objective.Name}:");
        foreach (var (index, column) in model.Columns.Index())
            Word($"{Signed(costs.GetValueOrDefault(index))} {column.Name}");
        WriteProducts(body, 2, "] / 2");
        if (body.Constant != 0)
            Word(Signed(body.Constant));
    }

    private void WriteRow(Row row)
    {
        StartLine($"{row.Name}:");
        if (row.Condition is var (binary, active))
            Word($"{model.Columns[binary].Name} = {Number(active)} ->");
        foreach (var (column, value) in row.Body.Linear)
            Word($"{Signed(value)} {model.Columns[column].Name}");
        if (row.Body is { Linear: [], IsLinear: true })
            Word(model.Columns is [var any, ..] ? $"0 {any.Name}" : "0");
        WriteProducts(row.Body, 1, "]");
        var (lower, upper) = row.Bounds;
        Word(row.Bounds.IsPoint ? $"= {Number(lower)}" : row.Bounds.HasLower ? $">= {Number(lower)}" : $"<= {Number(upper)}");
    }

    private void WriteProducts(FileExpression body, double factor, string closing)
    {
        if (body.IsLinear)
            return;
        Word("+ [");
        foreach (var (first, second, value) in body.Products)
            Word($"{Signed(factor * value)} {model.Columns[first].Name}{(first == second ? "^2" : $" * {model.Columns[second].Name}")}");
        Word(closing);
    }

    private void WriteBounds(Column column)
    {
        var (lower, upper) = column.Bounds;
        if (column.Bounds != Interval.AtLeast(0))
            StartLine(column.Bounds == Interval.All ? $"{column.Name} free" : $"{Number(lower)} <= {column.Name} <= {Number(upper)}");
    }

    private void WriteList(string section, List<Column> columns)
    {
        if (columns.Count > 0)
            Section(section);
        foreach (var column in columns)
            Word(column.Name);
    }

    private void Section(string keyword)
    {
        output.Write($"\n{keyword}");
        width = WrapAt;
    }

    private void StartLine(string text)
    {
        width = WrapAt;
        Word(text);
    }

    private void Word(string text)
    {
        if (width + text.Length >= WrapAt)
        {
            output.Write('\n');
            width = 0;
        }

        output.Write(' ');
        output.Write(text);
        width += text.Length + 1;
    }
}
