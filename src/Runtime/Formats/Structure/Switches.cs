namespace OnOffQp.Formats;

/// <summary>Makes on-off variables of those that big-M rows, indicators or semicontinuous bounds switch off.</summary>
internal sealed class Switches(FlatModel model, List<Definition> definitions)
{
    private readonly Dictionary<int, int> complements = [];

    public void Find()
    {
        var links = Links();
        var own = OwnBounds();
        var switched = new List<(int Column, Condition On)>();
        foreach (var ((column, binary), rows) in links)
        {
            var variable = model.Columns[column];
            var (atZero, atOne) = (BoundsWhen(column, new(binary, 0), rows), BoundsWhen(column, new(binary, 1), rows));
            var on = own[column].Intersect(atZero).IsZero ? 1 : own[column].Intersect(atOne).IsZero ? 0 : -1;
            if (on < 0 || variable.IsOnOff)
                continue;
            (variable.Switch, variable.Bounds) = (binary, own[column].Intersect(on == 1 ? atOne : atZero));
            variable.SourceRows = [.. rows.Select(row => SourceOf(row, column))];
            rows.ForEach(row => row.IsAbsorbed = true);
            switched.Add((column, new(binary, on)));
        }

        FindSharedRows(switched);
        AddIndicatorSlacks(switched);
        PointAtComplements(switched);
        SwitchSemicontinuous();
    }

    private static Interval BoundsWhen(int column, Condition state, List<Row> rows)
    {
        var bounds = Interval.All;
        foreach (var row in rows.Where(row => row.Condition is null || row.Condition == state))
        {
            var shift = row.Condition is null ? state.Value * row.Body.Coefficient(state.Column) : 0;
            bounds = bounds.Intersect(row.Bounds.Minus(shift).Over(row.Body.Coefficient(column)));
        }

        return bounds;
    }

    private static SourceRow SourceOf(Row row, int column)
    {
        var sides = row.Bounds.Over(row.Body.Coefficient(column));
        return new(row.Name, sides.HasLower, sides.HasUpper);
    }

    private bool IsBinary(int column) => model.Columns[column].IsBinary;

    private bool CanBeSwitched((int Column, double Value) term) =>
        model.Columns[term.Column] is { IsBinary: false, IsSemicontinuous: false, IsOnOff: false } && FileLimits.CanDivideBy(term.Value);

    private IEnumerable<Row> LinearRows() => model.LiveRows.Where(row => row.Body.IsLinear);

    /// <summary>The rows that speak of just one variable and one binary, by that pair.</summary>
    private Dictionary<(int Column, int Binary), List<Row>> Links()
    {
        var links = new Dictionary<(int, int), List<Row>>();
        foreach (var row in LinearRows())
        {
            (int, int)? pair = (row.Condition, row.Body.Linear) switch
            {
                ({ } condition, [var only]) when CanBeSwitched(only) => (only.Column, condition.Column),
                (null, [var first, var second]) when CanBeSwitched(first) && IsBinary(second.Column) => (first.Column, second.Column),
                (null, [var first, var second]) when CanBeSwitched(second) && IsBinary(first.Column) => (second.Column, first.Column),
                _ => null,
            };
            if (pair is { } key && !links.TryAdd(key, [row]))
                links[key].Add(row);
        }

        return links;
    }

    /// <summary>Each column's bounds, with those that are written as rows.</summary>
    private Interval[] OwnBounds()
    {
        var bounds = model.Columns.Select(column => column.Bounds).ToArray();
        foreach (var row in LinearRows())
        {
            if (row is { Condition: null, Body.Linear: [var only] } && CanBeSwitched(only))
                bounds[only.Column] = bounds[only.Column].Intersect(row.Bounds.Over(only.Value));
        }

        return bounds;
    }

