namespace OnOffQp.Formats;

/// <summary>Weight·x[Room]·x[Divisor] is at least the rest of the row, and neither of the two can be negative.</summary>
internal readonly record struct ConeProduct(int Room, int Divisor, double Weight);

/// <summary>Finds the rows that are second-order cones: squares ≤ t², or squares ≤ t·s, where the bounds keep t and s from being negative.</summary>
internal static class Cones
{
    /// <summary>Takes the product out of each such row, and turns the row to read "at most".</summary>
    public static void Find(FlatModel model)
    {
        foreach (var row in model.LiveRows.Where(row => !row.Body.IsLinear && row.Bounds.HasLower != row.Bounds.HasUpper).ToArray())
        {
            var (body, bounds) = row.Bounds.HasUpper ? (row.Body.Times(1), row.Bounds) : (row.Body.Times(-1), row.Bounds.Over(-1));
            if (bounds.Upper == 0)
                body = Harmonic(body, row.Name, model) ?? body;
            if (ProductOf(body, model) is not { } product)
                continue;

            body.Products.Remove(product);
            (row.Body, row.Bounds) = (body, bounds);
            var cone = new ConeProduct(product.First, product.Second, -product.Value);
            if (!TryMakeOnOff(row, cone, model) && !TryMakeOnOff(row, cone with { Room = cone.Divisor, Divisor = cone.Room }, model))
                row.Cone = model.Columns[cone.Room].IsBinary ? cone with { Room = cone.Divisor, Divisor = cone.Room } : cone;
        }
    }

    /// <summary>A negative product whose variables are in no other term of the row, whatever their bounds.</summary>
    public static Product? Candidate(FileExpression body)
    {
        var uses = body.Products.SelectMany(product => new[] { product.First, product.Second }.Distinct())
            .Concat(body.Linear.Select(term => term.Column)).CountBy(column => column).ToDictionary();
        return body.Products.FindAll(product => product.Value < 0 && uses[product.First] == 1 && uses[product.Second] == 1) is [var only]
            ? only
            : null;
    }

    private static Product? ProductOf(FileExpression body, FlatModel model) =>
        Candidate(body) is { } product && IsNonnegative(product.First, model) && IsNonnegative(product.Second, model) ? product : null;

    private static bool IsNonnegative(int column, FlatModel model) => model.Columns[column].Bounds.Lower >= 0;

    /// <summary>Σ x² ≤ t·z for a binary z says that z switches each x, and that Σ x² ≤ t. The solver finds this perspective by itself.</summary>
    private static bool TryMakeOnOff(Row row, ConeProduct cone, FlatModel model)
    {
        if (!model.Columns[cone.Divisor].IsBinary || cone.Room == cone.Divisor || row is not { Bounds.Upper: 0, Body.Linear: [] }
            || !row.Body.Products.TrueForAll(product => product is { Value: > 0 } && product.First == product.Second && CanBeSwitched(product.First)))
        {
            return false;
        }

        foreach (var column in row.Body.Products.Select(product => model.Columns[product.First]).Where(column => !column.IsOnOff))
            (column.Switch, column.SourceRows) = (cone.Divisor, [new(row.Name)]);
        row.Body.Linear.Add((cone.Room, -cone.Weight));
        return true;

        bool CanBeSwitched(int index) =>
            model.Columns[index] is var column && (column.Switch == cone.Divisor || column is { IsPlain: true, Bounds.HoldsZero: true });
    }

    /// <summary>
    /// a·x·z + b·x·t ≤ c·z·t, where z switches x and none is negative, is the perspective of a queue's length. It is the cone
    /// a·b·x² ≤ (c·z − b·x)·(c·t − a·x), whose two factors get columns.
    /// </summary>
    private static FileExpression? Harmonic(FileExpression body, string name, FlatModel model)
    {
        if (body is not { Linear: [], Products.Count: 3 } || body.Products.OrderBy(product => product.Value).ToArray()
            is not [{ Value: < 0 } negative, { Value: > 0 } one, { Value: > 0 } other])
        {
            return null;
        }

        var x = one.First == other.First || one.First == other.Second ? one.First : one.Second;
        var (u, v) = (one.First + one.Second - x, other.First + other.Second - x);
        int[] columns = [x, u, v];
        if ((other.First != x && other.Second != x) || (Math.Min(u, v), Math.Max(u, v)) != (negative.First, negative.Second) || u == x || v == x
            || !Array.TrueForAll(columns, column => IsNonnegative(column, model)) || !columns.Contains(model.Columns[x].Switch))
        {
            return null;
        }

        return new() { Products = { new(x, x, one.Value * other.Value), new(Factor(u, other.Value), Factor(v, one.Value), -1) } };

        int Factor(int column, double weight)
        {
            var factor = model.Add(new($"factor of {name} in {model.Columns[column].Name}"));
            var row = new Row(name) { Bounds = new(0, 0), Body = { Linear = { (column, negative.Value), (x, weight), (factor, 1) } } };
            row.Body.Collect();
            model.Rows.Add(row);
            return factor;
        }
    }
}
