using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>Lays out one on-off member. The problem's variable is the change from the value when off, so that it is 0 when off.</summary>
internal sealed class OnOffLayout(string name, OnOffAttribute declaration, Layout layout, DataCatalog catalog)
{
    /// <summary>What follows the member's name in that of a variable whose value when off is not 0.</summary>
    public const string ChangePart = "change";

    private const double Rounding = 1e-14;

    public Variables Declare()
    {
        var (shape, switches) = Switches();
        var lower = catalog.Argument(declaration.MinWhenOn, shape, double.NegativeInfinity);
        var upper = catalog.Argument(declaration.MaxWhenOn, shape, double.PositiveInfinity);
        var whenOff = catalog.Argument(declaration.WhenOff, shape, 0);
        var sizes = catalog.Argument(declaration.MinSize, shape, 0);
        var nodes = new Node[shape.Count];
        for (var i = 0; i < nodes.Length; i++)
        {
            var label = shape.Label(name, i);
            Check(label, whenOff[i], sizes[i]);
            var change = new Problems.Variable(
                whenOff[i] == 0 ? label : shape.Label($"{name}.{ChangePart}", i),
                declaration.Whole ? VariableKind.Integer : VariableKind.Continuous,
                lower[i] - whenOff[i],
                upper[i] - whenOff[i],
                ((VariableNode)switches[i]).Index);
            if (sizes[i] > 0)
                layout.MinimumSizes.Add(new(layout.Columns.Count, change, sizes[i], shape.Label($"{name}.{MinimumSize.Part}", i)));
            nodes[i] = new VariableNode(catalog, label, Add(label, change, sizes[i], Rounding * Math.Abs(whenOff[i])), whenOff[i]);
        }

        // The helpers come after the whole member, so that its variables stay neighbours.
        for (var i = 0; i < nodes.Length; i++)
        {
            if (nodes[i] is VariableNode variable && layout.TwoSided.Contains(variable.Index))
                SeparateSides(variable, sizes[i]);
        }

        return new(catalog, shape, nodes);
    }

    private (Shape Shape, Node[] Switches) Switches()
    {
        var switches = layout.Families[declaration.Switch];
        if (declaration.Through is null)
        {
            var shape = layout.WithinLimit(declaration.Sets.Length > 0 ? catalog.ShapeOf(declaration.Sets) : switches.Shape);
            return (shape, shape.Spread(switches.Nodes, switches.Shape, declaration.Switch));
        }

        var map = catalog.Map(declaration.Through);
        var mapped = layout.WithinLimit(declaration.Sets.Length > 0 ? catalog.ShapeOf(declaration.Sets) : new(map.From));
        return (mapped, mapped.Spread(Array.ConvertAll(map.Targets, target => switches.Nodes[target]), new(map.From), map.Name));
    }

    private void Check(string label, double whenOff, double size)
    {
        if (!double.IsFinite(whenOff) || (declaration.Whole && !double.IsInteger(whenOff)))
        {
            throw new ModelException(
                $"{label} is {IndexSet.Text(whenOff)} when off, but must be a {(declaration.Whole ? "whole" : "finite")} number.");
        }
        if (!double.IsFinite(size) || size < 0)
            throw new ModelException($"the minimum size of {label} is {IndexSet.Text(size)}, but must be finite and not negative.");
    }

    /// <summary>Where the minimum size leaves one side only, it is just a bound. The slack is what the shift may have cost the bounds.</summary>
    private int Add(string label, Problems.Variable variable, double size, double slack)
    {
        var (canRise, canFall) = (variable.Upper >= size - slack, variable.Lower <= slack - size);
        if (size > 0 && !canFall)
            variable = variable with { Lower = Math.Max(variable.Lower, canRise ? Math.Min(size, variable.Upper) : size) };
        else if (size > 0 && !canRise)
            variable = variable with { Upper = Math.Min(variable.Upper, Math.Max(-size, variable.Lower)) };
        else if (size > 0)
            layout.TwoSided.Add(layout.Columns.Count);

        if (variable.Lower > variable.Upper && variable.Normalized() is var met && met.Lower > met.Upper)
            layout.Warnings.Add($"{label} is always off: its minimum when on is above its maximum.");
        return layout.Add(variable);
    }

    /// <summary>Keeps y out of (−size, size) while it is on. y itself stays on-off, so its quadratic keeps the perspective.</summary>
    private void SeparateSides(VariableNode node, double size)
    {
        var (y, rule) = (node.Index, Label(MinimumSize.Part));
        var (_, kind, lower, upper, on) = layout.Columns[y];
        var below = layout.AddHelper(Problems.Variable.Binary(Label("below")), at => at.Point[y] < 0 ? 1 : 0);
        if (double.IsFinite(lower) && double.IsFinite(upper))
        {
            // With above = on − below: size·above + lower·below ≤ y ≤ upper·above − size·below. Off, these leave below = 0.
            layout.AddRow(rule, 0, double.PositiveInfinity, (y, 1), (on, -size), (below, size - lower));
            layout.AddRow(rule, double.NegativeInfinity, 0, (y, 1), (on, -upper), (below, upper + size));
            return;
        }

        // Without a bound no row can do it, so each side gets an on-off variable.
        var above = layout.AddHelper(Problems.Variable.Binary(Label("above")), at => at.Point[on] - at.Point[below]);
        var rise = layout.AddHelper(new(Label("rise"), kind, Math.Min(size, upper), upper, above), at => Math.Max(at.Point[y], 0));
        var fall = layout.AddHelper(new(Label("fall"), kind, Math.Min(size, -lower), -lower, below), at => Math.Max(-at.Point[y], 0));
        layout.AddRow(rule, 0, 0, (above, 1), (below, 1), (on, -1));
        layout.AddRow(rule, 0, 0, (rise, 1), (fall, -1), (y, -1));

        string Label(string part) => node.Name.Insert(name.Length, $".{part}");
    }
}
