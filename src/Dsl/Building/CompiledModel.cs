using System.Collections;
using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>A model with its data, as a problem and the way back to the user's members. It holds copies, so later changes do not reach it.</summary>
internal sealed class CompiledModel
{
    private CompiledModel(Layout layout, Formulation formulation)
    {
        (Layout, Formulation, Problem) = (layout, formulation, formulation.ToProblem());
        WarnOfEmptyCounts();
    }

    public Layout Layout { get; }

    public Formulation Formulation { get; }

    public Problem Problem { get; }

    public static CompiledModel Of(IModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        UnreadMembers.Refuse(model);
        var builder = ModelBuilder.Run(model, formulate: true);
        return new(builder.Layout, builder.Formulation);
    }

    /// <summary>Null if the deadline passes first.</summary>
    public static CompiledModel? Within(Deadline deadline, IModel model)
    {
        using var watch = Interruption.Watch(deadline);
        try
        {
            return Of(model);
        }
        catch (InterruptedException)
        {
            return null;
        }
    }

    /// <summary>
    /// The problem's point for the values of each variable member: a number or a dictionary. Keys that the model no longer has are passed
    /// over, a variable without a value is off or 0, and a switch without one is on if anything that it governs has moved.
    /// </summary>
    public double[] StartingPoint(object?[] values)
    {
        var x = new double[Problem.Variables.Length];
        var given = new bool[x.Length];
        for (var family = 0; family < values.Length; family++)
        {
            var variables = Layout.Families.GetAt(family).Value;
            foreach (var (entry, value) in Entries(variables.Shape, values[family]))
            {
                var node = (VariableNode)variables.Nodes[entry];
                x[node.Index] = double.IsFinite(value) ? value - node.WhenOff : throw new ModelException($"The start of {node.Name} is not finite.");
                given[node.Index] = true;
            }
        }

        for (var i = 0; i < x.Length; i++)
        {
            if (Problem.Variables[i] is { IsOnOff: true, Switch: var on } && x[i] != 0 && !given[on])
                x[on] = 1;
        }

        Layout.SetHelpers(x);
        return x;
    }

    private static IEnumerable<(int Entry, double Value)> Entries(Shape shape, object? values)
    {
        if (DataReader.AsNumber(values) is { } single)
            yield return (0, single);
        if (values is not IDictionary byKey)
            yield break;
        foreach (DictionaryEntry pair in byKey)
        {
            if (shape.TryFind(pair.Key, out var entry) && DataReader.AsNumber(pair.Value) is { } value)
                yield return (entry, value);
        }
    }

    /// <summary>"At least k on" says little if a switch can be on while all that it governs stays at its value when off.</summary>
    private void WarnOfEmptyCounts()
    {
        var canIdle = new bool?[Problem.Variables.Length];
        for (var i = 0; i < canIdle.Length; i++)
        {
            if (Problem.Variables[i] is { IsOnOff: true } variable)
            {
                canIdle[variable.Switch] = canIdle[variable.Switch] != false
                    && variable is { Lower: <= 0, Upper: >= 0 } && !Layout.TwoSided.Contains(i);
            }
        }

        foreach (var rules in Formulation.Rules.Values)
        {
            if (rules.Find(rule => !rule.IsQuadratic && CountsIdleSwitches(Problem.Rows[rule.Row], canIdle)) is { } rule)
            {
                Layout.Warnings.Add(
                    $"{rule.Name} asks for a least number of switches on, but an item can be on at zero. Give it MinWhenOn or MinSize.");
            }
        }
    }

    private bool CountsIdleSwitches(LinearRow row, bool?[] canIdle)
    {
        var (indices, values) = row.Coefficients;
        if (indices.Length < 2 || Math.Abs(values[0]) != 1 || values.AsSpan().ContainsAnyExcept(values[0]))
            return false;

        // "Exactly one" chooses among alternatives, and does not count holdings.
        var least = values[0] > 0 ? row.Lower : -row.Upper;
        return least > (row.Lower == row.Upper ? 1 : 0)
            && Array.TrueForAll(indices, index => Problem.Variables[index].Kind == VariableKind.Binary)
            && Array.Exists(indices, index => canIdle[index] == true);
    }
}
