namespace OnOffQp.Problems;

/// <summary>Function(x) ≤ 0, or with a <see cref="Divisor"/> a second-order cone.</summary>
internal sealed record QuadraticRow(string Name, QuadraticFunction Function)
{
    public const int NoDivisor = -1;

    /// <summary>
    /// A variable s, whose bounds keep it from being negative, that divides the function's terms: Terms(x) / s + Linear'x + Constant ≤ 0.
    /// At s = 0 the terms must vanish. The offsets of such terms are never multiplied out.
    /// </summary>
    public int Divisor { get; init; } = NoDivisor;

    public bool IsCone => Divisor != NoDivisor;

    /// <summary>The function of a cone where its divisor has this positive value.</summary>
    public QuadraticFunction At(double divisor) => Function with { Terms = Array.ConvertAll(Function.Terms, term => term.Times(1 / divisor)) };

    /// <summary>The variables in the row, some perhaps more than once.</summary>
    public IEnumerable<int> UsedVariables() =>
        Function.Terms.SelectMany(term => term.UsedVariables()).Concat(Function.Linear.Indices).Concat(IsCone ? [Divisor] : []);
}
