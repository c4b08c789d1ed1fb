using OnOffQp.Problems;

namespace OnOffQp.Formats;

/// <summary>A model as LP and MPS files state it. The readers fill one and the writers print one.</summary>
internal sealed class FlatModel
{
    public List<Column> Columns { get; } = [];

    public List<Row> Rows { get; } = [];

    public List<OrderedSet> Sets { get; } = [];

    public Row Objective { get; set; } = new("obj", 1);

    public bool Maximizes { get; set; }

    public IEnumerable<Row> LiveRows => Rows.Where(row => !row.IsAbsorbed);

    public int Add(Column column)
    {
        Columns.Add(column);
        return Columns.Count - 1;
    }
}

/// <summary>A variable of a file.</summary>
internal sealed class Column(string name)
{
    public string Name { get; set; } = name;

    public Interval Bounds { get; set; } = new(0, double.PositiveInfinity);

    public bool IsInteger { get; set; }

    /// <summary>The variable may also be 0, whatever its bounds.</summary>
    public bool IsSemicontinuous { get; set; }

    /// <summary>As in <see cref="Variable"/>, once the on-off structure has been found.</summary>
    public int Switch { get; set; } = Variable.NoSwitch;

    /// <summary>The rows of the file that the switch and the bounds now stand for.</summary>
    public SourceRow[] SourceRows { get; set; } = [];

    public bool IsOnOff => Switch != Variable.NoSwitch;

    public bool IsBinary => IsInteger && !IsSemicontinuous && !IsOnOff && Bounds is { Lower: >= 0, Upper: <= 1 };

    public bool IsPlain => !IsInteger && !IsSemicontinuous && !IsOnOff;

    public static Column Binary(string name) => new(name) { IsInteger = true, Bounds = new(0, 1) };
}

/// <summary>A constraint of a file, or its objective. A constraint's constant is in its bounds.</summary>
internal sealed class Row(string name, int line = 0)
{
    public string Name { get; set; } = name;

    public int Line { get; } = line;

    public FileExpression Body { get; set; } = new();

    public Interval Bounds { get; set; } = Interval.All;

    /// <summary>For an indicator constraint, when it applies.</summary>
    public Condition? Condition { get; set; }

    /// <summary>For a second-order cone, the product that has been taken out of the body.</summary>
    public ConeProduct? Cone { get; set; }

    public bool IsLinear => Body.IsLinear && Cone is null;

    /// <summary>The row has been folded into the objective or into a variable.</summary>
    public bool IsAbsorbed { get; set; }

    /// <summary>The column as the rest of the row makes it, when the row takes the value <paramref name="side"/>.</summary>
    public FileExpression SolvedFor(int column, double side)
    {
        var pivot = Body.Coefficient(column);
        var value = Body.Times(-1 / pivot);
        value.Linear.RemoveAll(term => term.Column == column);
        value.Constant = side / pivot;
        return value;
    }
}

/// <summary>A row that went into a variable, and from which sides it holds that variable.</summary>
internal readonly record struct SourceRow(string Name, bool IsLower = true, bool IsUpper = true);

/// <summary>A binary column has this value, 0 or 1.</summary>
internal readonly record struct Condition(int Column, int Value);
