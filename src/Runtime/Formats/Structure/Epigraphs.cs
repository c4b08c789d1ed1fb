namespace OnOffQp.Formats;

/// <summary>Turns "minimise t subject to t ≥ f(x)", or t = f(x), into "minimise f(x)". The objective may hold many such variables.</summary>
internal static class Epigraphs
{
    public static void Fold(FlatModel model, List<Definition> definitions)
    {
        // Modelling systems name the objective with a variable and an equation, which may in turn hold epigraph variables.
        if (model.Objective.Body is { IsLinear: true, Linear: [_] })
            FoldOnce(model, definitions, linearRowsToo: true);
        FoldOnce(model, definitions, linearRowsToo: false);
    }

    private static void FoldOnce(FlatModel model, List<Definition> definitions, bool linearRowsToo)
    {
        var usage = new Usage(model);
        var objective = model.Objective.Body;
        var tried = new HashSet<Row>();
        foreach (var (column, cost) in objective.Linear.ToArray())
        {
            if (!model.Columns[column].IsPlain || usage.Products(column) > 0 || usage.OnlyRow(column) is not { Cone: null } row)
                continue;
            var isCandidate = !row.Body.IsLinear || (linearRowsToo && row.Body.Linear.Count > 1);
            if (!isCandidate || Unblocked(model.Columns[column], column, cost, row) is not { } side || !tried.Add(row))
                continue;

            var value = row.SolvedFor(column, side);
            var (lower, upper) = model.Columns[column].Bounds;
            if (!NeverBelow(value.Times(Math.Sign(cost)), cost > 0 ? lower : -upper, model))
                continue;
            row.IsAbsorbed = true;
            objective.Linear.Add((column, -cost));
            objective.Add(value, cost);
            definitions.Add(new(column, value, IsEliminated: true));
            if (!value.IsLinear && model.Objective.Body.Products.Count == value.Products.Count)
                model.Objective = new(row.Name, row.Line) { Body = objective };
        }

        objective.Collect();
    }

    /// <summary>The side of the row against which the objective pushes the column, if no bound keeps the column from following the row.</summary>
    private static double? Unblocked(Column variable, int column, double cost, Row row)
    {
        var pivot = row.Body.Coefficient(column);
        var side = cost > 0 == pivot > 0 ? row.Bounds.Lower : row.Bounds.Upper;
        var isCapped = cost > 0 ? variable.Bounds.HasUpper : variable.Bounds.HasLower;
        return FileLimits.CanDivideBy(pivot) && double.IsFinite(side) && !isCapped && row.Bounds.Lower <= row.Bounds.Upper ? side : null;
    }

    /// <summary>Whether a convex function provably stays at or above a floor, which is most often the default bound of 0.</summary>
    private static bool NeverBelow(FileExpression function, double floor, FlatModel model)
    {
        if (double.IsNegativeInfinity(floor))
            return true;
        var least = function.Constant;
        foreach (var (column, value) in function.Linear)
        {
            var variable = model.Columns[column];
            var atBound = value * (value > 0 ? variable.Bounds.Lower : variable.Bounds.Upper);
            least += variable.IsSemicontinuous || variable.IsOnOff ? Math.Min(atBound, 0) : atBound;
        }

        return least >= floor || IsSumOfSquares(function, floor, model.Columns.Count);
    }

    /// <summary>f(x) − floor is a sum of squares if it is convex once a further variable stands for the number 1.</summary>
    private static bool IsSumOfSquares(FileExpression function, double floor, int one)
    {
        var excess = function.Times(1);
        excess.Constant -= floor;
        return QuadraticForm.TrySplit(excess.Homogenized(one).Products, _ => "", [], out _);
    }
}
