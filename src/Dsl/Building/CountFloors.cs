using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>"At least k on" says little if a switch can be on while all that it governs stays at its value when off.</summary>
internal sealed class CountFloors
{
    private const int MaxShown = 5;

    /// <summary>A variable that has moved by less is at its value when off, to the solver's tolerance.</summary>
    private const double Zero = 1e-7;

    private readonly Problem problem;
    private readonly Layout layout;
    private readonly List<(string Name, int[] Switches, double Least)[]> members = [];

    public CountFloors(Layout layout, Formulation formulation, Problem problem)
    {
        (this.problem, this.layout) = (problem, layout);
        foreach (var rules in Array.Exists(problem.Rows, row => LeastCount(row) > 0) ? formulation.Rules.Values.AsEnumerable() : [])
        {
            var floors =
                from rule in rules
                from share in rule.Rows
                where !share.IsQuadratic && LeastCount(problem.Rows[share.Row]) > 0
                let row = problem.Rows[share.Row]
                where Array.Exists(row.Coefficients.Indices, CanIdle)
                select (rule.Name, row.Coefficients.Indices, LeastCount(row));
            if (floors.ToArray() is { Length: > 0 } found)
                members.Add(found);
        }

        bool CanIdle(int on) =>
            Governed.Contains(on) && Governed[on].All(i => problem.Variables[i] is { Lower: <= 0, Upper: >= 0 } && !layout.TwoSided.Contains(i));
    }

    private ILookup<int, int> Governed => field ??= Enumerable.Range(0, problem.Variables.Length)
        .Where(i => problem.Variables[i].IsOnOff && !layout.Auxiliaries.ContainsKey(i)).ToLookup(i => problem.Variables[i].Switch);

    /// <summary>A warning for each member with such a floor. It names the switches if the solution does meet the floor only with idle ones.</summary>
    public IEnumerable<string> Warnings(double[]? solution) =>
        from floors in members
        let met = floors.Select(floor => (floor.Name, Idle: solution is null ? [] : IdleSwitches(floor.Switches, floor.Least, solution)))
        let shown = met.FirstOrDefault(floor => floor.Idle.Length > 0, (floors[0].Name, Idle: []))
        select $"{shown.Name} asks for a least number of switches on, but an item can be on at zero. Give it MinWhenOn or MinSize."
            + (shown.Idle is [] ? "" : $" This solution meets it only with {shown.Idle.Length} on at zero: {Names(shown.Idle)}.");

    /// <summary>The k of "at least k of these switches"; 0 for any other row. "Exactly one" chooses among alternatives, and counts nothing.</summary>
    private double LeastCount(LinearRow row)
    {
        var (indices, values) = row.Coefficients;
        if (indices.Length < 2 || values.AsSpan().ContainsAnyExcept(values[0]))
            return 0;
        var least = (values[0] > 0 ? row.Lower : row.Upper) / values[0];
        return least > (row.Lower == row.Upper ? 1 : 0) && Array.TrueForAll(indices, index => problem.Variables[index].Kind == VariableKind.Binary)
            ? least
            : 0;
    }

    private int[] IdleSwitches(int[] switches, double least, double[] x)
    {
        var idle = Array.FindAll(switches, on => x[on] == 1 && Governed.Contains(on) && Governed[on].All(i => Math.Abs(x[i]) <= Zero));
        return switches.Sum(on => x[on]) - idle.Length < least - Zero ? idle : [];
    }

    private string Names(int[] switches) =>
        string.Join(", ", switches.Take(MaxShown).Select(on => problem.Variables[on].Name)) + (switches.Length > MaxShown ? ", …" : "");
}
