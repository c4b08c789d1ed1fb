using OnOffQp.Expressions;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>Writes functions of switches exactly, with further switches and on-off variables. Bounds are used where there are any.</summary>
internal sealed class Switching(Layout layout)
{
    private readonly Dictionary<int, int> opposites = [];
    private readonly Dictionary<(int Switch, int Variable), int> products = [];

    /// <summary>Whether the expression depends on switches alone.</summary>
    public bool IsOnSwitches(Expansion expansion) => expansion.Atoms.TrueForAll(part => part.Atom is AndAtom)
        && Array.TrueForAll(expansion.AffineFunction.Terms.Indices, index => layout.Columns[index].Kind == VariableKind.Binary);

    /// <summary>The switch that equals z or 1 − z.</summary>
    public int SwitchOf(AffineFunction literal) => literal.Terms.Values[0] > 0 ? literal.Terms.Indices[0] : Opposite(literal.Terms.Indices[0]);

    /// <summary>A switch w with w ≤ each literal and w ≥ 1 − Σ (1 − literal).</summary>
    public int And(AffineFunction[] literals)
    {
        var all = AddSwitch("and", at => Array.TrueForAll(literals, literal => literal.Evaluate(at.Point) > 0.5));
        var (name, total) = (layout.Columns[all].Name, new AffineSum { Constant = 1 - literals.Length });
        foreach (var literal in literals)
        {
            layout.AddRow(name, -literal.Constant, double.PositiveInfinity, [.. literal.Terms.Entries(), (all, -1)]);
            total.Add(literal, 1);
        }

        layout.AddRow(name, double.NegativeInfinity, -total.Constant, [.. total.ToAffine().Terms.Entries(), (all, -1)]);
        return all;
    }

    public int AddSwitch(string kind, Func<Valuation, bool> isOn) =>
        layout.AddAuxiliary(Problems.Variable.Binary(layout.Auxiliary(kind).Name), at => isOn(at) ? 1 : 0);

    /// <summary>Adds weight·s·e, where s depends on switches alone.</summary>
    public void AddProduct(AffineFunction s, AffineFunction e, double weight, AffineSum sum)
    {
        sum.Add(e, weight * s.Constant);
        foreach (var (z, factor) in s.Terms.Entries())
        {
            var rest = new AffineSum();
            sum.Add(z, weight * factor * e.Constant);
            foreach (var (index, value) in e.Terms.Entries())
            {
                if (index == z || layout.Columns[index].Switch == z)
                    sum.Add(index, weight * factor * value);
                else if (layout.Columns[index].Kind == VariableKind.Binary || e.Terms.Count == 1)
                    sum.Add(Product(z, index), weight * factor * value);
                else
                    rest.Add(index, value);
            }

            if (rest.ToAffine() is { Terms.Count: > 0 } others)
                sum.Add(Gate(z, others), weight * factor);
        }
    }

    /// <summary>The multiple-choice form: one piece is on, and its on-off variable carries the whole argument.</summary>
    public AffineFunction Piecewise(Polyline function, AffineFunction e)
    {
        var (value, choices, parts, range) = (new AffineSum(), new List<(int, double)>(), new List<(int, double)>(), layout.RangeOf(e));
        foreach (var piece in Enumerable.Range(0, function.Pieces))
        {
            var (from, to) = function.Domain(piece);
            var on = AddSwitch("piece", at => function.PieceAt(e.Evaluate(at.Point)) == piece);
            var part = layout.AddAuxiliary(
                layout.Auxiliary("piece") with { Lower = from, Upper = to, Switch = on }, range, at => at.Point[on] * e.Evaluate(at.Point));
            value.Add(on, function.Intercept(piece));
            value.Add(part, function.Slope(piece));
            choices.Add((on, 1));
            parts.Add((part, -1));
        }

        var name = layout.Columns[^1].Name;
        layout.AddRow(name, 1, 1, [.. choices]);
        layout.AddRow(name, -e.Constant, -e.Constant, [.. e.Terms.Entries(), .. parts]);
        return value.ToAffine();
    }

    private int Opposite(int z)
    {
        if (opposites.TryGetValue(z, out var opposite))
            return opposite;
        opposites[z] = opposite = AddSwitch("not", at => at.Point[z] < 0.5);
        layout.AddRow(layout.Columns[opposite].Name, 1, 1, (z, 1), (opposite, 1));
        return opposite;
    }

    private int Product(int z, int index)
    {
        var isSwitch = layout.Columns[index].Kind == VariableKind.Binary;
        var key = isSwitch ? (Math.Min(z, index), Math.Max(z, index)) : (z, index);
        return products.TryGetValue(key, out var known) ? known
            : products[key] = isSwitch ? And([AffineFunction.Of(z), AffineFunction.Of(index)]) : Gate(z, AffineFunction.Of(index));
    }

    /// <summary>z·e is the part of e that is on with z; the rest of e is on with its opposite.</summary>
    private int Gate(int z, AffineFunction e)
    {
        Interruption.Poll(e.Terms.Count);
        var (on, off) = (PartOn(z), PartOn(Opposite(z)));
        layout.AddRow(layout.Columns[on].Name, 0, 0, [.. e.Terms.Entries(), (on, -1), (off, -1)]);
        return on;

        int PartOn(int governor) => layout.AddAuxiliary(
            layout.Auxiliary("product") with { Switch = governor }, layout.RangeOf(e), at => at.Point[governor] * e.Evaluate(at.Point));
    }
}
