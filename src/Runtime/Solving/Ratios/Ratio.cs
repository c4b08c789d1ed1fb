using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>Maximise a(x) / √q(x) where a is positive. The problem's objective is −a, and the radicand q is a sum of squares.</summary>
internal sealed record Ratio(Problem Problem, QuadraticFunction Radicand)
{
    public (double Numerator, double Radicand) At(double[] x) => (-Problem.Objective.Evaluate(x), Radicand.Evaluate(x));

    /// <summary>Whether q is 0 but for rounding.</summary>
    public bool Vanishes(double[] x) =>
        Radicand.Evaluate(x) <= Tolerances.Slope * Magnitudes.Curvatures(Radicand, x.Length).Select((weight, j) => weight * x[j] * x[j]).Sum();

    /// <summary>Minimise λq − a − shift.</summary>
    public Problem TradeOff(double aversion, double shift) => Problem with
    {
        Maximizes = false,
        Objective = new(
            Problem.Objective.Constant + (aversion * Radicand.Constant) - shift,
            Problem.Objective.Linear,
            [.. Problem.Objective.Terms, .. aversion > 0 ? Radicand.Terms.Select(term => term.Times(aversion)) : []]),
    };

    /// <summary>The problem whose objective has the ratio's gradient at a solution, and so its prices.</summary>
    public Problem TangentAt(double[] x)
    {
        var (a, q) = At(x);
        var ((_, linear, terms), scale) = (TradeOff(a / (2 * q), 0).Objective, 1 / Math.Sqrt(q));
        return Problem with { Objective = new(0, linear.Times(scale), Array.ConvertAll(terms, term => term.Times(scale))) };
    }

    /// <summary>The same ratio, where the numerator is at least this.</summary>
    public Ratio From(double floor)
    {
        var excess = Problem.Objective with { Constant = Problem.Objective.Constant + floor };
        return this with
        {
            Problem = excess.Terms is []
                ? Problem with { Rows = [.. Problem.Rows, new("numerator", excess.Linear, double.NegativeInfinity, -excess.Constant)] }
                : Problem with { QuadraticRows = [.. Problem.QuadraticRows, new("numerator", excess)] },
        };
    }

    /// <summary>
    /// A relaxation in y = t·x (Charnes and Cooper; Schaible), whose optimum is at most 1 / ratio². It keeps the signs of the bounds, and the rows
    /// that have no binaries or nothing else. Null if a binary adds to the numerator or is under the root.
    /// </summary>
    public Problem? Homogenized()
    {
        var (t, (constant, linear, _)) = (Problem.Variables.Length, Problem.Objective);
        bool IsBinary(int j) => Problem.Variables[j].Kind == VariableKind.Binary;
        SparseVector WithScale(SparseVector row, double value) => SparseVector.Of(row.Entries().Where(e => !IsBinary(e.Index)).Append((t, value)));
        if (linear.Entries().Any(e => e.Value < 0 && IsBinary(e.Index)) || Radicand.Terms.SelectMany(term => term.UsedVariables()).Any(IsBinary))
            return null;

        var variables = Problem.Variables.Select(x => x.Kind == VariableKind.Binary ? x : x with
        {
            Kind = VariableKind.Continuous,
            Lower = x.Lower < 0 ? double.NegativeInfinity : 0,
            Upper = x.Upper > 0 ? double.PositiveInfinity : 0,
        });
        List<LinearRow> rows = [new("numerator", WithScale(linear, constant), -1, -1)];
        rows.AddRange(Problem.Rows.Where(row => row.Coefficients.Indices.All(IsBinary)));
        foreach (var (name, row, lower, upper) in Problem.Rows.Where(row => !row.Coefficients.Indices.Any(IsBinary)))
        {
            if (double.IsFinite(upper))
                rows.Add(new(name, WithScale(row, -upper), lower == upper ? 0 : double.NegativeInfinity, 0));
            if (double.IsFinite(lower) && lower != upper)
                rows.Add(new(name, WithScale(row, -lower), 0, double.PositiveInfinity));
        }

        var terms = Radicand.Terms.Append(new DiagonalTerm(SparseVector.Of([(t, Radicand.Constant)]))).Where(term => term.EntryCount > 0)
            .Select(term => term.Offsets is [] ? term : new SquaresTerm([.. Squares.WithOffsets(term).Select(s => WithScale(s.Row, s.Offset))]));
        var scale = new Variable("scale", VariableKind.Continuous, 0, double.PositiveInfinity);
        return new([.. variables, scale], new(0, SparseVector.Empty, [.. terms]), [.. rows]);
    }
}
