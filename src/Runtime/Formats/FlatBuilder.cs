using System.Globalization;

namespace OnOffQp.Formats;

/// <summary>What both readers do as they fill a model: look up names, read numbers and keep to the limits.</summary>
internal sealed class FlatBuilder(FileReport report)
{
    private readonly Dictionary<string, int> columns = new(StringComparer.Ordinal);
    private int coefficients;

    public FlatModel Model { get; } = new();

    /// <summary>The line that errors point at.</summary>
    public int Line { get; set; }

    public static bool IsInfinity(ReadOnlySpan<char> word) =>
        word.Equals("inf", StringComparison.OrdinalIgnoreCase) || word.Equals("infinity", StringComparison.OrdinalIgnoreCase);

    /// <summary>A bound or right-hand side, in which a huge number means infinity.</summary>
    public static double AsBound(double value) => Math.Abs(value) >= FileLimits.Infinity ? value * double.PositiveInfinity : value;

    public ModelException Error(FormattableString message) => report.Error(Line, message);

    public void Warn(FormattableString message) => report.Warn(Line, message);

    public bool HasColumn(ReadOnlySpan<char> name) => columns.GetAlternateLookup<ReadOnlySpan<char>>().ContainsKey(name);

    /// <summary>The index of a column, which is added if it is new.</summary>
    public int Column(ReadOnlySpan<char> name)
    {
        if (columns.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var index))
            return index;
        if (columns.Count == FileLimits.Variables)
            throw Error($"the model has more than the limit of {FileLimits.Variables:N0} variables.");
        var column = new Column(name.ToString());
        return columns[column.Name] = Model.Add(column);
    }

    public void Add(Row row)
    {
        if (Model.Rows.Count == FileLimits.Rows)
            throw Error($"the model has more than the limit of {FileLimits.Rows:N0} constraints.");
        Model.Rows.Add(row);
    }

    public void AddSet(string name, string kind, int line) =>
        Model.Sets.Add(new(name, OrderedSet.WidthOf(kind) ?? throw report.Error(line, $"a set is S1 or S2, not {FileReport.Quote(kind)}."), line));

    /// <summary>Adds a known column to the latest set.</summary>
    public void AddMember(string name, double weight, int line)
    {
        if (Model.Sets is not [.., var set])
            throw report.Error(line, $"{FileReport.Quote(name)} comes before any set has begun with S1 or S2.");
        if (!HasColumn(name))
            throw report.Error(line, $"{FileReport.Quote(name)} is in the set {FileReport.Quote(set.Name)}, but is no variable.");
        set.Members.Add((Column(name), Coefficient(weight)));
    }

    public void AddLinear(FileExpression body, int column, double value) => body.Linear.Add((column, Coefficient(value)));

    public void AddProduct(FileExpression body, int first, int second, double value) => body.Products.Add(new(first, second, Coefficient(value)));

    public double Coefficient(double value)
    {
        if (++coefficients > FileLimits.Coefficients)
            throw Error($"the model has more than the limit of {FileLimits.Coefficients:N0} coefficients.");
        return Math.Abs(value) < FileLimits.Coefficient ? value : throw Error($"a coefficient must be smaller than {FileLimits.Coefficient:0e0}.");
    }

    public Interval Checked(Interval bounds, string name) =>
        bounds.IsAtInfinity ? throw Error($"{FileReport.Quote(name)} is required to be infinite; 1e20 and more count as infinity.") : bounds;

    public double Number(ReadOnlySpan<char> text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && !double.IsNaN(value))
            return value;
        if (IsInfinity(text is ['+' or '-', .. var rest] ? rest : text))
            return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        // Fortran writes 1.5D+02.
        if (text.ContainsAny('d', 'D') && double.TryParse(text.ToString().ToUpperInvariant().Replace('D', 'E'), NumberStyles.Float,
            CultureInfo.InvariantCulture, out value))
        {
            return value;
        }

        throw Error($"expected a number such as -1.5 or 2e-3, but found {FileReport.Quote(text)}.");
    }
}
