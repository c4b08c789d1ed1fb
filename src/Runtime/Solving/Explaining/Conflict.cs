using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>The kinds of rule, in the order in which a conflict lists them.</summary>
internal enum RuleKind
{
    Row,
    QuadraticRow,

    /// <summary>On an on-off variable a bound reads "0 when off, and within this bound when on".</summary>
    LowerBound,

    /// <inheritdoc cref="LowerBound"/>
    UpperBound,

    /// <summary>"0 when off", listed only for a variable none of whose bounds takes part.</summary>
    OnOff,
}

/// <summary>One thing that the user demands. The index is that of a row, a quadratic row or a variable, according to the kind.</summary>
internal readonly record struct Rule(RuleKind Kind, int Index, string Name)
{
    /// <summary>The name without its key: Weight for Weight[MSFT].</summary>
    public string Family => Name.AsSpan().IndexOfAny('[', '(') is > 0 and var end ? Name[..end] : Name;

    public static IEnumerable<Rule> AllOf(Problem problem)
    {
        foreach (var (i, row) in problem.Rows.Index())
            yield return new(RuleKind.Row, i, row.Name);
        foreach (var (i, row) in problem.QuadraticRows.Index())
            yield return new(RuleKind.QuadraticRow, i, row.Name);
        foreach (var (j, variable) in problem.Variables.Index())
        {
            var widest = Unrestricted(variable);
            if (variable.Lower > widest.Lower)
                yield return new(RuleKind.LowerBound, j, variable.Name);
            if (variable.Upper < widest.Upper)
                yield return new(RuleKind.UpperBound, j, variable.Name);
            if (variable.IsOnOff)
                yield return new(RuleKind.OnOff, j, variable.Name);
        }
    }

    /// <summary>The problem with these rules alone and no objective. Whole variables stay whole.</summary>
    public static Problem Impose(Problem problem, IEnumerable<Rule> rules)
    {
        var (variables, rows, quadraticRows) = (Array.ConvertAll(problem.Variables, Unrestricted), new List<LinearRow>(), new List<QuadraticRow>());
        foreach (var (kind, index, _) in rules)
        {
            if (kind == RuleKind.Row)
                rows.Add(problem.Rows[index]);
            else if (kind == RuleKind.QuadraticRow)
                quadraticRows.Add(Unsplit(problem.QuadraticRows[index]));
            else
                variables[index] = Restrict(variables[index], problem.Variables[index], kind);
        }

        // A cone says by itself that its divisor is not negative.
        foreach (var cone in quadraticRows.Where(row => row.IsCone))
            variables[cone.Divisor] = variables[cone.Divisor] with { Lower = Math.Max(variables[cone.Divisor].Lower, 0) };
        return new(variables, QuadraticFunction.Zero, [.. rows]) { QuadraticRows = [.. quadraticRows] };
    }

    private static Variable Unrestricted(Variable variable) => variable.Kind == VariableKind.Binary
        ? Variable.Binary(variable.Name)
        : new(variable.Name, variable.Kind, double.NegativeInfinity, double.PositiveInfinity);

    private static Variable Restrict(Variable variable, Variable stated, RuleKind kind) => variable with
    {
        Lower = kind == RuleKind.LowerBound ? stated.Lower : variable.Lower,
        Upper = kind == RuleKind.UpperBound ? stated.Upper : variable.Upper,
        Switch = stated.Switch,
    };

    /// <summary>A block's own choice of relaxation may rest on a bound that is gone.</summary>
    private static QuadraticRow Unsplit(QuadraticRow row) =>
        row with { Function = row.Function with { Terms = [.. row.Function.Terms.Select(term => term with { Relaxation = Relaxation.Auto })] } };
}

/// <summary>Rules that no point meets together.</summary>
/// <param name="Rules">By kind, and then in the problem's order.</param>
/// <param name="IsMinimal">It is proven that without any one of them the rest can be met.</param>
internal sealed record Conflict(Rule[] Rules, bool IsMinimal);
