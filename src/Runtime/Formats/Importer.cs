using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Formats;

/// <summary>Finds the structure in a model as a file states it, and builds the problem.</summary>
internal sealed class Importer
{
    private readonly FlatModel model;
    private readonly FileReport report;
    private readonly bool repairs;
    private readonly List<Definition> definitions = [];
    private int[] columnOf = [];

    /// <summary>By column. One more column and variable stand for the number 1.</summary>
    private int[] variableOf = [];

    private Importer(FlatModel model, FileReport report, bool repairs) => (this.model, this.report, this.repairs) = (model, report, repairs);

    /// <summary>If it repairs, a matrix that is indefinite only by its printed digits becomes the nearest convex one, with a warning.</summary>
    public static ImportedModel Import(FlatModel model, FileReport report, bool repairs) => new Importer(model, report, repairs).Import();

    private ImportedModel Import()
    {
        var (fileColumns, fileRows) = (model.Columns.Count, model.Rows.ToArray());
        model.Sets.ForEach(new OrderedSets(model, report).Reformulate);
        Normalize();
        new Switches(model, definitions).Find();
        Cones.Find(model);
        Epigraphs.Fold(model, definitions);
        Factors.Fold(model, definitions);

        var eliminated = definitions.Where(definition => definition.IsEliminated).Select(definition => definition.Column).ToHashSet();
        columnOf = [.. Enumerable.Range(0, model.Columns.Count).Where(column => !eliminated.Contains(column))];
        variableOf = new int[model.Columns.Count + 1];
        variableOf[^1] = columnOf.Length;
        for (var variable = 0; variable < columnOf.Length; variable++)
            variableOf[columnOf[variable]] = variable;

        LinearRow[] rows = [.. model.LiveRows.Where(row => row.IsLinear).Select(Linear)];
        var problem = new Problem(Array.ConvertAll(columnOf, VariableOf), Objective(), rows)
        {
            QuadraticRows = [.. model.LiveRows.Where(row => !row.IsLinear).Select(Quadratic)],
            Maximizes = model.Maximizes,
        };
        return new(problem, report.Warnings, model.Columns, fileColumns, columnOf, definitions) { FileRows = fileRows };
    }

    private void Normalize()
    {
        if (model.Maximizes)
            model.Objective.Body = model.Objective.Body.Times(-1);
        model.Objective.Body.Collect();
        foreach (var row in model.Rows)
        {
            row.Body.Collect();
            row.IsAbsorbed = row.Bounds == Interval.All;
            if (row.Condition is { } condition && !model.Columns[condition.Column].IsBinary)
                throw report.Error(row.Line, $"the indicator {FileReport.Quote(model.Columns[condition.Column].Name)} is not declared binary.");
            if (row.Condition is not null && !row.Body.IsLinear)
                throw report.Error(row.Line, $"an indicator on a quadratic constraint, {FileReport.Quote(row.Name)}, is not supported.");
        }
    }

    private Variable VariableOf(int index)
    {
        var column = model.Columns[index];
        var (lower, upper) = column.Bounds;
        var kind = column.IsBinary ? VariableKind.Binary : column.IsInteger ? VariableKind.Integer : VariableKind.Continuous;
        // Adding 0 turns −0 into 0.
        return new Variable(column.Name, kind, lower + 0.0, upper + 0.0, column.IsOnOff ? variableOf[column.Switch] : Variable.NoSwitch).Normalized();
    }

    private LinearRow Linear(Row row) => new(row.Name, Vector(row.Body.Linear), row.Bounds.Lower, row.Bounds.Upper);

    private QuadraticFunction Objective() =>
        Convex(model.Objective.Body, model.Objective.Line, model.Maximizes ? "the objective, once negated to be minimised," : "the objective");

    private QuadraticRow Quadratic(Row row)
    {
        var subject = $"the constraint {FileReport.Quote(row.Name)}";
        if (row.Bounds is { HasLower: true, HasUpper: true })
            throw report.Error(row.Line, $"{subject} is not convex: a quadratic can be neither set equal nor bounded on both sides.");
        var body = row.Bounds.HasUpper ? row.Body : row.Body.Times(-1);
        body.Constant += row.Bounds.HasUpper ? -row.Bounds.Upper : row.Bounds.Lower;
        if (row.Cone is var (room, divisor, weight))
        {
            var function = new QuadraticFunction(0, new([variableOf[room]], [-weight]), SumOfSquares(body, row.Line, subject));
            return new(row.Name, function) { Divisor = variableOf[divisor] };
        }

        var hint = Cones.Candidate(body) is { } product
            ? $" It would be a second-order cone if the bounds kept {NameOfVariable(variableOf[NegativeOf(product)])} from being negative."
            : "";
        return new(row.Name, Convex(body, row.Line, subject, hint));

        int NegativeOf(Product product) => model.Columns[product.First].Bounds.Lower < 0 ? product.First : product.Second;
    }

    /// <summary>A function is a sum of squares if it is convex once a further variable stands for the number 1.</summary>
    private QuadraticTerm[] SumOfSquares(FileExpression body, int line, string subject)
    {
        var one = model.Columns.Count;
        var terms = Convex(body.Homogenized(one), line, $"{subject}, taken as a second-order cone,").Terms;
        var roots = terms.SelectMany(Squares.WithOffsets).Select(root => root.Row.Indices is [.., var last] && last == variableOf[one]
            ? (new SparseVector(root.Row.Indices[..^1], root.Row.Values[..^1]), root.Offset + root.Row.Values[^1])
            : root);
        return body is { Constant: 0, Linear: [] } ? terms : [Squares.Merged([.. roots])];
    }

    private QuadraticFunction Convex(FileExpression body, int line, string subject, string hint = "")
    {
        var terms = new List<QuadraticTerm>();
        var products = body.Products.ConvertAll(product => new Product(variableOf[product.First], variableOf[product.Second], product.Value));
        var distances = repairs ? new List<double>() : null;
        if (!QuadraticForm.TrySplit(products, NameOfVariable, terms, out var reason, distances))
            throw report.Error(line, $"{subject} {reason}.{hint}");
        if (distances is [_, ..])
        {
            var distance = Math.Sqrt(distances.Sum(moved => moved * moved));
            report.Note(line, $"{subject} was not convex. Its matrix was repaired, and moved by {distance:G3} in the Frobenius norm.");
        }

        if (body.Squares.Exists(square => square.Weight < 0))
            throw report.Error(line, $"{subject} is not convex: a square has the wrong sign.");
        if (body.Squares.Count > 0)
        {
            var rows = body.Squares.Select(square => Vector(square.Row.Times(Math.Sqrt(square.Weight)).Entries()));
            var offsets = QuadraticTerm.OffsetsOf([.. body.Squares.Select(square => square.Offset * Math.Sqrt(square.Weight))]);
            terms.Insert(0, new SquaresTerm([.. rows]) { Offsets = offsets });
        }

        return new(body.Constant, Vector(body.Linear), [.. terms]);
    }

    private string NameOfVariable(int variable) =>
        variable < columnOf.Length ? FileReport.Quote(model.Columns[columnOf[variable]].Name) : "the constant";

    /// <summary>Collected terms, by variable. Dropping columns keeps the order of the rest.</summary>
    private SparseVector Vector(IEnumerable<(int Column, double Value)> terms) =>
        new([.. terms.Select(term => variableOf[term.Column])], [.. terms.Select(term => term.Value)]);
}
