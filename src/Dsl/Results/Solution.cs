using System.Collections.Concurrent;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Solving;

namespace OnOffQp.Building;

/// <summary>A solution, read by the names of the model's members. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Solution
{
    private readonly ConcurrentDictionary<string, object> read = new(concurrencyLevel: 1, capacity: 7);
    private readonly Lazy<RowDuals?> prices;

    internal Solution(CompiledModel model, double[] point)
    {
        (Model, Point) = (model, point);
        prices = new(() => Explanations.FindDuals(model.Ratio?.TangentAt(point) ?? model.Problem, point));
    }

    internal CompiledModel Model { get; }

    internal double[] Point { get; }

    /// <summary>Null unless the solution changes in place.</summary>
    internal List<(Node[] Nodes, Array Values)>? Views { get; init; }

    /// <summary>The value of a single variable: a bool for a switch, else a double.</summary>
    public TValue Variable<TValue>(string name) => As<TValue>(ValueOf(Model.Layout.Families[name].Nodes[0]));

    /// <summary>The values of variables, or of a block for each key, over one index set.</summary>
    public ByKey<TKey, TValue> Variables<TKey, TValue>(string name)
        where TKey : notnull =>
        Once<TKey, TValue, ByKey<TKey, TValue>>(name, static (shape, values) => new(shape, entry => (TKey)shape.Sets[0].Keys[entry], values));

    /// <summary>The values of variables over two index sets.</summary>
    public ByKey<TFirst, TSecond, TValue> Variables<TFirst, TSecond, TValue>(string name) =>
        Once<(TFirst, TSecond), TValue, ByKey<TFirst, TSecond, TValue>>(name, static (shape, values) => new(shape, values));

    /// <summary>The values of variables over three index sets.</summary>
    public ByKey<TFirst, TSecond, TThird, TValue> Variables<TFirst, TSecond, TThird, TValue>(string name) =>
        Once<(TFirst, TSecond, TThird), TValue, ByKey<TFirst, TSecond, TThird, TValue>>(name, static (shape, values) => new(shape, values));

    /// <summary>The values of variables over four index sets.</summary>
    public ByKey<TFirst, TSecond, TThird, TFourth, TValue> Variables<TFirst, TSecond, TThird, TFourth, TValue>(string name) =>
        Once<(TFirst, TSecond, TThird, TFourth), TValue, ByKey<TFirst, TSecond, TThird, TFourth, TValue>>(
            name, static (shape, values) => new(shape, values));

    /// <summary>The value of a block or of a reported expression.</summary>
    public double Expression(string name) => NumbersOf(name)[0];

    /// <summary>How a single constraint stands; null if the member gave none.</summary>
    public ConstraintValue? Constraint(string name) => Model.Formulation.Rules[name] is [var rule] ? new(rule, this) : null;

    /// <summary>How each constraint of a member stands.</summary>
    public ConstraintValues Constraints(string name) => (ConstraintValues)read.GetOrAdd(
        name, _ => new ConstraintValues(name, [.. Model.Formulation.Rules[name].Select(rule => new ConstraintValue(rule, this))]));

    /// <summary>For a solution that changes in place: takes a new point, and writes it to the variables that have been read.</summary>
    internal void MoveTo(double[] point)
    {
        point.CopyTo(Point, 0);
        foreach (var (nodes, values) in Views!)
        {
            for (var entry = 0; entry < nodes.Length; entry++)
            {
                if (values is double[] numbers)
                    numbers[entry] = ValueOf(nodes[entry]);
                else
                    ((bool[])values)[entry] = ValueOf(nodes[entry]) > 0.5;
            }
        }
    }

    internal double PriceOf(ImposedRule rule) => prices.Value is { } known
        ? rule.Rows.Sum(share => share.Rate * (share.IsQuadratic ? known.QuadraticRows : known.Rows)[share.Row])
        : double.NaN;

    internal Shape ShapeOf(string name) => Model.Layout.Families.GetValueOrDefault(name)?.Shape ?? Model.Formulation.Reported[name].Shape;

    internal bool IsSwitch(string name) => Model.Layout.Families.GetValueOrDefault(name)?.Nodes is [VariableNode { IsSwitch: true }, ..];

    /// <summary>The values of a variable or a reported member.</summary>
    internal double[] NumbersOf(string name) => Model.Layout.Families.TryGetValue(name, out var variables)
        ? Array.ConvertAll(variables.Nodes, ValueOf)
        : Array.ConvertAll(Model.Formulation.Reported[name].Entries, entry => entry.Evaluate(Point));

    /// <summary>The values of expressions of this solve, or of another build of the model that has the same variables.</summary>
    internal double[] Evaluate(Node[] nodes)
    {
        var (expansions, own) = (Array.ConvertAll(nodes, node => new Expansion(node)), Model.Scope.Catalog);
        if (expansions.SelectMany(expansion => expansion.Owners).Distinct().Any(owner => !owner.Layout.SequenceEqual(own.Layout)))
            throw new ModelException("The expression has other variables than the model that was solved. Write result.Value(model => …).");
        return Array.ConvertAll(expansions, new Valuation(Point).Of);
    }

    private static TValue As<TValue>(double value) =>
        typeof(TValue) == typeof(bool) ? Unsafe.BitCast<bool, TValue>(value > 0.5) : Unsafe.BitCast<double, TValue>(value);

    private double ValueOf(Node node) => Point[((VariableNode)node).Index] + ((VariableNode)node).WhenOff;

    private TView Once<TKey, TValue, TView>(string name, Func<Shape, TValue[], TView> make)
        where TKey : notnull
        where TView : ByKey<TKey, TValue>
    {
        if (read.TryGetValue(name, out var known))
            return (TView)known;
        var values = Array.ConvertAll(NumbersOf(name), As<TValue>);
        var view = make(ShapeOf(name), values);
        if (Views is not null)
        {
            view.IndexKeys();
            Views.Add((Model.Layout.Families[name].Nodes, values));
        }

        return (TView)read.GetOrAdd(name, view);
    }
}
