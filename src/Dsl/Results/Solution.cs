using System.Collections.Concurrent;
using System.ComponentModel;
using OnOffQp.Expressions;
using OnOffQp.Solving;

namespace OnOffQp.Building;

/// <summary>A solution, read by the names of the model's members. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Solution
{
    private readonly CompiledModel model;
    private readonly ConcurrentDictionary<string, object> read = new();
    private readonly Lazy<RowDuals?> prices;

    internal Solution(CompiledModel model, double[] point)
    {
        (this.model, Point) = (model, point);
        prices = new(() => Explanations.FindDuals(model.Problem, point));
    }

    internal double[] Point { get; }

    /// <summary>The value of a single variable: a bool for a switch, else a double.</summary>
    public TValue Variable<TValue>(string name) => ValuesOf<TValue>(model.Layout.Families[name])[0];

    /// <summary>The values of variables over one index set.</summary>
    public ByKey<TKey, TValue> Variables<TKey, TValue>(string name)
        where TKey : notnull => Once(name, () =>
    {
        var variables = model.Layout.Families[name];
        return new ByKey<TKey, TValue>(variables.Shape, entry => (TKey)variables.Shape.Sets[0].Keys[entry], ValuesOf<TValue>(variables));
    });

    /// <summary>The values of variables over two index sets.</summary>
    public ByKey<TFirst, TSecond, TValue> Variables<TFirst, TSecond, TValue>(string name) =>
        Once(name, () => new ByKey<TFirst, TSecond, TValue>(model.Layout.Families[name].Shape, ValuesOf<TValue>(model.Layout.Families[name])));

    /// <summary>The value of a block or of a reported expression.</summary>
    public double Expression(string name) => model.Formulation.Reported[name].Evaluate(Point);

    /// <summary>How a single constraint stands; null if the member gave none.</summary>
    public ConstraintValue? Constraint(string name) => model.Formulation.Rules[name] is [var rule] ? new(rule, this) : null;

    /// <summary>How each constraint of a member stands.</summary>
    public ConstraintValues Constraints(string name) =>
        Once(name, () => new ConstraintValues(name, [.. model.Formulation.Rules[name].Select(rule => new ConstraintValue(rule, this))]));

    /// <summary>A quadratic row that is bounded below was negated, and its limit with it.</summary>
    internal double PriceOf(ImposedRule rule) =>
        prices.Value is not { } known ? double.NaN
        : !rule.IsQuadratic ? known.Rows[rule.Row]
        : rule.Sense == Sense.AtLeast ? 0 - known.QuadraticRows[rule.Row]
        : known.QuadraticRows[rule.Row];

    private T Once<T>(string name, Func<T> make)
        where T : class => (T)read.GetOrAdd(name, _ => make());

    private TValue[] ValuesOf<TValue>(Variables variables)
    {
        var values = new double[variables.Count];
        for (var i = 0; i < values.Length; i++)
        {
            var node = (VariableNode)variables.Nodes[i];
            values[i] = Point[node.Index] + node.WhenOff;
        }

        return values as TValue[] ?? (TValue[])(object)Array.ConvertAll(values, value => value > 0.5);
    }
}