    /// <summary>Σ a·x ≤ M·z, with every a and x at least 0, switches all of its variables. The row stays.</summary>
    private void FindSharedRows(List<(int, Condition)> switched)
    {
        foreach (var row in LinearRows().Where(row => row.Condition is null && row.Body.Linear.Count > 2))
        {
            var terms = row.Body.Linear;
            if (terms.Count(term => IsBinary(term.Column)) != 1)
                continue;
            var (binary, weight) = terms.Find(term => IsBinary(term.Column));
            var others = terms.FindAll(term => term.Column != binary);
            var sign = Math.Sign(others[0].Value);
            var side = sign > 0 ? row.Bounds.Upper : row.Bounds.Lower;
            var nothingCancels = others.TrueForAll(term => Math.Sign(term.Value) == sign && model.Columns[term.Column].Bounds.Lower >= 0);
            if (!nothingCancels || (side != 0 && side != weight))
                continue;

            foreach (var term in others.Where(term => CanBeSwitched(term) && model.Columns[term.Column].Bounds.HoldsZero))
            {
                var variable = model.Columns[term.Column];
                var cap = (side == 0 ? -weight : side) / term.Value;
                (variable.Switch, variable.Bounds) = (binary, variable.Bounds.Intersect(Interval.AtMost(cap)));
                variable.SourceRows = [new(row.Name)];
                switched.Add((term.Column, new(binary, side == 0 ? 1 : 0)));
            }
        }
    }

    /// <summary>Any other indicator row holds always, once it has a slack that is on only when the row does not apply.</summary>
    private void AddIndicatorSlacks(List<(int, Condition)> switched)
    {
        foreach (var row in LinearRows())
        {
            if (row.Condition is not var (binary, value))
                continue;
            var bounds = new Interval(row.Bounds.HasLower ? double.NegativeInfinity : 0, row.Bounds.HasUpper ? double.PositiveInfinity : 0);
            var slack = model.Add(new($"slack of {row.Name}") { Bounds = bounds, Switch = binary, SourceRows = [new(row.Name)] });
            row.Body.Linear.Add((slack, -1));
            row.Condition = null;
            switched.Add((slack, new(binary, 1 - value)));
        }
    }

    /// <summary>A switch is on at 1. A binary that is only ever on at 0 is replaced by its complement; one used both ways gets a partner.</summary>
    private void PointAtComplements(List<(int Column, Condition On)> switched)
    {
        var usage = new Usage(model);
        var direct = switched.Where(entry => entry.On.Value == 1).Select(entry => entry.On.Column).ToHashSet();
        var flipped = new HashSet<int>();
        foreach (var (column, (binary, _)) in switched.Where(entry => entry.On.Value == 0))
        {
            if (direct.Contains(binary) || usage.Products(binary) > 0)
                model.Columns[column].Switch = ComplementOf(binary);
            else
                flipped.Add(binary);
        }

        if (flipped.Count > 0)
            Flip(flipped);
    }

    private int ComplementOf(int binary)
    {
        if (complements.TryGetValue(binary, out var complement))
            return complement;
        var name = $"not {model.Columns[binary].Name}";
        complement = complements[binary] = model.Add(Column.Binary(name));
        model.Rows.Add(new(name) { Bounds = new(1, 1), Body = { Linear = { (binary, 1), (complement, 1) } } });
        return complement;
    }

    private void Flip(HashSet<int> binaries)
    {
        foreach (var row in model.Rows.Append(model.Objective))
        {
            var (terms, shift) = (row.Body.Linear, 0.0);
            for (var k = 0; k < terms.Count; k++)
            {
                if (binaries.Contains(terms[k].Column))
                    (shift, terms[k]) = (shift + terms[k].Value, (terms[k].Column, -terms[k].Value));
            }

            if (row == model.Objective)
                row.Body.Constant += shift;
            else
                row.Bounds = row.Bounds.Minus(shift);
        }

        foreach (var binary in binaries)
        {
            var column = model.Columns[binary];
            column.Bounds = column.Bounds.Minus(1).Over(-1);
            definitions.Add(new(binary, new() { Constant = 1, Linear = { (binary, -1) } }, IsEliminated: false));
        }
    }

    private void SwitchSemicontinuous()
    {
        foreach (var column in model.Columns.FindAll(column => column.IsSemicontinuous))
        {
            if (!column.Bounds.HoldsZero)
                column.Switch = model.Add(Column.Binary($"switch of {column.Name}"));
            column.IsSemicontinuous = false;
        }
    }
}
