using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>The problem's variables and rows: the user's, and the helpers that functions, logic and minimum sizes need.</summary>
internal sealed class Layout(DataCatalog catalog)
{
    /// <summary>The names of auxiliary variables, and of the rows that define them, begin with one of these two.</summary>
    public const string AbsolutePrefix = "abs.", AuxiliaryPrefix = "aux.";

    private const int MostVariables = 10_000_000;

    private readonly List<(int Index, Func<Valuation, double> Value)> helperValues = [];

    public List<Problems.Variable> Columns { get; } = [];

    public List<LinearRow> Rows { get; } = [];

    public List<QuadraticRow> QuadraticRows { get; } = [];

    /// <summary>Each variable that stands for a function, as it would be if the user's variables had no bounds.</summary>
    public Dictionary<int, Problems.Variable> Auxiliaries { get; } = [];

    /// <summary>The declared variables, in order; a single one has the scalar shape.</summary>
    public OrderedDictionary<string, Variables> Families { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The on-off variables that cannot be on at their value when off, though their bounds hold it.</summary>
    public HashSet<int> TwoSided { get; } = [];

    public List<MinimumSize> MinimumSizes { get; } = [];

    public Variables Declare(string name, VariableAttribute declaration)
    {
        var variables = declaration switch
        {
            OnOffAttribute onOff => new OnOffLayout(name, onOff, this, catalog).Declare(),
            ContinuousAttribute real => Plain(name, declaration, VariableKind.Continuous, real.Min, real.Max),
            IntegerAttribute whole => Plain(name, declaration, VariableKind.Integer, whole.Min, whole.Max),
            _ => Plain(name, declaration, VariableKind.Binary, 0, 1),
        };
        Families.Add(name, variables);
        catalog.Variables.Add(variables.Nodes);
        return variables;
    }

    /// <summary>Makes room for variables over the shape.</summary>
    public Shape WithinLimit(Shape shape)
    {
        if (Columns.Count + shape.Sets.Aggregate(1.0, (count, set) => count * set.Count) > MostVariables)
            throw new ModelException($"over {shape}, the model would pass its limit of {MostVariables} variables.");
        Columns.EnsureCapacity(Columns.Count + shape.Count);
        return shape;
    }

    public int Add(Problems.Variable variable)
    {
        Interruption.Poll(1000);
        if (double.IsPositiveInfinity(variable.Lower) || double.IsNegativeInfinity(variable.Upper))
            throw new ModelException($"{variable.Name} has a lower bound of +∞ or an upper bound of −∞.");
        Columns.Add(variable);
        return Columns.Count - 1;
    }

    /// <summary>Adds a variable that the user never sees, with the way to its value in a starting point.</summary>
    public int AddHelper(Problems.Variable variable, Func<Valuation, double> value)
    {
        var index = Add(variable);
        helperValues.Add((index, value));
        return index;
    }

    /// <summary>A free variable with the name of the next auxiliary, such as aux.max[12].</summary>
    public Problems.Variable Auxiliary(string kind) =>
        new($"{AuxiliaryPrefix}{kind}[{Auxiliaries.Count}]", VariableKind.Continuous, double.NegativeInfinity, double.PositiveInfinity);

    public int AddAuxiliary(Problems.Variable variable, Func<Valuation, double> value) =>
        AddAuxiliary(variable, (variable.Lower, variable.Upper), value);

    /// <summary>Adds an auxiliary, narrowed to the range that the user's bounds imply.</summary>
    public int AddAuxiliary(Problems.Variable variable, (double Least, double Greatest) implied, Func<Valuation, double> value)
    {
        Auxiliaries.Add(Columns.Count, variable);
        var (lower, upper) = (Math.Max(variable.Lower, implied.Least), Math.Min(variable.Upper, implied.Greatest));
        return AddHelper(variable with { Lower = lower, Upper = upper }, value);
    }

    /// <summary>Adds excess ≤ 0 or excess = 0. The excess of a rule "at least" is the negative of what the user wrote.</summary>
    public RowShare AddRow(string name, QuadraticFunction excess, Sense sense, int divisor = QuadraticRow.NoDivisor)
    {
        if (excess.Terms.Length > 0)
        {
            QuadraticRows.Add(new(name, excess) { Divisor = divisor });
            return new(true, QuadraticRows.Count - 1, sense == Sense.AtLeast ? -1 : 1);
        }

        // Adding 0 turns −0 into 0, which reads better in an exported file.
        Rows.Add(sense == Sense.AtLeast
            ? new(name, excess.Linear.Times(-1), excess.Constant + 0.0, double.PositiveInfinity)
            : new(name, excess.Linear, sense == Sense.Equal ? 0 - excess.Constant : double.NegativeInfinity, 0 - excess.Constant));
        return new(false, Rows.Count - 1, 1);
    }

    public void AddRow(string name, double lower, double upper, params ReadOnlySpan<(int Index, double Value)> terms)
    {
        var sum = new AffineSum(terms.Length);
        foreach (var (index, value) in terms)
            sum.Add(index, value);
        Rows.Add(new(name, sum.ToAffine().Terms, lower, upper));
    }

    public void SetHelpers(double[] x)
    {
        var at = new Valuation(x);
        helperValues.ForEach(helper => x[helper.Index] = helper.Value(at));
    }

    /// <summary>The least and greatest value that the bounds allow, on or off.</summary>
    public (double Least, double Greatest) RangeOf(AffineFunction function)
    {
        var (terms, least, greatest) = (function.Terms, 0.0, 0.0);
        for (var k = 0; k < terms.Count; k++)
        {
            var (variable, factor) = (Columns[terms.Indices[k]], terms.Values[k]);
            var (lower, upper) = variable.IsOnOff ? (Math.Min(variable.Lower, 0), Math.Max(variable.Upper, 0)) : (variable.Lower, variable.Upper);
            least += factor * (factor > 0 ? lower : upper);
            greatest += factor * (factor > 0 ? upper : lower);
        }

        return (least + function.Constant, greatest + function.Constant);
    }

    private Variables Plain(string name, VariableAttribute declaration, VariableKind kind, object? min, object? max)
    {
        var shape = WithinLimit(catalog.ShapeOf(declaration.Sets));
        var (lower, upper) = (catalog.Argument(min, shape, double.NegativeInfinity), catalog.Argument(max, shape, double.PositiveInfinity));
        var nodes = new Node[shape.Count];
        for (var i = 0; i < nodes.Length; i++)
        {
            var label = shape.Label(name, i);
            if (lower[i] > upper[i])
                throw new ModelException($"{label} has its minimum, {IndexSet.Text(lower[i])}, above its maximum, {IndexSet.Text(upper[i])}.");
            nodes[i] = new VariableNode(catalog, label, Add(new(label, kind, lower[i], upper[i])), 0) { IsSwitch = kind == VariableKind.Binary };
        }

        return new(catalog, shape, nodes);
    }
}
