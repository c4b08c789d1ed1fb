using System.Globalization;

namespace OnOffQp.Formats;

/// <summary>The COLUMNS and BOUNDS sections.</summary>
internal sealed class MpsColumns(FlatBuilder builder, MpsRows rows)
{
    private readonly Dictionary<Column, int> markedWithoutBounds = [];
    private readonly HashSet<Column> withLowerBound = [];
    private readonly HashSet<Column> binaries = [];
    private bool isMarked;

    /// <summary>A column named after COLUMNS. It may be new: Pyomo and OR-Tools leave out those with no linear coefficient.</summary>
    public int Find(string name)
    {
        if (!builder.HasColumn(name))
            builder.Warn($"{FileReport.Quote(name)} is not in COLUMNS, and is read as a new column. Is it misspelt?");
        return builder.Column(name);
    }

    public void ReadCoefficients(string[] fields)
    {
        var marker = Array.FindIndex(fields, field => field.Equals("'MARKER'", StringComparison.OrdinalIgnoreCase));
        if (marker >= 0 || (fields is [_, "MARKER", _] && !rows.Has("MARKER")))
        {
            ReadMarker(fields[^1]);
            return;
        }

        if (fields.Length is not (3 or 5))
            throw builder.Error($"a line of COLUMNS holds a column, and one or two pairs of a row and a number.");
        var index = builder.Column(fields[0]);
        if (isMarked)
        {
            builder.Model.Columns[index].IsInteger = true;
            markedWithoutBounds.TryAdd(builder.Model.Columns[index], builder.Line);
        }

        for (var k = 1; k < fields.Length; k += 2)
            builder.AddLinear(rows.Find(fields[k]).Body, index, builder.Number(fields[k + 1]));
    }

    public void ReadBound(string[] fields)
    {
        var type = fields[0].ToUpperInvariant();
        var needsValue = type is "UP" or "LO" or "FX" or "LI" or "UI";
        if (fields.Length is < 2 or > 4 || (needsValue && fields.Length == 2))
            throw builder.Error($"a line of BOUNDS holds a type, an optional name, a column and, for most types, a number.");
        var isNamed = fields.Length == 4 || (fields.Length == 3 && !needsValue && IsVectorAndColumn(fields[1], fields[2]));
        if (isNamed)
            rows.KeepToOneVector("BOUNDS", fields[1]);

        var rest = fields.AsSpan(isNamed ? 2 : 1);
        var column = builder.Model.Columns[Find(rest[0])];
        var value = rest.Length > 1 ? FlatBuilder.AsBound(builder.Number(rest[1])) : double.PositiveInfinity;
        column.Bounds = builder.Checked(Bounded(column, type, value), column.Name);
        column.IsInteger |= type is "BV" or "LI" or "UI" or "SI";
        column.IsSemicontinuous |= type is "SC" or "SI";
        markedWithoutBounds.Remove(column);
        if (type is "LO" or "LI" or "FX" or "MI" or "FR" or "BV")
            withLowerBound.Add(column);
        if (type == "BV")
            binaries.Add(column);
    }

    public void Finish()
    {
        foreach (var (column, line) in markedWithoutBounds)
        {
            builder.Line = line;
            builder.Warn($"integer columns with no bounds, such as {FileReport.Quote(column.Name)}, are binary by the convention of MPS.");
            column.Bounds = new(0, 1);
        }

        foreach (var column in binaries)
            column.Bounds = column.Bounds.Intersect(new(0, 1));
    }

    /// <summary>Tells "BV BND x" from "BV x 1".</summary>
    private bool IsVectorAndColumn(string first, string second) =>
        builder.HasColumn(second) || rows.IsVector("BOUNDS", first)
        || !(builder.HasColumn(first) || double.TryParse(second, CultureInfo.InvariantCulture, out _));

    private void ReadMarker(string marker) => isMarked = marker.Trim('\'').ToUpperInvariant() switch
    {
        "INTORG" => true,
        "INTEND" => false,
        _ => throw builder.Error($"the marker {FileReport.Quote(marker.Trim('\''))} is not supported; only INTORG and INTEND are."),
    };

    private Interval Bounded(Column column, string type, double value)
    {
        if (type is "UP" or "UI" && value < 0 && !withLowerBound.Contains(column))
        {
            builder.Warn($"{FileReport.Quote(column.Name)} has a negative upper bound, so by the convention of MPS its lower bound is not 0.");
            return Interval.AtMost(value);
        }

        return type switch
        {
            "UP" or "UI" or "SC" or "SI" or "PL" => column.Bounds with { Upper = type == "PL" ? double.PositiveInfinity : value },
            "LO" or "LI" or "MI" => column.Bounds with { Lower = type == "MI" ? double.NegativeInfinity : value },
            "FX" => new(value, value),
            "FR" => Interval.All,
            "BV" => column.Bounds,
            _ => throw builder.Error($"the bound type {FileReport.Quote(type)} is not supported."),
        };
    }
}
