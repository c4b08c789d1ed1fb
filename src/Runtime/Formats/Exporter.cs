using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Formats;

/// <summary>States a problem in the terms of LP and MPS files.</summary>
internal sealed class Exporter(int variables)
{
    private readonly double[] origin = new double[variables];
    private readonly SparseSum scratch = new(variables);
    private readonly FlatModel model = new();

    public static FlatModel Export(Problem problem)
    {
        var exporter = new Exporter(problem.Variables.Length);
        var model = exporter.model;
        model.Columns.AddRange(problem.Variables.Select(ColumnOf));
        foreach (var (name, coefficients, lower, upper) in problem.Rows)
            exporter.AddRow(name, coefficients.Entries(), new(lower, upper));
        foreach (var row in problem.QuadraticRows)
        {
            var body = row.IsCone ? exporter.ExpressionOf(row) : exporter.ExpressionOf(row.Function, row.Name);
            model.Rows.Add(new(row.Name) { Body = body, Bounds = Interval.AtMost(-body.Constant) });
            body.Constant = 0;
        }

        foreach (var (index, variable) in problem.Variables.Index().Where(entry => entry.Item.IsOnOff))
            exporter.AddSwitchRows(index, variable);
        model.Maximizes = problem.Maximizes;
        model.Objective.Body = exporter.ExpressionOf(problem.Objective, "obj").Times(problem.Maximizes ? -1 : 1);
        return model;
    }

    private static Column ColumnOf(Variable variable) => new(variable.Name)
    {
        IsInteger = variable.IsInteger,
        Bounds = variable.IsOnOff ? new(Math.Min(variable.Lower, 0), Math.Max(variable.Upper, 0)) : new(variable.Lower, variable.Upper),
    };

    private void AddRow(string name, IEnumerable<(int, double)> terms, Interval bounds, Condition? condition = null)
    {
        if (bounds == Interval.All)
            return;
        // A range that crosses cannot be written as a side and a width.
        if (bounds.Lower > bounds.Upper)
        {
            AddRow(name, terms, Interval.AtLeast(bounds.Lower));
            bounds = Interval.AtMost(bounds.Upper);
        }

        var row = new Row(name) { Bounds = bounds, Condition = condition };
        row.Body.Linear.AddRange(terms);
        model.Rows.Add(row);
    }

    /// <summary>A bound when on becomes a big-M row. Where there is none, an indicator switches that side off: no big-M is guessed.</summary>
    private void AddSwitchRows(int index, Variable variable)
    {
        AddSide($"{variable.Name}_min", variable.Lower, Interval.AtLeast(0));
        AddSide($"{variable.Name}_max", variable.Upper, Interval.AtMost(0));

        void AddSide(string name, double bound, Interval side)
        {
            if (double.IsInfinity(bound))
                AddRow(name, [(index, 1)], side, new(variable.Switch, 0));
            else if (bound != 0)
                AddRow(name, [(index, 1), (variable.Switch, -bound)], side);
        }
    }

    /// <summary>Squares less the product of two variables that cannot be negative, which is how solvers know a cone.</summary>
    private FileExpression ExpressionOf(QuadraticRow cone)
    {
        var (constant, linear, terms) = cone.Function;
        var squares = Array.ConvertAll(terms, term => term is DiagonalTerm { Offsets: [] } ? term : Squares.Merged([term]));
        var body = ExpressionOf(QuadraticFunction.Zero with { Terms = squares }, cone.Name);
        if (constant == 0 && linear is ([var only], [< 0 and var weight]) && model.Columns[only].Bounds.Lower >= 0)
        {
            body.Products.Add(new(only, cone.Divisor, weight));
        }
        else
        {
            var room = model.Add(new($"{cone.Name}_room"));
            AddRow($"{cone.Name}_room_is", [.. linear.Entries(), (room, 1)], new Interval(0, 0).Minus(constant));
            body.Products.Add(new(room, cone.Divisor, -1));
        }

        body.Collect();
        return body;
    }

    private FileExpression ExpressionOf(QuadraticFunction function, string name)
    {
        // A square keeps its offset in its equation. The products of a file have no place for one.
        var products = (function with { Terms = Array.FindAll(function.Terms, term => term is not SquaresTerm) }).Around(origin, scratch);
        var body = new FileExpression { Constant = products.Constant };
        body.Linear.AddRange(products.Linear.Entries());
        foreach (var term in function.Terms)
        {
            if (term is SquaresTerm squares)
                AddSquares(body, squares, term.Name is "" ? name : term.Name);
            else
                term.VisitEntries((first, second, value) => body.Products.Add(new(first, second, value)));
        }

        body.Collect();
        return body;
    }

    /// <summary>Each square gets a free variable and an equation, so that the file is no larger than the factors.</summary>
    private void AddSquares(FileExpression body, SquaresTerm squares, string name)
    {
        foreach (var (number, row) in squares.Rows.Index())
        {
            var factor = model.Add(new($"{name}_factor{number + 1}") { Bounds = Interval.All });
            AddRow($"{name}_factor{number + 1}_is", [.. row.Entries(), (factor, -1)], new Interval(0, 0).Minus(squares.OffsetOf(number)));
            body.Products.Add(new(factor, factor, 1));
        }
    }
}
