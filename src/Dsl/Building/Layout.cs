using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>The problem's variables and linear rows: the user's, and the helpers that absolute values and minimum sizes need.</summary>
internal sealed class Layout(DataCatalog catalog)
{
    private const int MostVariables = 10_000_000;

    private readonly List<Action<double[]>> helperValues = [];

    public List<Problems.Variable> Columns { get; } = [];

    public List<LinearRow> Rows { get; } = [];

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
        return variables;
    }

    public Shape WithinLimit(Shape shape) =>
        Columns.Count + ((long)shape.Width * (shape.Rank == 0 ? 1 : shape.Sets[0].Count)) <= MostVariables
            ? shape
            : throw new ModelException($"over {shape}, the model would pass its limit of {MostVariables} variables.");

    public int Add(Problems.Variable variable)
    {
        Interruption.Poll(1000);
        if (double.IsPositiveInfinity(variable.Lower) || double.IsNegativeInfinity(variable.Upper))
            throw new ModelException($"{variable.Name} has a lower bound of +∞ or an upper bound of −∞.");
        Columns.Add(variable);
        return Columns.Count - 1;
    }

    /// <summary>Adds a variable that the user never sees, with the way to its value in a starting point.</summary>
    public int AddHelper(Problems.Variable variable, Func<double[], double> value)
    {
        var index = Add(variable);
        helperValues.Add(x => x[index] = value(x));
        return index;
    }

    public void AddRow(string name, double lower, double upper, params ReadOnlySpan<(int Index, double Value)> terms)
    {
        var sum = new AffineSum();
        foreach (var (index, value) in terms)
            sum.Add(index, value);
        Rows.Add(new(name, sum.ToAffine().Terms, lower, upper));
    }

    public void SetHelpers(double[] x) => helperValues.ForEach(set => set(x));

    /// <summary>The least and greatest value of a'x that the bounds allow, on or off.</summary>
    public (double Least, double Greatest) RangeOf(SparseVector terms)
    {
        var (least, greatest) = (0.0, 0.0);
        for (var k = 0; k < terms.Count; k++)
        {
            var (variable, factor) = (Columns[terms.Indices[k]], terms.Values[k]);
            var (lower, upper) = variable.IsOnOff ? (Math.Min(variable.Lower, 0), Math.Max(variable.Upper, 0)) : (variable.Lower, variable.Upper);
            least += factor * (factor > 0 ? lower : upper);
            greatest += factor * (factor > 0 ? upper : lower);
        }

        return (least, greatest);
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
