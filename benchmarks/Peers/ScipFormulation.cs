using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.Benchmarks;

/// <summary>
/// A problem as an LP file in the form that SCIP solves best. SCIP does not see that a dense x'Qx is convex, so it gets y = F'x and s ≥ y² for
/// each square, and with the perspective also t·z ≥ d·x² for the diagonal of largest trace.
/// </summary>
internal sealed class ScipFormulation
{
    private readonly List<string> costs = [], rows = [], bounds = [];

    /// <summary>The objective is multiplied by the scale, and its constant is left out.</summary>
    public ScipFormulation(Problem problem, Relaxation relaxation, double scale)
    {
        if (problem.QuadraticRows.Length > 0 || problem.Maximizes)
            throw new NotSupportedException("The peer's formulation takes a minimised objective over linear rows.");
        var (remainder, singles, _) = Splitter.Split(problem, new(relaxation, Split.Paper)).Objective;
        costs.Add(Sum(remainder.Linear.Times(scale)));
        foreach (var row in problem.Rows)
            AddRow(row);
        for (var j = 0; j < problem.Variables.Length; j++)
            AddVariable(problem, j);
        foreach (var (k, square) in remainder.Terms.SelectMany(Squares.Of).Where(square => square.Count > 0).Index())
            AddSquare(k, square.Times(Math.Sqrt(scale)));
        foreach (var (k, (j, weight, _)) in singles.Index())
        {
            costs.Add($" + t{k}");
            rows.Add($"[ {scale * weight} x{j}^2 - t{k} * x{problem.Variables[j].Switch} ] <= 0");
        }

        HasPerspective = singles.Length > 0;
        Lines =
        [
            "Minimize", " obj:", .. costs, "Subject To", .. rows.Select((row, i) => $" c{i}: {row}"), "Bounds", .. bounds,
            "Binary", .. Names(VariableKind.Binary), "General", .. Names(VariableKind.Integer), "End",
        ];

        IEnumerable<string> Names(VariableKind kind) => problem.Variables.Index().Where(x => x.Item.Kind == kind).Select(x => $" x{x.Index}");
    }

    public string[] Lines { get; }

    public bool HasPerspective { get; }

    private static string Term(double value, int variable) => $" {(value < 0 ? '-' : '+')} {Math.Abs(value)} x{variable}";

    private static string Sum(SparseVector terms) => string.Join('\n', terms.Entries().Select(term => Term(term.Value, term.Index)));

    private static string Number(double value) => double.IsFinite(value) ? $"{value}" : value > 0 ? "+inf" : "-inf";

    private void AddRow(LinearRow row)
    {
        if (double.IsFinite(row.Lower))
            rows.Add($"{Sum(row.Coefficients)} {(row.Lower == row.Upper ? "=" : ">=")} {row.Lower}");
        if (double.IsFinite(row.Upper) && row.Lower != row.Upper)
            rows.Add($"{Sum(row.Coefficients)} <= {row.Upper}");
    }

    private void AddVariable(Problem problem, int j)
    {
        var variable = problem.Variables[j];
        var (lower, upper) = variable.IsOnOff ? (Math.Min(variable.Lower, 0), Math.Max(variable.Upper, 0)) : (variable.Lower, variable.Upper);
        bounds.Add($" {Number(lower)} <= x{j} <= {Number(upper)}");
        foreach (var (bound, sense) in new[] { (variable.Lower, ">="), (variable.Upper, "<=") })
        {
            if (variable.IsOnOff && bound != 0)
                rows.Add(double.IsFinite(bound) ? $"x{j}{Term(-bound, variable.Switch)} {sense} 0" : $"x{variable.Switch} = 0 -> x{j} {sense} 0");
        }
    }

    private void AddSquare(int k, SparseVector square)
    {
        costs.Add($" + s{k}");
        if (square is ([var j], [var value]))
        {
            rows.Add($"- s{k} + [ {value * value} x{j}^2 ] <= 0");
            return;
        }

        rows.Add($"{Sum(square)} - y{k} = 0");
        rows.Add($"- s{k} + [ y{k}^2 ] <= 0");
        bounds.Add($" y{k} free");
    }
}
