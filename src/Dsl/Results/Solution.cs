using System.Collections.Concurrent;
using System.ComponentModel;
using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Solving;

namespace OnOffQp.Building;

/// <summary>A solution, read by the names of the model's members. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Solution
{
    private readonly ConcurrentDictionary<string, object> read = new();
    private readonly Lazy<RowDuals?> prices;

    internal Solution(CompiledModel model, double[] point)
    {
        (Model, Point) = (model, point);
        prices = new(() => Explanations.FindDuals(model.Problem, point));
    }

    internal CompiledModel Model { get; }

    internal double[] Point { get; }

    /// <summary>The value of a single variable: a bool for a switch, else a double.</summary>
    public TValue Variable<TValue>(string name) => ValuesOf<TValue>(name)[0];

    /// <summary>The values of variables, or of a block for each key, over one index set.</summary>
    public ByKey<TKey, TValue> Variables<TKey, TValue>(string name)
        where TKey : notnull => Once(name, () =>
    {
        var shape = ShapeOf(name);
        return new ByKey<TKey, TValue>(shape, entry => (TKey)shape.Sets[0].Keys[entry], ValuesOf<TValue>(name));
    });

    /// <summary>The values of variables over two index sets.</summary>
    public ByKey<TFirst, TSecond, TValue> Variables<TFirst, TSecond, TValue>(string name) =>
        Once(name, () => new ByKey<TFirst, TSecond, TValue>(ShapeOf(name), ValuesOf<TValue>(name)));

    /// <summary>The values of variables over three index sets.</summary>
    public ByKey<TFirst, TSecond, TThird, TValue> Variables<TFirst, TSecond, TThird, TValue>(string name) =>
        Once(name, () => new ByKey<TFirst, TSecond, TThird, TValue>(ShapeOf(name), ValuesOf<TValue>(name)));

    /// <summary>The values of variables over four index sets.</summary>
    public ByKey<TFirst, TSecond, TThird, TFourth, TValue> Variables<TFirst, TSecond, TThird, TFourth, TValue>(string name) =>
        Once(name, () => new ByKey<TFirst, TSecond, TThird, TFourth, TValue>(ShapeOf(name), ValuesOf<TValue>(name)));

    /// <summary>The value of a block or of a reported expression.</summary>
    public double Expression(string name) => NumbersOf(name)[0];

    /// <summary>How a single constraint stands; null if the member gave none.</summary>
    public ConstraintValue? Constraint(string name) => Model.Formulation.Rules[name] is [var rule] ? new(rule, this) : null;

    /// <summary>How each constraint of a member stands.</summary>
    public ConstraintValues Constraints(string name) =>
        Once(name, () => new ConstraintValues(name, [.. Model.Formulation.Rules[name].Select(rule => new ConstraintValue(rule, this))]));

    internal double PriceOf(ImposedRule rule) => prices.Value is { } known
        ? rule.Rows.Sum(share => share.Rate * (share.IsQuadratic ? known.QuadraticRows : known.Rows)[share.Row])
        : double.NaN;

    internal Shape ShapeOf(string name) => Model.Layout.Families.GetValueOrDefault(name)?.Shape ?? Model.Formulation.Reported[name].Shape;

    internal bool IsSwitch(string name) => Model.Layout.Families.GetValueOrDefault(name)?.Nodes is [VariableNode { IsSwitch: true }, ..];

    /// <summary>The values of a variable or a reported member.</summary>
    internal double[] NumbersOf(string name) => Model.Layout.Families.TryGetValue(name, out var variables)
        ? [.. variables.Nodes.Cast<VariableNode>().Select(node => Point[node.Index] + node.WhenOff)]
        : Array.ConvertAll(Model.Formulation.Reported[name].Entries, entry => entry.Evaluate(Point));

    /// <summary>The values of expressions of this solve, or of another build of the model that has the same variables.</summary>
    internal double[] Evaluate(Node[] nodes)
    {
        var (expansions, own) = (Array.ConvertAll(nodes, node => new Expansion(node)), Model.Scope.Catalog);
        if (expansions.SelectMany(expansion => expansion.Owners).Distinct().Any(owner => !owner.Variables.SequenceEqual(own.Variables)))
            throw new ModelException("The expression has other variables than the model that was solved. Write result.Value(model => …).");
        return Array.ConvertAll(expansions, new Valuation(Point).Of);
    }

    private T Once<T>(string name, Func<T> make)
        where T : class => (T)read.GetOrAdd(name, _ => make());

    private TValue[] ValuesOf<TValue>(string name)
    {
        var values = NumbersOf(name);
        return values as TValue[] ?? (TValue[])(object)Array.ConvertAll(values, value => value > 0.5);
    }
}
