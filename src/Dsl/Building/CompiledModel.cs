using System.Collections;
using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;
using OnOffQp.Splitting;

namespace OnOffQp.Building;

/// <summary>A model with its data, as a problem and the way back to the user's members. It holds copies, so later changes do not reach it.</summary>
internal sealed class CompiledModel
{
    private CompiledModel(ModelBuilder builder)
    {
        (Scope, Layout, Formulation, Problem) = (builder.Scope, builder.Layout, builder.Formulation, builder.Formulation.ToProblem());
        CountFloors = new(Layout, Formulation, Problem);
    }

    public ModelScope Scope { get; }

    public CountFloors CountFloors { get; }

    public Layout Layout { get; }

    public Formulation Formulation { get; }

    public Problem Problem { get; }

    public Ratio? Ratio => Formulation.Radicand is { } radicand ? new(Problem, radicand) : null;

    /// <summary>The declared switches.</summary>
    public int[] Switches =>
        [.. Layout.Families.Values.SelectMany(family => family.Nodes).Cast<VariableNode>().Where(node => node.IsSwitch).Select(node => node.Index)];

    /// <summary>The problem, for a use that a ratio does not have.</summary>
    public Problem WithoutRatio(string use) => Ratio is null ? Problem : throw new ModelException(
        $"{Scope.Model.GetType().Name}: a model whose objective is a ratio cannot {use}. Maximise the numerator less a multiple of the risk.");

    /// <summary>Solves the problem, or one with more rows.</summary>
    public Outcome Solve(Problem problem, SolveOptions options, double[]? start, SplitMemory? memory, CancellationToken cancellation) =>
        Ratio is { } ratio && !options.RootOnly
            ? new RatioSearch(ratio with { Problem = problem }, options, cancellation).Run(start, memory)
            : Solver.Solve(Ratio is null ? problem : WithoutRatio("be solved at the root only"), options, start, memory, cancellation);

    public static CompiledModel Of(IModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        UnreadMembers.Refuse(model);
        return new(ModelBuilder.Run(model, formulate: true));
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
    /// The problem's point for the values of each variable member: a number or a dictionary, which come before what was saved. Keys that
    /// the model no longer has are passed over, a variable without a value is off or 0, and a switch without one is on if anything that it
    /// governs has moved.
    /// </summary>
    public double[] StartingPoint(object?[] values, SavedValues? saved)
    {
        var x = new double[Problem.Variables.Length];
        var given = new bool[x.Length];
        foreach (var (family, (name, variables)) in Layout.Families.Index())
        {
            var stored = saved?.Entries(name, variables.Shape) ?? [];
            foreach (var (entry, value) in stored.Concat(Entries(variables.Shape, values.ElementAtOrDefault(family))))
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
}
