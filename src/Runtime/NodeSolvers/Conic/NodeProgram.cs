using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>
/// A conic program under construction, whose first columns are the problem's variables. What the node fixes is substituted out,
/// so that the cones keep an interior.
/// </summary>
internal sealed class NodeProgram
{
    private readonly Variable[] variables;
    private readonly Slot[] slots;

    public NodeProgram(Problem problem, Domain domain)
    {
        (variables, slots) = (problem.Variables, new Slot[problem.Variables.Length]);
        for (var j = 0; j < slots.Length; j++)
            Program.AddVariable(domain.Lower[j], domain.Upper[j]);
        for (var j = 0; j < slots.Length; j++)
        {
            if (variables[j].IsOnOff && domain.Lower[j] > domain.Upper[j])
                Program.Upper[variables[j].Switch] = 0;
        }

        foreach (var row in problem.Rows)
            TightenBy(row);

        // Switches first, since the variables that they govern depend on them.
        foreach (var governed in (ReadOnlySpan<bool>)[false, true])
        {
            for (var j = 0; j < slots.Length; j++)
            {
                if (variables[j].IsOnOff == governed)
                    slots[j] = Place(j);
            }
        }
    }

    public ConicProgram Program { get; } = new();

    /// <summary>Bounds cross, or a row with no variable left is broken.</summary>
    public bool IsInfeasible { get; private set; }

    /// <summary>The columns that stand for an expression in the problem's variables.</summary>
    public List<(int Column, ColumnExpression Value)> Definitions { get; } = [];

    public Slot this[int variable] => slots[variable];

    /// <summary>The switch of a variable; the constant 1 if it has none.</summary>
    public Slot SwitchOf(int variable) => variables[variable].IsOnOff ? slots[variables[variable].Switch] : Slot.Constant(1);

    public Slot AddColumn(double lower, double upper)
    {
        Interruption.PollPass(5);
        return new(Program.AddVariable(lower, upper), 1);
    }

    /// <summary>A column or multiple of one that equals the expression.</summary>
    public Slot ColumnFor(ColumnExpression expression)
    {
        if (expression is { Constant: 0, Terms: [var (column, value)] })
            return new(column, value);

        var added = AddColumn(double.NegativeInfinity, double.PositiveInfinity);
        AddZero(expression.Times(-1).Add(added));
        Definitions.Add((added.Column, expression));
        return added;
    }

    public ColumnExpression Translate(SparseVector coefficients, double constant = 0)
    {
        var expression = new ColumnExpression(constant);
        for (var k = 0; k < coefficients.Count; k++)
            expression.Add(slots[coefficients.Indices[k]], coefficients.Values[k]);
        return expression;
    }

    /// <summary>Adds row = 0.</summary>
    public void AddZero(ColumnExpression row)
    {
        if (row.Terms.IsEmpty)
            IsInfeasible |= Math.Abs(row.Constant) > Allowance(row);
        else
            AddGroup(ConeKind.Zero, row);
    }

    /// <summary>Adds row ≥ 0, unless the bounds of the columns say as much.</summary>
    public void AddNonnegative(ColumnExpression row)
    {
        var least = row.Constant;
        foreach (var (column, value) in row.Terms)
            least += value * (value > 0 ? Program.Lower[column] : Program.Upper[column]);

        if (row.Terms.IsEmpty)
            IsInfeasible |= least < -Allowance(row);
        else if (!(least >= 0))
            AddGroup(ConeKind.Nonnegative, row);
    }

    public void AddGroup(ConeKind kind, params ReadOnlySpan<ColumnExpression> rows)
    {
        Interruption.PollPass(5 * rows.Length);
        foreach (var row in rows)
            Program.AddRow(row.Constant, row.Terms);
        Program.Close(kind);
    }

    public void AddCost(ColumnExpression cost)
    {
        Program.AddConstant(cost.Constant, cost.ConstantScale);
        foreach (var (column, value) in cost.Terms)
            Program.AddCost(column, value);
    }

    public void AddProduct(Slot first, Slot second, double value)
    {
        value *= first.Factor * second.Factor;
        if (value == 0)
            return;

        if (first.IsConstant && second.IsConstant)
            Program.AddConstant(value, Math.Abs(value));
        else if (first.IsConstant || second.IsConstant)
            Program.AddCost(Math.Max(first.Column, second.Column), value);
        else
            Program.AddProduct(first.Column, second.Column, value);
    }

    /// <summary>The problem's variables at a solution of the program, within their bounds.</summary>
    public double[] PointOf(double[] columns) => Array.ConvertAll(slots, slot => slot.IsConstant
        ? slot.Factor
        : slot.Factor * Math.Clamp(columns[slot.Column], Program.Lower[slot.Column], Program.Upper[slot.Column]));

    public double[] RayOf(double[] columns) => Array.ConvertAll(slots, slot => slot.IsConstant ? 0 : slot.ValueAt(columns));

    private static double Allowance(ColumnExpression row) => Tolerances.Row * Math.Max(row.ConstantScale, 1);

    /// <summary>
    /// A row with one unfixed variable is a bound on it. As a bound it holds exactly in the point, and if it fixes the variable,
    /// as x ≤ M·z does once z is 0, the program keeps an interior.
    /// </summary>
    private void TightenBy(LinearRow row)
    {
        var (open, coefficient, rest) = (-1, 0.0, new ColumnExpression());
        foreach (var (j, value) in row.Coefficients.Entries())
        {
            var on = variables[j].IsOnOff ? (Program.Lower[variables[j].Switch], Program.Upper[variables[j].Switch]) : (1, 1);
            if (on is (_, 0) || (on is (1, _) && Program.Lower[j] == Program.Upper[j]))
                rest.Add(Slot.Constant(on is (_, 0) ? 0 : Program.Lower[j]), value);
            else if (open < 0 && on is (1, _) && !variables[j].IsInteger)
                (open, coefficient) = (j, value);
            else
                return;
        }

        if (open < 0)
            return;
        var (from, to) = (Limit(coefficient > 0 ? row.Lower : row.Upper), Limit(coefficient > 0 ? row.Upper : row.Lower));

        // The row itself stays, to judge with its tolerance whether bounds that cross make the node infeasible.
        var (lower, upper) = (Program.Lower[open], Program.Upper[open]);
        if (lower <= upper)
            (Program.Lower[open], Program.Upper[open]) = (Math.Clamp(from, lower, upper), Math.Clamp(to, lower, upper));

        double Limit(double side) => (double.IsFinite(side) ? rest.Times(-1).Add(Slot.Constant(side)).Constant : side) / coefficient;
    }

    /// <summary>Finds a variable's slot, and gives its column the bounds that hold whether it is on or off.</summary>
    private Slot Place(int variable)
    {
        var (lower, upper, on) = (Program.Lower[variable], Program.Upper[variable], SwitchOf(variable));
        if (on.IsZero || lower >= upper)
        {
            IsInfeasible |= !on.IsZero && lower > upper;
            var slot = on.IsZero ? on : on.Times(lower);
            Program.Lower[variable] = Program.Upper[variable] = slot.IsConstant ? slot.Factor : 0;
            return slot;
        }

        if (!on.IsConstant)
            (Program.Lower[variable], Program.Upper[variable]) = (Math.Min(lower, 0), Math.Max(upper, 0));
        return new(variable, 1);
    }
}
