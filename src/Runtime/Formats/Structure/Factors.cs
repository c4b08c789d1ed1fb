using OnOffQp.Numerics;

namespace OnOffQp.Formats;

/// <summary>
/// Turns w·y², where the free y is defined by one equation y = a'x + c in on-off variables, into w·(a'x + c)². Files state factor models and
/// least squares in this way, and only the second form shows the solver that the cost lies on the on-off variables.
/// </summary>
internal static class Factors
{
    public static void Fold(FlatModel model, List<Definition> definitions)
    {
        var usage = new Usage(model);
        var holders = model.LiveRows.Where(row => !row.Body.IsLinear).Append(model.Objective).ToList();

        // A column is left alone if it is in the objective's linear part, or has entered the square of another.
        var pinned = model.Objective.Body.Linear.Select(term => term.Column).ToHashSet();
        foreach (var holder in holders)
        {
            var kept = new List<Product>();
            foreach (var product in holder.Body.Products)
            {
                var column = product.First;
                if (product.Second == column && usage.Products(column) == 1 && !pinned.Contains(column) && Equation(model, usage, column) is { } row)
                    definitions.Add(Substitute(holder, product, row, pinned));
                else
                    kept.Add(product);
            }

            holder.Body.Products.Clear();
            holder.Body.Products.AddRange(kept);
            holder.Body.Collect();
        }
    }

    private static Row? Equation(FlatModel model, Usage usage, int column) =>
        model.Columns[column] is { IsPlain: true, Bounds: { HasLower: false, HasUpper: false } }
        && usage.OnlyRow(column) is { IsAbsorbed: false, Bounds.IsPoint: true, Body.IsLinear: true } row
        && FileLimits.CanDivideBy(row.Body.Coefficient(column))
        && row.Body.Linear.Exists(term => model.Columns[term.Column].IsOnOff)
            ? row
            : null;

    private static Definition Substitute(Row holder, Product square, Row equation, HashSet<int> pinned)
    {
        var value = equation.SolvedFor(square.First, equation.Bounds.Lower);
        equation.IsAbsorbed = true;
        pinned.UnionWith(value.Linear.Select(term => term.Column));
        holder.Body.Squares.Add((square.Value, SparseVector.Of(value.Linear), value.Constant));
        return new(square.First, value, IsEliminated: true);
    }
}
