using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Tests.Soak;

/// <summary>Puts origin[i] + unit[i]·y[place[i]] for each x[i]. Each new number is rounded once or twice, and not at all on short data.</summary>
internal sealed class ChangeOfVariables(int count)
{
    public double[] Origin { get; init; } = new double[count];

    public double[] Units { get; init; } = [.. Enumerable.Repeat(1.0, count)];

    public int[] Places { get; init; } = [.. Enumerable.Range(0, count)];

    public Variant Apply(Variant variant) => variant.Mapped(Apply(variant.Problem), Forward, Back);

    private Problem Apply(Problem problem) => problem with
    {
        Variables = Placed(problem.Variables.Select((variable, i) => variable with
        {
            Lower = (variable.Lower - Origin[i]) / Units[i],
            Upper = (variable.Upper - Origin[i]) / Units[i],
            Switch = variable.IsOnOff ? Places[variable.Switch] : variable.Switch,
        })),
        Objective = Apply(problem.Objective),
        Rows = [.. problem.Rows.Select(row => new LinearRow(row.Name, Apply(row.Coefficients), Side(row, row.Lower), Side(row, row.Upper)))],
        QuadraticRows = [.. problem.QuadraticRows.Select(row => row with { Function = Apply(row.Function) })],
    };

    private double[] Forward(double[] x) => Placed(x.Select((value, i) => (value - Origin[i]) / Units[i]));

    private double[] Back(double[] y) => [.. Places.Select((place, i) => Math.FusedMultiplyAdd(Units[i], y[place], Origin[i]))];

    private T[] Placed<T>(IEnumerable<T> items) => [.. items.Index().OrderBy(entry => Places[entry.Index]).Select(entry => entry.Item)];

    private double Side(LinearRow row, double side) =>
        double.IsFinite(side) ? 0 - new Reading(new(-side, row.Coefficients, []), Origin, Origin).Value : side;

    private SparseVector Apply(SparseVector vector) => SparseVector.Of(vector.Entries().Select(e => (Places[e.Index], e.Value * Units[e.Index])));

    private QuadraticFunction Apply(QuadraticFunction function)
    {
        var atOrigin = new Reading(function, Origin, Origin);
        return new(atOrigin.Value, Apply(SparseVector.FromDense(atOrigin.Gradient)), Array.ConvertAll(function.Terms, Apply));
    }

    private QuadraticTerm Apply(QuadraticTerm term) => term switch
    {
        SquaresTerm squares => new SquaresTerm(Array.ConvertAll(squares.Rows, Apply)),
        DiagonalTerm(var weights) => Draft.Diagonal(weights.Entries().Select(e => (Places[e.Index], e.Value * Units[e.Index] * Units[e.Index]))),
        DenseTerm(var used, var matrix) => new DenseTerm(
            Array.ConvertAll(used, i => Places[i]), SquareMatrix.Of(used.Length, (i, j) => matrix[i, j] * (Units[used[i]] * Units[used[j]]))),
        _ => throw new NotSupportedException($"No family writes a {term.GetType().Name}."),
    };
}
