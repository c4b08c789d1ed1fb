using System.Runtime.CompilerServices;
using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>
/// The same problem in units in which variables, rows and the objective are about 1, so that tolerances mean the same whatever the user's units.
/// The factors are powers of two, which round nothing.
/// </summary>
internal sealed class Scaling
{
    private readonly double[] magnitudes;

    /// <summary>The sizes of a point that has been found, where they are not 0, take the place of guesses.</summary>
    public Scaling(Problem problem, double[]? point = null)
    {
        magnitudes = Magnitudes.Of(problem, point);
        Interruption.PollPass(problem.Variables.Length);
        Units = [.. problem.Variables.Select((variable, index) => variable.IsInteger ? 1 : NearestPowerOfTwo(magnitudes[index]))];
        ObjectiveUnit = UnitOf(problem.Objective, problem.Variables);
        Interruption.PollPass(problem.Variables.Length);
        var variables = problem.Variables.Select((variable, index) =>
            variable with { Lower = variable.Lower / Units[index], Upper = variable.Upper / Units[index] });
        Problem = problem with
        {
            Variables = [.. variables],
            Objective = Scale(problem.Objective, ObjectiveUnit),
            Rows = Array.ConvertAll(problem.Rows, Scale),
            QuadraticRows = Array.ConvertAll(problem.QuadraticRows, row => Scale(row, problem.Variables)),
        };
    }

    public Problem Problem { get; }

    /// <summary>A variable's value is its unit times its scaled value.</summary>
    public double[] Units { get; }

    /// <summary>The objective is this times the scaled objective.</summary>
    public double ObjectiveUnit { get; }

    public double[] Restore(double[] scaled) => [.. scaled.Select((value, index) => value * Units[index])];

    public double[] Reduce(double[] values) => [.. values.Select((value, index) => value / Units[index])];

    /// <summary>The row is this times the scaled row.</summary>
    public double UnitOf(LinearRow row)
    {
        var largest = 0.0;
        foreach (var (index, value) in row.Coefficients.Entries())
            largest = Math.Max(largest, Math.Abs(value) * Math.Max(Units[index], Math.Min(magnitudes[index], 1e3 * Units[index])));
        return largest > 0 ? NearestPowerOfTwo(largest) : 1;
    }

    private static double NearestPowerOfTwo(double value) => Math.ScaleB(1, Math.Clamp(Math.ILogB(value * Math.Sqrt(2)), -300, 300));

    /// <summary>What a typical variable adds to the function: one with curvature, if there is any.</summary>
    private double UnitOf(QuadraticFunction function, Variable[] variables)
    {
        var curvatures = Magnitudes.Curvatures(function, variables.Length);
        var slopes = function.Linear.ToDense(variables.Length);
        double CostOf(int index) => Math.Max(curvatures[index] * magnitudes[index], Math.Abs(slopes[index])) * magnitudes[index];
        var all = Enumerable.Range(0, variables.Length);
        var curved = all.Where(index => curvatures[index] > 0);
        return NearestPowerOfTwo(Magnitudes.Median(curved.Select(CostOf)) ?? Magnitudes.Median(all.Select(CostOf)) ?? 1);
    }

    private LinearRow Scale(LinearRow row)
    {
        var unit = UnitOf(row);
        return new LinearRow(row.Name, Scale(row.Coefficients, 1 / unit), row.Lower / unit, row.Upper / unit);
    }

    private QuadraticRow Scale(QuadraticRow row, Variable[] variables)
    {
        var function = row.IsCone ? row.At(Units[row.Divisor]) : row.Function;
        return row with { Function = Scale(function, UnitOf(function, variables)) };
    }

    private QuadraticFunction Scale(QuadraticFunction function, double unit) =>
        new(function.Constant / unit, Scale(function.Linear, 1 / unit), Array.ConvertAll(function.Terms, term => Scale(term, 1 / unit)));

    private QuadraticTerm Scale(QuadraticTerm term, double factor) => term switch
    {
        DiagonalTerm diagonal => diagonal with { Weights = Scale(Scale(diagonal.Weights, 1), factor) },
        PairsTerm pairs => pairs with { Pairs = Array.ConvertAll(pairs.Pairs, pair => Scale(pair, factor)) },
        SquaresTerm squares => squares with
        {
            Rows = Array.ConvertAll(squares.Rows, row => Scale(row, Math.Sqrt(factor))),
            Offsets = Array.ConvertAll(squares.Offsets, offset => offset * Math.Sqrt(factor)),
        },
        DenseTerm dense => dense with { Matrix = dense.Matrix.Scaled(Array.ConvertAll(dense.Variables, index => Units[index]), factor) },
        _ => throw new ArgumentException($"Unknown term {term}.", nameof(term)),
    };

    private PairBlock Scale(PairBlock pair, double factor)
    {
        var (first, second, cost) = (Units[pair.First], Units[pair.Second], pair.Cost.Times(factor));
        return pair with { Cost = new PairMatrix(cost.B11 * first * first, cost.B12 * first * second, cost.B22 * second * second) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SparseVector Scale(SparseVector vector, double factor)
    {
        Interruption.Poll(100 + (3L * vector.Count));
        var values = GC.AllocateUninitializedArray<double>(vector.Count);
        for (var k = 0; k < values.Length; k++)
            values[k] = vector.Values[k] * Units[vector.Indices[k]] * factor;
        return vector with { Values = values };
    }
}
